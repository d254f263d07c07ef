// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "answer.h"
#include "facts.h"
#include "keycodes.h"

/* A line after its first word, and after its picture if it has one. */
struct line {
	struct anodes lit;
	char *rest;
};

static char *take_word(struct line *line)
{
	static char none[1];

	return line->rest ? strsep(&line->rest, " ") : none;
}

static char *take_rest(struct line *line)
{
	char *rest = line->rest ?: take_word(line);

	line->rest = NULL;

	return rest;
}

static bool take_number(struct line *line, unsigned int limit, unsigned int *value)
{
	return limit && parse_number(take_word(line), 10, limit - 1, value);
}

static bool take_yes_no(struct line *line, bool *yes)
{
	return !parse_yes_no(take_word(line), yes);
}

static bool take_digits(struct facts *facts, struct line *line, uint32_t *digits)
{
	return !parse_digits(take_word(line), lowest(facts->num_digits), digits);
}

static bool take_parts(struct facts *facts, struct line *line, struct parts *parts)
{
	return !parse_parts(take_word(line), facts->num_digits, 0, parts);
}

static bool copy_name(char *name, const char *text)
{
	return snprintf(name, MAX_NAME + 1, "%s", text) <= MAX_NAME;
}

static bool add_grids(struct facts *facts, struct line *line)
{
	unsigned int first, last;
	bool lit;

	if (!take_number(line, facts->chip->max_grids, &first) ||
	    !take_number(line, facts->chip->max_grids, &last) || !take_yes_no(line, &lit))
		return false;

	facts->grids[last].was_last = true;
	facts->grids[last].dark_as_last |= !lit;
	facts->grids[first].lit += lit;
	for (unsigned int grid = first; grid <= last; grid++)
		facts->grids[grid].dark += !lit;

	return true;
}

static bool add_count(struct facts *facts, struct line *line)
{
	unsigned int most = chip_has_segments(facts->chip) ? MAX_DIGITS : facts->chip->max_grids;

	return !facts->num_digits && take_number(line, most + 1, &facts->num_digits);
}

/* The count was too low if a digit beyond it is seen. */
static void count_at_least(struct facts *facts, uint32_t digits)
{
	while (digits & ~lowest(facts->num_digits))
		facts->num_digits++;
}

static void record_parts(struct facts *facts, const struct parts *asked, const struct parts *lit)
{
	struct evidence *evidence = &facts->evidence;
	struct sightings *shapes = evidence->shapes;

	facts->part_answers++;
	count_at_least(facts, parts_digits(lit));
	for (unsigned int digit = 0; digit < facts->num_digits; digit++)
		for (int part = 0; part < PARTS; part++)
			if ((asked->of[digit] | lit->of[digit]) & BIT(part))
				evidence_record(evidence, &shapes[part_index(digit, part)],
						lit->of[digit] & BIT(part));
}

static bool add_digits(struct facts *facts, struct line *line)
{
	struct parts dark, none = {};
	uint32_t digits;

	if (!take_digits(facts, line, &digits))
		return false;

	facts->digit_rounds++;
	count_at_least(facts, digits);
	for (unsigned int digit = 0; digit < MAX_DIGITS; digit++)
		evidence_record(&facts->evidence, &facts->evidence.digits[digit],
				digits & BIT(digit));
	dark = parts_of_digits(~digits, STROKE_MASK);
	record_parts(facts, &dark, &none);

	return true;
}

/* An answer about every part of every digit. */
static bool take_sighting(struct facts *facts, struct line *line, struct parts *lit)
{
	struct parts asked = parts_of_digits(lowest(facts->num_digits), PARTS_MASK);

	if (!take_parts(facts, line, lit))
		return false;

	record_parts(facts, &asked, lit);

	return true;
}

static void narrow_suspects(struct column_facts *columns, uint32_t bits, const struct parts *lit)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(columns->suspects); i++) {
		bool seen = lit->of[i / PARTS] & BIT(i % PARTS);

		if (columns->rest_tried)
			columns->suspects[i] &= seen ? bits : ~bits;
		else if (seen)
			columns->suspects[i] = bits;
	}
	columns->rest_tried = true;
}

static bool add_columns(struct facts *facts, struct line *line)
{
	struct column_facts *columns = &facts->columns;
	uint32_t bits = 0;
	struct parts lit;

	if (!take_sighting(facts, line, &lit))
		return false;

	for (int grid = 0; grid < MAX_GRIDS; grid++)
		bits |= line->lit.bits[grid];
	if (columns->rest_tried || __builtin_popcount(bits) > 1)
		narrow_suspects(columns, bits, &lit);
	if (__builtin_popcount(bits) > 1)
		return true;

	columns->tried |= bits;
	columns->useful |= parts_digits(&lit) ? bits : 0;
	for (int digit = 0; digit < MAX_DIGITS; digit++) {
		columns->found.of[digit] |= lit.of[digit];
		if ((lit.of[digit] & MIDDLE_MASK) == MIDDLE_MASK)
			columns->whole_middles |= BIT(digit);
	}

	return true;
}

