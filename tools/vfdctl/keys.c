// SPDX-License-Identifier: GPL-2.0-only
/* vfdctl keys */

#include <poll.h>
#include <stdlib.h>

#include "commands.h"
#include "lib/keys.h"
#include "lib/options.h"
#include "map/keycodes.h"

static const char help[] =
	"Usage: vfdctl keys [OPTION]...\n"
	"Print the name of each key as it is pressed, such as KEY_PLAY, until stopped.\n"
	"\n";

static void print(unsigned int code)
{
	const char *name = key_name(code);

	if (name)
		printf("KEY_%s\n", name);
	else
		printf("%u\n", code);
}

int keys_main(const char *choice, int argc, char **argv)
{
	static const struct option options[] = { DISPLAY_OPTION, HELP_OPTION, {} };
	struct pollfd keys = { .events = POLLIN };
	struct display display;
	bool repeat;
	int code;

	next_option(argc, argv, COMMON_LETTERS, options, help, &choice);
	if (optind < argc)
		return usage_error("keys takes no arguments");
	if (display_open(&display, choice))
		return EXIT_FAILURE;

	keys.fd = keys_open(&display);
	if (keys.fd < 0)
		return EXIT_FAILURE;

	while ((code = keys_next(keys.fd, &repeat)) >= 0) {
		if (code)
			print(code);
		else if (fflush(stdout) || poll(&keys, 1, -1) < 0)
			return EXIT_FAILURE;
	}
	fail("%s is gone; run 'vfdctl doctor'", display.name);

	return EXIT_FAILURE;
}
