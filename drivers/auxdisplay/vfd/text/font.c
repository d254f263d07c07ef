// SPDX-License-Identifier: GPL-2.0-only
/* Finds a character's picture. */

#include <linux/export.h>

#include "../compat.h"
#include "font.h"
#include "strip.h"
#include "unicode.h"

static bool find(const struct vfd_strip *strip, u32 ch, struct vfd_glyph *glyph)
{
	for (; strip->chars; strip++) {
		int row, i = vfd_char_index(strip->chars, ch);

		if (i < 0)
			continue;

		for (row = 0; row < VFD_GLYPH_ROWS; row++)
			glyph->rows[row] = strip->rows[row][i];
		return true;
	}

	return false;
}

bool vfd_font_glyph(u32 ch, struct vfd_glyph *glyph)
{
	return find(vfd_font_ascii, vfd_ascii_twin(ch), glyph);
}
EXPORT_SYMBOL_IF_KUNIT(vfd_font_glyph);
