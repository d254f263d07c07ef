/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver and the device tree say of the chip. */

#ifndef VFDCTL_MAP_CHIP_H
#define VFDCTL_MAP_CHIP_H

#include "anodes.h"
#include "lib/display.h"

#define MAX_KEYS	48
#define MAX_PORT_LEDS	8

enum glass {
	GLASS_SEGMENTS,
	GLASS_MATRIX,
	GLASS_STARBURST,
};

struct chip {
	enum glass glass;
	unsigned int min_grids;
	unsigned int max_grids;
	unsigned int stated_grids;		/* the node's min-scan-grids, or 0 */
	unsigned int taken_grids;		/* their pins are anodes in the loaded map */
	unsigned int grid_bytes;		/* in the raw attribute */
	unsigned int anodes[MAX_GRIDS + 1];	/* of a grid, by the scan's length */
	unsigned int key_columns;
	unsigned int keys;
	unsigned int port_leds;			/* 0 if the node's own are to be kept */
};

int chip_read(struct chip *chip, const struct display *display, const char *node);

/* Otherwise the chip draws whole characters, one to a grid. */
static inline bool chip_has_segments(const struct chip *chip)
{
	return chip->glass == GLASS_SEGMENTS;
}

/* The longest scan that the driver allows with the map that is loaded. */
static inline unsigned int chip_longest_scan(const struct chip *chip)
{
	return chip->max_grids - chip->taken_grids;
}

/* The bits that drive anodes, not grids, while @grids are scanned. */
static inline uint32_t chip_anode_bits(const struct chip *chip, unsigned int grids)
{
	return lowest(chip->anodes[grids]);
}

/* Everything that a scan of @grids can light. */
struct anodes chip_all_anodes(const struct chip *chip, unsigned int grids);

/* The longest scan in which no shared pin is a grid. A shorter one would show nothing more. */
unsigned int chip_own_grids(const struct chip *chip);

#endif
