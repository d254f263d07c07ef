// SPDX-License-Identifier: GPL-2.0-only
/* Works out which anodes of a segment glass should be lit. */

#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/string.h>

#include "segments.h"

#define VFD_INNER_STROKES	GENMASK(BIT_SEG14_M, BIT_SEG14_H)

static void vfd_render_digit(struct vfd_segments *segments, const struct vfd_row *row,
			     unsigned int cell, u8 *ram)
{
	const struct vfd_digit *digit = &segments->digits[cell];
	bool starburst = digit->num_strokes == VFD_MAX_STROKES;
	const union vfd_shape *shape = &vfd_cell_in_view(row->text, &row->window, cell)->shape;
	u32 parts = starburst ? shape->seg14 : shape->seg7;
	unsigned int i = digit->num_anodes;

	parts &= BIT(digit->num_strokes) - 1;

	if (parts & VFD_INNER_STROKES)
		parts |= BIT(VFD_PART_CENTER_DOT);
	if (row->window.punct[cell] & VFD_PUNCT_DOT)
		parts |= BIT(VFD_PART_DOT);
	if (row->window.punct[cell] & VFD_PUNCT_COLON)
		parts |= BIT(VFD_PART_COLON);

	while (i--)
		if (parts >> digit->parts[i] & 1)
			ram[digit->addresses[i]] |= digit->masks[i];
}

/* The bits of a RAM byte that drive one of @pins when @grids are scanned. */
static u8 vfd_bits_for_pins(const struct vfd_chip *chip, unsigned int grids, unsigned int address,
			    u32 pins)
{
	if (address >= grids * chip->segments.bytes_per_grid)
		return 0;

	return pins >> (address % chip->segments.bytes_per_grid * BITS_PER_BYTE);
}

/*
 * A pin that the scan leaves to the anodes may be a grid on the glass. Lighting
 * it would keep that grid on all the time, so the wiring has to name the pin.
 */
static void vfd_render_lamp_test(struct vfd_segments *segments, struct vfd_state *want)
{
	const struct vfd_chip *chip = segments->glass.link->chip;
	u32 safe = (BIT(vfd_anode_pins(chip, chip->max_grids)) - 1) | segments->named_pins;
	unsigned int i;

	for (i = 0; i < VFD_MAX_RAM; i++)
		want->ram[i] = vfd_bits_for_pins(chip, want->grids, i, safe);
}

static int vfd_segments_check_raw(struct vfd_glass *glass, const struct vfd_raw *raw,
				  unsigned int grids)
{
	const struct vfd_chip *chip = glass->link->chip;
	u32 pins = BIT(vfd_anode_pins(chip, grids)) - 1;
	unsigned int i;

	if (raw->len > chip->max_grids * chip->segments.bytes_per_grid)
		return -EINVAL;

	for (i = 0; i < raw->len; i++)
		if (raw->bytes[i] & ~vfd_bits_for_pins(chip, grids, i, pins))
			return -EINVAL;

	return 0;
}

static void vfd_segments_render(struct vfd_glass *glass, const struct vfd_scene *scene,
				struct vfd_state *want)
{
	struct vfd_segments *segments = to_vfd_segments(glass);
	unsigned int i;

	if (scene->lamp_test) {
		vfd_render_lamp_test(segments, want);
		return;
	}

	if (scene->raw.len)
		memcpy(want->ram, scene->raw.bytes, VFD_MAX_RAM);
	else
		for (i = 0; i < glass->layout.width; i++)
			vfd_render_digit(segments, scene->rows, i, want->ram);

	for_each_set_bit(i, scene->icons, glass->icons_end)
		want->ram[i / BITS_PER_BYTE] |= BIT(i % BITS_PER_BYTE);
}

static unsigned int vfd_segments_grid_anodes(struct vfd_glass *glass, unsigned int grids)
{
	return vfd_anode_pins(glass->link->chip, grids);
}

static struct vfd_digit_maps *vfd_segments_digit_maps(struct vfd_glass *glass)
{
	return &to_vfd_segments(glass)->maps;
}

static const char * const vfd_segments_properties[] = { "digits", NULL };

const struct vfd_glass_ops vfd_segment_glass = {
	.name = "segments",
	.size = sizeof(struct vfd_segments),
	.properties = vfd_segments_properties,
	.parse = vfd_segments_parse,
	.add_icon = vfd_segments_add_icon,
	.grid_anodes = vfd_segments_grid_anodes,
	.lost_anode = vfd_segments_lost_anode,
	.check_raw = vfd_segments_check_raw,
	.render = vfd_segments_render,
	.digit_maps = vfd_segments_digit_maps,
};
EXPORT_SYMBOL_GPL(vfd_segment_glass);
