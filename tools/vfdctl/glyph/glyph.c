// SPDX-License-Identifier: GPL-2.0-only
/* vfdctl glyph */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <wctype.h>

#include "commands.h"
#include "lib/display.h"
#include "lib/encoding.h"
#include "lib/file.h"
#include "lib/options.h"
#include "picture.h"

/* The driver takes a page at once, which is more glyphs than it has room for. */
#define MAX_WRITE	4095

static const char help[] =
	"Usage: vfdctl glyph load (--slot=N | --char=CHAR) [OPTION]... FILE\n"
	"   or: vfdctl glyph print (--slot=N | --char=CHAR)\n"
	"   or: vfdctl glyph remove (--slot=N | --char=CHAR)\n"
	"   or: vfdctl glyph list\n"
	"Manage your own 5x7 glyphs on a dot-matrix display.\n"
	"FILE is text art (rows of # and .), seven hex rows (04 0e 1f ...), an HD44780\n"
	"table (0b01010, 0x0a, ...), a PBM or XBM image or a BDF font; - is standard\n"
	"input. CHAR is one character, or a code point such as U+00E9. load and remove\n"
	"also take ranges, such as A-Z or 0-7.\n"
	"\n"
	"  -s, --slot=N           the chip's glyph slot N, which U+E000+N shows\n"
	"  -c, --char=CHAR        the glyph that CHAR has in any text\n"
	"  -F, --from=CHAR        where in a font to start (default: --char)\n"
	"  -e, --encoding=NAME    the encoding of FILE, if it is not recognised\n";

struct job {
	struct display display;
	struct picture picture;
	const char *path;
	struct range slots;	/* the target is these or @chars; the other is empty */
	struct range chars;
};

/* @glyph in the driver's format, after a space. No glyph gives nothing, which removes one. */
static char *format_rows(const struct glyph *glyph)
{
	char *text = must(calloc(3 * GLYPH_ROWS + 1, 1));

	for (int row = 0; glyph && row < GLYPH_ROWS; row++)
		sprintf(text + 3 * row, " %02x", glyph->rows[row]);

	return text;
}

static int store_slot(const struct job *job, unsigned int slot, const struct glyph *glyph)
{
	char *attribute __free(free) = format_string("cgram/%u", slot);
	char *rows __free(free) = format_rows(glyph);

	if (!display_try(&job->display, attribute, rows))
		return 0;
	if (errno == EBUSY)
		return fail("icons hold slot %u; use a lower slot, or --char", slot);

	return display_explain(&job->display, attribute);
}

/* From the top down, so that a slot that icons hold fails before any has changed. */
static int store_slots(const struct job *job, const struct glyph *glyphs)
{
	for (unsigned int i = job->slots.count; i--;) {
		if (glyphs && !glyphs[i].found)
			continue;
		if (store_slot(job, job->slots.first + i, glyphs ? &glyphs[i] : NULL))
			return -1;
	}

	return 0;
}

/* In one write, which the driver applies whole or not at all. */
static int store_chars(const struct job *job, const struct glyph *glyphs)
{
	char *lines __free(free) = must(strdup(""));
	bool several = job->chars.count > 1;

	for (unsigned int i = 0; i < job->chars.count; i++) {
		char *rows __free(free) = format_rows(glyphs ? &glyphs[i] : NULL);
		unsigned int ch = job->chars.first + i;
		char *longer;

		/* Fonts fill the control codes in the middle of Latin-1 too. */
		if ((glyphs && !glyphs[i].found) || (several && iswcntrl(ch)))
			continue;

		longer = format_string("%sU+%04X%s\n", lines, ch, rows);
		free(lines);
		lines = longer;
	}

	if (strlen(lines) >= MAX_WRITE)
		errno = ENOSPC;
	else if (!display_try(&job->display, "glyphs", lines))
		return 0;

	if (errno == ENOSPC && several)
		return fail("%s has no room for so many glyphs; load fewer, or remove some",
			    job->display.name);
	if (errno == ENOSPC)
		return fail("%s is full of glyphs; remove one that 'vfdctl glyph list' shows",
			    job->display.name);
	if (errno == EINVAL)
		return fail("%sU+%04X cannot have a glyph; choose printable characters",
			    several ? "a character from " : "", job->chars.first);

	return display_explain(&job->display, "glyphs");
}

/* Gives the target @glyphs, or with none removes its own. */
static int store(const struct job *job, const struct glyph *glyphs)
{
	return job->slots.count ? store_slots(job, glyphs) : store_chars(job, glyphs);
}

