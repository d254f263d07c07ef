/* SPDX-License-Identifier: GPL-2.0-only */
/* The controllers that the driver supports. */

#ifndef VFDCTL_CHIP_H
#define VFDCTL_CHIP_H

#include "util.h"

struct chip {
	const char *compatible;
	const char *module;
	unsigned int max_grids;
	/* The rest is 0 on dot-matrix chips. */
	unsigned int min_grids;		/* a shorter scan frees no more pins */
	unsigned int pins;		/* shared between grids and segments */
	unsigned int grid_bytes;
	unsigned int key_columns;
	unsigned int keys;
};

const struct chip *chip_find(const char *compatible);

/* The chip that a node of the live tree describes, or NULL. */
const struct chip *chip_of_node(const char *node);

static inline bool chip_has_segments(const struct chip *chip)
{
	return chip->pins;
}

#endif
