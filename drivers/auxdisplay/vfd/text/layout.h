/* SPDX-License-Identifier: GPL-2.0-only */
/* Shares out a line of text between the cells of a glass. */

#ifndef VFD_LAYOUT_H
#define VFD_LAYOUT_H

#include <linux/bits.h>
#include <linux/types.h>

#define VFD_MAX_CELLS		56

/* Punctuation that segment glass can light after a digit. */
#define VFD_PUNCT_DOT		BIT(0)
#define VFD_PUNCT_COLON		BIT(1)

struct vfd_layout {
	unsigned int width;
	u8 has_punct[VFD_MAX_CELLS];
};

/* Valid UTF-8, and the byte of it that starts the leftmost cell. */
struct vfd_text {
	char *utf8;
	size_t len;
	size_t start;
};

struct vfd_window {
	u32 chars[VFD_MAX_CELLS];
	u8 punct[VFD_MAX_CELLS];
	size_t next_start;	/* one scroll step on */
	bool scrolls;
};

void vfd_lay_out(const struct vfd_layout *layout, const struct vfd_text *text,
		 struct vfd_window *window);

#endif
