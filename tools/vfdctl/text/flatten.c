// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>

#include "flatten.h"
#include "lib/encoding.h"

#define ESC	0x1b

/* @text is just past an ESC. */
static const char *skip_escape(const char *text)
{
	if (*text == ']')
		return text + strcspn(text, "\a\033");
	if (*text == '[')
		text += 1 + strspn(text + 1, "0123456789:;<=>?");
	while (*text >= ' ' && *text < '0')
		text++;

	return text + (*text >= '0' && *text <= '~');
}

static bool ends_line(int32_t ch)
{
	return (ch >= '\n' && ch <= '\r') || ch == 0x85 || ch == 0x2028 || ch == 0x2029;
}

char *flatten(const char *text)
{
	char *line = must(malloc(strlen(text) + 1));
	bool new_line = false;
	size_t len = 0;

	while (*text) {
		const char *start = text;
		int32_t ch = utf8_next(&text);

		if (ch == ESC) {
			text = skip_escape(text);
		} else if (ends_line(ch)) {
			while (len && line[len - 1] == ' ')
				len--;
			new_line = true;
		} else if (ch == ' ' || ch == '\t') {
			if (!new_line)
				line[len++] = ' ';
		} else if (ch > ' ' && (ch < 0x7f || ch >= 0xa0)) {
			if (new_line && len)
				line[len++] = ' ';
			new_line = false;
			memcpy(line + len, start, text - start);
			len += text - start;
		}
	}
	line[len] = '\0';

	return line;
}

char *flatten_line(const char **text)
{
	char *line __free(free) = NULL;
	const char *start = *text, *end;

	do {
		end = *text;
	} while (*end && !ends_line(utf8_next(text)));
	if (*end == '\r' && **text == '\n')
		++*text;

	line = must(strndup(start, end - start));

	return flatten(line);
}

bool is_blank(const char *line)
{
	return !line[strspn(line, " ")];
}
