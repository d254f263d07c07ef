// SPDX-License-Identifier: GPL-2.0-only
/* Reads any bytes as a text file, and as text art, a table, an image or a font. */

#include <assert.h>

#include "fuzz.h"
#include "glyph/picture.h"
#include "lib/encoding.h"
#include "text/flatten.h"

static void try_text(const char *bytes, size_t size)
{
	char *text __free(free) = decode_text("input", bytes, size, NULL);
	char *line __free(free) = text ? flatten(text) : NULL;

	if (!line)
		return;

	assert(utf8_valid(line));
	for (const char *at = line; *at; at++)
		assert((unsigned char)*at >= ' ');
}

static void try_picture(const char *bytes, size_t size, struct range wanted)
{
	const struct picture picture = { .name = "input", .wanted = wanted };
	struct glyph glyphs[RANGE_MAX];
	bool found = false;

	if (picture_parse(&picture, bytes, size, glyphs))
		return;

	for (unsigned int i = 0; i < wanted.count; i++) {
		found |= glyphs[i].found;
		for (int row = 0; row < GLYPH_ROWS; row++)
			assert(glyphs[i].rows[row] < BIT(GLYPH_COLUMNS));
	}
	assert(found);
}

int fuzz_one_input(const uint8_t *data, size_t size)
{
	char *bytes __free(free) = terminated(data, size);

	try_text(bytes, size);
	try_picture(bytes, size, (struct range){ size % 4 ? 'A' : 0x416, 1 });
	try_picture(bytes, size, (struct range){ ' ', RANGE_MAX });

	return 0;
}
