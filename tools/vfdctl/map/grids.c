// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds how many grids the glass has, without overdriving it.
 *
 * The scan starts at its longest, where every shared pin is a grid. It gets
 * shorter by one only after two answers have seen nothing on its last grid.
 * Halving would be quicker, but a grid may have anodes only on shared pins, and
 * those can be lit only once the grids above it are ruled out.
 */

#include <string.h>

#include "answer.h"
#include "wizard.h"

#define MARGIN	2

static bool is_ruled_out(const struct grid_facts *grid)
{
	return grid->dark_as_last && grid->dark >= grid->lit + MARGIN;
}

static bool is_confirmed(const struct grid_facts *grid)
{
	return grid->lit >= grid->dark + MARGIN;
}

/*
 * Answers that have counted the digits belong with the map that is loaded, and a pin that
 * lights strokes there is no grid. Format 1 leaves no other word on the grids.
 */
static bool is_an_anode(const struct wizard *wizard, unsigned int grid)
{
	return grid >= chip_longest_scan(wizard->chip) && wizard->facts.num_digits &&
	       !wizard->facts.grids[grid].lit;
}

/* The count stops here, as a shorter scan would show no more, or is not allowed. */
static unsigned int fewest_grids(const struct chip *chip)
{
	unsigned int own = chip_own_grids(chip);

	return chip->stated_grids > own ? chip->stated_grids : own;
}

/* Lights the scan's grids from @first on. */
static int try_grids(struct wizard *wizard, unsigned int first)
{
	unsigned int grids = wizard->wiring.grids;
	struct question question = {
		.text = "Is anything lit on the glass, however small? (y or n)\n"
			"    This counts the grids. It may rightly be dark many times in a row.",
		.picture.lit = anodes_on(lowest(grids) & ~lowest(first),
					 chip_anode_bits(wizard->chip, grids)),
	};
	bool yes;
	int ret = ask_yes_no(wizard, &question, &yes);

	if (ret)
		return ret;

	return note(wizard, "grids %u %u %c", first, grids - 1, yes ? 'y' : 'n');
}

/* Whether a digit has been seen on the last grid, or the questions that would show one are due. */
static bool may_hold_a_digit(const struct wizard *wizard)
{
	const struct evidence *evidence = &wizard->facts.evidence;
	int anode = anode_at(wizard->wiring.grids - 1, 0);

	if (wizard->facts.digit_rounds < rounds_for(wizard->wiring.grids))
		return true;

	for (unsigned int digit = 0; digit < wizard->facts.num_digits; digit++)
		if (!evidence_hints_against(evidence, digit, anode))
			return true;

	return false;
}

int step_grids(struct wizard *wizard)
{
	unsigned int fewest = fewest_grids(wizard->chip), grids = wizard->chip->max_grids;
	const struct grid_facts *last;

	while (grids > fewest &&
	       (is_ruled_out(&wizard->facts.grids[grids - 1]) || is_an_anode(wizard, grids - 1)))
		grids--;

	if (grids != wizard->wiring.grids)
		wizard->parts_certain_at = 0;
	wizard->wiring.grids = grids;
	last = &wizard->facts.grids[grids - 1];
	if (grids <= fewest || is_confirmed(last))
		return 0;

	/* A digit on it is as good as a second answer, and a scan that is too long does no harm. */
	if (last->lit > last->dark && may_hold_a_digit(wizard))
		return 0;

	/* Lighting the grid before the last as well gets that one's first answer for free. */
	if (grids - 1 > fewest && !last->was_last && !last->lit)
		return try_grids(wizard, grids - 2);

	return try_grids(wizard, grids - 1);
}

/* The scan that the driver would choose from the digits and icons alone. */
static unsigned int described_grids(const struct wiring *wiring)
{
	struct anodes digits = wiring_digit_anodes(wiring);
	unsigned int grids = wiring->chip->min_grids;

	for (int anode = anode_at(grids, 0); anode < MAX_ANODES; anode++)
		if (anodes_have(&digits, anode) || *wiring->icon_names[anode])
			grids = grid_of(anode) + 1;

	return grids;
}

/* Finds whether the scan's last grids hold icons that the user has not named, or nothing. */
int step_unnamed_grids(struct wizard *wizard)
{
	struct wiring *wiring = &wizard->wiring;
	unsigned int first = described_grids(wiring);
	const struct grid_facts *grid;

	wiring->partly_described = first < wiring->grids;
	if (!wiring->partly_described || wiring->grids == wizard->chip->stated_grids)
		return 0;

	if (wiring->grids > fewest_grids(wizard->chip))
		first = wiring->grids - 1;
	grid = &wizard->facts.grids[first];
	wiring->partly_described = is_confirmed(grid);

	return is_confirmed(grid) || grid->dark > grid->lit ? 0 : try_grids(wizard, first);
}

struct count {
	unsigned int value;	/* 0 for "dark" */
	bool may_be_dark;
};

static const char *parse_count(const char *answer, void *result)
{
	struct count *count = result;

	count->value = 0;
	if (!strcasecmp(answer, "dark") || !strcmp(answer, "0") || answer_is_none(answer))
		return count->may_be_dark ? NULL :
		       "Type a number. If the glass is dark, /quit and run 'vfdctl doctor'.";
	if (!parse_number(answer, 10, UINT32_MAX, &count->value) || !count->value)
		return "Type a number.";

	return count->value > MAX_DIGITS ? "That is more than can be mapped." : NULL;
}

int step_count(struct wizard *wizard)
{
	struct count count = { .may_be_dark = !wizard->facts.grids_repeated };
	struct question question = {
		.text = count.may_be_dark ?
			"The whole glass should be lit. How many digits does it have?\n"
			"    (a number; or dark, if any of the glass is not lit)" :
			"How many digits does the glass have? (a number)\n"
			"    Whatever is still dark is not connected, or has a bad joint.",
		.picture.lit = chip_all_anodes(wizard->chip, wizard->wiring.grids),
		.parse = parse_count,
		.result = &count,
	};
	int ret;

	if (wizard->facts.num_digits)
		return 0;

	ret = ask(wizard, &question);
	if (ret)
		return ret;
	if (count.value)
		return note(wizard, "count %u", count.value);

	printf("\nThen a grid may have been missed, or the panel has lost its power. Once more:\n");
	wizard->seen_lit = false;

	return note(wizard, "again grids");
}
