// SPDX-License-Identifier: GPL-2.0-only
/* vfdctl text */

#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "flatten.h"
#include "lib/encoding.h"
#include "lib/options.h"
#include "lines.h"
#include "notice.h"

static const char help[] =
	"Usage: vfdctl text [OPTION]... TEXT...\n"
	"   or: vfdctl text [OPTION]... --file=FILE\n"
	"   or: vfdctl text [OPTION]... --follow [--file=FILE]\n"
	"Show text. Its lines fill the rows, and any more are joined to the last with\n"
	"spaces. What does not fit scrolls.\n"
	"Put -- before text that starts with a minus sign. '' blanks the display.\n"
	"\n"
	"  -a, --align=WHERE      left (the default), center or right\n"
	"  -r, --row=N            use only row N; the top row is 1\n"
	"  -f, --file=FILE        read the text from FILE; - is standard input\n"
	"  -F, --follow           show each line of a pipe as it comes\n"
	"  -t, --for=SECONDS      then bring back what was there, unless someone has\n"
	"                         written since\n"
	"  -o, --once             scroll the text once, after any earlier --once, and\n"
	"                         return when that is done\n"
	"  -e, --encoding=NAME    the text's encoding; UTF-8, UTF-16, UTF-32 and\n"
	"                         Windows-1252 are recognised without it\n";

struct job {
	struct display display;
	struct notice notice;
	const char *path;
	const char *encoding;
	enum align align;
	unsigned int row;
	struct region region;
	bool follow;
};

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

/* A file's lines are trimmed, and empty ones dropped. The spaces of arguments are meant. */
static char *tidy(const char *text)
{
	char *tidied = must(calloc(strlen(text) + 2, 1));
	char *end = tidied;

	while (*text) {
		char *line __free(free) = flatten_line(&text);
		const char *trimmed = trim(line);

		if (*trimmed)
			end = stpcpy(stpcpy(end, trimmed), "\n");
	}

	return tidied;
}

static char *text_of_file(const char *path, const char *encoding)
{
	char *data __free(free) = NULL;
	char *text __free(free) = NULL;
	size_t len;

	data = read_input(path, &len);
	text = data ? decode_text(input_name(path), data, len, encoding) : NULL;

	return text ? tidy(text) : NULL;
}

static int open_display(struct job *job, const char *choice)
{
	return display_open_for_text(&job->display, choice) ?:
	       region_of(&job->display, job->row, &job->region);
}

static bool is_notice(const struct job *job)
{
	return job->notice.timed || job->notice.once;
}

static int show(const struct job *job, const char *text)
{
	struct screen screen __free(screen) = {};

	if (screen_fill(&job->display, &screen, job->region, text, job->align))
		return -1;
	if (is_notice(job))
		return notice_show(&job->display, &job->notice, job->region, &screen);

	return screen_show(&job->display, &screen);
}

static int show_all(struct job *job, const char *choice, char **words)
{
	char *text __free(free) = NULL;

	if (job->path)
		text = text_of_file(job->path, job->encoding);
	else
		text = text_of_arguments(words, job->encoding);
	if (!text || open_display(job, choice))
		return -1;

	return show(job, text);
}

/* The latest lines of a pipe, which fill the rows before @next. */
struct tail {
	struct screen screen;
	unsigned int next;
};

/* Shows @text below the lines before it, which move up if they must. */
static int append(const struct job *job, struct tail *tail, const char *text, bool replaces)
{
	struct screen line __free(screen) = {};
	struct region region = job->region;
	unsigned int row;

	if (screen_fill(&job->display, &line, (struct region){ 0, 1 }, text, job->align))
		return -1;

	if (is_blank(text))
		tail->next = region.first;
	if (replaces && tail->next > region.first)
		tail->next--;
	if (tail->next == region.end) {
		tail->next--;
		for (row = region.first; row < tail->next; row++)
			screen_set(&tail->screen, row, tail->screen.lines[row + 1]);
	}

	for (row = tail->next; row < region.end; row++)
		screen_set(&tail->screen, row, row == tail->next ? line.lines[0] : "");
	if (!is_blank(text))
		tail->next++;

	return screen_show(&job->display, &tail->screen);
}

/* One bad line or bus error must not end a pipeline that runs for months. */
static int follow(struct job *job, const char *choice)
{
	struct tail tail = {};
	bool failed = false;
	struct lines lines;
	char *text;

	if (open_display(job, choice) || lines_open(&lines, job->path ?: "-", job->encoding))
		return -1;

	tail.next = job->region.first;
	while ((text = lines_next(&lines))) {
		int ret = is_notice(job) ? show(job, text) :
					   append(job, &tail, text, lines.replaces);

		free(text);
		failed |= ret;
		if (ret && !display_writable(&job->display))
			break;
	}
	lines_close(&lines);
	screen_cleanup(&tail.screen);

	return failed || lines.failed ? -1 : 0;
}

static int parse_options(struct job *job, int argc, char **argv, const char **display)
{
	static const struct option options[] = {
		{ "align", required_argument, NULL, 'a' },
		{ "row", required_argument, NULL, 'r' },
		{ "file", required_argument, NULL, 'f' },
		/* This was short for --file before other options began with it. */
		{ "f", required_argument, NULL, 'f' },
		{ "follow", no_argument, NULL, 'F' },
		{ "for", required_argument, NULL, 't' },
		{ "once", no_argument, NULL, 'o' },
		{ "encoding", required_argument, NULL, 'e' },
		DISPLAY_OPTION, HELP_OPTION, {}
	};
	int letter;

	while ((letter = next_option(argc, argv, COMMON_LETTERS "a:r:f:Ft:oe:", options, help,
				     display)) >= 0) {
		if (letter == 'a' && align_parse(optarg, &job->align))
			return EXIT_USAGE;
		if (letter == 'r' && row_parse(optarg, &job->row))
			return EXIT_USAGE;
		if (letter == 't' && notice_parse_seconds(optarg, &job->notice))
			return EXIT_USAGE;
		if (letter == 'f')
			job->path = optarg;
		if (letter == 'e')
			job->encoding = optarg;
		job->follow |= letter == 'F';
		job->notice.once |= letter == 'o';
	}
	if (job->path || job->follow ? optind < argc : optind == argc)
		return usage_error("give either text or --file or --follow");

	return 0;
}

int text_main(const char *display, int argc, char **argv)
{
	struct job job = { .align = ALIGN_LEFT };
	int ret;

	if (parse_options(&job, argc, argv, &display))
		return EXIT_USAGE;

	ret = job.follow ? follow(&job, display) : show_all(&job, display, argv + optind);

	return ret ? EXIT_FAILURE : EXIT_SUCCESS;
}
