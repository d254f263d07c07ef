// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "align.h"
#include "lib/encoding.h"
#include "lib/file.h"
#include "lib/options.h"
#include "lib/tree.h"

#define MARKED_CELLS	64
#define ESC		0x1b
#define FIRST_SKIN_TONE	0x1f3fb
#define LAST_SKIN_TONE	0x1f3ff

int align_parse(const char *name, enum align *align)
{
	if (!strcmp(name, "left"))
		*align = ALIGN_LEFT;
	else if (!strcmp(name, "center") || !strcmp(name, "centre"))
		*align = ALIGN_CENTER;
	else if (!strcmp(name, "right"))
		*align = ALIGN_RIGHT;
	else
		return usage_error("--align is left, center or right, not '%s'", name);

	return 0;
}

int cells_of_display(const struct display *display, struct cells *cells)
{
	char *digits __free(free) = display_path(display, "device/of_node/digits");
	char **names __free(list) = file_list_directories(digits);

	if (!display->width)
		return fail("%s has no digits yet; run 'vfdctl map' to find its wiring",
			    display->name);

	*cells = (struct cells){ .width = display->width };
	for (char **name = names; *name; name++) {
		char *digit __free(free) = format_string("%s/%s", digits, *name);
		uint32_t cell = tree_u32(digit, "reg", MARKED_CELLS);

		if (cell >= MARKED_CELLS || !tree_is_enabled(digit))
			continue;

		cells->dots |= (uint64_t)tree_has(digit, "dot") << cell;
		cells->colons |= (uint64_t)tree_has(digit, "colon") << cell;
	}

	return 0;
}

/* Accents and invisible characters, which the driver gives no cell. */
static bool takes_no_cell(int32_t ch)
{
	return !wcwidth(ch) || (ch >= FIRST_SKIN_TONE && ch <= LAST_SKIN_TONE);
}

size_t cells_needed(const struct cells *cells, const char *line, size_t first)
{
	size_t next = first;
	bool dot_used = false, colon_used = false;

	while (*line) {
		uint64_t before = next && next <= MARKED_CELLS ? 1ULL << (next - 1) : 0;
		int32_t ch = utf8_next(&line);

		if ((ch == '.' || ch == ',') && (cells->dots & before) && !dot_used) {
			dot_used = true;
		} else if (ch == ':' && (cells->colons & before) && !colon_used) {
			colon_used = true;
		} else if (!takes_no_cell(ch)) {
			next++;
			dot_used = false;
			colon_used = false;
		}
	}

	return next - first;
}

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

/*
 * The cells that a line takes depend on where it starts, so try every start.
 * Centred text would rather be off centre than miss the glass's own colons.
 */
char *align_line(const struct cells *cells, const char *line, enum align align)
{
	int width = cells->width, best = 0, least_cost = INT32_MAX;

	for (int left = 0; align != ALIGN_LEFT && left < width; left++) {
		int needed = cells_needed(cells, line, left);
		int right = width - left - needed;
		int cost = align == ALIGN_RIGHT ? -left : needed * width + abs(right - left);

		if (right >= 0 && cost < least_cost) {
			best = left;
			least_cost = cost;
		}
	}

	return format_string("%*s%s", *line ? best : 0, "", line);
}
