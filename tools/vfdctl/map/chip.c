// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "chip.h"
#include "lib/tree.h"

static int misread(const struct display *display)
{
	return fail("%s's chip is new to this vfdctl; install vfdctl and the driver together",
		    display->name);
}

static int read_glass(struct chip *chip, const struct display *display)
{
	static const char * const names[] = {
		[GLASS_SEGMENTS] = "segments",
		[GLASS_MATRIX] = "matrix",
		[GLASS_STARBURST] = "starburst",
	};
	char *name __free(free) = display_get(display, "chip/glass");

	if (!name)
		return -1;

	for (chip->glass = 0; chip->glass < ARRAY_SIZE(names); chip->glass++)
		if (!strcmp(trim(name), names[chip->glass]))
			return 0;

	return misread(display);
}

static int read_anodes(struct chip *chip, const struct display *display)
{
	char *text __free(free) = display_get(display, "chip/grid_anodes");
	char *rest;

	if (!text)
		return -1;

	rest = trim(text);
	for (unsigned int grids = chip->min_grids; grids <= chip->max_grids; grids++)
		if (!rest || !parse_number(strsep(&rest, " "), 10, MAX_BITS, &chip->anodes[grids]))
			return misread(display);

	return 0;
}

int chip_read(struct chip *chip, const struct display *display, const char *node)
{
	unsigned int key_rows;

	if (read_glass(chip, display) ||
	    display_get_number(display, "chip/min_grids", &chip->min_grids) ||
	    display_get_number(display, "chip/max_grids", &chip->max_grids) ||
	    display_get_number(display, "chip/raw_grid_bytes", &chip->grid_bytes) ||
	    display_get_number(display, "chip/key_rows", &key_rows) ||
	    display_get_number(display, "chip/key_columns", &chip->key_columns) ||
	    display_get_number(display, "chip/port_leds", &chip->port_leds))
		return -1;

	chip->keys = key_rows * chip->key_columns;
	chip->stated_grids = tree_u32(node, "min-scan-grids", 0);
	if (chip->max_grids > MAX_GRIDS || chip->keys > MAX_KEYS || chip->port_leds > MAX_PORT_LEDS)
		return misread(display);

	return chip_has_segments(chip) ? read_anodes(chip, display) : 0;
}

struct anodes chip_all_anodes(const struct chip *chip, unsigned int grids)
{
	return anodes_on(lowest(grids), chip_has_segments(chip) ? chip_anode_bits(chip, grids) : 1);
}

unsigned int chip_own_grids(const struct chip *chip)
{
	unsigned int grids = chip->min_grids;

	while (grids < chip->max_grids && chip->anodes[grids + 1] == chip->anodes[grids])
		grids++;

	return grids;
}
