// SPDX-License-Identifier: GPL-2.0-only

#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/limits.h>

#include "../../compat.h"
#include "slots.h"

void vfd_slots_hold(struct vfd_slots *slots, unsigned int slot, const struct vfd_glyph *glyph)
{
	slots->glyphs[slot] = *glyph;
	slots->held |= BIT(slot);
	slots->loaded |= BIT(slot);
	slots->by_escapes &= ~BIT(slot);
}
EXPORT_SYMBOL_IF_KUNIT(vfd_slots_hold);

void vfd_slots_release(struct vfd_slots *slots, unsigned long mask)
{
	slots->held &= ~mask;
	slots->by_escapes &= ~mask;
}

/* Returns the picture's index, or -ENOSPC if no slot would be left for it. */
int vfd_pictures_add(struct vfd_pictures *pictures, const struct vfd_slots *slots,
		     const struct vfd_glyph *glyph)
{
	unsigned int i;

	for (i = 0; i < pictures->count; i++)
		if (vfd_glyph_equal(&pictures->glyphs[i], glyph))
			return i;

	if (pictures->count == slots->count - hweight_long(slots->held))
		return -ENOSPC;

	pictures->glyphs[pictures->count] = *glyph;
	return pictures->count++;
}
EXPORT_SYMBOL_IF_KUNIT(vfd_pictures_add);

static int vfd_slots_find(const struct vfd_slots *slots, const struct vfd_glyph *glyph)
{
	unsigned long cached = slots->loaded & ~slots->held;
	unsigned int slot;

	for_each_set_bit(slot, &cached, VFD_MAX_SLOTS)
		if (vfd_glyph_equal(&slots->glyphs[slot], glyph))
			return slot;

	return -ENOENT;
}

/* An empty slot, or else the one that has been idle for longest. */
static unsigned int vfd_slots_victim(const struct vfd_slots *slots, unsigned long candidates)
{
	unsigned int slot, oldest = __ffs(candidates);

	if (candidates & ~slots->loaded)
		return __ffs(candidates & ~slots->loaded);

	for_each_set_bit(slot, &candidates, VFD_MAX_SLOTS)
		if (slots->idle[slot] > slots->idle[oldest])
			oldest = slot;

	return oldest;
}

/* Slots @on_show are reused last: their cells would flash the new picture. */
void vfd_slots_place(struct vfd_slots *slots, struct vfd_pictures *pictures,
		     unsigned long on_show)
{
	unsigned long free = (BIT(slots->count) - 1) & ~slots->held;
	unsigned long missing = 0;
	unsigned int i;
	int slot;

	for (i = 0; i < pictures->count; i++) {
		slot = vfd_slots_find(slots, &pictures->glyphs[i]);
		if (slot < 0) {
			missing |= BIT(i);
			continue;
		}
		pictures->slots[i] = slot;
		free &= ~BIT(slot);
	}

	for_each_set_bit(i, &missing, VFD_MAX_SLOTS) {
		slot = vfd_slots_victim(slots, free & ~on_show ?: free);
		slots->glyphs[slot] = pictures->glyphs[i];
		slots->loaded |= BIT(slot);
		pictures->slots[i] = slot;
		free &= ~BIT(slot);
	}

	for (i = 0; i < slots->count; i++) {
		if (!(free & BIT(i)))
			slots->idle[i] = 0;
		else if (slots->idle[i] < U8_MAX)
			slots->idle[i]++;
	}
}
EXPORT_SYMBOL_IF_KUNIT(vfd_slots_place);
