// SPDX-License-Identifier: GPL-2.0-only

#include "wiring.h"

unsigned int anodes_list(const struct anodes *set, int *list)
{
	unsigned int count = 0;

	for (int anode = 0; anode < MAX_ANODES; anode++)
		if (anodes_have(set, anode))
			list[count++] = anode;

	return count;
}

uint32_t segment_mask(const struct chip *chip, unsigned int grids)
{
	return BIT(chip->pins - grids) - 1;
}

unsigned int rounds_for(unsigned int count)
{
	unsigned int rounds = 0;

	while (BIT(rounds) < count)
		rounds++;

	return rounds;
}

struct anodes unknown_anodes(const struct wiring *wiring)
{
	struct anodes taken = {}, unknown = {};

	for (unsigned int i = 0; i < wiring->num_digits; i++)
		for (int part = 0; part < PARTS; part++)
			if (wiring->digits[i].anodes[part] != NO_ANODE)
				anodes_add(&taken, wiring->digits[i].anodes[part]);

	for (unsigned int grid = 0; grid < wiring->grids; grid++)
		unknown.bits[grid] = segment_mask(wiring->chip, wiring->grids) &
			~(taken.bits[grid] | wiring->dead.bits[grid] | wiring->icons.bits[grid]);

	return unknown;
}

void forget_digit(struct wiring *wiring, unsigned int index)
{
	struct digit *digit = &wiring->digits[index];

	digit_set(digit, ~0U, NO_ANODE);
	digit->done = false;
	wiring->dead.bits[digit->grid] = 0;
	wiring->icons.bits[digit->grid] = 0;
}

void digit_set(struct digit *digit, uint32_t parts, int anode)
{
	for (int part = 0; part < PARTS; part++)
		if (parts & BIT(part))
			digit->anodes[part] = anode;
}

uint32_t digit_known_parts(const struct digit *digit)
{
	uint32_t parts = 0;

	for (int part = 0; part < PARTS; part++)
		if (digit->anodes[part] != NO_ANODE)
			parts |= BIT(part);

	return parts;
}

uint32_t digit_lit_parts(const struct digit *digit, const struct anodes *lit)
{
	uint32_t parts = 0;

	for (int part = 0; part < PARTS; part++)
		if (digit->anodes[part] != NO_ANODE && anodes_have(lit, digit->anodes[part]))
			parts |= BIT(part);

	return parts;
}

bool digit_has_seven_segments(const struct digit *digit)
{
	return !(digit_known_parts(digit) & STROKE_MASK & ~OUTER_MASK) &&
	       digit->anodes[PART_G1] == digit->anodes[PART_G2];
}
