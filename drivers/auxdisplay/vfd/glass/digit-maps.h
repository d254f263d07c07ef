/* SPDX-License-Identifier: GPL-2.0-only */
/* Which strokes each ASCII character lights, on glass that has digits. */

#ifndef VFD_DIGIT_MAPS_H
#define VFD_DIGIT_MAPS_H

#include "../font/strokes.h"
#include "../text/text.h"

struct vfd_digit_maps {
	struct vfd_stroke_maps shapes;
	bool has_seg7;		/* the glass has such digits */
	bool has_seg14;
};

unsigned int vfd_spell_digits(const struct vfd_digit_maps *maps, u32 ch, struct vfd_cell *cells);
void vfd_digit_maps_changed(const struct vfd_digit_maps *maps, struct vfd_layout *layout);

#endif
