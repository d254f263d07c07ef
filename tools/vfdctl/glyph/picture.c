// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "lib/encoding.h"
#include "picture.h"

int picture_parse(const struct picture *picture, const char *data, size_t len,
		  struct glyph *glyph)
{
	char *text __free(free) = NULL;
	const char *encoding = picture->encoding;
	char *start;

	*glyph = (struct glyph){};
	if (starts_with(data, "P4"))
		return pbm_parse(picture, data, len, glyph);
	if (starts_with(data, "\x89PNG") || starts_with(data, "GIF8") || starts_with(data, "BM") ||
	    starts_with(data, "\xff\xd8") || (data[0] == 'P' && data[1] > '1' && data[1] <= '7'))
		return fail("%s is an image, but not a PBM; convert it to black-and-white PBM",
			    picture->name);
	if (starts_with(data, "\x1f\x8b"))
		return fail("%s is compressed; unpack it with gunzip", picture->name);

	/* Only the comments of these can be anything but ASCII. */
	if (!encoding && (starts_with(data, "STARTFONT") || starts_with(data, "P1")))
		encoding = "ISO-8859-1";

	text = decode_text(picture->name, data, len, encoding);
	if (!text)
		return -1;

	start = text + strspn(text, " \t\r\n");
	if (starts_with(start, "STARTFONT"))
		return bdf_parse(picture, start, glyph);
	if (starts_with(start, "P1"))
		return pbm_parse(picture, start, strlen(start), glyph);

	return art_parse(picture, text, glyph);
}
