// SPDX-License-Identifier: GPL-2.0-only
/* One display of each family, as software nodes. */

#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "board.h"
#include "model.h"

#define MAX_NODES	13

/* Nodes are known by their address, so each display gets a copy of these. */
struct row {
	const char *name;
	unsigned int parent;	/* an earlier row */
	const struct property_entry *properties;
};

#define PROPERTIES(...)	((const struct property_entry[]){ __VA_ARGS__, { } })
#define CELLS(name, ...) PROPERTY_ENTRY_U32_ARRAY(name, ((const u32[]){ __VA_ARGS__ }))

#define DIGIT(n)								\
	PROPERTY_ENTRY_U32("reg", n),						\
	CELLS("segments", n, 0, n, 1, n, 2, n, 3, n, 4, n, 5, n, 6),		\
	CELLS("dot", n, 7)

#define LED(function, ...) \
	PROPERTIES(CELLS("reg", __VA_ARGS__), PROPERTY_ENTRY_STRING("function", function))

static const struct row segment_rows[MAX_NODES] = {
	{ NULL, 0, PROPERTIES(PROPERTY_ENTRY_BOOL("gpio-controller"),
			      CELLS("linux,keymap", KEY(0, 0, KEY_PLAY), KEY(0, 1, KEY_STOP),
				    KEY(1, 0, KEY_NEXT))) },
	{ "digits", 0 },
	{ "leds", 0 },
	{ "digit@0", 1, PROPERTIES(DIGIT(0)) },
	{ "digit@1", 1, PROPERTIES(DIGIT(1), CELLS("colon", 1, 8)) },
	{ "digit@2", 1, PROPERTIES(DIGIT(2)) },
	{ "digit@3", 1, PROPERTIES(DIGIT(3), CELLS("colon", 3, 8)) },
	{ "digit@4", 1, PROPERTIES(DIGIT(4)) },
	{ "digit@5", 1, PROPERTIES(DIGIT(5)) },
	{ "led@0,9", 2, LED("disk", 0, 9) },
	{ "led@1,9", 2, LED("play", 1, 9) },
	{ "port-leds", 0 },
	{ "led@0", 11, LED("power", 0) },
};

static const struct row pt6394_rows[MAX_NODES] = {
	{ },
	{ "leds", 0 },
	{ "led@0,24", 1, LED("disk", 0, 36) },
	{ "port-leds", 0 },
	{ "led@0", 3, LED("power", 0) },
};

static const struct row futaba_rows[MAX_NODES];

static const struct row m66004_rows[MAX_NODES] = {
	{ NULL, 0, PROPERTIES(PROPERTY_ENTRY_BOOL("gpio-controller")) },
};

static const struct row *rows_for(const struct vfd_sim_part *part)
{
	if (part->family == vfd_sim_segment_parts->family)
		return segment_rows;
	if (part == vfd_sim_pt6394_parts)
		return pt6394_rows;
	return part == vfd_sim_m66004_parts ? m66004_rows : futaba_rows;
}

/* Returns a group of nodes, which one kfree() releases. */
const struct software_node **vfd_sim_stock_nodes(const struct vfd_sim_chip *chip)
{
	const struct row *rows = rows_for(chip->part);
	struct {
		const struct software_node *group[MAX_NODES + 1];
		struct software_node nodes[MAX_NODES];
	} *copy = kzalloc(sizeof(*copy), GFP_KERNEL);

	if (!copy)
		return NULL;

	for (unsigned int i = 0; i < MAX_NODES && (!i || rows[i].name); i++) {
		copy->nodes[i].name = rows[i].name;
		copy->nodes[i].properties = rows[i].properties;
		copy->nodes[i].parent = i ? &copy->nodes[rows[i].parent] : NULL;
		copy->group[i] = &copy->nodes[i];
	}
	return copy->group;
}
