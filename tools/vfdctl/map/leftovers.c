// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds dots, colons and any stroke that is not where the rest of its digit is.
 * All are sought at once: each pattern gives one bit of every one's address.
 */

#include <string.h>

#include "answer.h"
#include "wizard.h"

enum axis {
	AXIS_BIT,
	AXIS_GRID,
	AXES
};

struct leftover {
	unsigned int digit;
	unsigned int part;
	unsigned int address[AXES];
};

struct search {
	struct wizard *wizard;
	struct anodes unknown;
	struct parts sought;
	struct parts seen;
	struct leftover list[MAX_DIGITS * PARTS];
	unsigned int count;
};

static const char *parse_leftovers(const char *answer, void *result)
{
	struct search *search = result;
	const struct wiring *wiring = &search->wizard->wiring;
	const char *problem = parse_parts(answer, wiring->num_digits, 0, &search->sought);

	for (unsigned int i = 0; !problem && i < wiring->num_digits; i++)
		if (search->sought.of[i] & digit_known_parts(&wiring->digits[i]))
			return "One of those was on another anode. If it is on both, leave it out.";

	return problem;
}

static int list_leftovers(struct search *search)
{
	struct question question = {
		.topic = "leftovers",
		.text = "Which dots, colons or strokes are lit? Ignore icons.\n"
			"    (3: 5: is colons after digits 3 and 5; 1-4. is four dots; n for none)",
		.lit = search->unknown,
		.with_legend = true,
		.parse = parse_leftovers,
		.result = search,
	};
	struct leftover *list = search->list;

	if (ask(search->wizard, &question))
		return -1;

	for (unsigned int digit = 0; digit < MAX_DIGITS; digit++)
		for (unsigned int part = 0; part < PARTS; part++)
			if (search->sought.of[digit] & BIT(part))
				list[search->count++] = (struct leftover){ digit, part, {} };

	return 0;
}

static const char *parse_seen(const char *answer, void *result)
{
	struct search *search = result;
	const char *problem;

	if (!strcasecmp(answer, "all")) {
		search->seen = search->sought;
		return NULL;
	}

	problem = parse_parts(answer, search->wizard->wiring.num_digits, 0, &search->seen);
	for (unsigned int i = 0; !problem && i < MAX_DIGITS; i++)
		if (search->seen.of[i] & ~search->sought.of[i])
			return "Name only parts from the list.";

	return problem;
}

static int ask_seen(struct search *search, const struct anodes *lit)
{
	char *names __free(free) = format_parts(&search->sought);
	char *text __free(free) =
		format_string("Which of these are lit? %s\n    (list them, all, or n)", names);
	struct question question = {
		.topic = "seen",
		.text = text,
		.lit = *lit,
		.parse = parse_seen,
		.result = search,
	};

	return ask(search->wizard, &question);
}

static bool was_seen(const struct search *search, const struct leftover *leftover)
{
	return search->seen.of[leftover->digit] & BIT(leftover->part);
}

static unsigned int coordinate(int anode, enum axis axis)
{
	return axis == AXIS_BIT ? bit_of(anode) : grid_of(anode);
}

/* Numbers the bits (or grids) that occur in @among, and asks for that number bit by bit. */
static int find_coordinate(struct search *search, const struct anodes *among, enum axis axis)
{
	unsigned int ranks[MAX_DIGITS * PARTS] = {}, values[32] = {}, num_values = 0;
	int anodes[MAX_ANODES];
	unsigned int num_anodes = anodes_list(among, anodes);
	uint32_t present = 0;

	for (unsigned int i = 0; i < num_anodes; i++)
		present |= BIT(coordinate(anodes[i], axis));
	for (unsigned int value = 0; value < MAX_BITS; value++)
		if (present & BIT(value))
			values[num_values++] = value;

	for (unsigned int round = 0; round < rounds_for(num_values); round++) {
		struct anodes lit = {};

		for (unsigned int i = 0; i < num_anodes; i++) {
			uint32_t below = present & (BIT(coordinate(anodes[i], axis)) - 1);

			if (__builtin_popcount(below) & BIT(round))
				anodes_add(&lit, anodes[i]);
		}
		if (ask_seen(search, &lit))
			return -1;

		for (unsigned int i = 0; i < search->count; i++)
			ranks[i] |= was_seen(search, &search->list[i]) ? BIT(round) : 0;
	}

	for (unsigned int i = 0; i < search->count; i++)
		search->list[i].address[axis] = values[ranks[i]];

	return 0;
}

