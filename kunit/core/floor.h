/* SPDX-License-Identifier: GPL-2.0-only */
/* The cheapest legal update, found by search and with the datasheets' own numbers. */

#ifndef VFD_TEST_FLOOR_H
#define VFD_TEST_FLOOR_H

#include <linux/types.h>

struct vfd_state;

enum floor_family {
	FLOOR_HT16512,
	FLOOR_PT6394,
	FLOOR_M66004,
	FLOOR_PT6302,
	FLOOR_ML9289,
	FLOOR_PT6314,
};

#define FLOOR_NOWHERE	(-1)

struct floor_chip {
	enum floor_family family;
	unsigned int byte_ns;
	unsigned int ram_size;
	bool writing_ram;	/* a segment chip's data setting */

	/* The 16314's own */
	unsigned int width;
	int text_counter;	/* where the address counter points, in at most one of the RAMs */
	int glyph_counter;
	bool noritake;
};

unsigned int floor_frame_ns(const struct floor_chip *chip, unsigned int bytes);
unsigned int floor_update_ns(const struct floor_chip *chip, const struct vfd_state *from,
			     const struct vfd_state *to);

#endif
