// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"
#include "obstacle.h"

void obstacle_cleanup(struct obstacle *obstacle)
{
	free(obstacle->cause);
	free(obstacle->fix);
}

/* The kernel makes the device file only as the display comes, and not over another file. */
static char *how_to_replace(const struct display *display, const char *path)
{
	char *numbers __free(free) = display_peek(display, "dev");
	char *colon = strchr(numbers, ':');

	if (!colon)
		return format_string("run 'sudo rm -d %s' before the driver loads", path);

	*colon = ' ';

	return format_string("run 'sudo rm -d %s && sudo mknod -m 660 %s c %s && %s %s'", path,
			     path, numbers, "sudo chgrp video", path);
}

bool obstacle_at_device(const struct display *display, struct obstacle *obstacle)
{
	char *path __free(free) = display_device_path(display);
	char *replace __free(free) = NULL;
	struct stat status;

	if (stat(path, &status)) {
		if (errno != ENOENT || !display_has(display, "dev"))
			return false;

		obstacle->cause = format_string("%s does not exist, though the display does", path);
		obstacle->fix = format_string("reboot, or in a container pass in --device=%s",
					      path);
		return true;
	}
	if (S_ISCHR(status.st_mode))
		return false;

	replace = how_to_replace(display, path);
	obstacle->cause = format_string("%s is a %s that was made before the driver came", path,
					S_ISDIR(status.st_mode) ? "directory" : "plain file");
	obstacle->fix = format_string("%s, and have what made it wait for 'test -c %s'", replace,
				      path);

	return true;
}

bool obstacle_at_sysfs(const struct display *display, struct obstacle *obstacle)
{
	char *path __free(free) = display_path(display, "brightness");
	char *directory __free(free) = NULL;
	char *link __free(free) = NULL;

	if (!file_access(path, W_OK) || errno != EROFS)
		return false;

	/* The SPI device's directory holds the LEDs too. */
	link = display_path(display, "device");
	directory = file_resolve(link);
	obstacle->cause = must(strdup("/sys is read-only here, as in a container or a sandbox"));
	obstacle->fix = format_string("make %s writable there, with --volume or ReadWritePaths=",
				      directory ?: link);

	return true;
}

bool obstacle_find(const struct display *display, struct obstacle *obstacle)
{
	return obstacle_at_device(display, obstacle) || obstacle_at_sysfs(display, obstacle);
}
