/* SPDX-License-Identifier: GPL-2.0-only */
/* What the wizard knows of a glass. */

#ifndef VFDCTL_WIRING_H
#define VFDCTL_WIRING_H

#include "lib/chip.h"

#define MAX_GRIDS	16
#define MAX_BITS	24
#define MAX_ANODES	(MAX_GRIDS * MAX_BITS)
#define MAX_DIGITS	32
#define MAX_KEYS	48
#define MAX_NAME	48	/* leaves room for "vfdN::" and a number in an LED's name */
#define NO_ANODE	(-1)

/* The strokes are in the order of the "segments" property. */
enum part {
	PART_A, PART_B, PART_C, PART_D, PART_E, PART_F, PART_G1, PART_G2,
	PART_H, PART_I, PART_J, PART_K, PART_L, PART_M,
	PART_CENTER, PART_DOT, PART_COLON,
	PARTS
};

#define STROKES		PART_CENTER
#define STROKE_MASK	(BIT(STROKES) - 1)
#define OUTER_MASK	(BIT(PART_H) - 1)
#define MIDDLE_MASK	(BIT(PART_G1) | BIT(PART_G2))

struct anodes {
	uint32_t bits[MAX_GRIDS];
};

/* A mask of parts for each digit. */
struct parts {
	uint32_t of[MAX_DIGITS];
};

struct digit {
	int anodes[PARTS];
	unsigned int grid;	/* where to look first; may be wrong, even unscanned */
	bool done;
};

struct wiring {
	const struct chip *chip;
	unsigned int grids;
	unsigned int num_digits;
	struct digit digits[MAX_DIGITS];
	struct anodes dead;			/* seen to light nothing */
	struct anodes icons;			/* seen to light an icon */
	char icon_names[MAX_ANODES][MAX_NAME + 1];
	unsigned int keys[MAX_KEYS];		/* by scan code; 0 is none */
	bool right_to_left;			/* dot matrix */
};

static inline int anode_at(unsigned int grid, unsigned int bit)
{
	return grid * MAX_BITS + bit;
}

static inline unsigned int grid_of(int anode)
{
	return anode / MAX_BITS;
}

static inline unsigned int bit_of(int anode)
{
	return anode % MAX_BITS;
}

static inline void anodes_add(struct anodes *set, int anode)
{
	set->bits[grid_of(anode)] |= BIT(bit_of(anode));
}

static inline bool anodes_have(const struct anodes *set, int anode)
{
	return set->bits[grid_of(anode)] & BIT(bit_of(anode));
}

/* Writes the members to @list, which has room for MAX_ANODES, and counts them. */
unsigned int anodes_list(const struct anodes *set, int *list);

/* The bits that drive anodes, not grids, while @grids are scanned. */
uint32_t segment_mask(const struct chip *chip, unsigned int grids);

/* How many yes-or-no patterns tell @count things apart. */
unsigned int rounds_for(unsigned int count);

/* The anodes about which nothing is known. */
struct anodes unknown_anodes(const struct wiring *wiring);

/* Also forgets what was said of the other anodes on its grid, as the slip may be there. */
void forget_digit(struct wiring *wiring, unsigned int index);

void digit_set(struct digit *digit, uint32_t parts, int anode);
uint32_t digit_known_parts(const struct digit *digit);
uint32_t digit_lit_parts(const struct digit *digit, const struct anodes *lit);
bool digit_has_seven_segments(const struct digit *digit);

#endif
