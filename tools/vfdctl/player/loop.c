// SPDX-License-Identifier: GPL-2.0-only

#include <assert.h>
#include <limits.h>
#include <string.h>

#include "loop.h"

void loop_watch(struct loop *loop, int fd, short events)
{
	assert(loop->num_next < LOOP_MAX_FILES);
	loop->next[loop->num_next++] = (struct pollfd){ .fd = fd, .events = events };
}

void loop_wake_at(struct loop *loop, int64_t ms)
{
	if (ms < loop->wake_at)
		loop->wake_at = ms;
}

void loop_sleep(struct loop *loop)
{
	int64_t left = loop->wake_at - now_ms();

	memcpy(loop->last, loop->next, sizeof(loop->last));
	loop->num_last = loop->num_next;
	poll(loop->last, loop->num_last, left < 0 ? 0 : left > INT_MAX ? INT_MAX : left);
	loop->num_next = 0;
	loop->wake_at = NEVER;
}

short loop_events(struct loop *loop, int fd)
{
	for (unsigned int i = 0; i < loop->num_last; i++) {
		short events = loop->last[i].revents;

		if (loop->last[i].fd == fd) {
			loop->last[i].revents = 0;
			return events;
		}
	}

	return 0;
}
