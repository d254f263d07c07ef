// SPDX-License-Identifier: GPL-2.0-only
/* Why a display that exists shows nothing. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "doctor.h"
#include "lib/file.h"
#include "lib/obstacle.h"

/* Under this percentage a glass looks dead in daylight. */
#define DIMMEST_PERCENT	5

static void say_obstacle(struct report *report, const struct obstacle *obstacle)
{
	say_problem(report, "%s.", obstacle->cause);
	say_fix("%c%s.", toupper(*obstacle->fix), obstacle->fix + 1);
}

void check_stray_files(struct report *report)
{
	char **names __free(list) = file_list("/dev");

	for (char **name = names; *name; name++) {
		struct obstacle obstacle __free(obstacle) = {};
		struct display display;
		unsigned int number;

		if (!starts_with(*name, "vfd") || !parse_number(*name + 3, 10, UINT16_MAX, &number))
			continue;

		snprintf(display.name, sizeof(display.name), "vfd%u", number);
		if (!display_present(display.name) && obstacle_at_device(&display, &obstacle))
			say_obstacle(report, &obstacle);
	}
}

bool check_obstacles(struct report *report, const struct display *display)
{
	struct obstacle device __free(obstacle) = {};
	struct obstacle sysfs __free(obstacle) = {};

	if (obstacle_at_device(display, &device))
		say_obstacle(report, &device);
	if (obstacle_at_sysfs(display, &sysfs))
		say_obstacle(report, &sysfs);

	return device.cause || sysfs.cause;
}

void check_access(struct report *report, const struct display *display)
{
	char *device __free(free) = format_string("/dev/%s", display->name);
	char *attribute __free(free) = display_path(display, "brightness");
	const char *closed = file_access(device, W_OK) ? device : attribute;
	struct stat status;

	if (!file_access(closed, W_OK)) {
		say_fine("You may write to %s and its attributes.", device);
		return;
	}

	say_problem(report, "You have no permission to write to %s.", closed);
	if (!stat(closed, &status) && status.st_gid && (status.st_mode & 0020))
		say_fix("Join its group, then log in again: sudo adduser $USER $(stat -c %%G %s)",
			closed);
	else
		say_fix("Install the udev rule with 'sudo make install' and reboot, or use sudo.");
}

static void check_brightness(struct report *report, const struct display *display)
{
	char *level __free(free) = display_peek(display, "brightness");
	char *brightest __free(free) = display_peek(display, "max_brightness");
	unsigned int percent;

	if (100 * atoi(level) >= DIMMEST_PERCENT * atoi(brightest))
		return;

	percent = 100 * safe_level(display) / atoi(brightest);
	say_problem(report, "%s has brightness %s of %s, which is %s.", display->name, level,
		    brightest, atoi(level) ? "too dim to see" : "dark");
	say_fix("vfdctl brightness --display=%s %u%%", display->name,
		MAX(percent, DIMMEST_PERCENT));
}

/* Reports @attribute unless it is empty or @off. */
static void check_off(struct report *report, const struct display *display, const char *attribute,
		      const char *off, const char *complaint)
{
	char *value __free(free) = display_peek(display, attribute);
	char *path __free(free) = display_path(display, attribute);

	if (!*value || !strcmp(value, off))
		return;

	say_problem(report, "%s %s.", display->name, complaint);
	say_fix("echo %s%s> %s", off, *off ? " " : "", path);
}

bool check_driver_age(struct report *report, const struct display *display)
{
	if (display_has(display, "chip/max_grids"))
		return false;

	say_problem(report, "The driver that runs %s is older than vfdctl.", display->name);
	say_fix("Reboot. If that does not help, run 'sudo make install' in the vfd source.");

	return true;
}

void check_display(struct report *report, const struct display *display)
{
	char *message __free(free) = display_peek(display, "message");
	char *node __free(free) = display_node(display);

	if (node)
		check_header(report, bus_number(node));

	check_brightness(report, display);
	check_off(report, display, "blanked", "0", "has been switched off by a program");
	check_off(report, display, "lamp_test", "0", "shows the lamp test instead of text");
	check_off(report, display, "raw", "", "shows a raw pattern instead of text");

	if (!display->width) {
		say_problem(report, "%s has no digits: it has not been mapped.", display->name);
		say_fix("vfdctl map --display=%s", display->name);
	} else if (!*message) {
		say_fine("%s is blank, as it has no text. Try: echo Hello > /dev/%s", display->name,
			 display->name);
	}
}
