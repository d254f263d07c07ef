/* SPDX-License-Identifier: GPL-2.0-only */
/* The line rules: what characters, line ends and escapes do to a row. */

#ifndef VFD_EDITOR_H
#define VFD_EDITOR_H

#include <linux/types.h>

#include "escape.h"
#include "line.h"
#include "row.h"

enum vfd_row_state {
	VFD_ROW_ENDED,	/* text replaces it; a line end blanks it */
	VFD_ROW_FRAME,	/* text replaces it; a line end only ends it */
	VFD_ROW_OPEN,	/* text goes in at the column */
};

/* What the rules need to know about the write in progress. */
struct vfd_write {
	bool had_text;
	bool had_setting;	/* an escape that is not about the text */
	unsigned int chars;
	unsigned int controls;	/* the ignored ones */
	unsigned int spaces;	/* put off, in case they are all of their line */
};

/* All zeroes, but for @width and vfd_row_init(), is a new editor. */
struct vfd_editor {
	unsigned int width;
	enum vfd_row_state state;
	bool after_cr;
	unsigned long defined_slots;	/* by earlier writes */
	struct vfd_write write;
	struct vfd_write frame_write;	/* the one that made a VFD_ROW_FRAME */
	struct vfd_escape escape;
	struct vfd_request request;
	struct vfd_row row;
};

/* @bytes is how much input @ch took. Returns 0, -EMSGSIZE or -ENOMEM. */
int vfd_editor_feed(struct vfd_editor *ed, u32 ch, unsigned int bytes);

/* Where the next character would go. */
unsigned int vfd_editor_column(const struct vfd_editor *ed);

/* Whether the write would be a whole frame with so much more in it. */
bool vfd_editor_is_frame(const struct vfd_editor *ed, unsigned int chars, unsigned int controls);

void vfd_editor_end_write(struct vfd_editor *ed);

/* Forgets the line and the write, after an error. */
void vfd_editor_drop(struct vfd_editor *ed);

#endif
