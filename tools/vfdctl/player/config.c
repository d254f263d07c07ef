// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "config.h"
#include "lib/brightness.h"
#include "lib/encoding.h"
#include "lib/file.h"
#include "text/face.h"
#include "track.h"

static const struct config defaults = {
	.display = "vfd0",
	.one_row = "[%artist% - ]%title%",
	.top_row = "%artist%",
	.bottom_row = "%title%",
	.align = ALIGN_LEFT,
	.clock = "",
	.volume_seconds = 2,
	.pause_seconds = 60,
	.night_brightness = 10,
	.keys = true,
};

/* Each of these stores a value, and returns NULL or what the value should have been. */

static const char *set_text(void *field, const char *value)
{
	*(const char **)field = value;

	return NULL;
}

static const char *set_display(void *field, const char *value)
{
	struct display display;

	return display_parse(&display, value) ? "a name such as vfd0" : set_text(field, value);
}

static const char *set_format(void *field, const char *value)
{
	char *text __free(free) = track_format(&(struct track){}, value);

	return text ? set_text(field, value) :
		      "text with %artist%, %title%, %album%, %station% or %file%, and [ ] in pairs";
}

static const char *set_clock(void *field, const char *value)
{
	char *text __free(free) = format_time(value, 0);

	return text ? set_text(field, value) : "a format such as %H:%M";
}

static const char *set_align(void *field, const char *value)
{
	return align_parse(value, field) ? "left, center or right" : NULL;
}

static const char *set_number(void *field, const char *value)
{
	return parse_number(value, 10, UINT16_MAX, field) ? NULL : "a whole number up to 65535";
}

static const char *set_port(void *field, const char *value)
{
	unsigned int port;

	return set_number(&port, value) ?: set_text(field, value);
}

static const char *set_percent(void *field, const char *value)
{
	return parse_percent(value, field) ? NULL : "a percentage from 0% to 100%";
}

static const char *set_switch(void *field, const char *value)
{
	*(bool *)field = !strcmp(value, "yes");

	return *(bool *)field || !strcmp(value, "no") ? NULL : "yes or no";
}

static const char *set_hours(void *field, const char *value)
{
	struct tm from = {}, until = {};
	const char *rest = *value ? strptime(value, "%H:%M -", &from) : value;

	if (rest && *value)
		rest = strptime(rest, " %H:%M", &until);
	if (!rest || *rest)
		return "two times, such as 22:30-07:00";

	*(struct hours *)field = (struct hours){ from.tm_hour * 60 + from.tm_min,
						 until.tm_hour * 60 + until.tm_min };

	return NULL;
}

#define SETTING(name, set)	{ #name, offsetof(struct config, name), set }

static const struct setting {
	const char *name;
	size_t offset;
	const char *(*set)(void *field, const char *value);
} settings[] = {
	SETTING(display, set_display),
	SETTING(one_row, set_format),
	SETTING(top_row, set_format),
	SETTING(bottom_row, set_format),
	SETTING(align, set_align),
	SETTING(clock, set_clock),
	SETTING(volume_seconds, set_number),
	SETTING(pause_seconds, set_number),
	SETTING(night, set_hours),
	SETTING(night_brightness, set_percent),
	SETTING(dark_minutes, set_number),
	SETTING(keys, set_switch),
	SETTING(mpd_host, set_text),
	SETTING(mpd_port, set_port),
};

static char *unquote(char *value)
{
	size_t len = strlen(value);

	if (len < 2 || !strchr("\"'", *value) || strchr(value + 1, *value) != value + len - 1)
		return value;

	value[len - 1] = '\0';

	return value + 1;
}

static int read_line(struct config *config, char *line, const char *path, unsigned int number)
{
	const char *name = trim(strsep(&line, "="));

	if (*name == '#' || (!*name && !line))
		return 0;
	if (!line)
		return fail("%s:%u: there is no =; write NAME = VALUE, or start a comment with #",
			    path, number);

	for (size_t i = 0; i < ARRAY_SIZE(settings); i++) {
		const char *value, *wanted;

		if (strcmp(name, settings[i].name))
			continue;

		value = unquote(trim(line));
		wanted = settings[i].set((char *)config + settings[i].offset, value);

		return wanted ? fail("%s:%u: %s cannot be '%s'; give %s", path, number, name, value,
				     wanted) : 0;
	}

	return fail("%s:%u: '%s' is not a setting; 'man vfdctl' lists them", path, number, name);
}

int config_read(struct config *config, const char *path)
{
	char *data __free(free) = NULL;
	unsigned int number = 0;
	char *rest, *line;
	int ret = 0;
	size_t len;

	*config = defaults;
	if (!path && file_access(CONFIG_PATH, F_OK) && errno == ENOENT)
		return 0;

	path = path ?: CONFIG_PATH;
	data = read_input(path, &len);
	config->text = data ? decode_text(path, data, len, NULL) : NULL;
	if (!config->text)
		return -1;

	for (rest = config->text; (line = next_line(&rest));)
		ret |= read_line(config, line, path, ++number);

	return ret;
}

void config_cleanup(struct config *config)
{
	free(config->text);
}
