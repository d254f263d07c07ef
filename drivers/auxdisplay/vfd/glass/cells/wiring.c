// SPDX-License-Identifier: GPL-2.0-only
/* Learns from the device tree which positions show text, and which icons. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "cells.h"

static int vfd_parse_text_grids(struct vfd_cells *cells)
{
	struct vfd_glass *glass = &cells->glass;
	const struct vfd_chip *chip = glass->link->chip;
	u32 width, first = 0;
	int ret;

	ret = vfd_property_u32(glass->dev, "first-text-grid", 0, chip->max_grids - 1, &first);
	if (ret)
		return ret;

	width = max_t(int, chip->cells.default_width - first, 1);
	ret = vfd_property_u32(glass->dev, "display-width-chars", 1, chip->max_grids - first,
			       &width);
	if (ret)
		return ret;

	cells->first = first;
	glass->layout.width = width;
	glass->min_grids = max(glass->min_grids, first + width);

	return 0;
}

/* Where strap pins set the scan, the node can only say what they chose. */
static int vfd_parse_strapped_width(struct vfd_glass *glass)
{
	const struct vfd_chip *chip = glass->link->chip;
	u32 width = chip->cells.default_width;
	struct device *dev = glass->dev;
	int ret;

	if (device_property_present(dev, "first-text-grid"))
		return dev_err_probe(dev, -EINVAL,
				     "first-text-grid: this chip shows text on every grid\n");

	ret = vfd_property_u32(dev, "display-width-chars", 0, U32_MAX, &width);
	if (ret)
		return ret;

	if (chip->min_grids == chip->max_grids && width != chip->max_grids)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars: this chip has %u columns\n",
				     chip->max_grids);
	if (width < chip->min_grids || width > chip->max_grids ||
	    (width - chip->min_grids) % chip->cells.strap_step)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars: this chip has %u to %u columns, in steps of %u\n",
				     chip->min_grids, chip->max_grids, chip->cells.strap_step);

	glass->layout.width = width;
	glass->min_grids = width;
	glass->max_grids = width;

	return 0;
}

int vfd_cells_parse(struct vfd_cells *cells, const struct vfd_cell_style *style)
{
	struct vfd_glass *glass = &cells->glass;
	const struct vfd_chip *chip = glass->link->chip;
	struct device *dev = glass->dev;
	bool rtl = device_property_present(dev, "right-to-left");
	bool ltr = device_property_present(dev, "left-to-right");
	bool has_output = device_property_present(dev, "cursor-output");
	u32 cursor = 0;
	int ret;

	if (rtl && ltr)
		return dev_err_probe(dev, -EINVAL, "right-to-left: contradicts left-to-right\n");
	if (has_output && chip->cells.mark_outputs <= 1)
		return dev_err_probe(dev, -EINVAL,
				     "cursor-output: this chip has no ADRAM outputs\n");

	ret = chip->cells.strap_step ? vfd_parse_strapped_width(glass) :
				       vfd_parse_text_grids(cells);
	if (ret)
		return ret;

	ret = vfd_property_u32(dev, "cursor-output", 0, chip->cells.mark_outputs - 1, &cursor);
	if (ret)
		return ret;

	glass->has_cursor = (chip->cells.has_cursor || has_output) &&
			    !device_property_present(dev, "no-cursor");
	glass->raw_grid_bytes = style->rows + 1;
	cells->style = style;
	cells->slots.count = chip->cells.slots;
	cells->right_to_left = rtl || (chip->cells.right_to_left && !ltr);
	cells->cursor_mark = glass->has_cursor ? BIT(cursor) : 0;
	cells->blank_code = chip->cells.rom_code(' ');

	return 0;
}

/* Icons among a position's dots are drawn in a glyph, which needs a slot to itself. */
static int vfd_reserve_icon_slot(struct vfd_cells *cells, struct fwnode_handle *node, u32 position)
{
	struct vfd_slots *slots = &cells->slots;
	int slot = slots->count - 1 - hweight_long(slots->for_icons);
	unsigned int text_cells = cells->glass.rows * cells->glass.layout.width;
	struct device *dev = cells->glass.dev;

	if (position >= cells->first && position < cells->first + text_cells)
		return vfd_node_error(dev, node, "reg: the dots of position %u hold text\n",
				      position);
	if (__test_and_set_bit(position, cells->icon_positions))
		return 0;
	if (slot < 0)
		return vfd_node_error(dev, node, "reg: more icon grids than the %u glyph slots\n",
				      slots->count);

	cells->icon_slot[position] = slot;
	slots->for_icons |= BIT(slot);
	slots->held |= BIT(slot);

	return 0;
}

unsigned int vfd_cells_grid_anodes(struct vfd_glass *glass, unsigned int grids)
{
	const struct vfd_cell_style *style = to_vfd_cells(glass)->style;

	return style->rows * style->columns + glass->link->chip->cells.mark_outputs;
}

int vfd_cells_add_icon(struct vfd_glass *glass, struct fwnode_handle *node, u32 position, u32 dot)
{
	struct vfd_cells *cells = to_vfd_cells(glass);
	unsigned int positions = vfd_positions(glass->link, glass->max_grids);
	unsigned int anodes = vfd_cells_grid_anodes(glass, glass->max_grids);
	int ret;

	if (position >= positions)
		return vfd_node_error(glass->dev, node,
				      "reg: position %u is out of range, 0 to %u\n",
				      position, positions - 1);
	if (dot >= anodes)
		return vfd_node_error(glass->dev, node, "reg: dot %u is out of range, 0 to %u\n",
				      dot, anodes - 1);

	if (dot < cells->style->rows * cells->style->columns) {
		ret = vfd_reserve_icon_slot(cells, node, position);
		if (ret)
			return ret;
	}

	if (position < glass->max_grids)
		glass->min_grids = max(glass->min_grids, position + 1);

	return position * VFD_POSITION_ANODES + dot;
}
