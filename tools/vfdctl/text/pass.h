/* SPDX-License-Identifier: GPL-2.0-only */
/* How long scrolling text takes to go by. */

#ifndef VFDCTL_PASS_H
#define VFDCTL_PASS_H

#include "lib/display.h"

/* Estimates one pass of @line on a lit display, in milliseconds. 0 if it does not scroll. */
int pass_ms(const struct display *display, const char *line, int64_t *ms);

#endif
