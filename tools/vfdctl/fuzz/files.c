// SPDX-License-Identifier: GPL-2.0-only
/* Reads any bytes as a text file, a track's tags, text art, a table, an image or a font. */

#include <assert.h>
#include <locale.h>

#include "fuzz.h"
#include "glyph/picture.h"
#include "lib/encoding.h"
#include "player/track.h"
#include "text/flatten.h"

static void assert_plain(const char *line)
{
	assert(utf8_valid(line));
	for (const char *at = line; *at; at++)
		assert((unsigned char)*at >= ' ');
}

static void try_text(const char *bytes, size_t size)
{
	char *text __free(free) = decode_text("input", bytes, size, NULL);
	char *line __free(free) = text ? flatten(text) : NULL;

	if (line)
		assert_plain(line);
}

static void try_tags(const char *bytes)
{
	const char *tags[NUM_TAGS] = { [TAG_TITLE] = bytes, [TAG_FILE] = bytes };
	struct track track;

	setlocale(LC_CTYPE, "C.UTF-8");
	track_set(&track, tags, "");
	for (enum tag tag = 0; tag < NUM_TAGS; tag++)
		assert_plain(track.tags[tag]);
	free(track_format(&track, bytes));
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
	try_tags(bytes);
	try_picture(bytes, size, (struct range){ size % 4 ? 'A' : 0x416, 1 });
	try_picture(bytes, size, (struct range){ ' ', RANGE_MAX });

	return 0;
}
