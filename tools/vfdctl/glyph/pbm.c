// SPDX-License-Identifier: GPL-2.0-only
/* Netpbm bitmaps, plain (P1) and raw (P4). Black is lit. */

#include <ctype.h>

#include "picture.h"

#define MAX_SIDE	4096

struct reader {
	const unsigned char *at;
	const unsigned char *end;
};

/* The next byte, with a comment read as the line end that closes it; EOF at the end. */
static int next_byte(struct reader *reader)
{
	if (reader->at < reader->end && *reader->at == '#')
		while (reader->at < reader->end && *reader->at != '\n' && *reader->at != '\r')
			reader->at++;

	return reader->at < reader->end ? *reader->at++ : EOF;
}

static int next_visible(struct reader *reader)
{
	int byte;

	do {
		byte = next_byte(reader);
	} while (isspace(byte));

	return byte;
}

/* Also takes the one white-space byte that follows. Returns 0 if there is no good number. */
static unsigned int read_side(struct reader *reader)
{
	int byte = next_visible(reader);
	unsigned int side = 0;

	for (; isdigit(byte) && side <= MAX_SIDE; byte = next_byte(reader))
		side = side * 10 + byte - '0';

	return isspace(byte) && side <= MAX_SIDE ? side : 0;
}

/* Returns 1 for black, 0 for white, or -1. */
static int read_dot(struct reader *reader, bool raw, unsigned int column, unsigned int width)
{
	int byte;

	if (!raw) {
		byte = next_visible(reader);
		return byte == '0' || byte == '1' ? byte - '0' : -1;
	}

	if (reader->at == reader->end)
		return -1;

	byte = *reader->at;
	if (column % 8 == 7 || column == width - 1)
		reader->at++;

	return byte >> (7 - column % 8) & 1;
}

int pbm_parse(const struct picture *picture, const char *data, size_t len, struct glyph *glyph)
{
	struct reader reader = { (const void *)(data + 2), (const void *)(data + len) };
	unsigned int width = read_side(&reader);
	unsigned int height = read_side(&reader);
	bool raw = data[1] == '4';

	if (!width || !height)
		return fail("%s: the PBM header has no usable size; save the image again as 5x7",
			    picture->name);

	for (unsigned int row = 0; row < height; row++) {
		for (unsigned int column = 0; column < width; column++) {
			int dot = read_dot(&reader, raw, column, width);

			if (dot < 0)
				return fail("%s: row %u is cut short or damaged; save it again",
					    picture->name, row + 1);
			if (dot && !glyph_light(glyph, column, row))
				return fail("%s is %ux%u, with black outside 5x7; crop it to 5x7",
					    picture->name, width, height);
		}
	}

	/* A raw image that went through a line-end conversion has shifted rows. */
	if (raw ? reader.at < reader.end && *reader.at != '\n' : next_visible(&reader) != EOF)
		return fail("%s has more data than %ux%u dots; save it again", picture->name,
			    width, height);

	return 0;
}
