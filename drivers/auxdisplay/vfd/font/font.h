/* SPDX-License-Identifier: GPL-2.0-only */
/* What a character looks like: its spelling on a glass, its 5x7 dots, and its nearest ASCII. */

#ifndef VFD_FONT_H
#define VFD_FONT_H

#include <linux/types.h>

#define VFD_GLYPH_COLUMNS	5
#define VFD_GLYPH_ROWS		7
#define VFD_MAX_SLOTS		16
#define VFD_MAX_SPELLING	2

/* U+E000 + n shows glyph slot n. */
#define VFD_SLOT_CHAR		0xe000

#define VFD_DEGREE_SIGN		0x00b0

/* Top row first; bit 4 is the leftmost dot. */
struct vfd_glyph {
	u8 rows[VFD_GLYPH_ROWS];
};

/* The letter that @base and the combining @mark make, or 0. */
u32 vfd_compose(u32 base, u32 mark);

/*
 * Replace @ch with the characters that a kind of glass shows for it, and return
 * how many those are. An emoji that is like no symbol of the font gives none.
 */
unsigned int vfd_spell_for_dots(u32 ch, u32 cells[VFD_MAX_SPELLING]);
unsigned int vfd_spell_for_strokes(u32 ch, u32 cells[VFD_MAX_SPELLING]);

/* The capital of a Greek or Cyrillic letter, or else @ch. Greek capitals lose their accents. */
u32 vfd_capital(u32 ch);

/* Returns false, leaving @glyph alone, if the font lacks @ch. */
bool vfd_font_glyph(u32 ch, struct vfd_glyph *glyph);

/* The printable ASCII that looks the same as @ch and so needs no slot, or 0. */
char vfd_ascii_twin(u32 ch);

/* The printable ASCII that is most like @ch, or 0 if none is. */
char vfd_ascii_stand_in(u32 ch);

/* The same, or '?'. */
char vfd_ascii_nearest(u32 ch);

/* The plain ASCII of a superscript digit, sign or n, or else 0. Spelling leaves these alone. */
char vfd_superscript(u32 ch);

#endif
