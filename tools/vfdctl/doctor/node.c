// SPDX-License-Identifier: GPL-2.0-only
/* Why a node of the device tree has not become a display. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "doctor.h"
#include "lib/file.h"
#include "lib/tree.h"

#define SPI_DEVICES	"/sys/bus/spi/devices"
#define SPI_HOSTS	"/sys/class/spi_master"
#define MAX_RECORD	8192
#define LOG_WARNING	4

/* The name of the device in @directory that was made from @node, or NULL. */
static char *device_of(const char *directory, const char *node)
{
	char **names __free(list) = file_list(directory);

	for (char **name = names; *name; name++) {
		char *link __free(free) = format_string("%s/%s/of_node", directory, *name);
		char *target __free(free) = file_resolve(link);

		if (target && !strcmp(target, node))
			return must(strdup(*name));
	}

	return NULL;
}

static char *driver_of(const char *device)
{
	char *link __free(free) = format_string(SPI_DEVICES "/%s/driver", device);
	char *target __free(free) = file_resolve(link);

	return target ? must(strdup(basename(target))) : NULL;
}

/* A record reads "PRIORITY,SEQUENCE,TIME,FLAGS;DRIVER DEVICE: MESSAGE". */
static const char *complaint_in(char *record, const char *tag)
{
	char *message = strchr(record, ';');

	record[strcspn(record, "\n")] = '\0';
	if (!message || strtol(record, NULL, 10) > LOG_WARNING)
		return NULL;

	/* These follow every failure, and only repeat its number. */
	if (strstr(message, "failed with error") || strstr(message, "can't setup"))
		return NULL;

	message = strstr(message, tag);

	return message ? message + strlen(tag) : NULL;
}

/* The kernel's last complaint about @device, or NULL. Sets *@denied if the log is closed. */
static char *last_complaint(const char *device, bool *denied)
{
	char *tag __free(free) = format_string(" %s: ", device);
	int fd = file_open_stream("/dev/kmsg");
	char record[MAX_RECORD + 1];
	char *last = NULL;
	ssize_t len;

	*denied = fd < 0;
	if (fd < 0)
		return NULL;

	/* EPIPE says that records were overwritten, and reading carries on after them. */
	while ((len = read(fd, record, MAX_RECORD)) > 0 || (len < 0 && errno == EPIPE)) {
		const char *complaint;

		record[len > 0 ? len : 0] = '\0';
		complaint = complaint_in(record, tag);
		if (complaint) {
			free(last);
			last = must(strdup(complaint));
		}
	}
	close(fd);

	return last;
}

/* Why probe is waiting, if debugfs says that it is. */
static char *deferral_of(const char *device)
{
	char *text __free(free) = file_read("/sys/kernel/debug/devices_deferred", NULL);
	char *rest = text, *line;

	while ((line = next_line(&rest)))
		if (!strcmp(strsep(&line, "\t"), device))
			return must(strdup(line && *line ? trim(line) : "no reason given"));

	return NULL;
}

static void report_refusal(struct report *report, const char *device, const char *who)
{
	char *reason __free(free) = NULL;
	bool denied;

	reason = last_complaint(device, &denied);
	if (!reason) {
		say_problem(report, "%s has no driver, and the kernel log %s.", device,
			    denied ? "cannot be read" : "does not say why");
		if (denied)
			say_fix("Run 'sudo vfdctl doctor' to see the reason.");
		else
			say_fix("Reboot, and run this again if the panel is still dark.");
		return;
	}

	say_problem(report, "%s refused %s: %s", who, device, reason);
	if (strstr(reason, "mode bits")) {
		say_fix("This bus lacks mode 3 or 3-wire: use mode=0, and leave out 3wire.");
	} else if (strstr(reason, "EIO") || strstr(reason, "SPI transfer")) {
		say_fix("The SPI transfer failed: try a lower speed= or another bus, and reboot.");
		say_header_buses();
	} else {
		say_fix("Correct that in the overlay or its parameters, and reboot.");
	}
}

static void check_unbound(struct report *report, const char *device)
{
	char *waiting __free(free) = deferral_of(device);

	if (!waiting) {
		report_refusal(report, device, "The driver");
		return;
	}

	say_problem(report, "%s is waiting for a supply or a pin: %s", device, waiting);
	say_fix("See with gpioinfo that nothing else has its enable or reset pin, and reboot.");
}

static void check_no_device(struct report *report, const char *node)
{
	char *bus __free(free) = tree_parent(node);
	char *host __free(free) = device_of(SPI_HOSTS, bus);
	char **rivals __free(list) = tree_rivals(node);
	char *device __free(free) = NULL;

	if (!host && report->bus_lacks_pins)
		return;
	if (!host) {
		say_problem(report, "The SPI bus %s is %s.", tree_path(bus),
			    tree_is_enabled(bus) ? "enabled, but has no driver" : "disabled");
		say_how_to_enable_bus(node);
		return;
	}

	device = format_string("%s.%u", host, tree_u32(node, "reg", 0));
	for (char **rival = rivals; *rival; rival++) {
		char *holder __free(free) = device_of(SPI_DEVICES, *rival);

		if (!holder)
			continue;

		say_problem(report, "%s holds the chip select of %s.", basename(*rival), device);
		say_fix("Load the display's overlay last, have it disable %s, or move it.",
			tree_path(*rival));
		return;
	}

	report_refusal(report, device, "The SPI bus");
}

void check_node(struct report *report, const char *node)
{
	char *device __free(free) = device_of(SPI_DEVICES, node);
	char *driver __free(free) = device ? driver_of(device) : NULL;
	const struct driver *ours = driver_for(node);

	if (driver && !strcmp(driver, ours->module)) {
		say_fine("%s (%s) is bound to %s.", device, ours->compatible, driver);
	} else if (driver) {
		say_problem(report, "%s holds the chip select of %s.", driver, device);
		say_fix("Remove what writes its driver_override, such as a udev rule, and reboot.");
	} else if (!tree_is_enabled(node)) {
		say_problem(report, "%s is disabled.", tree_path(node));
		say_fix("Set its status to \"okay\" in the overlay, and reboot.");
	} else if (!device) {
		if (!check_header(report, bus_number(node)))
			check_no_device(report, node);
		check_module(report, node);
	} else if (!check_module(report, node)) {
		check_unbound(report, device);
	}
}
