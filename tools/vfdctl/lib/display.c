// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "display.h"
#include "file.h"
#include "obstacle.h"
#include "vfd.h"

static const char *next_step(const struct display *display, const char *path, int error)
{
	bool lacks_attribute = error == ENOENT && starts_with(path, DISPLAY_CLASS) &&
			       display_has(display, "num_chars");

	if (lacks_attribute || error == ENOTTY)
		return "the driver that is running is older than vfdctl: reboot";

	switch (error) {
	case EACCES:
	case EPERM:
		return "use sudo, or run 'vfdctl doctor' to see how to get access";
	case ENODEV:
	case ENOENT:
		return "the display is gone: run 'vfdctl doctor'";
	case EINVAL:
		return "the driver refuses the value: install it and vfdctl from the same release";
	default:
		return "check the SPI bus: run 'vfdctl doctor'";
	}
}

static int explain(const struct display *display, const char *path)
{
	struct obstacle obstacle __free(obstacle) = {};
	int error = errno;

	if (error == EROFS && obstacle_at_sysfs(display, &obstacle))
		return fail("%s; %s", obstacle.cause, obstacle.fix);

	return fail("%s: %s; %s", path, strerror(error), next_step(display, path, error));
}

char *display_device_path(const struct display *display)
{
	return format_string("/dev/%s", display->name);
}

int display_parse(struct display *display, const char *choice)
{
	const char *digits = choice;
	unsigned int number;

	if (starts_with(digits, "/dev/"))
		digits += strlen("/dev/");
	if (starts_with(digits, "vfd"))
		digits += strlen("vfd");
	if (!parse_number(digits, 10, INT32_MAX, &number))
		return fail("'%s' does not name a display; use a form like 0, vfd0 or /dev/vfd0",
			    choice);

	snprintf(display->name, sizeof(display->name), "vfd%u", number);

	return 0;
}

bool display_present(const char *choice)
{
	char **names __free(list) = file_list(DISPLAY_CLASS);
	struct display display;

	if (!choice)
		return names[0];

	return !display_parse(&display, choice) && display_has(&display, "num_chars");
}

bool display_ready(const char *choice)
{
	char **names __free(list) = file_list(DISPLAY_CLASS);
	char *path __free(free) = NULL;
	struct display display;
	int fd;

	if (!names[0] || display_parse(&display, choice ?: names[0]) ||
	    !display_has(&display, "num_chars"))
		return false;

	/* A display that is being removed keeps its files for a moment, but does not open. */
	path = display_device_path(&display);
	fd = file_open_device(path);

	return fd >= 0 && !close(fd);
}

static int get_size(struct display *display)
{
	/* Older drivers know only one row. */
	display->rows = 1;
	if (display_has(display, "num_rows") &&
	    display_get_number(display, "num_rows", &display->rows))
		return -1;
	if (display->rows > DISPLAY_MAX_ROWS)
		return fail("%s has %u rows; install vfdctl and the driver together", display->name,
			    display->rows);

	return display_get_number(display, "num_chars", &display->width);
}

int display_open(struct display *display, const char *choice)
{
	char **names __free(list) = file_list(DISPLAY_CLASS);

	if (choice && display_parse(display, choice))
		return -1;
	if (!names[0])
		return fail("there is no display; run 'vfdctl doctor' to see why");
	if (!choice && names[1])
		return fail("there are several displays (%s, %s%s); choose one with --display",
			    names[0], names[1], names[2] ? ", ..." : "");
	if (!choice && display_parse(display, names[0]))
		return -1;
	if (!display_has(display, "num_chars"))
		return fail("there is no display %s; try --display=%s, or run 'vfdctl doctor'",
			    display->name, names[0]);

	return get_size(display);
}

int display_open_for_text(struct display *display, const char *choice)
{
	struct obstacle obstacle __free(obstacle) = {};

	if (display_open(display, choice))
		return -1;
	if (obstacle_at_device(display, &obstacle))
		return fail("%s; %s", obstacle.cause, obstacle.fix);
	if (!display->width)
		return fail("%s has no digits yet; run 'vfdctl map' to find them",
			    display->name);

	return 0;
}

int display_check_row(const struct display *display, unsigned int row)
{
	if (row > display->rows)
		return fail("%s is %ux%u, so it has no row %u; rows count from 1 at the top",
			    display->name, display->width, display->rows, row);

	return 0;
}

