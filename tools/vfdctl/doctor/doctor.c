// SPDX-License-Identifier: GPL-2.0-only
/* vfdctl doctor */

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "doctor.h"
#include "lib/boot.h"
#include "lib/file.h"
#include "lib/options.h"
#include "lib/tree.h"

static const char help[] =
	"Usage: vfdctl doctor [OPTION]...\n"
	"Explain why a panel is dark and how to fix it, then light the glass for two\n"
	"seconds. Checks all displays unless one is chosen. Exits with 1 if it finds\n"
	"a problem.\n"
	"\n"
	"  -n, --no-self-test     leave the glass alone\n";

static void print_entry(const char *label, const char *format, va_list args)
{
	printf("%-9s", label);
	vprintf(format, args);
	putchar('\n');
}

void say_fine(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_entry("ok:", format, args);
	va_end(args);
}

void say_problem(struct report *report, const char *format, ...)
{
	va_list args;

	report->problems++;
	va_start(args, format);
	print_entry("problem:", format, args);
	va_end(args);
}

void say_fix(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_entry(FIX_LABEL, format, args);
	va_end(args);
}

void say_lines(const char *fix)
{
	char *copy __free(free) = must(strdup(fix));
	char *rest = copy, *line;

	while ((line = next_line(&rest)))
		say_fix("%s", line);
}

void say_to_add(const char *what)
{
	char *advice __free(free) = boot_config_advice(what);

	say_lines(advice);
}

/* The nodes that one of our drivers is for, as a list. */
static char **display_nodes(void)
{
	char **nodes = must(calloc(1, sizeof(*nodes)));
	size_t count = 0;

	for (char * const *node = tree_nodes(); *node; node++) {
		if (!driver_for(*node))
			continue;

		nodes = must(reallocarray(nodes, count + 2, sizeof(*nodes)));
		nodes[count++] = must(strdup(*node));
		nodes[count] = NULL;
	}

	return nodes;
}

static int examine(struct report *report, const char *name, bool light)
{
	struct display display;

	if (display_open(&display, name))
		return -1;

	if (check_obstacles(report, &display))
		light = false;
	else
		check_access(report, &display);
	check_display(report, &display);

	/* The lamp test of version 1.0 can overdrive a glass. */
	if (!check_driver_age(report, &display) && light)
		self_test(report, &display);

	return 0;
}

int doctor_main(const char *display, int argc, char **argv)
{
	static const struct option options[] = {
		{ "no-self-test", no_argument, NULL, 'n' },
		DISPLAY_OPTION, HELP_OPTION, {}
	};
	char **names __free(list) = file_list(DISPLAY_CLASS);
	char **nodes __free(list) = NULL;
	struct report report = {};
	struct display named;
	bool light = true;

	while (next_option(argc, argv, COMMON_LETTERS "n", options, help, &display) >= 0)
		light = false;
	if (optind < argc)
		return usage_error("doctor takes no arguments");
	if (display && display_parse(&named, display))
		return EXIT_FAILURE;

	nodes = display_nodes();
	check_config(&report, nodes, nodes[0] || names[0]);
	check_pins(&report, nodes);
	check_stray_files(&report);

	/* A chosen display that exists has come through all of a node's checks. */
	for (char **node = nodes; *node && !(display && display_present(display)); node++)
		check_node(&report, *node);

	if (display && examine(&report, display, light))
		return EXIT_FAILURE;
	for (char **name = names; !display && *name; name++)
		if (examine(&report, *name, light))
			return EXIT_FAILURE;

	if (!report.problems)
		puts("No problem found.");

	return report.problems ? EXIT_FAILURE : EXIT_SUCCESS;
}
