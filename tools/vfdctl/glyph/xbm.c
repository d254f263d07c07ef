// SPDX-License-Identifier: GPL-2.0-only
/* X bitmaps. They look like a table in C, but have the leftmost dot in bit 0. */

#include <stdlib.h>
#include <string.h>

#include "picture.h"

#define MAX_SIDE	4096

/* The number in "#define NAME_width 5", for the @suffix "width"; 0 if there is none. */
static unsigned int defined_side(const char *text, const char *suffix)
{
	char name[256];
	int side;

	for (; (text = strstr(text, "#define")); text++) {
		char *line __free(free) = must(strndup(text, sizeof(name) + 32));

		if (sscanf(line, "#define %255s %9d", name, &side) == 2 && ends_with(name, suffix))
			return side > 0 ? side : 0;
	}

	return 0;
}

bool xbm_recognise(const char *text)
{
	return defined_side(text, "width") && defined_side(text, "height") &&
	       (strstr(text, "bits[") || strstr(text, "bits ["));
}

/* Reads the number at *@at, and moves to the next. */
static bool read_number(const char **at, unsigned long *value)
{
	const char *start = table_skip_separators(*at);
	char *end;

	*value = strtoul(start, &end, 0);
	*at = table_skip_separators(end);

	return end > start && *value <= UINT16_MAX;
}

int xbm_parse(const struct picture *picture, const char *text, struct glyph *glyph)
{
	unsigned int width = defined_side(text, "width"), height = defined_side(text, "height");
	/* Version 10 of the format has 16 dots in a number. */
	unsigned int dots = strstr(text, "short ") ? 16 : 8;
	const char *at = strchr(strstr(text, "bits[") ?: strstr(text, "bits ["), '{');
	unsigned int rows[TABLE_ROWS] = {};
	unsigned long value = 0;

	if (!at || width > MAX_SIDE || height > MAX_SIDE)
		return fail("%s: the XBM has no usable picture; save the image again as 5x7",
			    picture->name);

	at++;
	for (unsigned int row = 0; row < height; row++) {
		for (unsigned int column = 0; column < width; column++) {
			if (column % dots == 0 && !read_number(&at, &value))
				return fail("%s: row %u is cut short or damaged; save it again",
					    picture->name, row + 1);
			if (!(value & BIT(column % dots)))
				continue;
			if (column >= GLYPH_COLUMNS || row >= TABLE_ROWS)
				return fail("%s is %ux%u, with black outside 5x7; crop it to 5x7",
					    picture->name, width, height);

			rows[row] |= BIT(GLYPH_COLUMNS - 1 - column);
		}
	}
	if (*at != '}')
		return fail("%s does not end after %ux%u dots; save it again", picture->name,
			    width, height);

	return table_take_rows(picture, rows, glyph);
}
