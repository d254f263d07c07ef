// SPDX-License-Identifier: GPL-2.0-only
/* A table for an HD44780, as programs in C or Python have it: a number for each row. */

#include <ctype.h>
#include <limits.h>
#include <string.h>

#include "picture.h"

#define SPACES		" \t\r\n\x1a"
#define NO_BREAK_SPACE	"\xc2\xa0"	/* web pages indent with it */
#define WORD_LETTERS	"0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* Numbers with nothing but commas, spaces and comments between them. */
struct run {
	unsigned int values[TABLE_ROWS];
	unsigned int count;
	unsigned int bad_row;	/* from 1: a word that only starts like a number */
};

/* Reads 0x0a, 0b01010, B01010, 01010 or 10. */
static bool parse_value(const char *word, unsigned int *value)
{
	if (!strncasecmp(word, "0x", 2))
		return parse_number(word + 2, 16, UINT_MAX, value);
	if (!strncasecmp(word, "0b", 2))
		return parse_number(word + 2, 2, UINT_MAX, value);
	if (*word == 'B')
		return parse_number(word + 1, 2, UINT_MAX, value);
	if (strlen(word) >= GLYPH_COLUMNS)
		return parse_number(word, 2, UINT_MAX, value);

	/* "04" may be from a table in hexadecimal or octal, where "10" is not ten. */
	return (*word != '0' || !word[1]) && parse_number(word, 10, UINT_MAX, value);
}

const char *table_skip_blanks(const char *text)
{
	text += strspn(text, SPACES);
	while (starts_with(text, NO_BREAK_SPACE)) {
		text += strlen(NO_BREAK_SPACE);
		text += strspn(text, SPACES);
	}

	return text;
}

const char *table_skip_separators(const char *text)
{
	for (;;) {
		text = table_skip_blanks(text);
		if (*text == ',')
			text++;
		else if (*text == '#' || starts_with(text, "//"))
			text += strcspn(text, "\r\n");
		else if (starts_with(text, "/*") && strstr(text + 2, "*/"))
			text = strstr(text + 2, "*/") + 2;
		else
			return text;
	}
}

/* Returns what follows the run at @text and the word or sign that ends it. */
static const char *read_run(const char *text, struct run *run)
{
	*run = (struct run){};
	for (;;) {
		char *word __free(free) = NULL;
		unsigned int value = 0;
		size_t len;

		text = table_skip_separators(text);
		len = strspn(text, WORD_LETTERS);
		word = must(strndup(text, len));
		if (!isdigit(word[*word == 'B']))
			return text + (len ? len : *text != '\0');

		if (!parse_value(word, &value) && !run->bad_row)
			run->bad_row = run->count + 1;
		if (run->count < TABLE_ROWS)
			run->values[run->count] = value;
		run->count++;
		text += len;
	}
}

/* Rows such as 0x11 0x10 0x01 have nothing but signs that text art uses too. */
static bool is_hex_column(const char *text)
{
	unsigned int rows = 0;

	if (!strchr(text, '1'))
		return false;

	for (; *(text += strspn(text, SPACES)); text += strlen("0x00"), rows++)
		if (!starts_with(text, "0x") || strspn(text + 2, "01") != 2)
			return false;

	return rows >= GLYPH_ROWS;
}

bool table_recognise(const char *text)
{
	if (art_recognise(text))
		return is_hex_column(text);

	return (strchr(text, ',') && strpbrk(text, "0123456789")) || strcasestr(text, "0x") ||
	       strcasestr(text, "0b") || strstr(text, "B0") || strstr(text, "B1");
}

int table_take_rows(const struct picture *picture, const unsigned int rows[TABLE_ROWS],
		    struct glyph *glyph)
{
	bool too_tall = rows[GLYPH_ROWS];
	unsigned int top = too_tall && !rows[0];

	for (unsigned int row = 0; row < TABLE_ROWS; row++)
		if (rows[row] >= BIT(GLYPH_COLUMNS))
			return fail("%s: row %u is 0x%02x, which is over five dots; keep to 0x1f",
				    picture->name, row + 1, rows[row]);

	if (too_tall && !top)
		fail("%s lights an eighth row, which is left out; the glass has seven",
		     picture->name);
	for (unsigned int row = 0; row < GLYPH_ROWS; row++)
		glyph->rows[row] = rows[top + row];

	return 0;
}

int table_parse(const struct picture *picture, const char *text, struct glyph *glyph)
{
	unsigned int tables = 0, longest = 0;
	struct run run, table = {};

	/* The rest of a pasted program has numbers too, but seldom seven in a row. */
	while (*text) {
		text = read_run(text, &run);
		if (run.count > longest)
			longest = run.count;
		if (run.count == GLYPH_ROWS || run.count == TABLE_ROWS) {
			table = run;
			tables++;
		}
	}

	if (tables > 1)
		return fail("%s has %u tables; keep only the one that you want", picture->name,
			    tables);
	if (!tables)
		return fail("%s has %u numbers in a row; give seven or eight, like 0b01010 or 0x0a",
			    picture->name, longest);
	if (table.bad_row)
		return fail("%s: row %u is no number; write it like 0b01010 or 0x0a", picture->name,
			    table.bad_row);

	return table_take_rows(picture, table.values, glyph);
}
