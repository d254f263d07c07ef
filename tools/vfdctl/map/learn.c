// SPDX-License-Identifier: GPL-2.0-only
/*
 * Learns a digit one anode at a time, then proposes its pattern for the others.
 * A digit that starts like a known one at other bits gets the pattern shifted.
 */

#include <string.h>

#include "answer.h"
#include "draw.h"
#include "wizard.h"

/* Dots and colons differ from digit to digit, so a pattern leaves them out. */
#define PATTERN_PARTS	PART_DOT
#define MAX_PROPOSALS	(4 * MAX_DIGITS)
#define NO_DIGIT	(-1)

/* The bit of each part, or NO_ANODE. */
struct pattern {
	int bits[PATTERN_PARTS];
};

struct lesson {
	struct wizard *wizard;
	struct wiring *wiring;
	struct pattern proposed[MAX_PROPOSALS];
	unsigned int num_proposed;
};

/* What one anode turned out to be. */
struct sighting {
	const struct wiring *wiring;
	int digit_asked;
	struct parts parts;
	bool icon;
};

/* Fails if the digit is not all on its grid, or if the shift takes it off the edge. */
static bool pattern_of(const struct digit *digit, int shift, struct pattern *pattern)
{
	for (int part = 0; part < PATTERN_PARTS; part++) {
		int anode = digit->anodes[part], bit = (int)bit_of(anode) + shift;

		if (anode != NO_ANODE &&
		    (grid_of(anode) != digit->grid || bit < 0 || bit >= MAX_BITS))
			return false;

		pattern->bits[part] = anode == NO_ANODE ? NO_ANODE : bit;
	}

	return digit_known_parts(digit) & STROKE_MASK;
}

static bool pattern_fits(const struct wiring *wiring, const struct pattern *pattern,
			 const struct digit *digit)
{
	struct anodes unknown = unknown_anodes(wiring);

	for (int part = 0; part < PATTERN_PARTS; part++) {
		int bit = pattern->bits[part];
		int anode = bit == NO_ANODE ? NO_ANODE : anode_at(digit->grid, bit);

		if (digit->anodes[part] == anode)
			continue;
		if (digit->anodes[part] != NO_ANODE || !anodes_have(&unknown, anode))
			return false;
	}

	return !digit->done;
}

static uint32_t pattern_bits(const struct pattern *pattern)
{
	uint32_t bits = 0;

	for (int part = 0; part < PATTERN_PARTS; part++)
		bits |= pattern->bits[part] == NO_ANODE ? 0 : BIT(pattern->bits[part]);

	return bits;
}

/*
 * Numbers the pattern's bits from 1 and lights those whose number has bit
 * @round set. A digit that looks right in every round has no two swapped.
 */
static int try_pattern(struct lesson *lesson, const struct pattern *pattern, unsigned int round,
		       uint32_t *digits)
{
	char *numbers __free(free) = format_digits(*digits);
	char *picture __free(free) = NULL;
	char *text __free(free) = NULL;
	uint32_t used = pattern_bits(pattern), bits = 0, parts = 0;
	struct anodes lit = {};
	unsigned int number = 0;

	for (int bit = 0; bit < MAX_BITS; bit++)
		if ((used & BIT(bit)) && (++number & BIT(round)))
			bits |= BIT(bit);
	for (int part = 0; part < PATTERN_PARTS; part++)
		if (pattern->bits[part] != NO_ANODE && (bits & BIT(pattern->bits[part])))
			parts |= BIT(part);
	for (unsigned int i = 0; i < lesson->wiring->num_digits; i++)
		if (*digits & BIT(i))
			lit.bits[lesson->wiring->digits[i].grid] = bits;

	picture = draw_digits(&parts, 1);
	text = format_string("Which of digits %s look exactly like this? (all, numbers, or n)\n"
			     "    Ignore icons, and dots and colons between digits.\n%s",
			     numbers, picture);

	return ask_digits(lesson->wizard, text, &lit, *digits, digits);
}

static bool is_new(const struct lesson *lesson, const struct pattern *pattern)
{
	for (unsigned int i = 0; i < lesson->num_proposed; i++)
		if (!memcmp(&lesson->proposed[i], pattern, sizeof(*pattern)))
			return false;

	return lesson->num_proposed < MAX_PROPOSALS;
}

