// SPDX-License-Identifier: GPL-2.0-only
/* Learns from the device tree how segment glass is connected to the chip. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/property.h>

#include "segments.h"

#define VFD_ABSENT	0xff

int vfd_segments_lost_anode(struct vfd_glass *glass, unsigned int grids)
{
	int highest = fls(to_vfd_segments(glass)->named_pins) - 1;

	return highest < (int)vfd_anode_pins(glass->link->chip, grids) ? -ENOENT : highest;
}

/* Returns the number of the anode that the property @name mentions. */
static int vfd_name_anode(struct vfd_glass *glass, struct fwnode_handle *node, const char *name,
			  u32 grid, u32 bit)
{
	const struct vfd_chip *chip = glass->link->chip;
	int lost;

	if (grid >= chip->max_grids)
		return vfd_node_error(glass->dev, node, "%s: grid %u is out of range, 0 to %u\n",
				      name, grid, chip->max_grids - 1);
	if (bit >= chip->segments.max_anodes)
		return vfd_node_error(glass->dev, node, "%s: bit %u is out of range, 0 to %u\n",
				      name, bit, chip->segments.max_anodes - 1);

	glass->min_grids = max(glass->min_grids, grid + 1);
	to_vfd_segments(glass)->named_pins |= BIT(bit);

	lost = vfd_segments_lost_anode(glass, glass->min_grids);
	if (lost >= 0)
		return vfd_node_error(glass->dev, node,
				      "%s: the pin of bit %u is needed as a grid to scan %u grids\n",
				      name, lost, glass->min_grids);

	return grid * chip->segments.bytes_per_grid * BITS_PER_BYTE + bit;
}

int vfd_segments_add_icon(struct vfd_glass *glass, struct fwnode_handle *node, u32 grid, u32 bit)
{
	return vfd_name_anode(glass, node, "reg", grid, bit);
}

static int vfd_add_anode(struct vfd_glass *glass, struct fwnode_handle *node, const char *name,
			 struct vfd_digit *digit, unsigned int part, const u32 *pair)
{
	int anode;

	if (pair[0] == VFD_ABSENT && pair[1] == VFD_ABSENT)
		return 0;
	if (digit->num_anodes == VFD_DIGIT_ANODES)
		return vfd_node_error(glass->dev, node, "%s: a digit has at most %u anodes\n",
				      name, VFD_DIGIT_ANODES);

	anode = vfd_name_anode(glass, node, name, pair[0], pair[1]);
	if (anode < 0)
		return anode;

	__set_bit(anode, glass->used);
	digit->parts[digit->num_anodes] = part;
	digit->addresses[digit->num_anodes] = anode / BITS_PER_BYTE;
	digit->masks[digit->num_anodes++] = BIT(anode % BITS_PER_BYTE);

	return 0;
}

/* Reads a list whose entries are @size cells. Returns how many entries there are. */
static int vfd_parse_list(struct device *dev, struct fwnode_handle *node, const char *name,
			  u32 *cells, unsigned int size)
{
	int count = fwnode_property_count_u32(node, name);

	if (!fwnode_property_present(node, name))
		return 0;

	if (count <= 0 || count % size || count / size > VFD_DIGIT_ANODES ||
	    fwnode_property_read_u32_array(node, name, cells, count))
		return vfd_node_error(dev, node,
				      "%s: must be %u cells for each of 1 to %u anodes\n",
				      name, size, VFD_DIGIT_ANODES);

	return count / size;
}

static int vfd_parse_strokes(struct vfd_glass *glass, struct fwnode_handle *node,
			     struct vfd_digit *digit)
{
	static const char extra[] = "extra-segments";
	u32 cells[3 * VFD_DIGIT_ANODES];
	int i, count, ret;

	ret = vfd_node_cells(glass->dev, node, "segments", cells, 2 * digit->num_strokes);
	for (i = 0; !ret && i < digit->num_strokes; i++)
		ret = vfd_add_anode(glass, node, "segments", digit, i, &cells[2 * i]);
	if (ret)
		return ret;

