/* SPDX-License-Identifier: GPL-2.0-only */
/* Another program, run with no shell, whose output is read as it comes. */

#ifndef VFDCTL_CHILD_H
#define VFDCTL_CHILD_H

#include <sys/types.h>

#include "lib/util.h"

#define CHILD_MAX_BYTES	65536

struct child {
	pid_t pid;	/* 0 unless it runs */
	int fd;		/* to poll while it does */
	size_t len;
	char output[CHILD_MAX_BYTES + 1];
};

/* Prints nothing and sets errno. A @quiet program's errors are dropped. */
int child_start(struct child *child, const char *const *argv, bool quiet);

/* Adds to the output as much as fits. Returns false once the program has ended. */
bool child_read(struct child *child);

void child_stop(struct child *child);

#endif
