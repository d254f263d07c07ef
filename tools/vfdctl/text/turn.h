/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How vfdctl processes take turns at a display's rows: by advisory locks on its open device,
 * which end with the process. A notice has the turn while it shows; the background borrows it.
 */

#ifndef VFDCTL_TURN_H
#define VFDCTL_TURN_H

#include "screen.h"

/* Each row has a lock of each kind. */
enum mark {
	MARK_TURN,
	MARK_WANTED,		/* a notice wants the turn now */
	MARK_QUEUE,		/* a --once notice shows here, or is the next to */
	MARK_BACKGROUND,	/* the text is a running clock's or player's */
	MARK_PLAYER,		/* a player has something to show here */
};

/* Takes the turn from any notice. With @queue, waits for those that queued earlier instead. */
int turn_take(const struct display *display, int fd, struct region region, bool queue);

/* A descriptor that is readable when a notice may want the turn, or -1. Prints nothing. */
int turn_watch(const struct display *display);

/* Whether a notice is waiting for the turn that @fd holds. Empties @watch. */
bool turn_is_wanted(int fd, int watch, struct region region);

/* Keeps notices out of @row until turn_return(). False if one is there already. */
bool turn_borrow(int fd, unsigned int row);
void turn_return(int fd, struct region region);

void mark_set(int fd, enum mark mark, unsigned int row, bool on);

/* Whether another process has set @mark. */
bool mark_is_set(int fd, enum mark mark, unsigned int row);

#endif
