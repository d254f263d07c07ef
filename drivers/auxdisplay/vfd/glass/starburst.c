// SPDX-License-Identifier: GPL-2.0-only
/* Starbursts that the chip draws: from its ROM, or else from a glyph slot. */

#include <linux/bitops.h>
#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/property.h>

#include "cells/cells.h"
#include "digit-maps.h"

struct vfd_starburst {
	struct vfd_cells cells;
	struct vfd_digit_maps maps;
};

#define to_vfd_starburst(g)	container_of(g, struct vfd_starburst, cells.glass)

/* A glyph has 16 strokes: its top and bottom bars come in halves. */
static const u16 vfd_glyph_bits[] = {
	[BIT_SEG14_A] = BIT(0) | BIT(1),
	[BIT_SEG14_B] = BIT(2),
	[BIT_SEG14_C] = BIT(3),
	[BIT_SEG14_D] = BIT(4) | BIT(5),
	[BIT_SEG14_E] = BIT(6),
	[BIT_SEG14_F] = BIT(7),
	[BIT_SEG14_I] = BIT(8),
	[BIT_SEG14_J] = BIT(9),
	[BIT_SEG14_G2] = BIT(10),
	[BIT_SEG14_M] = BIT(11),
	[BIT_SEG14_L] = BIT(12),
	[BIT_SEG14_K] = BIT(13),
	[BIT_SEG14_G1] = BIT(14),
	[BIT_SEG14_H] = BIT(15),
};

/* There is a slot for every grid, so a glyph needs no stand-in. */
static void vfd_starburst_shape(const struct vfd_starburst *starburst, struct vfd_cell *cell)
{
	char ascii = vfd_own_strokes(cell->ch) ? 0 : vfd_ascii_stand_in(cell->ch);
	unsigned long strokes = cell->shape.seg14;
	unsigned int stroke;
	u16 bits = 0;

	if (ascii && !vfd_redrawn(&starburst->maps.shapes, true, ascii) &&
	    vfd_shape_from_rom(&starburst->cells, cell, toupper(ascii)))
		return;

	for_each_set_bit(stroke, &strokes, ARRAY_SIZE(vfd_glyph_bits))
		bits |= vfd_glyph_bits[stroke];

	vfd_shape_from_glyph(&starburst->cells, cell,
			     &(struct vfd_glyph){ { bits & 0xff, bits >> 8 } });
}

static unsigned int vfd_starburst_spell(const struct vfd_layout *layout, u32 ch,
					struct vfd_cell *cells)
{
	const struct vfd_starburst *starburst =
		container_of(layout, struct vfd_starburst, cells.glass.layout);
	unsigned int i, count = vfd_spell_digits(&starburst->maps, ch, cells);

	for (i = 0; i < count; i++)
		vfd_starburst_shape(starburst, &cells[i]);

	return count;
}

static const struct vfd_cell_style vfd_starburst_style = {
	.rows = 2,
	.columns = BITS_PER_BYTE,
	.lowest_bit_first = true,
};

/* Returns the cells that the property @name lists, as a mask. If it is absent, all. */
static int vfd_parse_cell_list(const struct vfd_glass *glass, const char *name)
{
	int i, mask = 0, count = device_property_count_u32(glass->dev, name);
	unsigned int width = glass->layout.width;
	u32 list[VFD_MAX_GRIDS];

	if (!device_property_present(glass->dev, name))
		return BIT(width) - 1;

	if (count <= 0 || count > width ||
	    device_property_read_u32_array(glass->dev, name, list, count))
		return dev_err_probe(glass->dev, -EINVAL, "%s: must list 1 to %u cells\n",
				     name, width);

	for (i = 0; i < count; i++) {
		if (list[i] >= width)
			return dev_err_probe(glass->dev, -EINVAL,
					     "%s: %u is out of range, 0 to %u\n",
					     name, list[i], width - 1);
		mask |= BIT(list[i]);
	}

	return mask;
}

/* Reads which extra output lights the dots or the colons, and after which cells. */
static int vfd_parse_punct(struct vfd_cells *cells, const char *output_name, const char *list_name,
			   u8 punct, u8 *mark)
{
	unsigned int cell, dots = cells->style->rows * cells->style->columns;
	struct vfd_glass *glass = &cells->glass;
	u32 output;
	int ret;

	if (!device_property_present(glass->dev, output_name)) {
		if (device_property_present(glass->dev, list_name))
			return dev_err_probe(glass->dev, -EINVAL, "%s: needs %s\n",
					     list_name, output_name);
		return 0;
	}

	ret = vfd_property_u32(glass->dev, output_name, 0,
			       glass->link->chip->cells.mark_outputs - 1, &output);
	if (ret)
		return ret;

	ret = vfd_parse_cell_list(glass, list_name);
	if (ret < 0)
		return ret;

	*mark = BIT(output);
	for (cell = 0; cell < glass->layout.width; cell++) {
		unsigned int position = vfd_cell_position(cells, 0, cell);

		if (!(ret & BIT(cell)))
			continue;

		glass->layout.has_punct[cell] |= punct;
		__set_bit(position * VFD_POSITION_ANODES + dots + output, glass->used);
	}

	return 0;
}

static int vfd_starburst_parse(struct vfd_glass *glass)
{
	struct vfd_starburst *starburst = to_vfd_starburst(glass);
	struct vfd_cells *cells = &starburst->cells;
	int ret;

	vfd_stroke_maps_init(&starburst->maps.shapes);
	glass->layout.spell = vfd_starburst_spell;
	starburst->maps.has_seg14 = true;

	ret = vfd_cells_parse(cells, &vfd_starburst_style);
	if (ret)
		return ret;

	ret = vfd_parse_punct(cells, "dot-output", "dot-cells", VFD_PUNCT_DOT, &cells->dot_mark);
	if (ret)
		return ret;

	return vfd_parse_punct(cells, "colon-output", "colon-cells", VFD_PUNCT_COLON,
			       &cells->colon_mark);
}

static struct vfd_digit_maps *vfd_starburst_digit_maps(struct vfd_glass *glass)
{
	return &to_vfd_starburst(glass)->maps;
}

static const char * const vfd_starburst_properties[] = {
	"colon-output", "cursor-output", "display-width-chars", "dot-output", "first-text-grid",
	"left-to-right", "right-to-left", NULL
};

const struct vfd_glass_ops vfd_starburst_glass = {
	.name = "starburst",
	.size = sizeof(struct vfd_starburst),
	.properties = vfd_starburst_properties,
	.parse = vfd_starburst_parse,
	.add_icon = vfd_cells_add_icon,
	.grid_anodes = vfd_cells_grid_anodes,
	.check_raw = vfd_cells_check_raw,
	.render = vfd_cells_render,
	.digit_maps = vfd_starburst_digit_maps,
};
EXPORT_SYMBOL_GPL(vfd_starburst_glass);
