// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <linux/input.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "file.h"
#include "keys.h"

#define INPUTS		"device/input"
#define VALUE_REPEAT	2

/* The path of the first entry of @directory that starts with @prefix, or NULL. */
static char *find_entry(const char *directory, const char *prefix)
{
	char **names __free(list) = file_list(directory);

	for (char **name = names; *name; name++)
		if (starts_with(*name, prefix))
			return format_string("%s/%s", directory, *name);

	return NULL;
}

bool keys_exist(const struct display *display)
{
	return display_has(display, INPUTS);
}

/* The path of the keys' event device, or NULL. */
static char *find_device(const struct display *display)
{
	char *inputs __free(free) = display_path(display, INPUTS);
	char *input __free(free) = find_entry(inputs, "input");
	char *event __free(free) = input ? find_entry(input, "event") : NULL;

	return event ? format_string("/dev/input%s", strrchr(event, '/')) : NULL;
}

bool keys_may_open(const struct display *display)
{
	char *device __free(free) = find_device(display);

	return device && !file_access(device, R_OK);
}

int keys_open(const struct display *display)
{
	char *device __free(free) = find_device(display);
	int fd;

	if (!keys_exist(display))
		return fail("%s has no keys; if the panel has some, 'vfdctl map' finds them",
			    display->name);
	if (!device)
		return fail("%s's keys have no event device; run 'sudo modprobe evdev'",
			    display->name);

	fd = file_open_stream(device);
	if (fd < 0)
		return fail("%s: %s; %s", device, strerror(errno),
			    errno == ENOENT ? "in a container, pass the device in" :
					      "use sudo, or join the group that owns it");

	return fd;
}

int keys_next(int fd, bool *repeat)
{
	struct input_event event;
	ssize_t got;

	while ((got = read(fd, &event, sizeof(event))) == sizeof(event)) {
		if (event.type == EV_KEY && event.value) {
			*repeat = event.value == VALUE_REPEAT;
			return event.code;
		}
	}

	return got < 0 && errno == EAGAIN ? 0 : -1;
}
