// SPDX-License-Identifier: GPL-2.0-only

#include "../font/font.h"
#include "digit-maps.h"

/* Digits have no glyph slots, so a character that shows one is blank. */
unsigned int vfd_spell_digits(const struct vfd_digit_maps *maps, u32 ch, struct vfd_cell *cells)
{
	u32 chars[VFD_MAX_SPELLING];
	unsigned int i, count;

	count = vfd_spell_for_strokes(ch - VFD_SLOT_CHAR < VFD_MAX_SLOTS ? ' ' : ch, chars);
	for (i = 0; i < count; i++) {
		cells[i].ch = chars[i];
		cells[i].shape.seg7 = vfd_strokes(&maps->shapes, false, chars[i]);
		cells[i].shape.seg14 = vfd_strokes(&maps->shapes, true, chars[i]);
	}

	return count;
}

static bool vfd_user_redrew(const struct vfd_digit_maps *maps, char ascii)
{
	return vfd_redrawn(&maps->shapes, false, ascii) || vfd_redrawn(&maps->shapes, true, ascii);
}

/* Tells @layout which punctuation the user has given a shape. */
void vfd_digit_maps_changed(const struct vfd_digit_maps *maps, struct vfd_layout *layout)
{
	layout->redrawn = 0;
	if (vfd_user_redrew(maps, '.') || vfd_user_redrew(maps, ','))
		layout->redrawn |= VFD_PUNCT_DOT;
	if (vfd_user_redrew(maps, ':'))
		layout->redrawn |= VFD_PUNCT_COLON;
}
