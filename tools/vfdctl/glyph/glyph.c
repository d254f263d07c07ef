// SPDX-License-Identifier: GPL-2.0-only
/* vfdctl glyph */

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "lib/display.h"
#include "lib/encoding.h"
#include "lib/file.h"
#include "lib/options.h"
#include "picture.h"

#define MAX_SLOT	255

static const char help[] =
	"Usage: vfdctl glyph load (--slot=N | --char=CHAR) [OPTION]... FILE\n"
	"   or: vfdctl glyph print (--slot=N | --char=CHAR)\n"
	"   or: vfdctl glyph remove (--slot=N | --char=CHAR)\n"
	"   or: vfdctl glyph list\n"
	"Manage your own 5x7 glyphs on a dot-matrix display.\n"
	"FILE is text art (rows of # and .), a PBM image or a BDF font; - is standard\n"
	"input. CHAR is one character, or a code point such as U+00E9.\n"
	"\n"
	"  -s, --slot=N           the chip's glyph slot N, which U+E000+N shows\n"
	"  -c, --char=CHAR        the glyph that CHAR has in any text\n"
	"  -F, --from=CHAR        which glyph of a font to take (default: --char)\n"
	"  -e, --encoding=NAME    the encoding of FILE, if it is not recognised\n";

struct job {
	struct display display;
	struct picture picture;
	const char *path;
	int slot;		/* the target is this or @ch; the other is -1 */
	int32_t ch;
};

static int parse_char(const char *text, int32_t *ch)
{
	const char *end = text;
	unsigned int code;

	if (!strncasecmp(text, "U+", 2) && parse_number(text + 2, 16, UNICODE_MAX, &code)) {
		*ch = code;
		return 0;
	}

	*ch = *text ? utf8_next(&end) : -1;
	if (*ch < 0 || *end)
		return usage_error("'%s' is neither one character nor a code point like U+00E9",
				   text);

	return 0;
}

static char *attribute_of(const struct job *job)
{
	return job->slot >= 0 ? format_string("cgram/%d", job->slot) : must(strdup("glyphs"));
}

/* Writes @rows, which are in the driver's format. None removes the glyph. */
static int store(const struct job *job, const char *rows)
{
	char *attribute __free(free) = attribute_of(job);
	char *line __free(free) = format_string("U+%04X%s", job->ch, rows);

	if (!display_try(&job->display, attribute, job->slot >= 0 ? rows : line))
		return 0;
	if (errno == EBUSY)
		return fail("icons hold slot %d; use a lower slot, or --char", job->slot);
	if (errno == ENOSPC)
		return fail("%s is full of glyphs; remove one that 'vfdctl glyph list' shows",
			    job->display.name);
	if (errno == EINVAL && job->slot < 0)
		return fail("U+%04X cannot have a glyph; choose a printable character", job->ch);

	return display_explain(&job->display, attribute);
}

/* Reads the target's rows in the driver's format. */
static char *fetch(const struct job *job)
{
	char *attribute __free(free) = attribute_of(job);
	char *text __free(free) = display_get(&job->display, attribute);
	char *rest = text, *line;

	if (!text)
		return NULL;
	if (job->slot >= 0 && *trim(text))
		return must(strdup(text));

	while (job->slot < 0 && (line = next_line(&rest)))
		if (starts_with(line, "U+") && strtol(line + 2, &line, 16) == job->ch)
			return must(strdup(line));

	if (job->slot >= 0)
		fail("slot %d is free; 'vfdctl glyph list' shows what is loaded", job->slot);
	else
		fail("U+%04X has no glyph of yours; 'vfdctl glyph list' shows what is loaded",
		     job->ch);

	return NULL;
}

static int load(const struct job *job)
{
	char *data __free(free) = NULL;
	char rows[3 * GLYPH_ROWS + 1];
	struct glyph glyph;
	size_t len;

	data = read_input(job->path, &len);
	if (!data || picture_parse(&job->picture, data, len, &glyph))
		return -1;

	for (int row = 0; row < GLYPH_ROWS; row++)
		sprintf(rows + 3 * row, " %02x", glyph.rows[row]);

	return store(job, rows);
}

