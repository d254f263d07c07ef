// SPDX-License-Identifier: GPL-2.0-only

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "align.h"
#include "lib/encoding.h"
#include "lib/options.h"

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

/* Lower is better. Centred text would rather be off centre than miss the glass's colons. */
static int cost_of(enum align align, int left, int end, int width)
{
	if (align == ALIGN_RIGHT)
		return -left;

	return (end - left) * width + abs(width - end - left);
}

/* The cells that a line takes depend on where it starts, so ask about every start. */
int align_find(const struct display *display, const char *line, enum align align, int *spaces)
{
	int width = display->width, least_cost = INT_MAX;

	*spaces = ALIGN_NO_FIT;
	for (int tried = 0; tried < width && tried + strlen(line) <= DISPLAY_MAX_BYTES; tried++) {
		char *padded __free(free) = format_string("%*s%s", tried, "", line);
		struct span span;
		int cost;

		if (display_measure(display, padded, &span))
			return -1;

		cost = cost_of(align, span.first + tried, span.end, width);
		if (span.end <= display->width && cost < least_cost) {
			*spaces = tried;
			least_cost = cost;
		}
	}

	return 0;
}

char *align_line(const struct display *display, const char *line, enum align align)
{
	int spaces = 0;

	/* The driver puts text on the left by itself. */
	if (*line && align != ALIGN_LEFT && align_find(display, line, align, &spaces))
		return NULL;

	return format_string("%*s%s", spaces == ALIGN_NO_FIT ? 0 : spaces, "", line);
}

char *align_cut(const struct display *display, const char *line)
{
	const char *end = line;
	size_t fitting = 0;

	while (*end) {
		char *start __free(free) = NULL;
		struct span span;

		utf8_next(&end);
		start = must(strndup(line, end - line));
		if (display_measure(display, start, &span))
			return NULL;
		if (span.end > display->width)
			break;
		fitting = end - line;
	}

	return must(strndup(line, fitting));
}
