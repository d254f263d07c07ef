// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "brightness.h"

/* Takes @value from a scale that ends at @from to one that ends at @to. Only 0 becomes 0. */
static unsigned int rescale(unsigned int value, unsigned int from, unsigned int to)
{
	unsigned int nearest = (value * to + from / 2) / from;

	return value && !nearest ? 1 : nearest;
}

bool parse_percent(const char *text, unsigned int *percent)
{
	char *digits __free(free) = must(strndup(text, strcspn(text, "%")));
	const char *unit = text + strlen(digits);

	return parse_number(digits, 10, 100, percent) && (*unit ? !unit[1] : !*percent);
}

static int get_level(const struct display *display, unsigned int *level, unsigned int *max)
{
	return display_get_number(display, "brightness", level) ?:
	       display_get_number(display, "max_brightness", max);
}

int brightness_get(const struct display *display, unsigned int *percent)
{
	unsigned int level, max;

	if (get_level(display, &level, &max))
		return -1;

	*percent = rescale(level, max, 100);

	return 0;
}

int brightness_set(const struct display *display, unsigned int percent)
{
	unsigned int max;

	return display_get_number(display, "max_brightness", &max) ?:
	       display_set_number(display, "brightness", rescale(percent, 100, max));
}

int brightness_change(const struct display *display, int percent)
{
	unsigned int level, max, step;

	if (get_level(display, &level, &max))
		return -1;

	step = rescale(abs(percent), 100, max);
	if (percent > 0)
		level = MIN(level + step, max);
	else if (level)
		level -= MIN(step, level - 1);

	return display_set_number(display, "brightness", level);
}
