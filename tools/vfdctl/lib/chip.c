// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "chip.h"
#include "tree.h"

static const struct chip chips[] = {
	{ "holtek,ht16512",	"vfd-ht16512", 11, 6, 22, 2, 4, 24 },
	{ "fuman,sc16312",	"vfd-ht16512", 11, 6, 22, 2, 4, 24 },
	{ "princeton,pt6312",	"vfd-ht16512", 11, 6, 22, 2, 4, 24 },
	{ "nec,upd16312",	"vfd-ht16512", 11, 6, 22, 2, 4, 24 },
	{ "princeton,pt6311",	"vfd-ht16512", 16, 8, 28, 3, 4, 48 },
	{ "nec,upd16311",	"vfd-ht16512", 16, 8, 28, 3, 4, 48 },
	{ "princeton,pt6315",	"vfd-ht16512", 12, 4, 28, 3, 2, 32 },
	{ "holtek,ht16515",	"vfd-ht16512", 12, 4, 28, 3, 2, 32 },
	{ "princeton,pt6394",	"vfd-pt6394", .max_grids = 16 },
	{ "futaba,8md06inkm",	"vfd-pt6394", .max_grids = 16 },
	{ "futaba,16sd13gink",	"vfd-pt6394", .max_grids = 16 },
	{ "mitsubishi,m66004",	"vfd-m66004", .max_grids = 16 },
};

const struct chip *chip_find(const char *compatible)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcmp(chips[i].compatible, compatible))
			return &chips[i];

	return NULL;
}

const struct chip *chip_of_node(const char *node)
{
	char *names __free(free) = NULL;
	const struct chip *chip = NULL;
	size_t len;

	names = tree_property(node, "compatible", &len);
	for (size_t at = 0; names && at < len && !chip; at += strlen(names + at) + 1)
		chip = chip_find(names + at);

	return chip;
}
