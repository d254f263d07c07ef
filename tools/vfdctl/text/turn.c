// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "turn.h"

#define STEP_ASIDE_US	10000

static struct flock lock_of(enum mark mark, struct region region, short type)
{
	return (struct flock){
		.l_type = type,
		.l_start = mark * DISPLAY_MAX_ROWS + region.first,
		.l_len = region.end - region.first,
	};
}

static int lock(int fd, int command, enum mark mark, struct region region, short type)
{
	struct flock range = lock_of(mark, region, type);

	return fcntl(fd, command, &range);
}

static bool is_locked(int fd, enum mark mark, struct region region)
{
	struct flock range = lock_of(mark, region, F_WRLCK);

	return !fcntl(fd, F_OFD_GETLK, &range) && range.l_type != F_UNLCK;
}

static struct region only(unsigned int row)
{
	return (struct region){ row, row + 1 };
}

void mark_set(int fd, enum mark mark, unsigned int row, bool on)
{
	lock(fd, F_OFD_SETLK, mark, only(row), on ? F_RDLCK : F_UNLCK);
}

bool mark_is_set(int fd, enum mark mark, unsigned int row)
{
	return is_locked(fd, mark, only(row));
}

static int interrupt(const struct display *display, int fd, struct region region)
{
	if (lock(fd, F_OFD_SETLKW, MARK_WANTED, region, F_RDLCK))
		return -1;

	/* A lock cannot be polled, so wake the notice on show: turn_watch() sees this close. */
	close(display_open_device(display));

	return lock(fd, F_OFD_SETLKW, MARK_TURN, region, F_WRLCK) ?:
	       lock(fd, F_OFD_SETLK, MARK_WANTED, region, F_UNLCK);
}

static int wait_in_queue(int fd, struct region region)
{
	if (lock(fd, F_OFD_SETLKW, MARK_QUEUE, region, F_WRLCK))
		return -1;

	/* If a notice has interrupted the one before us, that goes first. */
	while (!lock(fd, F_OFD_SETLKW, MARK_TURN, region, F_WRLCK)) {
		if (!is_locked(fd, MARK_WANTED, region))
			return 0;

		turn_return(fd, region);
		usleep(STEP_ASIDE_US);
	}

	return -1;
}

int turn_take(const struct display *display, int fd, struct region region, bool queue)
{
	bool must_wait = queue && lock(fd, F_OFD_SETLK, MARK_QUEUE, region, F_WRLCK);

	if (must_wait ? wait_in_queue(fd, region) : interrupt(display, fd, region))
		return fail("cannot lock /dev/%s: %s; try again", display->name, strerror(errno));

	return 0;
}

int turn_watch(const struct display *display)
{
	char *path __free(free) = display_device_path(display);
	int watch = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);

	if (watch < 0 || inotify_add_watch(watch, path, IN_CLOSE_WRITE) >= 0)
		return watch;

	close(watch);

	return -1;
}

bool turn_is_wanted(int fd, int watch, struct region region)
{
	struct inotify_event event;

	while (watch >= 0 && read(watch, &event, sizeof(event)) > 0)
		;

	return is_locked(fd, MARK_WANTED, region);
}

bool turn_borrow(int fd, unsigned int row)
{
	return !mark_is_set(fd, MARK_WANTED, row) &&
	       !lock(fd, F_OFD_SETLK, MARK_TURN, only(row), F_RDLCK);
}

void turn_return(int fd, struct region region)
{
	lock(fd, F_OFD_SETLK, MARK_TURN, region, F_UNLCK);
}
