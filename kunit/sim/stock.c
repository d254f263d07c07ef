// SPDX-License-Identifier: GPL-2.0-only
/* One display of each family, as software nodes. */

#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "board.h"
#include "model.h"

#define MAX_NODES	13
#define CELLS		PROPERTY_ENTRY_U32_ARRAY

/* Nodes are known by their address, so each display gets a copy of these. */
struct row {
	const char *name;
	unsigned int parent;	/* an earlier row */
	const struct property_entry *properties;
};

static const u32 strokes[][14] = {
	{ 0, 0, 0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6 },
	{ 1, 0, 1, 1, 1, 2, 1, 3, 1, 4, 1, 5, 1, 6 },
	{ 2, 0, 2, 1, 2, 2, 2, 3, 2, 4, 2, 5, 2, 6 },
	{ 3, 0, 3, 1, 3, 2, 3, 3, 3, 4, 3, 5, 3, 6 },
	{ 4, 0, 4, 1, 4, 2, 4, 3, 4, 4, 4, 5, 4, 6 },
	{ 5, 0, 5, 1, 5, 2, 5, 3, 5, 4, 5, 5, 5, 6 },
};

static const u32 dots[][2] = { { 0, 7 }, { 1, 7 }, { 2, 7 }, { 3, 7 }, { 4, 7 }, { 5, 7 } };
static const u32 colons[][2] = { { 1, 8 }, { 3, 8 } };
static const u32 icon_anodes[][2] = { { 0, 9 }, { 1, 9 }, { 0, 36 }, { 0, 17 } };
static const u32 keymap[] = { KEY(0, 0, KEY_PLAY), KEY(0, 1, KEY_STOP), KEY(1, 0, KEY_NEXT) };

static const struct property_entry digits[][5] = {
	{ PROPERTY_ENTRY_U32("reg", 0), CELLS("segments", strokes[0]), CELLS("dot", dots[0]) },
	{ PROPERTY_ENTRY_U32("reg", 1), CELLS("segments", strokes[1]), CELLS("dot", dots[1]),
	  CELLS("colon", colons[0]) },
	{ PROPERTY_ENTRY_U32("reg", 2), CELLS("segments", strokes[2]), CELLS("dot", dots[2]) },
	{ PROPERTY_ENTRY_U32("reg", 3), CELLS("segments", strokes[3]), CELLS("dot", dots[3]),
	  CELLS("colon", colons[1]) },
	{ PROPERTY_ENTRY_U32("reg", 4), CELLS("segments", strokes[4]), CELLS("dot", dots[4]) },
	{ PROPERTY_ENTRY_U32("reg", 5), CELLS("segments", strokes[5]), CELLS("dot", dots[5]) },
};

static const struct property_entry icons[][3] = {
	{ CELLS("reg", icon_anodes[0]), PROPERTY_ENTRY_STRING("function", "disk") },
	{ CELLS("reg", icon_anodes[1]), PROPERTY_ENTRY_STRING("function", "play") },
	{ CELLS("reg", icon_anodes[2]), PROPERTY_ENTRY_STRING("function", "disk") },
	{ CELLS("reg", icon_anodes[3]), PROPERTY_ENTRY_STRING("function", "disk") },
};

static const struct property_entry port_led[] = {
	PROPERTY_ENTRY_U32("reg", 0),
	PROPERTY_ENTRY_STRING("function", "power"),
	{ }
};

static const struct property_entry with_keys[] = {
	CELLS("linux,keymap", keymap),
	{ }
};

static const struct property_entry with_keys_and_gpios[] = {
	PROPERTY_ENTRY_BOOL("gpio-controller"),
	CELLS("linux,keymap", keymap),
	{ }
};

static const struct property_entry with_gpios[] = {
	PROPERTY_ENTRY_BOOL("gpio-controller"),
	{ }
};

static const struct row segment_rows[MAX_NODES] = {
	{ NULL, 0, with_keys },
	{ "digits", 0 },
	{ "leds", 0 },
	{ "port-leds", 0 },
	{ "digit@0", 1, digits[0] },
	{ "digit@1", 1, digits[1] },
	{ "digit@2", 1, digits[2] },
	{ "digit@3", 1, digits[3] },
	{ "digit@4", 1, digits[4] },
	{ "digit@5", 1, digits[5] },
	{ "led@0,9", 2, icons[0] },
	{ "led@1,9", 2, icons[1] },
	{ "led@0", 3, port_led },
};

static const struct row pt6394_rows[MAX_NODES] = {
	{ },
	{ "leds", 0 },
	{ "port-leds", 0 },
	{ "led@0,24", 1, icons[2] },
	{ "led@0", 2, port_led },
};

static const struct row pt6302_rows[MAX_NODES] = {
	{ NULL, 0, with_gpios },
	{ "leds", 0 },
	{ "led@0,24", 1, icons[2] },
};

static const struct row ml9289_rows[MAX_NODES] = {
	{ },
	{ "leds", 0 },
	{ "led@0,11", 1, icons[3] },
};

static const struct row bare_rows[MAX_NODES];
static const struct row m66004_rows[MAX_NODES] = { { NULL, 0, with_gpios } };

static const struct row *rows_for(const struct vfd_sim_part *part)
{
	if (part->family == vfd_sim_segment_parts->family)
		return segment_rows;
	if (part->family == vfd_sim_pt6302_parts->family)
		return vfd_sim_is_starburst(part) ? ml9289_rows : pt6302_rows;
	if (part == vfd_sim_pt6394_parts)
		return pt6394_rows;
	return part == vfd_sim_m66004_parts ? m66004_rows : bare_rows;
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
	if (rows == segment_rows && vfd_sim_has_switches(chip))
		copy->nodes[0].properties = with_keys_and_gpios;
	return copy->group;
}
