// SPDX-License-Identifier: GPL-2.0-only
/* Text art: a line for each row, a character for each dot. */

#include <string.h>
#include <wchar.h>

#include "lib/encoding.h"
#include "picture.h"

/* Besides ASCII: blocks, squares and circles. */
static const wchar_t lit[] = { '#', '*', '@', 'X', 'x', 'O', '1', 0x2588, 0x25a0, 0x25cf, 0 };
static const wchar_t dark[] = { '.', '-', '_', '0', 0xb7, 0x2591, 0x25a1, 0x25cb, 0 };
static const wchar_t blank[] = { ' ', '\t', 0xa0, 0x1a, 0 };

static bool has_any(const char *text, const wchar_t *set)
{
	while (*text)
		if (wcschr(set, utf8_next(&text)))
			return true;

	return false;
}

/* Returns the number of dots in the row. With @spaces_count a space is a dark one. */
static int parse_row(const struct picture *picture, const char *line, unsigned int number,
		     bool spaces_count, unsigned int row, struct glyph *glyph)
{
	int column = 0;

	while (*line) {
		const char *start = line;
		int32_t ch = utf8_next(&line);

		if (wcschr(blank, ch)) {
			column += spaces_count;
		} else if (wcschr(dark, ch)) {
			column++;
		} else if (!wcschr(lit, ch)) {
			return fail("%s:%u: '%.*s' (U+%04X) is no dot; use # for lit, . for dark",
				    picture->name, number, ch < ' ' ? 0 : (int)(line - start),
				    start, ch);
		} else if (!glyph_light(glyph, column++, row)) {
			return fail("%s:%u: a dot is lit in row %u, column %d; keep within 5x7",
				    picture->name, number, row + 1, column);
		}
	}

	return column;
}

int art_parse(const struct picture *picture, char *text, struct glyph *glyph)
{
	/* Art that marks its dark dots may be indented and spaced at will. */
	bool spaces_count = !has_any(text, dark);
	bool empty = spaces_count && !has_any(text, lit);
	unsigned int number = 0, row = 0;
	int width = 0;
	char *line;

	while ((line = next_line(&text))) {
		int columns = parse_row(picture, line, ++number, spaces_count, row, glyph);

		if (columns < 0)
			return -1;
		if (!spaces_count && !columns)
			continue;
		if (!spaces_count && row && columns != width)
			return fail("%s:%u: this row has %d dots, the first %d; make them equal",
				    picture->name, number, columns, width);

		width = columns;
		row++;
	}
	if (empty)
		return fail("%s has no picture; draw seven rows of five # or .", picture->name);

	return 0;
}
