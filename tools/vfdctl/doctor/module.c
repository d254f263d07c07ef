// SPDX-License-Identifier: GPL-2.0-only
/* Why a driver is not loaded. */

#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "doctor.h"
#include "lib/file.h"

#define MODULES	"/lib/modules"

static bool is_built(const char *release, const char *module)
{
	char *path __free(free) = format_string(MODULES "/%s/modules.dep", release);
	char *name __free(free) = format_string("/%s.ko", module);
	char *index __free(free) = file_read(path, NULL);

	return index && (strstr(index, name) || starts_with(index, name + 1));
}

static void report_not_built(struct report *report, const char *release, const char *module)
{
	char *headers __free(free) = format_string(MODULES "/%s/build", release);
	char **releases __free(list) = file_list(MODULES);
	char **versions __free(list) = file_list("/usr/src");
	const char *other = NULL, *version = NULL;

	for (char **name = releases; *name; name++)
		if (is_built(*name, module))
			other = *name;
	for (char **name = versions; *name; name++)
		if (starts_with(*name, "vfd-"))
			version = *name + strlen("vfd-");

	say_problem(report, "The module %s is not built for this kernel, %s%s%s.", module, release,
		    other ? ", only for " : "", other ?: "");
	if (file_access(headers, F_OK))
		say_fix("Install the kernel's headers first: sudo apt install linux-headers-%s",
			release);
	if (version)
		say_fix("sudo dkms install vfd/%s, then sudo modprobe %s", version, module);
	else
		say_fix("Run 'sudo make install' in the vfd source, then sudo modprobe %s", module);
}

/* The file in /etc/modprobe.d that blacklists @module, or NULL. */
static char *find_blacklist(const char *module)
{
	char **names __free(list) = file_list("/etc/modprobe.d");

	for (char **name = names; *name; name++) {
		char *path __free(free) = format_string("/etc/modprobe.d/%s", *name);
		char *text __free(free) = ends_with(path, ".conf") ? file_read(path, NULL) : NULL;
		char *rest = text, *line;

		while ((line = next_line(&rest))) {
			/* Module names are the same with - and with _. */
			for (char *at = line; (at = strchr(at, '_'));)
				*at = '-';
			line = trim(line);
			if (starts_with(line, "blacklist") && ends_with(line, module))
				return must(strdup(path));
		}
	}

	return NULL;
}

bool check_module(struct report *report, const struct chip *chip)
{
	char *driver __free(free) = format_string("/sys/bus/spi/drivers/%s", chip->module);
	char *blacklist __free(free) = NULL;
	struct utsname system;

	if (!file_access(driver, F_OK))
		return false;

	uname(&system);
	blacklist = find_blacklist(chip->module);
	if (!is_built(system.release, chip->module)) {
		report_not_built(report, system.release, chip->module);
	} else if (blacklist) {
		say_problem(report, "The module %s is blacklisted.", chip->module);
		say_fix("Delete its line from %s, then sudo modprobe %s", blacklist, chip->module);
	} else {
		say_problem(report, "The module %s is built, but not loaded.", chip->module);
		say_fix("sudo modprobe %s (if that fails, 'sudo dmesg' says why)", chip->module);
	}

	return true;
}
