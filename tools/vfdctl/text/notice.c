// SPDX-License-Identifier: GPL-2.0-only

#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "lib/file.h"
#include "lib/options.h"
#include "lib/signals.h"
#include "notice.h"
#include "pass.h"
#include "turn.h"

#define MAX_SECONDS	1000000
/* How often to look for what cannot be polled: darkness, and a notice if inotify fails. */
#define DARK_LOOK_MS	1000
#define TURN_LOOK_MS	50

enum {
	FD_DEVICE,
	FD_SCROLLING,
	FD_TURN,
	FD_SIGNALS,
	FD_COUNT,
};

struct showing {
	const struct display *display;
	const struct notice *notice;
	struct region region;
	struct pollfd fds[FD_COUNT];
	int64_t pass_ms;

	/* What the display had before. */
	struct screen old;
	bool was_background[DISPLAY_MAX_ROWS];
	char *old_raw;
	char *old_count;	/* if we have changed it */

	struct screen ours;	/* as the driver reads it back, less the rows that others took */
};

static void showing_cleanup(struct showing *showing)
{
	for (int i = 0; i < FD_COUNT; i++)
		if (showing->fds[i].fd >= 0)
			close(showing->fds[i].fd);

	screen_cleanup(&showing->old);
	screen_cleanup(&showing->ours);
	free(showing->old_raw);
	free(showing->old_count);
}

int notice_parse_seconds(const char *text, struct notice *notice)
{
	char *end;
	double seconds = strtod(text, &end);

	if (end == text || *end || text[strspn(text, "0123456789.")] || seconds > MAX_SECONDS)
		return usage_error("--for takes seconds, such as 3 or 0.5, not '%s'", text);

	notice->timed = true;
	notice->ms = seconds * 1000 + 0.5;

	return 0;
}

static int save(struct showing *showing)
{
	int fd = showing->fds[FD_DEVICE].fd;

	for (unsigned int row = showing->region.first; row < showing->region.end; row++)
		showing->was_background[row] = mark_is_set(fd, MARK_BACKGROUND, row);
	if (screen_read(showing->display, fd, &showing->old))
		return -1;

	showing->old_raw = display_get(showing->display, "raw");

	return showing->old_raw ? 0 : -1;
}

/* The driver counts passes exactly, but for all rows at once. A single row goes by the time. */
static int prepare_pass(struct showing *showing, const struct screen *screen)
{
	char *path __free(free) = NULL;
	char *count __free(free) = NULL;
	const struct display *display = showing->display;
	struct region region = showing->region;

	for (unsigned int row = region.first; row < region.end; row++) {
		int64_t ms;

		if (pass_ms(display, screen->lines[row], &ms))
			return -1;
		showing->pass_ms = MAX(showing->pass_ms, ms);
	}
	if (!showing->pass_ms || region.end - region.first < display->rows)
		return 0;

	path = display_path(display, "scrolling");
	showing->fds[FD_SCROLLING].fd = file_open_attribute(path);
	if (showing->fds[FD_SCROLLING].fd < 0)
		return display_explain(display, "scrolling");

	count = display_get(display, "scroll_count");
	if (!count)
		return -1;

	/* After a bus error the driver has the new count all the same. */
	if (display_may_set(display, "scroll_count"))
		showing->old_count = must(strdup(trim(count)));

	return display_set_number(display, "scroll_count", 1);
}

static int begin(struct showing *showing, const struct screen *screen)
{
	const struct display *display = showing->display;
	int ret = 0;

	if (showing->notice->once && prepare_pass(showing, screen))
		return -1;

	/* Without the blank, a line like the one on the glass would scroll on from its middle. */
	if (showing->pass_ms)
		ret = screen_show_text(display, showing->region, "", ALIGN_LEFT);
	if (!ret)
		ret = screen_show(display, screen);

	/* After a bus error the driver still has the text, and would show it later. */
	return screen_read(display, showing->fds[FD_DEVICE].fd, &showing->ours) ?: ret;
}

/* Gives up the rows that others have written. Returns 1 while the notice lasts, 0, or -1. */
static int is_ours(struct showing *showing)
{
	struct screen now __free(screen) = {};
	bool whole = true, readable = false;

	if (screen_read(showing->display, showing->fds[FD_DEVICE].fd, &now)) {
		screen_cleanup(&showing->ours);
		return -1;
	}

	for (unsigned int row = showing->region.first; row < showing->region.end; row++) {
		if (screen_same(&now, &showing->ours, row)) {
			readable |= *now.lines[row];
		} else {
			screen_set(&showing->ours, row, NULL);
			whole = false;
		}
	}
	if (whole || readable)
		return 1;

	/* A blank row that is left is part of the newer message. */
	screen_cleanup(&showing->ours);

	return 0;
}