	count = vfd_parse_list(glass->dev, node, extra, cells, 3);
	for (i = 0; !ret && i < count; i++) {
		if (cells[3 * i] >= digit->num_strokes)
			return vfd_node_error(glass->dev, node,
					      "%s: stroke %u is out of range, 0 to %u\n",
					      extra, cells[3 * i], digit->num_strokes - 1);

		ret = vfd_add_anode(glass, node, extra, digit, cells[3 * i], &cells[3 * i + 1]);
	}

	return count < 0 ? count : ret;
}

static int vfd_parse_mark(struct vfd_glass *glass, struct fwnode_handle *node, const char *name,
			  struct vfd_digit *digit, unsigned int part)
{
	u32 cells[2 * VFD_DIGIT_ANODES];
	int i, count, ret = 0;

	count = vfd_parse_list(glass->dev, node, name, cells, 2);
	for (i = 0; !ret && i < count; i++)
		ret = vfd_add_anode(glass, node, name, digit, part, &cells[2 * i]);

	return count < 0 ? count : ret;
}

static int vfd_count_digit(void *data, struct fwnode_handle *node)
{
	struct vfd_glass *glass = data;

	if (++glass->layout.width > VFD_MAX_CELLS)
		return dev_err_probe(glass->dev, -EINVAL, "digits: more than %u\n", VFD_MAX_CELLS);

	return 0;
}

static int vfd_parse_digit(void *data, struct fwnode_handle *node)
{
	static const char * const marks[] = { "dot", "colon", "center-dot" };
	int cells = fwnode_property_count_u32(node, "segments");
	struct vfd_glass *glass = data;
	struct vfd_segments *segments = to_vfd_segments(glass);
	struct vfd_digit *digit;
	unsigned int i;
	u32 index;
	int ret;

	ret = vfd_node_cells(glass->dev, node, "reg", &index, 1);
	if (ret)
		return ret;
	if (index >= glass->layout.width)
		return vfd_node_error(glass->dev, node,
				      "reg: a digit is missing before %u, number them 0 to %u\n",
				      index, glass->layout.width - 1);

	digit = &segments->digits[index];
	if (digit->num_strokes)
		return vfd_node_error(glass->dev, node, "reg: digit %u is repeated\n", index);

	if (cells == 2 * 7)
		segments->maps.has_seg7 = true;
	else if (cells == 2 * 14)
		segments->maps.has_seg14 = true;
	else
		return vfd_node_error(glass->dev, node, "segments: must be 7 or 14 pairs\n");
	digit->num_strokes = cells / 2;

	ret = vfd_parse_strokes(glass, node, digit);
	for (i = 0; !ret && i < ARRAY_SIZE(marks); i++)
		ret = vfd_parse_mark(glass, node, marks[i], digit, VFD_PART_DOT + i);
	if (ret)
		return ret;

	if (memchr(digit->parts, VFD_PART_DOT, digit->num_anodes))
		glass->layout.has_punct[index] |= VFD_PUNCT_DOT;
	if (memchr(digit->parts, VFD_PART_COLON, digit->num_anodes))
		glass->layout.has_punct[index] |= VFD_PUNCT_COLON;

	return 0;
}

static unsigned int vfd_segments_spell(const struct vfd_layout *layout, u32 ch,
				       struct vfd_cell *cells)
{
	return vfd_spell_digits(&container_of(layout, struct vfd_segments, glass.layout)->maps, ch,
				cells);
}

int vfd_segments_parse(struct vfd_glass *glass)
{
	struct vfd_segments *segments = to_vfd_segments(glass);
	int ret;

	glass->raw_grid_bytes = glass->link->chip->segments.bytes_per_grid;
	vfd_stroke_maps_init(&segments->maps.shapes);
	glass->layout.spell = vfd_segments_spell;

	ret = vfd_parse_children(glass->dev, "digits", vfd_count_digit, glass);
	if (ret)
		return ret;

	segments->digits = devm_kcalloc(glass->dev, glass->layout.width, sizeof(*segments->digits),
					GFP_KERNEL);
	if (!segments->digits)
		return -ENOMEM;

	return vfd_parse_children(glass->dev, "digits", vfd_parse_digit, glass);
}
