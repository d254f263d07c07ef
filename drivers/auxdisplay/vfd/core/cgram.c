// SPDX-License-Identifier: GPL-2.0-only
/* Glyph slots that the user takes, through cgram/ or an escape. */

#include <linux/bits.h>
#include <linux/errno.h>

#include "../glass/glyphs.h"
#include "core.h"

/* Fails with -EBUSY if icons have the slot, or -ENOSPC if the raw picture cannot spare it. */
int vfd_hold_slot(struct vfd *vfd, unsigned int slot, const struct vfd_glyph *glyph)
{
	struct vfd_slots *slots = vfd_glass_glyphs(vfd->glass)->slots;
	unsigned long held = slots->held;
	int ret;

	lockdep_assert_held(&vfd->lock);

	if (slots->for_icons & BIT(slot))
		return -EBUSY;

	slots->held |= BIT(slot);
	ret = vfd->glass->ops->check_raw(vfd->glass, &vfd->scene.raw, vfd->grids);
	slots->held = held;
	if (!ret)
		vfd_slots_hold(slots, slot, glyph);

	return ret;
}
