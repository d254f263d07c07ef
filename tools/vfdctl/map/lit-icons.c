// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>

#include "lib/file.h"
#include "lib/icons.h"
#include "lit-icons.h"

/* The attribute lists the triggers, with the one in use in brackets. NULL for none. */
static char *trigger_in(const struct display *display, const char *attribute)
{
	char *triggers __free(free) = display_peek(display, attribute);
	const char *chosen = strchr(triggers, '[');

	if (!chosen || starts_with(chosen, "[none]"))
		return NULL;

	return must(strndup(chosen + 1, strcspn(chosen + 1, "]")));
}

int lit_icons_put_out(struct lit_icons *lit, const struct display *display)
{
	char **names __free(list) = icon_names(display);
	size_t count = 0;

	lit->attributes = must(calloc(list_length(names) + 1, sizeof(*lit->attributes)));
	lit->values = must(calloc(list_length(names) + 1, sizeof(*lit->values)));
	for (char **name = names; *name; name++) {
		char *attribute __free(free) = icon_attribute(display, *name, "trigger");
		char *trigger __free(free) = attribute ? trigger_in(display, attribute) : NULL;
		bool on;

		if (!attribute || icon_get(display, *name, &on))
			return -1;
		if (!trigger && !on)
			continue;

		lit->attributes[count] = icon_attribute(display, *name,
							trigger ? "trigger" : "brightness");
		lit->values[count++] = must(strdup(trigger ?: "1"));
		if (icon_set(display, *name, false))
			return -1;
	}

	return 0;
}

void lit_icons_restore(struct lit_icons *lit, const struct display *display)
{
	for (size_t i = 0; lit->attributes[i]; i++)
		display_try(display, lit->attributes[i], lit->values[i]);
	list_cleanup(&lit->attributes);
	list_cleanup(&lit->values);
}
