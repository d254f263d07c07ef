// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <linux/input.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "lib/file.h"
#include "lib/keys.h"
#include "panel.h"
#include "text/turn.h"

#define MAX_LINE	1024
#define BLINK_MS	400

/* A grid's raw bytes when all of its character is lit, and none of its further outputs. */
static const uint64_t full_cells[] = {
	[GLASS_MATRIX] = 0x1f1f1f1f1f1f1f,
	[GLASS_STARBURST] = 0xffff,
};

/* Only the wizard then hears the keys. A mapped standby key would shut the system down. */
static int grab_keys(struct panel *panel)
{
	panel->keys_fd = -1;
	if (!keys_exist(&panel->display))
		return 0;

	panel->keys_fd = keys_open(&panel->display);
	if (panel->keys_fd < 0)
		return -1;
	if (ioctl(panel->keys_fd, EVIOCGRAB, 1))
		return fail("another program keeps %s's keys to itself; stop it",
			    panel->display.name);

	return 0;
}

/* Holds the clock, the player and notices off until the wizard ends. */
static int take_turn(const struct panel *panel)
{
	const struct display *display = &panel->display;
	int fd = display_open_device(display);

	return fd < 0 ? -1 : turn_take(display, fd, (struct region){ 0, display->rows }, false);
}

/* Returns 0, or -1 with errno. */
static int try_number(const struct panel *panel, const char *attribute, unsigned int value)
{
	char *text __free(free) = format_string("%u", value);

	return display_try(&panel->display, attribute, text);
}

/* The driver refuses a scan that would make a grid of a pin that its map uses as an anode. */
void panel_find_longest_scan(struct panel *panel)
{
	char *scan __free(free) = display_peek(&panel->display, "scan_grids");
	unsigned int grids = panel->chip.max_grids, now = atoi(scan);

	while (grids > now && try_number(panel, "scan_grids", grids) && errno == EINVAL)
		grids--;
	if (grids > now)
		try_number(panel, "scan_grids", now);

	panel->chip.taken_grids = panel->chip.max_grids - grids;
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
	if (take_turn(panel))
		return -1;

	stop_signals(&signals);
	sigprocmask(SIG_BLOCK, &signals, NULL);

	if (grab_keys(panel) || display_set(display, "lamp_test", "0") ||
	    display_set(display, "blink_ms", "0"))
		return -1;

	if (display_has(display, "blanked") && display_set(display, "blanked", "0"))
		return -1;

	/* A dim glass could pass for a dark one. */
	if (panel->old_brightness <= brightest / 4 &&
	    display_set_number(display, "brightness", brightest))
		return -1;

	if (!lit_icons_put_out(&panel->icons, display))
		return 0;

	panel_close(panel, 0);

	return -1;
}

/* Best effort: after an error that was reported, more of the same would only be noise. */
void panel_close(struct panel *panel, unsigned int grids)
{
	/* This ends raw too. Ending that first could show the old text in a short scan. */
	try_number(panel, "scan_grids", grids > panel->old_grids ? grids : panel->old_grids);
	try_number(panel, "brightness", panel->old_brightness);
	lit_icons_restore(&panel->icons, &panel->display);
	if (panel->port.driven)
		display_try(&panel->display, "raw_port", "");
	if (panel->keys_fd >= 0)
		close(panel->keys_fd);
}

static int drive_port(struct panel *panel, struct port port)
{
	char hex[sizeof("ff")] = "";

	if (!port.driven && !panel->port.driven)
		return 0;
	if (port.driven)
		sprintf(hex, "%02x", port.high);
	panel->port = port;

	return display_set(&panel->display, "raw_port", hex);
}

static int set_scan(struct panel *panel, unsigned int grids)
{
	if (grids == panel->grids || !try_number(panel, "scan_grids", grids)) {
		panel->grids = grids;
		return 0;
	}
	if (errno != EINVAL)
		return display_explain(&panel->display, "scan_grids");

	return fail("the overlay that is loaded rules out a scan of %u grids; %s%s", grids,
		    REBOOT_UNMAPPED, panel->chip_name);
}

int panel_show(struct panel *panel, const struct picture *picture)
{
	char *hex __free(free) = must(calloc(2 * picture->grids * panel->chip.grid_bytes + 1, 1));
	const struct chip *chip = &panel->chip;
	char *end = hex;

	if (set_scan(panel, picture->grids))
		return -1;

	for (unsigned int grid = 0; grid < picture->grids; grid++) {
		uint64_t bytes = picture->lit.bits[grid];

		if (bytes && !chip_has_segments(chip))
			bytes = full_cells[chip->glass];
		for (unsigned int i = 0; i < chip->grid_bytes; i++, bytes >>= 8)
			end += sprintf(end, "%02x", (uint8_t)bytes);
	}
	if (display_set(&panel->display, "raw", hex))
		return -1;

	return drive_port(panel, picture->port);
}

int panel_refresh(struct panel *panel)
{
	return display_set(&panel->display, "refresh", "1");
}

static int blink_port(struct panel *panel)
{
	struct port port = panel->port;

	port.high ^= port.blinking;

	return drive_port(panel, port);
}

/* The first scan code in the queue that is not ignored, or -1. */
static int read_scan(const struct panel *panel, const unsigned int *ignored_keys)
{
	struct input_event event;

	while (read(panel->keys_fd, &event, sizeof(event)) == sizeof(event))
		if (ignored_keys && event.type == EV_MSC && event.code == MSC_SCAN &&
		    (unsigned int)event.value < panel->chip.keys && !ignored_keys[event.value])
			return event.value;

	return -1;
}

/* A byte at a time, as poll() cannot see into a buffer. A line cut off by EOF is dropped. */
static char *wait_for_answer(struct panel *panel, const unsigned int *ignored_keys, int signal_fd)
{
	struct pollfd fds[] = {
		{ .fd = signal_fd, .events = POLLIN },
		{ .fd = ignored_keys ? panel->keys_fd : -1, .events = POLLIN },
		{ .fd = STDIN_FILENO, .events = POLLIN },
	};
	char line[MAX_LINE + 1];
	size_t len = 0;
	char byte;

	for (;;) {
		int ready = poll(fds, ARRAY_SIZE(fds), panel->port.blinking ? BLINK_MS : -1);
		int scan = fds[1].revents ? read_scan(panel, ignored_keys) : -1;

		if (ready < 0 || fds[0].revents || (!ready && blink_port(panel)))
			break;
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

/* Text ends a raw picture, and the answer may then be about the text. */
static bool was_overwritten(const struct panel *panel)
{
	char *path __free(free) = display_path(&panel->display, "raw");
	char *raw __free(free) = file_read(path, NULL);

	return raw && !*trim(raw);
}

char *panel_read_answer(struct panel *panel, const unsigned int *ignored_keys)
{
	sigset_t signals;
	int signal_fd;
	char *answer;

	/* Drop what was pressed before the question could be seen. */
	if (ignored_keys)
		read_scan(panel, NULL);
	fflush(stdout);

	stop_signals(&signals);
	signal_fd = signalfd(-1, &signals, SFD_CLOEXEC);
	answer = wait_for_answer(panel, ignored_keys, signal_fd);
	close(signal_fd);
	if (!answer || !was_overwritten(panel))
		return answer;

	fail("another program wrote to %s, so that answer is dropped; stop the program",
	     panel->display.name);
	free(answer);

	return NULL;
}
