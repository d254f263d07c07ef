// SPDX-License-Identifier: GPL-2.0-only
/* vfdctl brightness */

#include <ctype.h>
#include <stdlib.h>

#include "commands.h"
#include "lib/brightness.h"
#include "lib/options.h"

static const char help[] =
	"Usage: vfdctl brightness [OPTION]... [[+|-]PERCENT%]\n"
	"Set the brightness, as in 'vfdctl brightness 25%', change it by +10% or -10%,\n"
	"or print it. The chip's nearest level is used. Only 0% is dark.\n"
	"\n";

static int print(const struct display *display)
{
	unsigned int percent;

	if (brightness_get(display, &percent))
		return -1;

	printf("%u%%\n", percent);

	return 0;
}

/* Hides "-10%" from getopt, which would take it for options. Returns what follows the sign. */
static const char *hide_minus(char **argv)
{
	for (; *argv; argv++)
		if (**argv == '-' && isdigit((unsigned char)(*argv)[1]))
			return ++*argv;

	return NULL;
}

int brightness_main(const char *choice, int argc, char **argv)
{
	static const struct option options[] = { DISPLAY_OPTION, HELP_OPTION, {} };
	const char *less = hide_minus(argv);
	unsigned int percent = 0;
	struct display display;
	const char *value;
	bool more;
	int ret;

	next_option(argc, argv, COMMON_LETTERS, options, help, &choice);
	value = argv[optind];
	more = value && *value == '+';
	if (argc - optind > 1 || (less && less != value) ||
	    (value && !parse_percent(value + more, &percent)))
		return usage_error("give one whole percentage, such as 25%%, +10%% or -10%%");
	if (display_open(&display, choice))
		return EXIT_FAILURE;

	if (more || less)
		ret = brightness_change(&display, more ? (int)percent : -(int)percent);
	else if (value)
		ret = brightness_set(&display, percent);
	else
		ret = print(&display);

	return ret ? EXIT_FAILURE : EXIT_SUCCESS;
}
