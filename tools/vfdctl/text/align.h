/* SPDX-License-Identifier: GPL-2.0-only */
/* Makes one line of any text, and places it on the glass. */

#ifndef VFDCTL_ALIGN_H
#define VFDCTL_ALIGN_H

#include "lib/display.h"

enum align {
	ALIGN_LEFT,
	ALIGN_CENTER,
	ALIGN_RIGHT,
};

/* Bit N of @dots or @colons: cell N has that mark after it. */
struct cells {
	unsigned int width;
	uint64_t dots;
	uint64_t colons;
};

/* Returns 0, or EXIT_USAGE after an error. */
int align_parse(const char *name, enum align *align);

/* Fails if the display has nowhere to show text. */
int cells_of_display(const struct display *display, struct cells *cells);

/* How many cells UTF-8 @line takes if it starts at cell @first. */
size_t cells_needed(const struct cells *cells, const char *line, size_t first);

/* Joins the lines of UTF-8 @text with spaces, dropping escapes and control codes. */
char *flatten(const char *text);

/* @line with the spaces before it that align it. What does not fit gets none. */
char *align_line(const struct cells *cells, const char *line, enum align align);

#endif
