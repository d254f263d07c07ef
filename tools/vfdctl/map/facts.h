/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that the user has said. Each answer becomes a line of the journal, which
 * holds both what was lit and what was seen. So the lines keep their meaning
 * when the questions change. Their words are in the notation of answer.h, and
 * LIT is in that of anodes_format().
 *
 * grids FIRST LAST y|n		anything lit on these, in a scan that ends at LAST
 * count N			of digits or characters
 * digits LIT DIGITS		lit, even in part
 * columns|spare LIT PARTS	all the parts that were lit
 * parts|gaps LIT ASKED PARTS	those of ASKED that were lit
 * compared LIT DIGITS PARTS	all digits but these showed just PARTS
 * names LIT NAME,...|n		all the icons that were lit
 * icon LIT NAME		the one icon that was lit
 * icons LIT NUMBERS		those of the named icons that were lit
 * skip NUMBERS			leave out these icons, and those with no name
 * rename NUMBER NAME		of an icon
 * port y|n			any LED blinked
 * led PIN [NAME]		the LED that blinked
 * low PIN y|n			a low level lit it
 * press SCAN|n			a key, or no more keys
 * key KEY_NAME|n [SCAN]	its code; with SCAN, a new code for that key
 * first|last PLACE		the character on the text's first or last grid, or 0
 * beyond y|n			icons on the grids after that
 * again STEP			ask that step's questions anew
 * done columns|all		no more of these questions
 */

#ifndef VFDCTL_FACTS_H
#define VFDCTL_FACTS_H

#include "evidence.h"

#define NO_KEY	(-1)

struct grid_facts {
	unsigned int dark;	/* answers that saw nothing on it */
	unsigned int lit;	/* answers that saw something on it, or after it */
	bool was_last;		/* it was tried in a scan that ends with it, so with every anode */
	bool dark_as_last;
};

/* A column is one bit of every grid. */
struct column_facts {
	uint32_t tried;		/* one at a time */
	uint32_t useful;	/* tried, and seen to light a part */
	struct parts found;
	uint32_t whole_middles;	/* the digits whose g1 and g2 lit together */
	bool rest_tried;	/* all other columns, at once */
	uint32_t suspects[MAX_DIGITS * PARTS];	/* for each part seen then, where it may be */
};

struct icon_facts {
	unsigned int count;
	char names[MAX_ICONS][MAX_NAME + 1];
	bool left_out[MAX_ICONS];
	bool all_named;
	bool skipped;
};

struct port_facts {
	bool tried;
	uint32_t unnamed;	/* pins to be asked about */
	uint32_t unsure;	/* pins with a name, but no level yet */
	struct port_led leds[MAX_PORT_LEDS];
};

struct key_facts {
	unsigned int codes[MAX_KEYS];
	bool has_press;		/* that is still to be named */
	unsigned int press;
	bool finished;
	bool revising;
};

/* Glass with a character to a grid. Places count from 1 at the left; 0 is not yet known. */
struct cell_facts {
	unsigned int first_grid;
	unsigned int first_place;
	unsigned int last_place;
	bool beyond_tried;
	bool icons_beyond;
};

struct facts {
	const struct chip *chip;
	struct evidence evidence;
	struct grid_facts grids[MAX_GRIDS];
	bool grids_repeated;

	unsigned int num_digits;
	unsigned int digit_rounds;
	struct column_facts columns;
	bool spare_tried;
	bool gaps_queried;
	unsigned int comparisons;
	uint32_t differing;		/* digits that are still to be described */
	struct anodes compared;		/* the picture in which they differed */
	unsigned int part_answers;

	struct icon_facts icons;
	struct port_facts port;
	struct key_facts keys;
	struct cell_facts cells;

	unsigned int dark_answers;	/* in a row, up to the last */
	bool accepted;
};

void facts_reset(struct facts *facts, const struct chip *chip);

/* Fails if @line makes no sense here. */
bool facts_add(struct facts *facts, const char *line);

/* The index of the icon that has this name, or -1. */
int facts_find_icon(const struct facts *facts, const char *name);

#endif
