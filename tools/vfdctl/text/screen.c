// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>

#include "flatten.h"
#include "lib/file.h"
#include "lib/options.h"
#include "screen.h"

void screen_cleanup(struct screen *screen)
{
	for (unsigned int row = 0; row < DISPLAY_MAX_ROWS; row++)
		screen_set(screen, row, NULL);
}

void screen_set(struct screen *screen, unsigned int row, const char *line)
{
	char *copy = line ? must(strdup(line)) : NULL;

	free(screen->lines[row]);
	screen->lines[row] = copy;
}

bool screen_same(const struct screen *one, const struct screen *other, unsigned int row)
{
	return one->lines[row] && other->lines[row] && !strcmp(one->lines[row], other->lines[row]);
}

int row_parse(const char *text, unsigned int *row)
{
	if (!parse_number(text, 10, UINT32_MAX, row) || !*row)
		return usage_error("--row counts from 1 at the top, so it cannot be '%s'", text);

	return 0;
}

int region_of(const struct display *display, unsigned int row, struct region *region)
{
	*region = row ? (struct region){ row - 1, row } : (struct region){ 0, display->rows };

	return display_check_row(display, row);
}

int screen_fill(const struct display *display, struct screen *screen, struct region region,
		const char *text, enum align align)
{
	for (unsigned int row = region.first; row < region.end; row++) {
		char *aligned __free(free) = NULL;
		char *line __free(free) = NULL;

		line = row + 1 < region.end ? flatten_line(&text) : flatten(text);
		if (display_check_length(line))
			return -1;

		aligned = align_line(display, line, align);
		if (!aligned)
			return -1;
		screen_set(screen, row, aligned);
	}

	return 0;
}

int screen_show(const struct display *display, const struct screen *screen)
{
	char *bytes __free(free) = NULL;
	size_t len;
	FILE *out = must(open_memstream(&bytes, &len));

	for (unsigned int row = 0; row < display->rows; row++) {
		if (!screen->lines[row])
			continue;
		if (display->rows > 1)
			fprintf(out, "\033[%u;1H", row + 1);
		fprintf(out, "%s\n", screen->lines[row]);
	}
	fclose(out);

	return len ? display_write(display, bytes) : 0;
}

int screen_show_text(const struct display *display, struct region region, const char *text,
		     enum align align)
{
	struct screen screen __free(screen) = {};

	return screen_fill(display, &screen, region, text, align) ?: screen_show(display, &screen);
}

int screen_read(const struct display *display, int fd, struct screen *screen)
{
	char *text __free(free) = file_reread(fd);
	char *rest = text;

	if (!text)
		return display_explain_device(display);

	for (unsigned int row = 0; row < display->rows; row++)
		screen_set(screen, row, next_line(&rest) ?: "");

	return 0;
}