int display_open_device(const struct display *display)
{
	char *path __free(free) = display_device_path(display);
	int fd = file_open_device(path);

	return fd < 0 ? explain(display, path) : fd;
}

void display_say_why_not_ready(const char *choice)
{
	struct display display;
	int fd = display_open_for_text(&display, choice) ?: display_open_device(&display);

	if (fd >= 0)
		close(fd);
}

bool display_is_gone(int fd)
{
	struct pollfd device = { .fd = fd };

	return poll(&device, 1, 0) > 0;
}

int display_explain_device(const struct display *display)
{
	char *path __free(free) = NULL;
	int error = errno;

	path = display_device_path(display);
	errno = error;

	return explain(display, path);
}

char *display_path(const struct display *display, const char *attribute)
{
	return format_string(DISPLAY_CLASS "/%s/%s", display->name, attribute);
}

bool display_has(const struct display *display, const char *attribute)
{
	char *path __free(free) = display_path(display, attribute);

	return !file_access(path, F_OK);
}

bool display_may_set(const struct display *display, const char *attribute)
{
	char *path __free(free) = display_path(display, attribute);

	return !file_access(path, W_OK);
}

bool display_is_dark(const struct display *display)
{
	char *brightness __free(free) = display_peek(display, "brightness");
	char *blanked __free(free) = display_peek(display, "blanked");

	return !strcmp(brightness, "0") || !strcmp(blanked, "1");
}

bool display_shows_raw(const struct display *display)
{
	char *raw __free(free) = display_peek(display, "raw");

	return *raw;
}

bool display_writable(const struct display *display)
{
	char *path __free(free) = display_device_path(display);

	return !file_access(path, W_OK);
}

bool display_is_module(const struct display *display)
{
	char *link __free(free) = display_path(display, "device/driver");
	char *driver __free(free) = file_resolve(link);

	return driver && ends_with(driver, "/vfd-pt6314");
}

char *display_node(const struct display *display)
{
	char *path __free(free) = display_path(display, "device/of_node");

	return file_resolve(path);
}

char *display_peek(const struct display *display, const char *attribute)
{
	char *path __free(free) = display_path(display, attribute);
	char *text __free(free) = file_read(path, NULL);

	return must(strdup(text ? trim(text) : ""));
}

char *display_get(const struct display *display, const char *attribute)
{
	char *path __free(free) = display_path(display, attribute);
	char *value = file_read(path, NULL);

	if (!value)
		explain(display, path);

	return value;
}

int display_get_number(const struct display *display, const char *attribute, unsigned int *value)
{
	char *text __free(free) = display_get(display, attribute);

	if (!text)
		return -1;
	if (!parse_number(trim(text), 10, UINT32_MAX, value))
		return fail("%s: %s is not a number; install vfdctl and the driver together",
			    display->name, attribute);

	return 0;
}

int display_try(const struct display *display, const char *attribute, const char *value)
{
	char *path __free(free) = display_path(display, attribute);
	char *line __free(free) = format_string("%s\n", value);

	return file_write(path, line);
}

int display_explain(const struct display *display, const char *attribute)
{
	char *path __free(free) = NULL;
	int error = errno;

	path = display_path(display, attribute);
	errno = error;

	return explain(display, path);
}

int display_set(const struct display *display, const char *attribute, const char *value)
{
	return display_try(display, attribute, value) ? display_explain(display, attribute) : 0;
}

int display_set_number(const struct display *display, const char *attribute, unsigned int value)
{
	char *text __free(free) = format_string("%u", value);

	return display_set(display, attribute, text);
}

int display_check_length(const char *line)
{
	if (strlen(line) > DISPLAY_MAX_BYTES)
		return fail("the text is %zu bytes of UTF-8; shorten it to %d", strlen(line),
			    DISPLAY_MAX_BYTES);

	return 0;
}

int display_write(const struct display *display, const char *bytes)
{
	char *path __free(free) = display_device_path(display);

	return file_write(path, bytes) ? explain(display, path) : 0;
}

int display_measure(const struct display *display, const char *line, struct span *span)
{
	char *text __free(free) = format_string("%s\n", line);
	struct vfd_measure measure = { .text = (uintptr_t)text, .len = strlen(text) };
	int fd = display_open_device(display);
	int ret;

	if (fd < 0)
		return -1;

	ret = ioctl(fd, VFD_IOC_MEASURE, &measure) ? display_explain_device(display) : 0;
	close(fd);
	*span = (struct span){ measure.first, measure.end };

	return ret;
}
