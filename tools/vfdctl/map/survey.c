// SPDX-License-Identifier: GPL-2.0-only
/* The first questions: how many grids and digits there are, and which goes with which. */

#include <string.h>

#include "answer.h"
#include "wizard.h"

struct count {
	unsigned int max;
	unsigned int *value;
	bool may_be_partly_dark;
};

static const char *parse_count(const char *answer, void *result)
{
	struct count *count = result;
	unsigned int value;

	if (count->may_be_partly_dark && !strcasecmp(answer, "dark"))
		return NULL;
	if (!strcmp(answer, "0") || answer_is_none(answer))
		return "If the glass is dark, /quit and run 'vfdctl doctor'.";
	if (!parse_number(answer, 10, UINT32_MAX, &value) || !value)
		return "Type a number.";
	if (value > count->max)
		return "That is more than can be mapped.";

	*count->value = value;

	return NULL;
}

/* With @may_be_partly_dark, the answer "dark" leaves the count at 0. */
static int count_digits(struct wizard *wizard, const char *text, const struct anodes *lit,
			unsigned int max, bool may_be_partly_dark)
{
	struct count count = { max, &wizard->wiring.num_digits, may_be_partly_dark };
	struct question question = {
		.topic = "count",
		.text = text,
		.lit = *lit,
		.parse = parse_count,
		.result = &count,
	};

	return ask(wizard, &question);
}

static int try_last_grid(struct wizard *wizard, unsigned int grids, bool *yes)
{
	struct anodes lit = {};

	lit.bits[grids - 1] = segment_mask(wizard->wiring.chip, grids);

	return ask_anything_lit(wizard, grids, &lit, yes);
}

/*
 * The upper pins are grids or segments, as the scan's length says. Driving one
 * of the glass's grids as a segment lights ghosts, so search with the longest
 * scan, where every segment pin really is one.
 */
static int count_grids(struct wizard *wizard)
{
	const struct chip *chip = wizard->wiring.chip;
	unsigned int least = chip->min_grids, most = chip->max_grids;
	bool yes;

	while (least < most) {
		unsigned int middle = (least + most - 1) / 2;
		struct anodes lit = {};

		for (unsigned int grid = middle; grid < most; grid++)
			lit.bits[grid] = segment_mask(chip, chip->max_grids);
		if (ask_anything_lit(wizard, chip->max_grids, &lit, &yes))
			return -1;

		if (yes)
			least = middle + 1;
		else
			most = middle;
	}

	/* That missed any further grid whose anodes are all on upper pins. */
	for (; least + 1 < chip->max_grids; least++) {
		if (try_last_grid(wizard, least + 1, &yes))
			return -1;
		if (!yes)
			break;
	}
	wizard->wiring.grids = least;

	return 0;
}

/* Such a grid may also lie beyond an unused one. That is rare, and takes a question a grid. */
static int look_past_gaps(struct wizard *wizard)
{
	struct wiring *wiring = &wizard->wiring;
	bool yes;

	for (unsigned int grids = wiring->chip->max_grids - 1; grids > wiring->grids + 1; grids--) {
		if (try_last_grid(wizard, grids, &yes))
			return -1;
		if (yes) {
			wiring->grids = grids;
			return 0;
		}
	}
	say(wizard, "\nThe chip lights no more. The rest may be unwired, or have a bad joint.\n");

	return 0;
}

/* Each round gives one bit of every digit's grid number. */
static int locate_digits(struct wizard *wizard)
{
	struct wiring *wiring = &wizard->wiring;

	for (unsigned int round = 0; round < rounds_for(wiring->grids); round++) {
		struct anodes lit = {};
		uint32_t digits;

		for (unsigned int grid = 0; grid < wiring->grids; grid++)
			if (grid & BIT(round))
				lit.bits[grid] = segment_mask(wiring->chip, wiring->grids);

		if (ask_digits(wizard,
			       "Which digits are lit, even in part? Ignore dots, colons and icons.\n"
			       "    (count from 1 at the left: 1 3 5-7, all, or n for none)",
			       &lit, all_digits(wiring->num_digits), &digits))
			return -1;

		for (unsigned int i = 0; i < wiring->num_digits; i++)
			wiring->digits[i].grid |= digits & BIT(i) ? BIT(round) : 0;
	}

	return 0;
}

int survey_segments(struct wizard *wizard)
{
	struct anodes everything;

	if (count_grids(wizard))
		return -1;

	everything = unknown_anodes(&wizard->wiring);
	if (count_digits(wizard, "The whole glass should be lit. How many digits does it have?\n"
			 "    (a number; or dark, if some of it is not lit)",
			 &everything, MAX_DIGITS, true))
		return -1;

	if (!wizard->wiring.num_digits) {
		if (look_past_gaps(wizard))
			return -1;

		everything = unknown_anodes(&wizard->wiring);
		if (count_digits(wizard, "How many digits are lit now?", &everything, MAX_DIGITS,
				 false))
			return -1;
	}

	for (unsigned int i = 0; i < wizard->wiring.num_digits; i++)
		forget_digit(&wizard->wiring, i);

	return locate_digits(wizard);
}

static const char *parse_end(const char *answer, void *result)
{
	bool *right = result;

	*right = !strcasecmp(answer, "r") || !strcasecmp(answer, "right");
	if (*right || !strcasecmp(answer, "l") || !strcasecmp(answer, "left"))
		return NULL;

	return "Type l or r. The driver needs the first grid to be at one end of the text.";
}

int survey_matrix(struct wizard *wizard)
{
	struct wiring *wiring = &wizard->wiring;
	struct question question = {
		.topic = "end",
		.text = "Is the one lit character at the left end or the right end? (l or r)",
		.lit.bits = { 1 },
		.parse = parse_end,
		.result = &wiring->right_to_left,
	};
	struct anodes everything = {};

	wiring->grids = wiring->chip->max_grids;
	for (unsigned int grid = 0; grid < wiring->grids; grid++)
		everything.bits[grid] = 1;

	if (count_digits(wizard, "How many characters are lit as solid blocks? Ignore icons.",
			 &everything, wiring->grids, false))
		return -1;

	return wiring->num_digits > 1 ? ask(wizard, &question) : 0;
}
