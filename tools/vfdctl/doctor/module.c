// SPDX-License-Identifier: GPL-2.0-only
/* Why a driver is not loaded. */

#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "doctor.h"
#include "lib/boot.h"
#include "lib/file.h"
#include "lib/tree.h"

#define MODULES	"/lib/modules"

/* The Makefile takes these from the drivers' source, as the modules may not be built. */
static const struct driver drivers[] = {
#include "drivers.h"
};

const struct driver *driver_among(const char *compatibles, size_t len)
{
	for (size_t at = 0; at < len; at += strlen(compatibles + at) + 1)
		for (size_t i = 0; i < ARRAY_SIZE(drivers); i++)
			if (!strcmp(compatibles + at, drivers[i].compatible))
				return &drivers[i];

	return NULL;
}

const struct driver *driver_for(const char *node)
{
	char *names __free(free) = NULL;
	size_t len = 0;

	names = tree_property(node, "compatible", &len);

	return driver_among(names, len);
}

static bool is_built(const char *release, const char *module)
{
	char *path __free(free) = format_string(MODULES "/%s/modules.dep", release);
	char *name __free(free) = format_string("/%s.ko", module);
	char *index __free(free) = file_read(path, NULL);

	return index && (strstr(index, name) || starts_with(index, name + 1));
}

static void report_not_built(struct report *report, const char *release, const char *module)
{
	char *advice __free(free) = boot_headers_advice();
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
	if (boot_root_is_volatile())
		say_fix("Turn off the overlay file system in 'sudo raspi-config', and reboot.");
	say_lines(advice);
	if (*advice && !boot_has_dkms())
		return;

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

bool check_module(struct report *report, const char *node)
{
	char *first __free(free) = tree_property(node, "compatible", NULL);
	char *blacklist __free(free) = NULL;
	char *loaded __free(free) = NULL;
	const struct driver *driver = driver_for(node);
	const char *module = driver->module;
	struct utsname system;

	loaded = format_string("/sys/bus/spi/drivers/%s", module);
	if (!file_access(loaded, F_OK))
		return false;

	uname(&system);
	blacklist = find_blacklist(module);
	if (!is_built(system.release, module)) {
		report_not_built(report, system.release, module);
	} else if (blacklist) {
		say_problem(report, "The module %s is blacklisted.", module);
		say_fix("Delete its line from %s, then sudo modprobe %s", blacklist, module);
	} else {
		say_problem(report, "The module %s is built, but not loaded.", module);
		say_fix("sudo modprobe %s (if that fails, 'sudo dmesg' says why)", module);
		if (first && strcmp(first, driver->compatible))
			say_fix("To have it loaded at boot for %s, add it to /etc/modules.", first);
	}

	return true;
}
