// SPDX-License-Identifier: GPL-2.0-only
/* The order of the steps. */

#include <linux/map_to_7segment.h>
#include <string.h>

#include "answer.h"
#include "draw.h"
#include "wizard.h"

/* The parts that make up the last figure of @number, and the marks after it. */
static uint32_t figure_parts(unsigned int number)
{
	static SEG7_DEFAULT_MAP(figures);
	uint32_t parts = map_to_seg7(&figures, '0' + number % 10);

	return parts | (parts & BIT(PART_G1) ? MIDDLE_MASK : 0) | BIT(PART_DOT) | BIT(PART_COLON);
}

static int check_digits(struct wizard *wizard, uint32_t *wrong)
{
	char *picture __free(free) = NULL;
	char *text __free(free) = NULL;
	struct wiring *wiring = &wizard->wiring;
	struct anodes lit = {};
	struct parts expected;

	for (unsigned int i = 0; i < wiring->num_digits; i++) {
		const struct digit *digit = &wiring->digits[i];

		for (int part = 0; part < PARTS; part++)
			if (figure_parts(i + 1) & digit_known_parts(digit) & BIT(part))
				anodes_add(&lit, digit->anodes[part]);
		expected.of[i] = digit_lit_parts(digit, &lit);
	}

	picture = draw_digits(expected.of, wiring->num_digits);
	text = format_string("Which digits differ from this picture? (n if none does)\n%s",
			     picture);

	return ask_digits(wizard, text, &lit, all_digits(wiring->num_digits), wrong);
}

static int map_digits(struct wizard *wizard)
{
	uint32_t wrong;

	do {
		if (learn_digits(wizard) || find_leftovers(wizard) || check_digits(wizard, &wrong))
			return -1;

		for (unsigned int i = 0; i < wizard->wiring.num_digits; i++)
			if (wrong & BIT(i))
				forget_digit(&wizard->wiring, i);
	} while (wrong);

	return 0;
}

static int run_steps(struct wizard *wizard)
{
	if (!chip_has_segments(wizard->wiring.chip))
		return survey_matrix(wizard);

	if (survey_segments(wizard) || map_digits(wizard) || name_icons(wizard))
		return -1;

	return wizard->panel->keys_fd < 0 ? 0 : name_keys(wizard);
}

int wizard_run(struct wizard *wizard)
{
	int ret;

	do {
		memset(&wizard->wiring, 0, sizeof(wizard->wiring));
		wizard->wiring.chip = wizard->panel->chip;
		wizard->answered = 0;
		wizard->undoing = false;
		ret = run_steps(wizard) ?: ask_to_finish(wizard);
	} while (wizard->undoing);

	return ret;
}
