// SPDX-License-Identifier: GPL-2.0-only
/* The order of the steps. */

#include <string.h>

#include "answer.h"
#include "v1.h"
#include "wizard.h"

/* Two wrong "nothing"s are enough to rule out a grid. */
#define SUSPICIOUS_DARKNESS	2

/* A panel that lost its power explains any number of dark pictures. */
static int review_darkness(struct wizard *wizard)
{
	char *text __free(free) =
		format_string("Your last %u answers saw nothing. Was the panel working then?\n"
			      "    (y keeps them; n asks them again)",
			      wizard->facts.dark_answers);
	unsigned int count = wizard->facts.dark_answers;
	struct question question = {
		.text = text,
		.picture.grids = chip_longest_scan(wizard->chip),
		.unnumbered = true,
	};
	bool yes;
	int ret;

	if (count < SUSPICIOUS_DARKNESS)
		return ASKED;

	ret = ask_yes_no(wizard, &question, &yes);
	if (ret)
		return ret;

	return yes ? ASKED : forget(wizard, count);
}

/* Every run starts here, as a dead panel would make all later answers wrong. */
static int step_power(struct wizard *wizard)
{
	const struct chip *chip = wizard->chip;
	struct anodes all = chip_all_anodes(chip, chip->max_grids);
	unsigned int grids = chip_longest_scan(chip);
	struct question question = {
		.text = "Is any of the glass lit? Most of it should be. (y or n)",
		.picture.grids = grids,
		/* No shared pin is lit, as on another glass it could be a grid. */
		.picture.lit = anodes_on(lowest(grids), all.bits[0]),
		.unnumbered = true,
	};
	int ret;

	if (wizard->seen_lit || wizard->facts.accepted)
		return 0;
	if (panel_refresh(wizard->panel))
		return -1;

	ret = ask_yes_no(wizard, &question, &wizard->seen_lit);
	if (ret)
		return ret;
	if (wizard->seen_lit)
		return review_darkness(wizard);

	printf("\nA dark glass cannot be mapped, and nothing is saved until it lights. Check its\n"
	       "supplies and wires, or /quit and run 'vfdctl doctor'. Trying again:\n");

	return ASKED;
}

static int (* const segment_steps[])(struct wizard *wizard) = {
	step_power, step_grids, step_count, step_locate, step_columns, step_parts, step_icons,
	step_unnamed_grids, step_port, step_keys, step_summary, NULL
};

static int (* const character_steps[])(struct wizard *wizard) = {
	step_power, step_characters, step_port, step_summary, NULL
};

/* Returns ASKED, or 0 once no step has a question. */
static int ask_next(struct wizard *wizard)
{
	int (* const *step)(struct wizard *wizard);
	int ret = 0;

	step = chip_has_segments(wizard->chip) ? segment_steps : character_steps;
	while (*step && !ret)
		ret = (*step++)(wizard);

	return ret;
}

static void clear_wiring(struct wizard *wizard)
{
	memset(&wizard->wiring, 0, sizeof(wizard->wiring));
	wizard->wiring.chip = wizard->chip;
}

/* Returns 0 if the saved answers were complete and the user takes them, else as a step does. */
static int resume(struct wizard *wizard)
{
	bool has_keys = wizard->panel->keys_fd >= 0;
	int complete = 0, ret;

	if (wizard->journal->version1)
		complete = v1_convert(wizard->journal, has_keys, &wizard->wiring);
	if (complete < 0 || recall(wizard))
		return -1;

	if (wizard->facts.accepted) {
		ret = ask_next(wizard);
		if (ret)
			return ret;

		complete = 1;
	}
	if (complete)
		return ask_to_finish(wizard);

	if (wizard->journal->count)
		printf("Carrying on from the answers in %s.\n", wizard->journal->path);

	return ASKED;
}

int wizard_run(struct wizard *wizard)
{
	int ret;

	wizard->chip = &wizard->panel->chip;
	clear_wiring(wizard);
	ret = resume(wizard);
	if (ret == ASKED) {
		clear_wiring(wizard);
		wizard->parts_certain_at = 0;
	}

	while (ret == ASKED)
		ret = ask_next(wizard);

	return ret;
}
