// SPDX-License-Identifier: GPL-2.0-only

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "options.h"

static const char common_help[] =
	"  -d, --display=DISPLAY  1, vfd1 or /dev/vfd1; needed if there are several\n"
	"  -h, --help             print this help\n";

static const char *current_command = "";

void restart_options(const char *command)
{
	current_command = command;
	optind = 0;
}

int usage_error(const char *format, ...)
{
	va_list args;

	fputs("vfdctl: ", stderr);
	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	fprintf(stderr, "; see 'vfdctl %s%s--help'\n", current_command,
		*current_command ? " " : "");

	return EXIT_USAGE;
}

int next_option(int argc, char **argv, const char *letters, const struct option *options,
		const char *help, const char **display)
{
	for (;;) {
		int letter = getopt_long(argc, argv, letters, options, NULL);

		switch (letter) {
		case 'd':
			*display = optarg;
			break;
		case 'h':
			printf("%s%s", help, common_help);
			exit(EXIT_SUCCESS);
		case ':':
			exit(usage_error("%s needs a value", argv[optind - 1]));
		case '?':
			if (strncmp(argv[optind - 1], "--", 2))
				exit(usage_error("unknown option -%c", optopt));
			exit(usage_error("unknown option %s", argv[optind - 1]));
		default:
			return letter;
		}
	}
}
