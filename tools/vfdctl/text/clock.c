// SPDX-License-Identifier: GPL-2.0-only
/* vfdctl clock */

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "align.h"
#include "commands.h"
#include "lib/encoding.h"
#include "lib/options.h"

#define NSEC_PER_SEC	1000000000L
#define MAX_FAILURES	10

static const char help[] =
	"Usage: vfdctl clock [OPTION]... [FORMAT]\n"
	"Show the time until stopped, then blank the display.\n"
	"FORMAT is as for strftime(3). The default is the first of %H:%M:%S, %H:%M\n"
	"and %H%M that fits the glass.\n"
	"\n"
	"  -a, --align=WHERE      left, center (the default) or right\n"
	"  -1, --once             show the time and exit, leaving it there\n"
	"  -w, --wait             wait in silence whenever there is no display\n";

struct clock {
	const char *choice;
	const char *format;
	enum align align;
	bool once;
	bool wait;
	sigset_t stop_signals;
	bool stopped;
};

/* A relative sleep, as an absolute one would stall when the clock is set back. */
static void sleep_to_next_second(struct clock *clock)
{
	struct timespec now, rest = {};

	clock_gettime(CLOCK_REALTIME, &now);
	if (now.tv_nsec)
		rest.tv_nsec = NSEC_PER_SEC - now.tv_nsec;
	else
		rest.tv_sec = 1;

	clock->stopped = sigtimedwait(&clock->stop_signals, NULL, &rest) > 0;
}

static char *format_now(const char *format)
{
	/* The extra space tells an empty result from one that is too long. */
	char *padded __free(free) = format_string(" %s", format);
	char text[DISPLAY_MAX_BYTES];
	struct timespec now;
	struct tm local;

	/* time() may lag by a tick, and so give the second that just ended. */
	clock_gettime(CLOCK_REALTIME, &now);
	tzset();
	if (!localtime_r(&now.tv_sec, &local) || !strftime(text, sizeof(text), padded, &local)) {
		fail("the format gives more than a display takes; shorten it");
		return NULL;
	}
	if (!utf8_valid(text)) {
		fail("the formatted time is not UTF-8; use a UTF-8 locale and format");
		return NULL;
	}

	return flatten(text + 1);
}

static bool fits(const struct cells *cells, const char *line)
{
	for (size_t first = 0; first < cells->width; first++)
		if (first + cells_needed(cells, line, first) <= cells->width)
			return true;

	return false;
}

static const char *default_format(const struct cells *cells)
{
	if (fits(cells, "00:00:00"))
		return "%H:%M:%S";

	return fits(cells, "00:00") ? "%H:%M" : "%H%M";
}

/* Left alignment is no use to a time that fits only where the glass has its colons. */
static char *place(const struct clock *clock, const struct cells *cells, const char *line)
{
	bool shift = clock->align == ALIGN_LEFT && cells_needed(cells, line, 0) > cells->width;

	return align_line(cells, line, shift ? ALIGN_CENTER : clock->align);
}

/* Returns 0 when stopped, or when a display that may be waited for goes away. */
static int run(struct clock *clock)
{
	char *shown __free(free) = NULL;
	unsigned int failures = 0;
	struct display display;
	struct cells cells;

	if (display_open(&display, clock->choice) || cells_of_display(&display, &cells))
		return -1;

	for (; !clock->stopped; sleep_to_next_second(clock)) {
		char *now __free(free) = format_now(clock->format ?: default_format(&cells));
		char *line __free(free) = now ? place(clock, &cells, now) : NULL;

		if (!line)
			return -1;
		if (clock->wait && !display_present(display.name))
			return 0;
		if (shown && !strcmp(shown, line))
			continue;

		if (display_show(&display, line)) {
			/* A clock that has worked rides out a short bus fault. */
			if (!shown || !display_present(display.name) || ++failures == MAX_FAILURES)
				return -1;
			continue;
		}
		if (clock->once) {
			clock->stopped = true;
			return 0;
		}

		failures = 0;
		free(shown);
		shown = must(strdup(line));
	}

	return display_show(&display, "");
}

int clock_main(const char *display, int argc, char **argv)
{
	static const struct option options[] = {
		{ "align", required_argument, NULL, 'a' },
		{ "once", no_argument, NULL, '1' },
		{ "wait", no_argument, NULL, 'w' },
		DISPLAY_OPTION, HELP_OPTION, {}
	};
	struct clock clock = { .align = ALIGN_CENTER };
	struct display named;
	int letter;

	while ((letter = next_option(argc, argv, COMMON_LETTERS "a:1w", options, help,
				     &display)) >= 0) {
		if (letter == 'a' && align_parse(optarg, &clock.align))
			return EXIT_USAGE;
		clock.once |= letter == '1';
		clock.wait |= letter == 'w';
	}
	if (argc - optind > 1)
		return usage_error("give one format, in quotes if it has spaces");
	if (display && display_parse(&named, display))
		return EXIT_FAILURE;

	clock.choice = display;
	clock.format = argv[optind];
	sigemptyset(&clock.stop_signals);
	sigaddset(&clock.stop_signals, SIGINT);
	sigaddset(&clock.stop_signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &clock.stop_signals, NULL);

	while (!clock.stopped) {
		if (clock.wait && !display_present(display))
			sleep_to_next_second(&clock);
		else if (run(&clock))
			return EXIT_FAILURE;
	}

	return EXIT_SUCCESS;
}
