/* SPDX-License-Identifier: GPL-2.0-only */
/* A chip's glyph slots. Those that nobody holds cache the pictures that text needs. */

#ifndef VFD_SLOTS_H
#define VFD_SLOTS_H

#include <linux/types.h>

#include "../../chip.h"

struct vfd_slots {
	unsigned int count;
	unsigned long loaded;
	unsigned long held;		/* by the user, or for icons */
	unsigned long for_icons;
	unsigned long by_escapes;	/* the held ones that ESC[LI frees */
	struct vfd_glyph glyphs[VFD_MAX_SLOTS];
	u8 idle[VFD_MAX_SLOTS];		/* placements since it was last needed */
};

/* The different pictures that one scene needs, and the slots that they got. */
struct vfd_pictures {
	unsigned int count;
	struct vfd_glyph glyphs[VFD_MAX_SLOTS];
	u8 slots[VFD_MAX_SLOTS];
};

void vfd_slots_hold(struct vfd_slots *slots, unsigned int slot, const struct vfd_glyph *glyph);
void vfd_slots_release(struct vfd_slots *slots, unsigned long mask);
int vfd_pictures_add(struct vfd_pictures *pictures, const struct vfd_slots *slots,
		     const struct vfd_glyph *glyph);
void vfd_slots_place(struct vfd_slots *slots, struct vfd_pictures *pictures,
		     unsigned long on_show);

#endif
