// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "lib/encoding.h"
#include "picture.h"

static int refuse_known_formats(const char *name, const char *data)
{
	if (starts_with(data, "\x89PNG") || starts_with(data, "GIF8") || starts_with(data, "BM") ||
	    starts_with(data, "\xff\xd8") ||
	    (data[0] == 'P' && data[1] > '1' && data[1] <= '7' && data[1] != '4'))
		return fail("%s is an image, but not a PBM; convert it to black-and-white PBM",
			    name);
	if (starts_with(data, "\1fcp") || ends_with(name, ".pcf.gz"))
		return fail("%s is a PCF font; convert it to BDF with pcf2bdf", name);
	if (starts_with(data, "\x1f\x8b"))
		return fail("%s is compressed; unpack it with gunzip", name);

	return 0;
}

static int expect_one(const struct picture *picture, struct glyph *glyph)
{
	if (picture->wanted.count > 1)
		return fail("%s is no font; only a BDF font can fill a range", picture->name);

	glyph->found = true;

	return 0;
}

int picture_parse(const struct picture *picture, const char *data, size_t len,
		  struct glyph *glyphs)
{
	char *text __free(free) = NULL;
	const char *encoding = picture->encoding;
	char *start;

	memset(glyphs, 0, (picture->wanted.count ?: 1) * sizeof(*glyphs));
	if (refuse_known_formats(picture->name, data))
		return -1;
	if (starts_with(data, "P4"))
		return expect_one(picture, glyphs) ? -1 : pbm_parse(picture, data, len, glyphs);

	/* Only the comments of these can be anything but ASCII. */
	if (!encoding && (starts_with(data, "STARTFONT") || starts_with(data, "P1")))
		encoding = "ISO-8859-1";

	text = decode_text(picture->name, data, len, encoding);
	if (!text)
		return -1;

	start = text + strspn(text, " \t\r\n");
	if (starts_with(start, "STARTFONT"))
		return bdf_parse(picture, start, glyphs);
	if (expect_one(picture, glyphs))
		return -1;
	if (starts_with(start, "P1"))
		return pbm_parse(picture, start, strlen(start), glyphs);
	if (xbm_recognise(text))
		return xbm_parse(picture, text, glyphs);
	if (hex_recognise(text))
		return hex_parse(picture, text, glyphs);
	if (table_recognise(text))
		return table_parse(picture, text, glyphs);

	return art_parse(picture, text, glyphs);
}