/* These two read the target's rows in the driver's format. */
static char *fetch_slot(const struct job *job)
{
	char *attribute __free(free) = format_string("cgram/%u", job->slots.first);
	char *text __free(free) = display_get(&job->display, attribute);

	if (text && *trim(text))
		return must(strdup(text));
	if (text)
		fail("slot %u is free; 'vfdctl glyph list' shows what is loaded", job->slots.first);

	return NULL;
}

static char *fetch_char(const struct job *job)
{
	char *text __free(free) = display_get(&job->display, "glyphs");
	char *rest = text, *line;

	while ((line = next_line(&rest)))
		if (starts_with(line, "U+") && strtoul(line + 2, &line, 16) == job->chars.first)
			return must(strdup(line));
	if (text)
		fail("U+%04X has no glyph of yours; 'vfdctl glyph list' shows what is loaded",
		     job->chars.first);

	return NULL;
}

static int load(const struct job *job)
{
	char *data __free(free) = NULL;
	struct glyph glyphs[RANGE_MAX];
	size_t len;

	data = read_input(job->path, &len);
	if (!data || picture_parse(&job->picture, data, len, glyphs))
		return -1;

	return store(job, glyphs);
}

static int print(const struct job *job)
{
	char *rows __free(free) = job->slots.count ? fetch_slot(job) : fetch_char(job);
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
	return store(job, NULL);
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
	unsigned int max_targets;
	bool has_file;
} actions[] = {
	{ "load", load, RANGE_MAX, true },
	{ "print", print, 1, false },
	{ "remove", remove_glyph, RANGE_MAX, false },
	{ "list", list, 0, false },
};

static int open_target(struct job *job, const char *choice)
{
	char *path __free(free) = NULL;
	char **slots __free(list) = NULL;
	unsigned int count = 0;

	if (display_open(&job->display, choice))
		return -1;
	if (!display_has(&job->display, "glyphs"))
		return fail("%s has segments, not dots; change its map_seg7 or map_seg14 instead",
			    job->display.name);

	path = display_path(&job->display, "cgram");
	slots = file_list(path);
	while (slots[count])
		count++;
	if (job->slots.first + job->slots.count > count)
		return fail("%s has no slot %u; use 0 to %u", job->display.name,
			    job->slots.first + job->slots.count - 1, count - 1);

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
	int letter;

	while ((letter = next_option(argc, argv, COMMON_LETTERS "s:c:F:e:", options, help,
				     display)) >= 0) {
		if (letter == 's' && range_parse_slots(optarg, &job->slots))
			return EXIT_USAGE;
		if (letter == 'c' && range_parse_chars(optarg, &job->chars))
			return EXIT_USAGE;
		if (letter == 'F' && range_parse_chars(optarg, &job->picture.wanted))
			return EXIT_USAGE;
		if (letter == 'e')
			job->picture.encoding = optarg;
	}

	return 0;
}

static int check_target(struct job *job, const struct action *action)
{
	unsigned int kinds = !!job->slots.count + !!job->chars.count;
	unsigned int count = job->slots.count + job->chars.count;
	struct range *wanted = &job->picture.wanted;

	if (kinds != !!action->max_targets)
		return usage_error("%s takes %s", action->name, action->max_targets ?
				   "either --slot or --char" : "neither --slot nor --char");
	if (count > action->max_targets)
		return usage_error("%s takes no range", action->name);
	if (wanted->count > 1 && wanted->count != count)
		return usage_error("--from names %u glyphs for %u places", wanted->count, count);
	if (action->has_file && job->slots.count > 1 && !wanted->count)
		return usage_error("a range of slots needs a font and --from");

	if (wanted->count)
		wanted->count = count;
	else
		*wanted = job->chars;

	return 0;
}

int glyph_main(const char *display, int argc, char **argv)
{
	struct job job = {};
	const struct action *action = NULL;

	if (parse_options(&job, argc, argv, &display))
		return EXIT_USAGE;

	for (size_t i = 0; optind < argc && i < ARRAY_SIZE(actions); i++)
		if (!strcmp(argv[optind], actions[i].name))
			action = &actions[i];
	if (!action)
		return usage_error("say load, print, remove or list");

	if (check_target(&job, action))
		return EXIT_USAGE;
	if (argc - optind - 1 != action->has_file)
		return usage_error("%s takes %s file", action->name,
				   action->has_file ? "one" : "no");

	if (action->has_file) {
		job.path = argv[optind + 1];
		job.picture.name = input_name(job.path);
	}

	return open_target(&job, display) || action->run(&job) ? EXIT_FAILURE : EXIT_SUCCESS;
}
