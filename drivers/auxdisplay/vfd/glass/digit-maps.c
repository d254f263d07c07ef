// SPDX-License-Identifier: GPL-2.0-only

#include "../font/font.h"
#include "digit-maps.h"

static unsigned int vfd_digits_spell(const struct vfd_layout *layout, u32 ch, u32 *cells)
{
	return vfd_spell_for_strokes(ch, cells);
}

void vfd_digit_maps_init(struct vfd_digit_maps *maps, struct vfd_layout *layout)
{
	vfd_stroke_maps_init(&maps->shapes);
	layout->spell = vfd_digits_spell;
}

static bool vfd_user_redrew(const struct vfd_digit_maps *maps, char ascii)
{
	return vfd_redrawn(&maps->shapes, false, ascii) || vfd_redrawn(&maps->shapes, true, ascii);
}

void vfd_digit_maps_changed(const struct vfd_digit_maps *maps, struct vfd_layout *layout)
{
	layout->redrawn = 0;
	if (vfd_user_redrew(maps, '.') || vfd_user_redrew(maps, ','))
		layout->redrawn |= VFD_PUNCT_DOT;
	if (vfd_user_redrew(maps, ':'))
		layout->redrawn |= VFD_PUNCT_COLON;
}