static int print(const struct job *job)
{
	char *rows __free(free) = fetch(job);
	char *at = rows;

	for (int row = 0; rows && row < GLYPH_ROWS; row++) {
		unsigned long dots = strtoul(at, &at, 16);

		for (int column = GLYPH_COLUMNS - 1; column >= 0; column--)
			putchar(dots & BIT(column) ? '#' : '.');
		putchar('\n');
	}

	return rows ? 0 : -1;
}

static int remove_glyph(const struct job *job)
{
	return store(job, "");
}

static int list(const struct job *job)
{
	char *path __free(free) = display_path(&job->display, "cgram");
	char **slots __free(list) = file_list(path);
	char *glyphs __free(free) = display_get(&job->display, "glyphs");

	if (!glyphs)
		return -1;

	for (char **slot = slots; *slot; slot++) {
		char *attribute __free(free) = format_string("cgram/%s", *slot);
		char *rows __free(free) = display_get(&job->display, attribute);

		if (!rows)
			return -1;
		if (*trim(rows))
			printf("slot %s %s\n", *slot, rows);
	}
	if (*trim(glyphs))
		puts(glyphs);

	return 0;
}

static const struct action {
	const char *name;
	int (*run)(const struct job *job);
	bool has_target;
	bool has_file;
} actions[] = {
	{ "load", load, true, true },
	{ "print", print, true, false },
	{ "remove", remove_glyph, true, false },
	{ "list", list, false, false },
};

static int open_target(struct job *job, const char *choice)
{
	char *path __free(free) = NULL;
	char **slots __free(list) = NULL;
	int count = 0;

	if (display_open(&job->display, choice))
		return -1;
	if (!display_has(&job->display, "glyphs"))
		return fail("%s has segments, not dots; change its map_seg7 or map_seg14 instead",
			    job->display.name);

	path = display_path(&job->display, "cgram");
	slots = file_list(path);
	while (slots[count])
		count++;
	if (job->slot >= count)
		return fail("%s has no slot %d; use 0 to %d", job->display.name, job->slot,
			    count - 1);

	return 0;
}

static int parse_options(struct job *job, int argc, char **argv, const char **display)
{
	static const struct option options[] = {
		{ "slot", required_argument, NULL, 's' },
		{ "char", required_argument, NULL, 'c' },
		{ "from", required_argument, NULL, 'F' },
		{ "encoding", required_argument, NULL, 'e' },
		DISPLAY_OPTION, HELP_OPTION, {}
	};
	unsigned int slot;
	int letter;

	while ((letter = next_option(argc, argv, COMMON_LETTERS "s:c:F:e:", options, help,
				     display)) >= 0) {
		if (letter == 's' && !parse_number(optarg, 10, MAX_SLOT, &slot))
			return usage_error("'%s' is not a slot number", optarg);
		if (letter == 's')
			job->slot = slot;
		if (letter == 'c' && parse_char(optarg, &job->ch))
			return EXIT_USAGE;
		if (letter == 'F' && parse_char(optarg, &job->picture.ch))
			return EXIT_USAGE;
		if (letter == 'e')
			job->picture.encoding = optarg;
	}
	if (job->picture.ch < 0)
		job->picture.ch = job->ch;

	return 0;
}

int glyph_main(const char *display, int argc, char **argv)
{
	struct job job = { .slot = -1, .ch = -1, .picture.ch = -1 };
	const struct action *action = NULL;
	int targets;

	if (parse_options(&job, argc, argv, &display))
		return EXIT_USAGE;

	for (size_t i = 0; optind < argc && i < ARRAY_SIZE(actions); i++)
		if (!strcmp(argv[optind], actions[i].name))
			action = &actions[i];
	if (!action)
		return usage_error("say load, print, remove or list");

	targets = (job.slot >= 0) + (job.ch >= 0);
	if (targets != action->has_target)
		return usage_error("%s takes %s", action->name, action->has_target ?
				   "either --slot or --char" : "neither --slot nor --char");
	if (argc - optind - 1 != action->has_file)
		return usage_error("%s takes %s file", action->name,
				   action->has_file ? "one" : "no");

	if (action->has_file) {
		job.path = argv[optind + 1];
		job.picture.name = input_name(job.path);
	}

	return open_target(&job, display) || action->run(&job) ? EXIT_FAILURE : EXIT_SUCCESS;
}
