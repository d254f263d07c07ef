/* SPDX-License-Identifier: GPL-2.0-only */
/* What a character looks like on a 7-segment digit and on a starburst. */

#ifndef VFD_STROKES_H
#define VFD_STROKES_H

#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/types.h>

#include "font.h"

/* The shapes of ASCII, in the form that users read and replace. */
struct vfd_stroke_maps {
	struct seg7_conversion_map seg7;
	struct seg14_conversion_map seg14;
};

void vfd_stroke_maps_init(struct vfd_stroke_maps *maps);

/* Whether @maps gives @ascii another shape than the driver does. */
bool vfd_redrawn(const struct vfd_stroke_maps *maps, bool starburst, char ascii);

/* The starburst strokes of a character that is drawn better than its ASCII stand-in, or 0. */
u16 vfd_own_strokes(u32 ch);

/* The strokes of any character, numbered as BIT_SEG14_* if @starburst, else as BIT_SEG7_*. */
u16 vfd_strokes(const struct vfd_stroke_maps *maps, bool starburst, u32 ch);

#endif
