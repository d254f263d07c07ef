// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>
#include <wctype.h>

#include "encoding.h"
#include "file.h"
#include "icons.h"

#define LEDS	"device/leds"

/* The display's LED devices, but for the one that is its brightness. */
static char **list_leds(const struct display *display)
{
	char *backlight __free(free) = format_string("%s::backlight", display->name);
	char *path __free(free) = display_path(display, LEDS);
	char **leds = file_list(path);
	char **kept = leds;

	for (char **led = leds; *led; led++)
		if (strcmp(*led, backlight) && strchr(*led, ':'))
			*kept++ = *led;
		else
			free(*led);
	*kept = NULL;

	return leds;
}

static const char *short_name(const char *led)
{
	return strrchr(led, ':') + 1;
}

static const char *long_name(const char *led)
{
	return strchr(led, ':') + 1;
}

static bool same_but_case(const char *one, const char *other)
{
	while (*one && *other)
		if (towlower(utf8_next(&one)) != towlower(utf8_next(&other)))
			return false;

	return *one == *other;
}

/* Returns how many of @leds answer to @name, and one of them in *@found. */
static unsigned int match(char **leds, const char *name, const char **found)
{
	unsigned int count = 0;

	for (; *leds; leds++) {
		if (same_but_case(short_name(*leds), name) ||
		    same_but_case(long_name(*leds), name)) {
			*found = *leds;
			count++;
		}
	}

	return count;
}

static const char *name_of(char **leds, const char *led)
{
	const char *found;

	return match(leds, short_name(led), &found) > 1 ? long_name(led) : short_name(led);
}

/* A name as it is listed comes first, as two may differ only in case. */
static const char *find(char **leds, const char *name)
{
	const char *found;

	for (char **led = leds; *led; led++)
		if (!strcmp(name_of(leds, *led), name))
			return *led;

	return match(leds, name, &found) == 1 ? found : NULL;
}

char **icon_names(const struct display *display)
{
	char **leds __free(list) = list_leds(display);
	char **names = must(calloc(list_length(leds) + 1, sizeof(*names)));

	for (size_t i = 0; leds[i]; i++)
		names[i] = must(strdup(name_of(leds, leds[i])));

	return names;
}

bool icon_exists(const struct display *display, const char *name)
{
	char **leds __free(list) = list_leds(display);

	return find(leds, name);
}

char *icon_attribute(const struct display *display, const char *name, const char *file)
{
	char **leds __free(list) = list_leds(display);
	const char *led = find(leds, name);

	if (led)
		return format_string(LEDS "/%s/%s", led, file);

	fail("%s has %s '%s'; 'vfdctl icon' lists the names", display->name,
	     match(leds, name, &led) ? "several icons called" : "no icon or LED called", name);

	return NULL;
}

bool icon_may_set(const struct display *display, const char *name)
{
	char *brightness __free(free) = icon_attribute(display, name, "brightness");

	return brightness && display_may_set(display, brightness);
}

int icon_get(const struct display *display, const char *name, bool *on)
{
	char *brightness __free(free) = icon_attribute(display, name, "brightness");
	unsigned int level;

	if (!brightness || display_get_number(display, brightness, &level))
		return -1;

	*on = level;

	return 0;
}

int icon_set(const struct display *display, const char *name, bool on)
{
	char *trigger __free(free) = icon_attribute(display, name, "trigger");
	char *brightness __free(free) = trigger ? icon_attribute(display, name, "brightness") :
						  NULL;

	if (!brightness)
		return -1;

	/* A trigger would go on blinking a lit icon. The kernel may have no triggers. */
	display_try(display, trigger, "none");

	return display_set_number(display, brightness, on);
}