/* The milliseconds until the pass may have ended, 0 if it has, or -1. */
static int64_t pass_left(const struct showing *showing, int64_t elapsed)
{
	char *scrolling __free(free) = NULL;
	int64_t left = MAX(showing->pass_ms - elapsed, 0);

	if (showing->fds[FD_SCROLLING].fd < 0)
		return left;

	scrolling = file_reread(showing->fds[FD_SCROLLING].fd);
	if (!scrolling)
		return display_explain(showing->display, "scrolling");
	if (*scrolling == '0')
		return 0;

	/* Text stands still on a dark display. It gets the time that its pass would have taken. */
	return left ?: display_is_dark(showing->display) ? 0 : DARK_LOOK_MS;
}

static int wait_for_end(struct showing *showing)
{
	struct pollfd *fds = showing->fds;
	int64_t start = now_ms();
	int ours;

	while ((ours = is_ours(showing)) > 0) {
		int64_t elapsed = now_ms() - start;
		int64_t left = pass_left(showing, elapsed);

		if (left < 0)
			return -1;

		left = MAX(left, showing->notice->ms - elapsed);
		if (!left || fds[FD_SIGNALS].revents ||
		    turn_is_wanted(fds[FD_DEVICE].fd, fds[FD_TURN].fd, showing->region))
			return 0;

		poll(fds, FD_COUNT, MIN(left, fds[FD_TURN].fd < 0 ? TURN_LOOK_MS : INT_MAX));
	}

	return ours;
}

/* With the old scroll_count back, the whole text would scroll again. */
static int leave_start(const struct showing *showing)
{
	struct screen start __free(screen) = {};

	for (unsigned int row = showing->region.first; row < showing->region.end; row++) {
		if (!showing->ours.lines[row])
			continue;

		start.lines[row] = align_cut(showing->display, showing->ours.lines[row]);
		if (!start.lines[row])
			return -1;
	}

	return screen_show(showing->display, &start);
}

static int bring_back(const struct showing *showing)
{
	struct screen back __free(screen) = {};
	bool any = false;
	int ret;

	for (unsigned int row = showing->region.first; row < showing->region.end; row++) {
		/* A clock that has stopped meanwhile could not take its time away. */
		bool stale = showing->was_background[row] &&
			     !mark_is_set(showing->fds[FD_DEVICE].fd, MARK_BACKGROUND, row);

		if (showing->ours.lines[row]) {
			screen_set(&back, row, stale ? "" : showing->old.lines[row]);
			any = true;
		}
	}

	ret = screen_show(showing->display, &back);
	if (any && *trim(showing->old_raw))
		ret |= display_set(showing->display, "raw", showing->old_raw);

	return ret;
}

/* Tries every step, whichever fails. */
static int finish(const struct showing *showing)
{
	int ret = 0;

	if (!showing->notice->timed)
		ret |= leave_start(showing);
	if (showing->old_count)
		ret |= display_set(showing->display, "scroll_count", showing->old_count);
	if (showing->notice->timed)
		ret |= bring_back(showing);

	return ret;
}

int notice_show(const struct display *display, const struct notice *notice, struct region region,
		const struct screen *screen)
{
	struct showing showing = {
		.display = display,
		.notice = notice,
		.region = region,
		.fds = {
			[FD_DEVICE] = { .fd = display_open_device(display), .events = POLLPRI },
			[FD_SCROLLING] = { .fd = -1, .events = POLLPRI },
			[FD_TURN] = { .fd = -1, .events = POLLIN },
			[FD_SIGNALS] = { .fd = -1, .events = POLLIN },
		},
	};
	struct pollfd *fds = showing.fds;
	sigset_t old_mask;
	int ret = -1;

	if (fds[FD_DEVICE].fd >= 0 && !turn_take(display, fds[FD_DEVICE].fd, region, notice->once))
		fds[FD_SIGNALS].fd = stop_signals_defer(&old_mask);

	if (fds[FD_SIGNALS].fd >= 0 && !save(&showing)) {
		fds[FD_TURN].fd = turn_watch(display);
		ret = begin(&showing, screen) ?: wait_for_end(&showing);
		if (!display_is_gone(fds[FD_DEVICE].fd))
			ret |= finish(&showing);
	}

	/* The turn ends first, as Ctrl-Z may now stop us for long. */
	showing_cleanup(&showing);
	if (fds[FD_SIGNALS].fd >= 0)
		sigprocmask(SIG_SETMASK, &old_mask, NULL);

	return ret;
}
