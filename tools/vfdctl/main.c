// SPDX-License-Identifier: GPL-2.0-only
/* Picks the subcommand. */

#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "lib/options.h"
#include "lib/util.h"
#include "version.h"

static const char help[] =
	"Usage: vfdctl COMMAND [OPTION]... [ARGUMENT]...\n"
	"   or: vfdctl --version\n"
	"Set up and use vacuum fluorescent displays.\n"
	"\n"
	"  list        list the displays\n"
	"  map         map an unknown glass and write its overlay\n"
	"  doctor      explain why a panel is dark\n"
	"  text        show text from arguments, a file or a pipe\n"
	"  clock       show the time\n"
	"  player      show what a music player plays, or else the time\n"
	"  brightness  dim the glass\n"
	"  icon        list or switch icons and LEDs\n"
	"  keys        print each key as it is pressed\n"
	"  glyph       load, print or remove 5x7 glyphs\n"
	"\n"
	"'vfdctl COMMAND --help' describes one command. All of them take:\n";

static const struct command {
	const char *name;
	int (*main)(const char *display, int argc, char **argv);
} commands[] = {
	{ "list", list_main },
	{ "map", map_main },
	{ "doctor", doctor_main },
	{ "text", text_main },
	{ "clock", clock_main },
	{ "player", player_main },
	{ "brightness", brightness_main },
	{ "icon", icon_main },
	{ "keys", keys_main },
	{ "glyph", glyph_main },
};

static int run(int argc, char **argv)
{
	static const struct option options[] = {
		{ "version", no_argument, NULL, 'V' },
		DISPLAY_OPTION, HELP_OPTION, {}
	};
	const char *display = NULL;

	if (next_option(argc, argv, "+" COMMON_LETTERS "V", options, help, &display) == 'V') {
		puts("vfdctl " VERSION);
		return EXIT_SUCCESS;
	}
	if (optind == argc)
		return usage_error("no command given");

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		int first = optind;

		if (strcmp(argv[first], commands[i].name))
			continue;

		restart_options(commands[i].name);
		return commands[i].main(display, argc - first, argv + first);
	}

	return usage_error("'%s' is not a command", argv[optind]);
}

int main(int argc, char **argv)
{
	int status;

	setlocale(LC_TIME, "");
	/* The display takes UTF-8, whatever the terminal does. */
	setlocale(LC_CTYPE, "C.UTF-8");
	status = run(argc, argv);
	if (fflush(stdout) || ferror(stdout)) {
		fail("cannot write the output: %s; check where it is redirected", strerror(errno));
		return EXIT_FAILURE;
	}

	return status;
}
