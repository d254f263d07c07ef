// SPDX-License-Identifier: GPL-2.0-only

#include "pass.h"

/* The kernel's timer makes each step late by about a tick. */
#define LATE_MS	10

int pass_ms(const struct display *display, const char *line, int64_t *ms)
{
	unsigned int step, gap, pause;
	struct span span;

	*ms = 0;
	if (display_measure(display, line, &span))
		return -1;
	if (span.end <= display->width)
		return 0;

	if (display_get_number(display, "scroll_step_ms", &step) ||
	    display_get_number(display, "scroll_gap", &gap) ||
	    display_get_number(display, "scroll_pause_ms", &pause))
		return -1;
	if (step)
		*ms = pause + ((int64_t)step + LATE_MS) * (span.end + gap);

	return 0;
}
