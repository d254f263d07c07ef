// SPDX-License-Identifier: GPL-2.0-only
/* The driver's own form, as sysfs and 'vfdctl glyph list' print it: 04 0e 1f 04 04 14 08. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "picture.h"

/* Skips the "U+2602" or "slot 2" that a list has before the rows. */
static const char *skip_label(const char *text)
{
	text = table_skip_blanks(text);
	if (starts_with(text, "slot "))
		text += strlen("slot ");
	else if (strncasecmp(text, "U+", 2))
		return text;

	return table_skip_blanks(text + strcspn(text, " \t"));
}

static bool read_rows(const char *text, unsigned int rows[TABLE_ROWS])
{
	unsigned int count = 0;

	for (text = skip_label(text); *text; text = table_skip_blanks(text + 2)) {
		if (count == TABLE_ROWS || !isxdigit((unsigned char)text[0]) ||
		    !isxdigit((unsigned char)text[1]))
			return false;

		rows[count++] = strtoul((char []){ text[0], text[1], '\0' }, NULL, 16);
	}

	return count >= GLYPH_ROWS;
}

bool hex_recognise(const char *text)
{
	const char *start = table_skip_blanks(text);
	const char *second_line = table_skip_blanks(start + strcspn(start, "\r\n"));
	unsigned int rows[TABLE_ROWS];

	/* Several lines of nothing but 0 and 1 are a drawing. */
	return read_rows(text, rows) && !(*second_line && art_recognise(text));
}

int hex_parse(const struct picture *picture, const char *text, struct glyph *glyph)
{
	unsigned int rows[TABLE_ROWS] = {};

	read_rows(text, rows);

	return table_take_rows(picture, rows, glyph);
}
