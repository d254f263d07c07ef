/* SPDX-License-Identifier: GPL-2.0-only */
/* Sleeps until a file or a deadline calls for work. Each part names its own anew in every round. */

#ifndef VFDCTL_LOOP_H
#define VFDCTL_LOOP_H

#include <poll.h>

#include "lib/util.h"

#define NEVER		INT64_MAX
#define LOOP_MAX_FILES	16

struct loop {
	struct pollfd next[LOOP_MAX_FILES];
	struct pollfd last[LOOP_MAX_FILES];
	unsigned int num_next;
	unsigned int num_last;
	int64_t wake_at;	/* as now_ms() counts */
};

void loop_watch(struct loop *loop, int fd, short events);
void loop_wake_at(struct loop *loop, int64_t ms);
void loop_sleep(struct loop *loop);

/* What the last sleep found on @fd. This is told once, as the number may go to another file. */
short loop_events(struct loop *loop, int fd);

#endif