static bool add_spare(struct facts *facts, struct line *line)
{
	struct parts lit;

	facts->spare_tried = true;

	return take_sighting(facts, line, &lit);
}

static bool add_parts(struct facts *facts, struct line *line)
{
	struct parts asked, lit;

	if (!take_parts(facts, line, &asked) || !take_parts(facts, line, &lit))
		return false;

	facts->differing = 0;
	record_parts(facts, &asked, &lit);

	return true;
}

/* A part that is there after all may have been overlooked every time, so it is sought afresh. */
static bool add_gaps(struct facts *facts, struct line *line)
{
	struct parts asked, lit;

	if (!take_parts(facts, line, &asked) || !take_parts(facts, line, &lit))
		return false;

	for (unsigned int shape = 0; shape < FIRST_ICON; shape++)
		if (lit.of[shape / PARTS] & BIT(shape % PARTS))
			facts->evidence.shapes[shape] = (struct sightings){};
	facts->gaps_queried = true;
	record_parts(facts, &asked, &lit);

	return true;
}

static bool add_compared(struct facts *facts, struct line *line)
{
	struct parts alike, drawn;

	if (!take_digits(facts, line, &facts->differing) || !take_parts(facts, line, &drawn))
		return false;

	alike = parts_of_digits(~facts->differing, PARTS_MASK);
	for (int digit = 0; digit < MAX_DIGITS; digit++)
		drawn.of[digit] &= alike.of[digit];
	record_parts(facts, &alike, &drawn);
	count_at_least(facts, facts->differing);
	facts->compared = line->lit;
	facts->comparisons++;

	return true;
}

int facts_find_icon(const struct facts *facts, const char *name)
{
	for (unsigned int icon = 0; icon < facts->icons.count; icon++)
		if (!facts->icons.left_out[icon] && !strcmp(facts->icons.names[icon], name))
			return icon;

	return -1;
}

static bool mark_named(struct facts *facts, const char *name, bool *lit)
{
	struct icon_facts *icons = &facts->icons;
	int icon = facts_find_icon(facts, name);

	if (icon < 0) {
		if (!*name || icons->count == MAX_ICONS ||
		    !copy_name(icons->names[icons->count], name))
			return false;

		icon = icons->count++;
		icons->all_named = false;
	}
	lit[icon] = true;

	return true;
}

static void record_icons(struct facts *facts, const bool *lit, unsigned int count)
{
	for (unsigned int icon = 0; icon < count; icon++)
		evidence_record(&facts->evidence, &facts->evidence.shapes[FIRST_ICON + icon],
				lit[icon]);
}

static bool add_names(struct facts *facts, struct line *line)
{
	bool lit[MAX_ICONS] = {};
	char *names = take_rest(line);

	facts->icons.all_named = true;
	if (answer_is_none(names))
		names = NULL;
	while (names)
		if (!mark_named(facts, strsep(&names, ","), lit))
			return false;
	record_icons(facts, lit, facts->icons.count);

	return true;
}

/* One anode lights one icon, so those that are named later were dark. */
static bool add_icon(struct facts *facts, struct line *line)
{
	bool lit[MAX_ICONS] = {};

	if (!mark_named(facts, take_rest(line), lit))
		return false;

	record_icons(facts, lit, MAX_ICONS);

	return true;
}

static bool take_icons(struct facts *facts, struct line *line, bool *chosen)
{
	char *list = take_word(line);

	if (answer_is_none(list))
		return true;
	while (list)
		if (!parse_span(strsep(&list, ","), facts->icons.count, chosen))
			return false;

	return true;
}

static bool add_icons(struct facts *facts, struct line *line)
{
	bool lit[MAX_ICONS] = {};

	if (!take_icons(facts, line, lit))
		return false;

	record_icons(facts, lit, facts->icons.count);

	return true;
}

/* Icons that are not named yet are left out, and so are those listed. */
static bool add_skip(struct facts *facts, struct line *line)
{
	facts->icons.skipped = true;

	return take_icons(facts, line, facts->icons.left_out);
}

static bool add_rename(struct facts *facts, struct line *line)
{
	unsigned int number;

	return take_number(line, facts->icons.count + 1, &number) && number &&
	       copy_name(facts->icons.names[number - 1], take_rest(line));
}

static bool add_port(struct facts *facts, struct line *line)
{
	bool any;

	if (!take_yes_no(line, &any))
		return false;

	facts->port.tried = true;
	facts->port.unnamed = any ? lowest(facts->chip->port_leds) : 0;

	return true;
}

static bool add_led(struct facts *facts, struct line *line)
{
	struct port_facts *port = &facts->port;
	const char *name;
	unsigned int pin;

	if (!take_number(line, facts->chip->port_leds, &pin))
		return false;

	/* An LED that is only renamed keeps its level. */
	name = take_rest(line);
	port->unnamed &= ~BIT(pin);
	port->unsure |= *name && !*port->leds[pin].name ? BIT(pin) : 0;

	return copy_name(port->leds[pin].name, name);
}

