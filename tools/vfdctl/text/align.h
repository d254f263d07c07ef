/* SPDX-License-Identifier: GPL-2.0-only */
/* Places a line on the glass. The driver says how many cells it takes. */

#ifndef VFDCTL_ALIGN_H
#define VFDCTL_ALIGN_H

#include "lib/display.h"

#define ALIGN_NO_FIT	(-1)

enum align {
	ALIGN_LEFT,
	ALIGN_CENTER,
	ALIGN_RIGHT,
};

/* Returns 0, or EXIT_USAGE after an error. */
int align_parse(const char *name, enum align *align);

/* Sets *@spaces to how many centre or right-align @line, or to ALIGN_NO_FIT. */
int align_find(const struct display *display, const char *line, enum align align, int *spaces);

/* @line with those spaces before it. What does not fit gets none. */
char *align_line(const struct display *display, const char *line, enum align align);

/* As much of the start of @line as fits. */
char *align_cut(const struct display *display, const char *line);

#endif
