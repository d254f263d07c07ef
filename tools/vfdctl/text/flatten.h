/* SPDX-License-Identifier: GPL-2.0-only */
/* Makes one line of any text. */

#ifndef VFDCTL_FLATTEN_H
#define VFDCTL_FLATTEN_H

#include <stdbool.h>

/* Joins the lines of UTF-8 @text with spaces, dropping escapes and control codes. */
char *flatten(const char *text);

/* The same for only the first line of *@text, which moves on to the next. */
char *flatten_line(const char **text);

bool is_blank(const char *line);

#endif