/* The digit just learnt, if any, is @source. It is checked too, as that costs nothing. */
static int propose(struct lesson *lesson, const struct pattern *pattern, int source)
{
	unsigned int rounds = rounds_for(__builtin_popcount(pattern_bits(pattern)) + 1);
	uint32_t own = source == NO_DIGIT ? 0 : BIT(source), digits = own;
	struct wiring *wiring = lesson->wiring;

	lesson->proposed[lesson->num_proposed++] = *pattern;
	for (unsigned int i = 0; i < wiring->num_digits; i++)
		if (pattern_fits(wiring, pattern, &wiring->digits[i]))
			digits |= BIT(i);

	for (unsigned int round = 0; round < rounds && (digits & ~own); round++)
		if (try_pattern(lesson, pattern, round, &digits))
			return -1;

	for (unsigned int i = 0; i < wiring->num_digits; i++) {
		struct digit *digit = &wiring->digits[i];

		if (!(digits & BIT(i)) || !pattern_fits(wiring, pattern, digit))
			continue;

		for (int part = 0; part < PATTERN_PARTS; part++)
			if (pattern->bits[part] != NO_ANODE)
				digit->anodes[part] = anode_at(digit->grid, pattern->bits[part]);
		digit->done = true;
	}

	if (own & ~digits) {
		say(lesson->wizard, "\nThen an answer about digit %d was wrong. Once more:\n",
		    source + 1);
		forget_digit(wiring, source);
	}

	return 0;
}

static int finish_digit(struct lesson *lesson, int index)
{
	struct digit *digit = &lesson->wiring->digits[index];
	struct pattern pattern;

	digit->done = true;
	if (!pattern_of(digit, 0, &pattern) || !is_new(lesson, &pattern))
		return 0;

	return propose(lesson, &pattern, index);
}

static int try_shifts(struct lesson *lesson, const struct digit *digit)
{
	const struct wiring *wiring = lesson->wiring;
	int part = __builtin_ctz(digit_known_parts(digit));

	for (unsigned int i = 0; i < wiring->num_digits; i++) {
		const struct digit *model = &wiring->digits[i];
		int shift = (int)bit_of(digit->anodes[part]) - (int)bit_of(model->anodes[part]);
		struct pattern pattern;

		if (model->done && pattern_of(model, shift, &pattern) &&
		    pattern_fits(wiring, &pattern, digit) && is_new(lesson, &pattern))
			return propose(lesson, &pattern, NO_DIGIT);
	}

	return 0;
}

static const char *parse_sighting(const char *answer, void *result)
{
	struct sighting *seen = result;
	const struct wiring *wiring = seen->wiring;
	const char *problem;

	seen->icon = !strcasecmp(answer, "icon");
	problem = parse_parts(seen->icon ? "n" : answer, wiring->num_digits, BIT(seen->digit_asked),
			      &seen->parts);
	for (unsigned int i = 0; !problem && i < wiring->num_digits; i++)
		if (seen->parts.of[i] & digit_known_parts(&wiring->digits[i]))
			return "That was on another anode. If it is on both, call this an icon.";

	return problem;
}

/* A centre dot, or inner strokes that were not met on the way, are found as leftovers. */
static bool looks_whole(const struct digit *digit)
{
	uint32_t strokes = digit_known_parts(digit) & STROKE_MASK;

	return strokes == (digit_has_seven_segments(digit) ? OUTER_MASK : STROKE_MASK);
}

static int probe(struct lesson *lesson, int index, int anode)
{
	char *text __free(free) =
		format_string("What is lit in digit %d? (like a, or i l; icon; n for nothing)\n"
			      "    If it is in another digit, put that one's number first.",
			      index + 1);
	struct wiring *wiring = lesson->wiring;
	struct sighting seen = { .wiring = wiring, .digit_asked = index };
	struct question question = {
		.topic = "stroke",
		.text = text,
		.with_legend = true,
		.parse = parse_sighting,
		.result = &seen,
	};
	int owner = NO_DIGIT;

	anodes_add(&question.lit, anode);
	if (ask(lesson->wizard, &question))
		return -1;

	/* Two colons may be tied together. */
	for (unsigned int i = 0; i < wiring->num_digits; i++) {
		digit_set(&wiring->digits[i], seen.parts.of[i], anode);
		if (seen.parts.of[i])
			owner = i;
	}
	if (owner == NO_DIGIT) {
		anodes_add(seen.icon ? &wiring->icons : &wiring->dead, anode);
		return 0;
	}
	if (wiring->digits[owner].done || !(seen.parts.of[owner] & STROKE_MASK))
		return 0;
	if (looks_whole(&wiring->digits[owner]))
		return finish_digit(lesson, owner);

	return try_shifts(lesson, &wiring->digits[owner]);
}

static int first_unfinished(const struct wiring *wiring)
{
	for (unsigned int i = 0; i < wiring->num_digits; i++)
		if (!wiring->digits[i].done)
			return i;

	return NO_DIGIT;
}

int learn_digits(struct wizard *wizard)
{
	struct lesson lesson = { .wizard = wizard, .wiring = &wizard->wiring };
	int index;

	while ((index = first_unfinished(lesson.wiring)) != NO_DIGIT) {
		unsigned int grid = lesson.wiring->digits[index].grid;
		struct anodes unknown = unknown_anodes(lesson.wiring);
		uint32_t bits = unknown.bits[grid];

		if (bits ? probe(&lesson, index, anode_at(grid, __builtin_ctz(bits))) :
			   finish_digit(&lesson, index))
			return -1;
	}

	return 0;
}
