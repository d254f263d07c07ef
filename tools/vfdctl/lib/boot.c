// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "boot.h"
#include "file.h"

static const char script[] =
#include "system-script.h"
;

/* What @command prints when the shell runs it after the script. */
static char *ask(const char *command)
{
	char *program __free(free) = format_string("root=\n%s%s", script, command);
	char *answer = file_read_command(program);

	if (!answer) {
		fail("cannot run /bin/sh: %s; close other programs and try again", strerror(errno));
		exit(EXIT_FAILURE);
	}

	return answer;
}

static bool holds(const char *condition)
{
	char *command __free(free) = format_string("%s && echo yes", condition);
	char *answer __free(free) = ask(command);

	return *answer;
}

void boot_settings(struct settings *settings)
{
	char *rest, *line;

	*settings = (struct settings){ .strings = ask("config_entries") };
	for (rest = settings->strings; (line = next_line(&rest));) {
		const char *applies = strsep(&line, "\t"), *where = strsep(&line, "\t");
		char *end = line ? strstr(line, "] ") : NULL;

		if (!end)
			continue;

		end[1] = '\0';
		settings->list = must(reallocarray(settings->list, settings->count + 1,
						   sizeof(*settings->list)));
		settings->list[settings->count++] = (struct setting){
			.applies = !strcmp(applies, "yes") ? APPLIES :
				   !strcmp(applies, "no") ? APPLIES_NOT : MAY_APPLY,
			.where = where,
			.section = line,
			.text = trim(end + 2),
		};
	}
}

void settings_cleanup(struct settings *settings)
{
	free(settings->list);
	free(settings->strings);
}

const char *boot_config(void)
{
	static char *path;

	path = path ?: ask("printf %s \"$config\"");

	return path;
}

char *boot_config_advice(const char *what)
{
	char *command __free(free) = format_string("config_advice '%s'", what);

	return ask(command);
}

/* Where no directory exists, the usual one is the one to name. */
static char *ask_for_places(const char *function)
{
	char *places = ask(function);

	if (*places)
		return places;

	free(places);

	return ask("overlay_prefixes | head -n 1");
}

const char *boot_overlay_prefixes(void)
{
	static char *prefixes;

	prefixes = prefixes ?: ask_for_places("overlay_places");

	return prefixes;
}

void boot_print_copy(const char *indent, const char *blob)
{
	char *prefixes __free(free) = ask_for_places("overlay_destinations");
	char *rest = prefixes, *prefix;

	while ((prefix = next_line(&rest))) {
		/* The FAT partition has its directories already, and may refuse a chmod. */
		bool on_fat = starts_with(prefix, "/boot/");

		printf("%ssudo %s %s %s%s\n", indent, on_fat ? "cp" : "install -D -m 644", blob,
		       prefix, basename(blob));
	}
}

char *boot_headers_advice(void)
{
	return ask("headers_advice \"$(uname -r)\"");
}

bool boot_has_dkms(void)
{
	return holds("[ \"$system\" != picoreplayer ]");
}

bool boot_root_is_volatile(void)
{
	return holds("has_volatile_root");
}
