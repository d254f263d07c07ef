/* SPDX-License-Identifier: GPL-2.0-only */
/* The map: what the wizard finds out about a panel, and its overlay then says. */

#ifndef VFDCTL_WIRING_H
#define VFDCTL_WIRING_H

#include "chip.h"

#define MAX_DIGITS	32
#define MAX_NAME	48	/* leaves room for "vfdN::" and a number in an LED's name */

/* The strokes are in the order of the "segments" property. */
enum part {
	PART_A, PART_B, PART_C, PART_D, PART_E, PART_F, PART_G1, PART_G2,
	PART_H, PART_I, PART_J, PART_K, PART_L, PART_M,
	PART_CENTER, PART_DOT, PART_COLON,
	PARTS
};

#define STROKES		PART_CENTER
#define PARTS_MASK	(BIT(PARTS) - 1)
#define STROKE_MASK	(BIT(STROKES) - 1)
#define OUTER_MASK	(BIT(PART_H) - 1)
#define INNER_MASK	(STROKE_MASK & ~OUTER_MASK)
#define MIDDLE_MASK	(BIT(PART_G1) | BIT(PART_G2))

/* A mask of parts for each digit. */
struct parts {
	uint32_t of[MAX_DIGITS];
};

struct port_led {
	char name[MAX_NAME + 1];
	bool active_low;
};

struct wiring {
	const struct chip *chip;
	unsigned int grids;		/* the scan that reaches the whole glass */
	bool partly_described;		/* some of those grids may have nothing named on them */
	unsigned int num_digits;	/* or characters */
	struct port_led port_leds[MAX_PORT_LEDS];

	/* Segment glass */
	struct anodes parts[MAX_DIGITS * PARTS];
	char icon_names[MAX_ANODES][MAX_NAME + 1];
	unsigned int keys[MAX_KEYS];	/* by scan code; 0 is none */

	/* Glass with a character to a grid */
	unsigned int first_text_grid;
	bool right_to_left;
};

static inline unsigned int part_index(unsigned int digit, enum part part)
{
	return digit * PARTS + part;
}

/* The @parts of each digit in the mask @digits. */
struct parts parts_of_digits(uint32_t digits, uint32_t parts);

/* The digits that have any of @parts, as a mask. */
uint32_t parts_digits(const struct parts *parts);

/* The last figure of @number, with a dot and a colon after it. */
uint32_t figure_parts(unsigned int number);

/* The anodes of @parts. */
struct anodes wiring_anodes(const struct wiring *wiring, const struct parts *parts);

/* The anodes of all the digits. */
struct anodes wiring_digit_anodes(const struct wiring *wiring);

/* The parts that @lit would light, wholly or in part. */
struct parts wiring_lit_parts(const struct wiring *wiring, const struct anodes *lit);

struct parts wiring_known_parts(const struct wiring *wiring);
bool wiring_has_seven_segments(const struct wiring *wiring, unsigned int digit);

#endif
