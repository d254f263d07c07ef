// SPDX-License-Identifier: GPL-2.0-only
/* vfdctl clock */

#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "background.h"
#include "commands.h"
#include "face.h"
#include "flatten.h"
#include "lib/options.h"
#include "lib/signals.h"

#define MAX_TURN_SECONDS	86400
/* By now udev has long granted access, if it ever will. */
#define PATIENCE_SECONDS	10

static const char help[] =
	"Usage: vfdctl clock [OPTION]... [+FORMAT]...\n"
	"Show the time until stopped, then take it off the glass.\n"
	"FORMAT is as for strftime(3), and several take turns. The default is the first\n"
	"of %H:%M:%S, %H:%M and %H%M that fits the glass.\n"
	"\n"
	"  -a, --align=WHERE      left, center (the default) or right\n"
	"  -r, --row=N            use only row N; the top row is 1\n"
	"  -b, --blink            blink the colons\n"
	"  -e, --every=SECONDS    how long each of several formats shows (default 5)\n"
	"  -i, --idle             show the time only while the glass is otherwise blank\n"
	"  -1, --once             show the time and exit, leaving it there\n"
	"  -w, --wait             wait whenever there is no display, or no access to it\n";

struct clock {
	const char *choice;
	struct face face;
	enum align align;
	enum rank rank;
	unsigned int row;
	bool once;
	bool wait;
	int signals;
	bool done;
};

static int show_once(struct clock *clock, const struct display *display)
{
	char *text __free(free) = face_text(&clock->face);
	struct screen now __free(screen) = {};
	struct region region;
	int fd, ret;

	clock->done = true;
	if (!text || region_of(display, clock->row, &region))
		return -1;

	if (clock->rank == RANK_IDLE) {
		fd = display_open_device(display);
		if (fd < 0)
			return -1;

		ret = screen_read(display, fd, &now);
		close(fd);
		if (ret || display_shows_raw(display))
			return ret;

		for (unsigned int row = region.first; row < region.end; row++)
			if (!is_blank(now.lines[row]))
				return 0;
	}

	return screen_show_text(display, region, text, clock->align);
}

static int tick(struct clock *clock, struct background *background)
{
	char *text __free(free) = face_text(&clock->face);

	return text ? background_set(background, text, clock->align) : -1;
}

static int keep_time(struct clock *clock, struct background *background)
{
	struct pollfd fds[] = {
		{ .fd = clock->signals, .events = POLLIN },
		{ .fd = clock->face.fd, .events = POLLIN, .revents = POLLIN },
		{ .fd = background->fd, .events = POLLPRI },
	};

	while (!fds[0].revents) {
		if (clock->wait && display_is_gone(background->fd))
			return 0;
		if ((fds[1].revents && tick(clock, background)) || background_update(background))
			return clock->wait && display_is_gone(background->fd) ? 0 : -1;

		poll(fds, ARRAY_SIZE(fds), background->timeout_ms);
	}
	clock->done = true;

	return 0;
}

/* Returns 0 when done, or when a display that may be waited for goes away. */
static int run(struct clock *clock)
{
	struct background background;
	struct display display;
	int ret;

	if (display_open_for_text(&display, clock->choice) || face_open(&clock->face, &display))
		return -1;

	if (clock->once) {
		ret = show_once(clock, &display);
	} else {
		ret = background_open(&background, &display, clock->rank, clock->row) ?:
		      keep_time(clock, &background);
		ret |= background_close(&background);
	}
	face_close(&clock->face);

	return ret;
}

static void wait_for_display(struct clock *clock)
{
	struct pollfd signals = { .fd = clock->signals, .events = POLLIN };
	unsigned int seconds = 0;

	while (!clock->done && !display_ready(clock->choice)) {
		seconds = display_present(clock->choice) ? seconds + 1 : 0;
		if (seconds == PATIENCE_SECONDS)
			display_say_why_not_ready(clock->choice);

		clock->done = poll(&signals, 1, 1000) > 0;
	}
}

static int parse_options(struct clock *clock, int argc, char **argv)
{
	static const struct option options[] = {
		{ "align", required_argument, NULL, 'a' },
		{ "row", required_argument, NULL, 'r' },
		{ "blink", no_argument, NULL, 'b' },
		{ "every", required_argument, NULL, 'e' },
		{ "idle", no_argument, NULL, 'i' },
		{ "once", no_argument, NULL, '1' },
		{ "wait", no_argument, NULL, 'w' },
		DISPLAY_OPTION, HELP_OPTION, {}
	};
	unsigned int *every = &clock->face.turn_seconds;
	int letter;

	while ((letter = next_option(argc, argv, COMMON_LETTERS "a:r:be:i1w", options, help,
				     &clock->choice)) >= 0) {
		if (letter == 'a' && align_parse(optarg, &clock->align))
			return EXIT_USAGE;
		if (letter == 'r' && row_parse(optarg, &clock->row))
			return EXIT_USAGE;
		if (letter == 'e' && !(parse_number(optarg, 10, MAX_TURN_SECONDS, every) && *every))
			return usage_error("--every takes whole seconds, from 1 to %d, not '%s'",
					   MAX_TURN_SECONDS, optarg);
		if (letter == 'i')
			clock->rank = RANK_IDLE;
		clock->face.blink |= letter == 'b';
		clock->once |= letter == '1';
		clock->wait |= letter == 'w';
	}
	clock->face.formats = argv + optind;
	clock->face.blink &= !clock->once;

	return 0;
}

int clock_main(const char *display, int argc, char **argv)
{
	struct clock clock = { .choice = display, .align = ALIGN_CENTER, .rank = RANK_CLOCK };
	struct display named;

	if (parse_options(&clock, argc, argv))
		return EXIT_USAGE;
	if (clock.choice && display_parse(&named, clock.choice))
		return EXIT_FAILURE;

	clock.signals = stop_signals_open();
	if (clock.signals < 0)
		return EXIT_FAILURE;

	while (!clock.done) {
		if (clock.wait)
			wait_for_display(&clock);
		if (!clock.done && run(&clock))
			return EXIT_FAILURE;
	}

	return EXIT_SUCCESS;
}
