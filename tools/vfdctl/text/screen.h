/* SPDX-License-Identifier: GPL-2.0-only */
/* The texts of a display's rows. Here rows count from 0; users count them from 1. */

#ifndef VFDCTL_SCREEN_H
#define VFDCTL_SCREEN_H

#include "align.h"

/* Neighbouring rows: from @first, up to but without @end. */
struct region {
	unsigned int first;
	unsigned int end;
};

/* Each line has no line end. NULL leaves that row alone. */
struct screen {
	char *lines[DISPLAY_MAX_ROWS];
};

void screen_cleanup(struct screen *screen);

/* Copies @line, which may be NULL. */
void screen_set(struct screen *screen, unsigned int row, const char *line);

/* Whether both have a line in @row, and it is the same. */
bool screen_same(const struct screen *one, const struct screen *other, unsigned int row);

/* Reads the value of --row. Returns 0, or EXIT_USAGE after an error. */
int row_parse(const char *text, unsigned int *row);

/* The region of the user's @row, or of all rows if that is 0. */
int region_of(const struct display *display, unsigned int row, struct region *region);

/* Gives each row of @region a line of UTF-8 @text. The last row takes all that remain. */
int screen_fill(const struct display *display, struct screen *screen, struct region region,
		const char *text, enum align align);

/* Changes the rows in one write. */
int screen_show(const struct display *display, const struct screen *screen);

/* Fills @region and shows it. */
int screen_show_text(const struct display *display, struct region region, const char *text,
		     enum align align);

/* Reads all rows from the open device @fd, which then has POLLPRI at the next change. */
int screen_read(const struct display *display, int fd, struct screen *screen);

#endif
