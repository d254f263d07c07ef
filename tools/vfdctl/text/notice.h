/* SPDX-License-Identifier: GPL-2.0-only */
/* A text that vfdctl stays with: for a time, or for one pass of scrolling. */

#ifndef VFDCTL_NOTICE_H
#define VFDCTL_NOTICE_H

#include "screen.h"

struct notice {
	bool once;		/* scroll it once, then leave its start on the glass */
	bool timed;		/* after @ms, and after that pass, bring back what was there */
	int64_t ms;
};

/* Reads the value of --for. Returns 0, or EXIT_USAGE after an error. */
int notice_parse_seconds(const char *text, struct notice *notice);

/* @screen fills @region. Returns early if someone else writes, and leaves their text alone. */
int notice_show(const struct display *display, const struct notice *notice, struct region region,
		const struct screen *screen);

#endif
