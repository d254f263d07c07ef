// SPDX-License-Identifier: GPL-2.0-only
/* vfdctl icon */

#include <stdlib.h>
#include <strings.h>

#include "commands.h"
#include "lib/file.h"
#include "lib/icons.h"
#include "lib/options.h"

static const char help[] =
	"Usage: vfdctl icon [OPTION]... [NAME [on|off|toggle]]\n"
	"Switch an icon or an LED, as in 'vfdctl icon rec on', or print its state.\n"
	"NAME can be in any letter case. With no NAME, list them all.\n"
	"\n";

static int print(const struct display *display, const char *name)
{
	bool on;

	if (icon_get(display, name, &on))
		return -1;

	puts(on ? "on" : "off");

	return 0;
}

static int list(const struct display *display)
{
	char **names __free(list) = icon_names(display);

	if (!names[0])
		fail("%s has no icons or LEDs; if the panel has some, 'vfdctl map' finds them",
		     display->name);

	for (char **name = names; *name; name++) {
		printf("%-15s ", *name);
		if (print(display, *name))
			return -1;
	}

	return 0;
}

static int change(const struct display *display, const char *name, const char *state)
{
	bool on;

	if (strcasecmp(state, "toggle"))
		return icon_set(display, name, !strcasecmp(state, "on"));

	return icon_get(display, name, &on) ?: icon_set(display, name, !on);
}

int icon_main(const char *choice, int argc, char **argv)
{
	static const struct option options[] = { DISPLAY_OPTION, HELP_OPTION, {} };
	const char *name, *state;
	struct display display;
	int ret;

	next_option(argc, argv, COMMON_LETTERS, options, help, &choice);
	name = argv[optind];
	state = name ? argv[optind + 1] : NULL;
	if (argc - optind > 2 || (state && strcasecmp(state, "on") && strcasecmp(state, "off") &&
				  strcasecmp(state, "toggle")))
		return usage_error("give one icon's name, then on, off or toggle");
	if (display_open(&display, choice))
		return EXIT_FAILURE;

	if (state)
		ret = change(&display, name, state);
	else if (name)
		ret = print(&display, name);
	else
		ret = list(&display);

	return ret ? EXIT_FAILURE : EXIT_SUCCESS;
}
