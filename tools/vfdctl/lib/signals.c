// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <string.h>
#include <sys/signalfd.h>

#include "signals.h"
#include "util.h"

/* A signal that is ignored, as under nohup, stays so. */
static void add_unless_ignored(sigset_t *signals, int number)
{
	struct sigaction action;

	if (!sigaction(number, NULL, &action) && action.sa_handler != SIG_IGN)
		sigaddset(signals, number);
}

static int block(sigset_t *signals, sigset_t *old_mask)
{
	int fd;

	add_unless_ignored(signals, SIGHUP);
	add_unless_ignored(signals, SIGINT);
	add_unless_ignored(signals, SIGQUIT);
	add_unless_ignored(signals, SIGTERM);

	fd = signalfd(-1, signals, SFD_CLOEXEC | SFD_NONBLOCK);
	if (fd < 0)
		return fail("cannot wait for signals: %s; try again", strerror(errno));

	sigprocmask(SIG_BLOCK, signals, old_mask);

	return fd;
}

int stop_signals_open(void)
{
	sigset_t signals;

	/* A script's background job starts with SIGINT ignored, but may be stopped with it. */
	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);

	return block(&signals, NULL);
}

int stop_signals_defer(sigset_t *old_mask)
{
	sigset_t signals;

	sigemptyset(&signals);
	add_unless_ignored(&signals, SIGTSTP);

	return block(&signals, old_mask);
}