static bool add_low(struct facts *facts, struct line *line)
{
	unsigned int pin;

	if (!take_number(line, facts->chip->port_leds, &pin))
		return false;

	facts->port.unsure &= ~BIT(pin);

	return take_yes_no(line, &facts->port.leds[pin].active_low);
}

static bool add_press(struct facts *facts, struct line *line)
{
	struct key_facts *keys = &facts->keys;
	const char *word = take_word(line);

	keys->finished = answer_is_none(word);
	keys->has_press = !keys->finished;

	return keys->finished ||
	       (facts->chip->keys && parse_number(word, 10, facts->chip->keys - 1, &keys->press));
}

static bool add_key(struct facts *facts, struct line *line)
{
	struct key_facts *keys = &facts->keys;
	const char *name = take_word(line);

	if (!keys->has_press && !take_number(line, facts->chip->keys, &keys->press))
		return false;

	keys->has_press = false;
	keys->codes[keys->press] = starts_with(name, "KEY_") ? key_code(name) : 0;

	return keys->codes[keys->press] || answer_is_none(name);
}

static bool add_first(struct facts *facts, struct line *line)
{
	struct cell_facts *cells = &facts->cells;

	if (!take_number(line, facts->num_digits + 1, &cells->first_place))
		return false;

	cells->first_grid += !cells->first_place;

	return cells->first_grid + facts->num_digits <= facts->chip->max_grids;
}

static bool add_last(struct facts *facts, struct line *line)
{
	return take_number(line, facts->num_digits + 1, &facts->cells.last_place);
}

static bool add_beyond(struct facts *facts, struct line *line)
{
	facts->cells.beyond_tried = true;

	return take_yes_no(line, &facts->cells.icons_beyond);
}

static bool add_again(struct facts *facts, struct line *line)
{
	const char *what = take_word(line);

	if (!strcmp(what, "grids")) {
		memset(facts->grids, 0, sizeof(facts->grids));
		facts->grids_repeated = true;
	} else if (!strcmp(what, "icons")) {
		facts->icons.all_named = false;
		facts->icons.skipped = false;
	} else if (!strcmp(what, "leds")) {
		facts->port = (struct port_facts){};
	} else if (!strcmp(what, "keys")) {
		facts->keys.finished = false;
		facts->keys.revising = true;
	} else if (!strcmp(what, "characters") && !chip_has_segments(facts->chip)) {
		facts->cells = (struct cell_facts){};
		facts->num_digits = 0;
	} else {
		return false;
	}

	return true;
}

static bool add_done(struct facts *facts, struct line *line)
{
	const char *what = take_word(line);

	facts->accepted = !strcmp(what, "all");
	facts->columns.rest_tried |= !strcmp(what, "columns");

	return facts->accepted || !strcmp(what, "columns");
}

/* Saved files hold these names: never change one. */
static const struct kind {
	const char *name;
	bool (*add)(struct facts *facts, struct line *line);
	bool has_picture;
} kinds[] = {
	{ "digits", add_digits, true },
	{ "columns", add_columns, true },
	{ "spare", add_spare, true },
	{ "parts", add_parts, true },
	{ "gaps", add_gaps, true },
	{ "compared", add_compared, true },
	{ "names", add_names, true },
	{ "icon", add_icon, true },
	{ "icons", add_icons, true },
	{ "grids", add_grids, false },
	{ "count", add_count, false },
	{ "skip", add_skip, false },
	{ "rename", add_rename, false },
	{ "port", add_port, false },
	{ "led", add_led, false },
	{ "low", add_low, false },
	{ "press", add_press, false },
	{ "key", add_key, false },
	{ "first", add_first, false },
	{ "last", add_last, false },
	{ "beyond", add_beyond, false },
	{ "again", add_again, false },
	{ "done", add_done, false },
};

static bool saw_nothing(const struct kind *kind, const char *text)
{
	if (kind->add == add_first)
		return ends_with(text, " 0");

	return (kind->has_picture || kind->add == add_grids) && kind->add != add_compared &&
	       ends_with(text, " n");
}

bool facts_add(struct facts *facts, const char *text)
{
	char *copy __free(free) = must(strdup(text));
	struct line line = { .rest = copy };
	const char *name = take_word(&line);

	for (const struct kind *kind = kinds; kind < kinds + ARRAY_SIZE(kinds); kind++) {
		if (strcmp(kind->name, name))
			continue;
		if (kind->has_picture && (!anodes_parse(take_word(&line), &line.lit) ||
					  !evidence_add_look(&facts->evidence, &line.lit)))
			return false;

		facts->accepted = false;
		facts->dark_answers = saw_nothing(kind, text) ? facts->dark_answers + 1 : 0;

		return kind->add(facts, &line) && !line.rest;
	}

	return false;
}

void facts_reset(struct facts *facts, const struct chip *chip)
{
	memset(facts, 0, sizeof(*facts));
	facts->chip = chip;
}
