// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <linux/input.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "lib/file.h"
#include "panel.h"

#define MAX_LINE	1024
#define FULL_CELL	"1f1f1f1f1f1f1f00"
#define DARK_CELL	"0000000000000000"

static int open_keys(struct panel *panel)
{
	char *path __free(free) = display_path(&panel->display, "device/input");
	char **inputs __free(list) = file_list(path);
	char *input __free(free) = inputs[0] ? format_string("%s/%s", path, inputs[0]) : NULL;
	char **names __free(list) = input ? file_list(input) : NULL;

	panel->keys_fd = -1;
	if (!input)
		return 0;

	for (char **name = names; *name; name++) {
		char *device __free(free) = format_string("/dev/input/%s", *name);

		if (!starts_with(*name, "event"))
			continue;

		panel->keys_fd = file_open_stream(device);
		if (panel->keys_fd < 0)
			return fail("%s: %s; use sudo, or join the group that owns it", device,
				    strerror(errno));
		return 0;
	}

	return fail("%s's keys have no event device; run 'sudo modprobe evdev'",
		    panel->display.name);
}

/* Signals then arrive while waiting for an answer, where stopping loses nothing. */
static void stop_signals(sigset_t *signals)
{
	sigemptyset(signals);
	sigaddset(signals, SIGINT);
	sigaddset(signals, SIGTERM);
	sigaddset(signals, SIGHUP);
}

int panel_open(struct panel *panel)
{
	const struct display *display = &panel->display;
	unsigned int brightest;
	sigset_t signals;

	if (display_get_number(display, "scan_grids", &panel->old_grids) ||
	    display_get_number(display, "brightness", &panel->old_brightness) ||
	    display_get_number(display, "max_brightness", &brightest))
		return -1;

	panel->grids = panel->old_grids;
	stop_signals(&signals);
	sigprocmask(SIG_BLOCK, &signals, NULL);

	if (display_set(display, "lamp_test", "0") || display_set(display, "blink_ms", "0") ||
	    open_keys(panel))
		return -1;

	return display_set_number(display, "brightness", panel->old_brightness ?: brightest);
}

/* Best effort: after an error that was reported, more of the same would only be noise. */
void panel_close(struct panel *panel)
{
	char *grids __free(free) = format_string("%u", panel->old_grids);

	display_try(&panel->display, "raw", "");
	display_try(&panel->display, "scan_grids", grids);
	if (!panel->old_brightness)
		display_try(&panel->display, "brightness", "0");
	if (panel->keys_fd >= 0)
		close(panel->keys_fd);
}

int panel_light(struct panel *panel, unsigned int grids, const struct anodes *lit)
{
	char hex[MAX_GRIDS * sizeof(FULL_CELL)];
	char *end = hex;

	if (grids != panel->grids && display_set_number(&panel->display, "scan_grids", grids))
		return -1;
	panel->grids = grids;

	for (unsigned int grid = 0; grid < grids; grid++) {
		if (!chip_has_segments(panel->chip))
			end = stpcpy(end, lit->bits[grid] ? FULL_CELL : DARK_CELL);
		for (unsigned int i = 0; i < panel->chip->grid_bytes; i++)
			end += sprintf(end, "%02x", lit->bits[grid] >> 8 * i & 0xff);
	}

	return display_set(&panel->display, "raw", hex);
}

/* The first scan code in the queue that has no name yet, or -1. */
static int read_scan(const struct panel *panel, const unsigned int *named_keys)
{
	struct input_event event;

	while (read(panel->keys_fd, &event, sizeof(event)) == sizeof(event))
		if (named_keys && event.type == EV_MSC && event.code == MSC_SCAN &&
		    (unsigned int)event.value < panel->chip->keys && !named_keys[event.value])
			return event.value;

	return -1;
}

/* A byte at a time, as poll() cannot see into a buffer. A line cut off by EOF is dropped. */
static char *wait_for_answer(struct panel *panel, const unsigned int *named_keys, int signal_fd)
{
	struct pollfd fds[] = {
		{ .fd = signal_fd, .events = POLLIN },
		{ .fd = named_keys ? panel->keys_fd : -1, .events = POLLIN },
		{ .fd = STDIN_FILENO, .events = POLLIN },
	};
	char line[MAX_LINE + 1];
	size_t len = 0;
	char byte;

	while (poll(fds, ARRAY_SIZE(fds), -1) > 0 && !fds[0].revents) {
		int scan = fds[1].revents ? read_scan(panel, named_keys) : -1;

		if (scan >= 0) {
			printf("(key %d)\n", scan);
			return format_string(SCAN_PREFIX "%d", scan);
		}
		if (fds[1].revents & ~POLLIN) {
			fail("%s is gone; run 'vfdctl doctor'", panel->display.name);
			break;
		}
		if (!fds[2].revents)
			continue;
		if (read(STDIN_FILENO, &byte, 1) != 1)
			break;
		if (byte == '\n')
			return must(strndup(line, len));

		/* A NUL would hide the rest of the line; any other control code gets it refused. */
		if (len < MAX_LINE)
			line[len++] = byte ?: '\a';
	}

	return NULL;
}

char *panel_read_answer(struct panel *panel, const unsigned int *named_keys)
{
	sigset_t signals;
	int signal_fd;
	char *answer;

	/* Drop what was pressed before the question could be seen. */
	if (named_keys)
		read_scan(panel, NULL);
	fflush(stdout);

	stop_signals(&signals);
	signal_fd = signalfd(-1, &signals, SFD_CLOEXEC);
	answer = wait_for_answer(panel, named_keys, signal_fd);
	close(signal_fd);

	return answer;
}
