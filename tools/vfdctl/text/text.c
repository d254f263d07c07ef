// SPDX-License-Identifier: GPL-2.0-only
/* vfdctl text */

#include <stdlib.h>
#include <string.h>

#include "align.h"
#include "commands.h"
#include "lib/encoding.h"
#include "lib/options.h"

static const char help[] =
	"Usage: vfdctl text [OPTION]... TEXT...\n"
	"   or: vfdctl text [OPTION]... --file=FILE\n"
	"Show text. Lines are joined with spaces; what does not fit scrolls.\n"
	"Put -- before text that starts with a minus sign. '' blanks the display.\n"
	"\n"
	"  -a, --align=WHERE      left (the default), center or right\n"
	"  -f, --file=FILE        read the text from FILE; - is standard input\n"
	"  -e, --encoding=NAME    the text's encoding; UTF-8, UTF-16, UTF-32 and\n"
	"                         Windows-1252 are recognised without it\n";

static char *text_of_arguments(char **words, const char *encoding)
{
	char *joined __free(free) = must(strdup(*words));

	while (*++words) {
		char *longer = format_string("%s %s", joined, *words);

		free(joined);
		joined = longer;
	}

	return decode_text("the text", joined, strlen(joined), encoding);
}

/* A file's edges are trimmed as its other lines' are; those of arguments are meant. */
static char *text_of_file(const char *path, const char *encoding)
{
	char *data __free(free) = NULL;
	char *text __free(free) = NULL;
	size_t len;

	data = read_input(path, &len);
	text = data ? decode_text(input_name(path), data, len, encoding) : NULL;

	return text ? format_string("\n%s\n", text) : NULL;
}

static int show(const char *choice, const char *text, enum align align)
{
	char *line __free(free) = flatten(text);
	char *aligned __free(free) = NULL;
	struct display display;
	struct cells cells;

	if (display_open(&display, choice) || cells_of_display(&display, &cells))
		return -1;

	aligned = align_line(&cells, line, strlen(line) > DISPLAY_MAX_BYTES ? ALIGN_LEFT : align);

	return display_show(&display, aligned);
}

int text_main(const char *display, int argc, char **argv)
{
	static const struct option options[] = {
		{ "align", required_argument, NULL, 'a' },
		{ "file", required_argument, NULL, 'f' },
		{ "encoding", required_argument, NULL, 'e' },
		DISPLAY_OPTION, HELP_OPTION, {}
	};
	char *text __free(free) = NULL;
	const char *path = NULL, *encoding = NULL;
	enum align align = ALIGN_LEFT;
	int letter;

	while ((letter = next_option(argc, argv, COMMON_LETTERS "a:f:e:", options, help,
				     &display)) >= 0) {
		if (letter == 'a' && align_parse(optarg, &align))
			return EXIT_USAGE;
		if (letter == 'f')
			path = optarg;
		if (letter == 'e')
			encoding = optarg;
	}
	if (path ? optind < argc : optind == argc)
		return usage_error("give either text or --file");

	text = path ? text_of_file(path, encoding) : text_of_arguments(argv + optind, encoding);

	return text && !show(display, text, align) ? EXIT_SUCCESS : EXIT_FAILURE;
}
