// SPDX-License-Identifier: GPL-2.0-only
/* Finds the icons among the anodes that no digit has, and asks for their names. */

#include <string.h>

#include "answer.h"
#include "wizard.h"

/* Halving a group this small saves nothing. */
#define SMALL_GROUP	6

struct hunt {
	struct wizard *wizard;
	char *name;		/* of the anode in question */
	bool skipped;
	bool found;		/* the answer about a group */
};

static const char *parse_name(const char *answer, void *result)
{
	struct hunt *hunt = result;

	hunt->skipped = !strcasecmp(answer, SKIP_COMMAND);
	if (strlen(answer) > MAX_NAME)
		return "That is too long for an LED's name: keep to 48 bytes.";

	snprintf(hunt->name, MAX_NAME + 1, "%s", hunt->skipped ? "" : answer);

	return NULL;
}

static int name_each(struct hunt *hunt, const int *anodes, unsigned int count)
{
	for (unsigned int i = 0; i < count && !hunt->skipped; i++) {
		struct question question = {
			.topic = "icon",
			.text = "Name the lit icon. (Enter if none; /skip for no more icons)",
			.parse = parse_name,
			.result = hunt,
		};

		anodes_add(&question.lit, anodes[i]);
		hunt->name = hunt->wizard->wiring.icon_names[anodes[i]];
		if (ask(hunt->wizard, &question))
			return -1;
	}

	return 0;
}

static const char *parse_found(const char *answer, void *result)
{
	struct hunt *hunt = result;

	hunt->found = false;
	hunt->skipped = !strcasecmp(answer, SKIP_COMMAND);

	return hunt->skipped ? NULL : parse_yes_no(answer, &hunt->found);
}

/* Returns 1 if the group has an icon, 0 if not, or -1. With @certain there is no need to ask. */
static int search_group(struct hunt *hunt, const int *anodes, unsigned int count, bool certain)
{
	struct question question = {
		.topic = "icons",
		.text = "Is any icon lit? (y or n; /skip for no more icons)",
		.parse = parse_found,
		.result = hunt,
	};
	unsigned int half = count / 2;
	int in_first;

	if (!count || hunt->skipped)
		return 0;

	for (unsigned int i = 0; i < count; i++)
		anodes_add(&question.lit, anodes[i]);
	if (!certain && ask(hunt->wizard, &question))
		return -1;
	if (!certain && !hunt->found)
		return 0;
	if (count <= SMALL_GROUP)
		return name_each(hunt, anodes, count) ?: 1;

	in_first = search_group(hunt, anodes, half, false);
	if (in_first < 0 || search_group(hunt, anodes + half, count - half, !in_first) < 0)
		return -1;

	return 1;
}

int name_icons(struct wizard *wizard)
{
	struct anodes unknown = unknown_anodes(&wizard->wiring);
	struct hunt hunt = { .wizard = wizard };
	int anodes[MAX_ANODES];

	say(wizard, "\nThe digits are done. Each icon that you name becomes an LED,\n"
	    "/sys/class/leds/vfdN::NAME.\n");
	if (name_each(&hunt, anodes, anodes_list(&wizard->wiring.icons, anodes)))
		return -1;

	return search_group(&hunt, anodes, anodes_list(&unknown, anodes), false) < 0 ? -1 : 0;
}
