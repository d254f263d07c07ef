/* SPDX-License-Identifier: GPL-2.0-only */
/* What a clock shows, and when that changes. */

#ifndef VFDCTL_FACE_H
#define VFDCTL_FACE_H

#include <time.h>

#include "lib/display.h"

struct face {
	/* Set these before face_open(). */
	char *const *formats;	/* ended by NULL; with none, a default that fits */
	bool blink;
	unsigned int turn_seconds;	/* for each of several formats; 0 is the default */

	/* Readable when the text may differ from the last that face_text() gave. */
	int fd;

	const char *default_format;
	size_t count;
	time_t start;
};

/* As strftime(), but drops the + that date(1) wants first. NULL after an error. */
char *format_time(const char *format, time_t seconds);

int face_open(struct face *face, const struct display *display);
void face_close(struct face *face);

/* The text for now, to be freed. NULL after an error. */
char *face_text(struct face *face);

#endif
