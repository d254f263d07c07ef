/* SPDX-License-Identifier: GPL-2.0-only */
/* Command-line handling that all commands share. */

#ifndef VFDCTL_OPTIONS_H
#define VFDCTL_OPTIONS_H

#include <getopt.h>

#include "util.h"

#define EXIT_USAGE	2

/* The letters go first in a command's string; the options go in its table. */
#define COMMON_LETTERS	":d:h"
#define DISPLAY_OPTION	{ "display", required_argument, NULL, 'd' }
#define HELP_OPTION	{ "help", no_argument, NULL, 'h' }

void restart_options(const char *command);

/* Like getopt_long(), but deals with the common options, and exits on a wrong one. */
int next_option(int argc, char **argv, const char *letters, const struct option *options,
		const char *help, const char **display);

/* Returns EXIT_USAGE. */
int __printf(1, 2) usage_error(const char *format, ...);

#endif
