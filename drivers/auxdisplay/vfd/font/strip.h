/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The forms of the font's tables, private to this directory. Characters are
 * written as themselves, in wide strings, which hold nothing past U+FFFF.
 */

#ifndef VFD_STRIP_H
#define VFD_STRIP_H

#include <linux/kernel.h>
#include <linux/nls.h>
#include <linux/types.h>

#include "font.h"

#define VFD_STRIP_GLYPHS	10

/* A row of dots, in binary. */
enum {
	_____, ____X, ___X_, ___XX, __X__, __X_X, __XX_, __XXX,
	_X___, _X__X, _X_X_, _X_XX, _XX__, _XX_X, _XXX_, _XXXX,
	X____, X___X, X__X_, X__XX, X_X__, X_X_X, X_XX_, X_XXX,
	XX___, XX__X, XX_X_, XX_XX, XXX__, XXX_X, XXXX_, XXXXX,
};

/* The pictures of @chars, side by side. An array of strips ends with an empty one. */
struct vfd_strip {
	const wchar_t *chars;
	u8 rows[VFD_GLYPH_ROWS][VFD_STRIP_GLYPHS];
};

/* Each character of @from becomes the one at its place in @to. An array ends with an empty pair. */
struct vfd_char_pairs {
	const wchar_t *from;
	const wchar_t *to;
};

/* Where @ch is in @chars, or -1. */
static inline int vfd_char_index(const wchar_t *chars, u32 ch)
{
	int i;

	if (ch > U16_MAX)
		return -1;

	for (i = 0; chars[i]; i++)
		if (chars[i] == ch)
			return i;

	return -1;
}

/* What @pairs make of @ch, or 0. */
static inline u32 vfd_translate(const struct vfd_char_pairs *pairs, u32 ch)
{
	for (; pairs->from; pairs++) {
		int i = vfd_char_index(pairs->from, ch);

		if (i >= 0)
			return pairs->to[i];
	}

	return 0;
}

static inline bool vfd_strip_find(const struct vfd_strip *strip, u32 ch, struct vfd_glyph *glyph)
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

/* Takes the last mark off @ch. Returns what is left, or 0 if it has no mark. */
u32 vfd_decompose(u32 ch, u32 *mark);

/* Draws the letter @base with @mark. Returns false if either has no picture for that. */
bool vfd_accented_glyph(u32 base, u32 mark, struct vfd_glyph *glyph);

#endif
