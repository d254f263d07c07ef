// SPDX-License-Identifier: GPL-2.0-only
/* vfdctl list */

#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "lib/file.h"
#include "lib/icons.h"
#include "lib/keys.h"
#include "lib/options.h"

#define COLUMNS	"%-8s %-8s %-22s %-5s %-10s "

static const char help[] =
	"Usage: vfdctl list [OPTION]...\n"
	"List each display, with its bus, chip, size and abilities.\n"
	"\n";

static void print_count(size_t count, const char *thing)
{
	if (count)
		printf(", %zu %s%s", count, thing, count > 1 ? "s" : "");
}

static void print_abilities(const struct display *display)
{
	char *levels __free(free) = display_peek(display, "max_brightness");
	char *cgram __free(free) = display_path(display, "cgram");
	char **icons __free(list) = icon_names(display);
	char **slots __free(list) = file_list(cgram);

	printf("%s levels", levels);
	print_count(list_length(slots), "glyph slot");
	print_count(list_length(icons), "icon");
	if (display_has(display, "cursor"))
		fputs(", cursor", stdout);
	if (keys_exist(display))
		fputs(", keys", stdout);
	putchar('\n');
}

static int print(const char *choice, bool heading)
{
	char *device __free(free) = NULL;
	char *link __free(free) = NULL;
	char *chip __free(free) = NULL;
	char *size __free(free) = NULL;
	char *glass __free(free) = NULL;
	struct display display;

	if (display_open(&display, choice))
		return -1;

	link = display_path(&display, "device");
	device = file_resolve(link);
	/* The first compatible, as a NUL ends each. */
	chip = display_peek(&display, "device/of_node/compatible");
	size = format_string("%ux%u", display.width, display.rows);
	glass = display_peek(&display, "chip/glass");

	if (heading)
		printf(COLUMNS "ABILITIES\n", "DISPLAY", "BUS", "CHIP", "SIZE", "GLASS");
	printf(COLUMNS, display.name, device ? strrchr(device, '/') + 1 : "-", *chip ? chip : "-",
	       display.width ? size : "-", *glass ? glass : "-");
	print_abilities(&display);

	return 0;
}

int list_main(const char *choice, int argc, char **argv)
{
	char **names __free(list) = file_list(DISPLAY_CLASS);
	static const struct option options[] = { DISPLAY_OPTION, HELP_OPTION, {} };
	int ret = 0;

	next_option(argc, argv, COMMON_LETTERS, options, help, &choice);
	if (optind < argc)
		return usage_error("list takes no arguments");

	if (choice || !names[0])
		ret = print(choice, true);
	else
		for (size_t i = 0; names[i]; i++)
			ret |= print(names[i], !i);

	return ret ? EXIT_FAILURE : EXIT_SUCCESS;
}
