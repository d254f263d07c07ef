// SPDX-License-Identifier: GPL-2.0-only
/* Why the firmware loaded no overlay. */

#include <stdlib.h>
#include <string.h>

#include "doctor.h"
#include "lib/boot.h"

#define OVERLAY_KEY	"dtoverlay="
#define MAX_LINE	98

/* Returns false if @line does not ask for a display. */
static bool check_line(struct report *report, const char *line, const char *section)
{
	char *name __free(free) = NULL;
	char *blob __free(free) = NULL;
	const char *boot = boot_directory();

	if (!starts_with(line, OVERLAY_KEY))
		return false;

	name = must(strdup(line + strlen(OVERLAY_KEY)));
	name[strcspn(name, ",: ")] = '\0';
	if (!strstr(name, "vfd") || !strcmp(name, "vfd-spi-gpio"))
		return false;

	blob = format_string("%s/overlays/%s.dtbo", boot, name);
	if (file_access(blob, F_OK)) {
		say_problem(report, "The overlay %s is not loaded: %s does not exist.", name, blob);
		say_fix("Correct the name in config.txt, or copy the file there, and reboot.");
	} else if (strlen(line) > MAX_LINE) {
		say_problem(report, "The overlay %s is not loaded: its line is over %d characters.",
			    name, MAX_LINE);
		say_fix("Move some parameters to a dtparam= line below it, and reboot.");
	} else if (strcmp(section, "[all]")) {
		say_problem(report, "The overlay %s is not loaded: its line only applies to %s.",
			    name, section);
		say_fix("Put a line [all] above it, and reboot.");
	} else {
		say_problem(report, "The overlay %s is in config.txt, but is not loaded.", name);
		say_fix("Reboot. If that does not help, 'sudo vclog -m' gives the reason.");
	}

	return true;
}

void check_config(struct report *report)
{
	char *path __free(free) = format_string("%s/config.txt", boot_directory());
	char *text __free(free) = file_read(path, NULL);
	const char *section = "[all]";
	char *rest = text, *line;
	bool found = false;

	while ((line = next_line(&rest))) {
		line = trim(line);
		if (*line == '[')
			section = line;
		found |= check_line(report, line, section);
	}
	if (found)
		return;

	say_problem(report, "No overlay is loaded: the device tree has no display.");
	say_fix("Add a line such as dtoverlay=vfd-unknown,chip=pt6312 to %s and reboot.", path);
}