static int anode_of(const struct leftover *leftover)
{
	return anode_at(leftover->address[AXIS_GRID], leftover->address[AXIS_BIT]);
}

/* Lights the addresses found on @grids, a mask. Sets *@right if that lit just their parts. */
static int confirm(struct search *search, uint32_t grids, bool *right)
{
	struct parts expected = {};
	struct anodes lit = {};

	for (unsigned int i = 0; i < search->count; i++) {
		const struct leftover *leftover = &search->list[i];

		if (!(grids & BIT(leftover->address[AXIS_GRID])))
			continue;

		expected.of[leftover->digit] |= BIT(leftover->part);
		if (anodes_have(&search->unknown, anode_of(leftover)))
			anodes_add(&lit, anode_of(leftover));
	}
	if (ask_seen(search, &lit))
		return -1;

	*right = !memcmp(&search->seen, &expected, sizeof(expected));

	return 0;
}

/*
 * A dot or colon is nearly always under its digit's grid; a stroke left over is
 * not. Trying alternate grids in turn shows up two colons that are tied together.
 */
static int search_nearby(struct search *search, bool *right)
{
	const struct digit *digits = search->wizard->wiring.digits;
	uint32_t grids = 0, turns[2] = {};
	struct anodes nearby = {};
	unsigned int count = 0;

	*right = false;
	for (unsigned int i = 0; i < search->count; i++) {
		struct leftover *leftover = &search->list[i];
		unsigned int grid = digits[leftover->digit].grid;

		if (leftover->part < STROKES || !search->unknown.bits[grid])
			return 0;

		leftover->address[AXIS_GRID] = grid;
		nearby.bits[grid] = search->unknown.bits[grid];
		grids |= BIT(grid);
	}
	if (find_coordinate(search, &nearby, AXIS_BIT))
		return -1;

	for (int grid = 0; grid < MAX_GRIDS; grid++)
		if (grids & BIT(grid))
			turns[count++ % 2] |= BIT(grid);
	if (confirm(search, turns[0], right))
		return -1;
	if (*right && turns[1] && confirm(search, turns[1], right))
		return -1;

	search->seen = search->sought;

	return 0;
}

static void record(struct search *search)
{
	char *names __free(free) = NULL;
	struct wiring *wiring = &search->wizard->wiring;
	struct parts lost = {};

	for (unsigned int i = 0; i < search->count; i++) {
		const struct leftover *leftover = &search->list[i];
		int anode = anode_of(leftover);

		if (was_seen(search, leftover) && anodes_have(&search->unknown, anode))
			wiring->digits[leftover->digit].anodes[leftover->part] = anode;
		else
			lost.of[leftover->digit] |= BIT(leftover->part);
	}

	names = format_parts(&lost);
	if (*names)
		say(search->wizard, "\nLeft out, as no single anode lights it: %s\n"
		    "It may turn up among the icons. If an answer was wrong, /undo.\n", names);
}

int find_leftovers(struct wizard *wizard)
{
	struct search search = { .wizard = wizard, .unknown = unknown_anodes(&wizard->wiring) };
	int anodes[MAX_ANODES];
	bool right;

	if (!anodes_list(&search.unknown, anodes))
		return 0;
	if (list_leftovers(&search))
		return -1;
	if (!search.count)
		return 0;

	if (search_nearby(&search, &right))
		return -1;
	if (!right && (find_coordinate(&search, &search.unknown, AXIS_BIT) ||
		       find_coordinate(&search, &search.unknown, AXIS_GRID) ||
		       confirm(&search, ~0U, &right)))
		return -1;

	record(&search);

	return 0;
}
