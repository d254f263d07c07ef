/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads a 5x7 glyph from text art, a table of numbers or an image, or several from a font. */

#ifndef VFDCTL_PICTURE_H
#define VFDCTL_PICTURE_H

#include "lib/util.h"
#include "range.h"

#define GLYPH_COLUMNS	5
#define GLYPH_ROWS	7
#define TABLE_ROWS	8	/* an HD44780's last is the cursor's, and often left out */

/* Top row first; bit 4 is the leftmost dot. */
struct glyph {
	uint8_t rows[GLYPH_ROWS];
	bool found;		/* a font may lack some characters of a range */
};

struct picture {
	const char *name;	/* for errors */
	const char *encoding;	/* NULL to detect it */
	struct range wanted;	/* which glyphs of a font */
};

/* Lights one dot. Returns false if it is outside the glyph. */
static inline bool glyph_light(struct glyph *glyph, size_t column, size_t row)
{
	if (column >= GLYPH_COLUMNS || row >= GLYPH_ROWS)
		return false;

	glyph->rows[row] |= BIT(GLYPH_COLUMNS - 1 - column);

	return true;
}

/*
 * Tells the format from the content. A NUL follows @data. @glyphs has room for
 * the wanted range, or for one if that is empty. At least one is found.
 */
int picture_parse(const struct picture *picture, const char *data, size_t len,
		  struct glyph *glyphs);

/* Whether @text has only the signs of text art, and whether it is in the other formats. */
bool art_recognise(const char *text);
bool hex_recognise(const char *text);
bool table_recognise(const char *text);
bool xbm_recognise(const char *text);

/* Skip white space; and that, commas and comments. */
const char *table_skip_blanks(const char *text);
const char *table_skip_separators(const char *text);

/* Checks the rows, and fits eight into seven. */
int table_take_rows(const struct picture *picture, const unsigned int rows[TABLE_ROWS],
		    struct glyph *glyph);

/* These take dark glyphs, and may cut @text up. */
int art_parse(const struct picture *picture, char *text, struct glyph *glyph);
int bdf_parse(const struct picture *picture, char *text, struct glyph *glyphs);
int hex_parse(const struct picture *picture, const char *text, struct glyph *glyph);
int xbm_parse(const struct picture *picture, const char *text, struct glyph *glyph);
int table_parse(const struct picture *picture, const char *text, struct glyph *glyph);
int pbm_parse(const struct picture *picture, const char *data, size_t len, struct glyph *glyph);

#endif
