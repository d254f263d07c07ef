/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads a 5x7 glyph from text art, a PBM image or a BDF font. */

#ifndef VFDCTL_PICTURE_H
#define VFDCTL_PICTURE_H

#include "lib/util.h"

#define GLYPH_COLUMNS	5
#define GLYPH_ROWS	7

/* Top row first; bit 4 is the leftmost dot. */
struct glyph {
	uint8_t rows[GLYPH_ROWS];
};

struct picture {
	const char *name;	/* for errors */
	const char *encoding;	/* NULL to detect it */
	int32_t ch;		/* which glyph of a font; -1 if the user has not said */
};

/* Lights one dot. Returns false if it is outside the glyph. */
static inline bool glyph_light(struct glyph *glyph, size_t column, size_t row)
{
	if (column >= GLYPH_COLUMNS || row >= GLYPH_ROWS)
		return false;

	glyph->rows[row] |= BIT(GLYPH_COLUMNS - 1 - column);

	return true;
}

/* Tells the format from the content. A NUL follows @data. */
int picture_parse(const struct picture *picture, const char *data, size_t len,
		  struct glyph *glyph);

/* These take a dark @glyph, and cut @text up. */
int art_parse(const struct picture *picture, char *text, struct glyph *glyph);
int bdf_parse(const struct picture *picture, char *text, struct glyph *glyph);
int pbm_parse(const struct picture *picture, const char *data, size_t len, struct glyph *glyph);

#endif
