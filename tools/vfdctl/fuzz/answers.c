// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs the wizard on any typed lines; the first byte picks the chip. Whatever
 * it saved must then replay to the same wiring. The input is also tried as a
 * file of saved answers.
 */

#include <assert.h>

#include "fuzz.h"
#include "lib/tree.h"
#include "map/overlay.h"
#include "map/wizard.h"

static const char * const compatibles[] = {
	"princeton,pt6312", "princeton,pt6311", "princeton,pt6315", "mitsubishi,m66004",
};

static char *typed;
static char *saved;

int __wrap_file_replace(const char *path, const char *text)
{
	(void)path;
	free(saved);
	saved = must(strdup(text));

	return 0;
}

int panel_light(struct panel *panel, unsigned int grids, const struct anodes *lit)
{
	const struct chip *chip = panel->chip;

	assert(grids >= chip->min_grids && grids <= chip->max_grids);
	for (unsigned int grid = 0; chip_has_segments(chip) && grid < grids; grid++)
		assert(!(lit->bits[grid] & ~segment_mask(chip, grids)));

	return 0;
}

char *panel_read_answer(struct panel *panel, const unsigned int *named_keys)
{
	(void)panel;
	(void)named_keys;

	return typed && *typed ? must(strdup(strsep(&typed, "\n"))) : NULL;
}

/* Returns whether @answers, which may be NULL, could be read. */
static bool run(const struct chip *chip, char *answers, struct wiring *wiring)
{
	struct journal journal __free(journal) = { "answers", chip->compatible, NULL, 0 };
	struct panel panel = { .chip = chip };
	struct wizard wizard = { .panel = &panel, .journal = &journal };

	if (answers && journal_parse(&journal, answers))
		return false;
	if (!wizard_run(&wizard))
		free(overlay_source(&wizard.wiring, TREE_ROOT "/no-such-bus/display@0"));
	memcpy(wiring, &wizard.wiring, sizeof(*wiring));

	return wizard.answered == journal.count;
}

int fuzz_one_input(const uint8_t *data, size_t size)
{
	char *lines __free(free) = terminated(data, size);
	char *file __free(free) = terminated(data, size);
	static struct wiring first, second;
	const struct chip *chip;

	if (!*lines)
		return 0;

	chip = chip_find(compatibles[data[0] % ARRAY_SIZE(compatibles)]);
	typed = lines + 1;
	run(chip, NULL, &first);

	typed = NULL;
	assert(run(chip, saved, &second) && !memcmp(&first, &second, sizeof(first)));
	run(chip, file + 1, &second);

	free(saved);
	saved = NULL;

	return 0;
}
