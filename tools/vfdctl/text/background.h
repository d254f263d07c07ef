/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A text that is there when nothing else is: a clock's, or a player's. It gives way to notices,
 * and to another program's text for a while. It runs in its owner's poll() loop.
 */

#ifndef VFDCTL_BACKGROUND_H
#define VFDCTL_BACKGROUND_H

#include "screen.h"

enum rank {
	RANK_IDLE,		/* gives way to other text until that is blanked */
	RANK_CLOCK,
	RANK_PLAYER,		/* goes before any clock */
};

struct background {
	/* Poll @fd for POLLPRI, for at most @timeout_ms. POLLHUP means that the display is gone. */
	int fd;
	int timeout_ms;		/* -1 while nothing is due */

	const struct display *display;
	enum rank rank;
	struct region region;
	struct screen wanted;
	struct screen sent;
	struct screen own;	/* what was sent, as the driver reads it back */
	struct screen other;	/* what other programs show */
	int64_t other_until[DISPLAY_MAX_ROWS];
	bool started;
	bool has_worked;
	unsigned int failures;
};

/* @row counts from 1, and 0 is all rows. @display must outlive @background. */
int background_open(struct background *background, const struct display *display, enum rank rank,
		    unsigned int row);

/* The lines of UTF-8 @text fill the rows. NULL takes our text away, and leaves them to others. */
int background_set(struct background *background, const char *text, enum align align);

/* Writes what is due. Call it after background_set(), and after each poll(). */
int background_update(struct background *background);

/* Blanks what is still ours. */
int background_close(struct background *background);

#endif
