// SPDX-License-Identifier: GPL-2.0-only
/* Works out the character codes, glyphs and marks of a dot-matrix glass. */

#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "display.h"

#define VFD_FULL_ROW	GENMASK(VFD_GLYPH_COLUMNS - 1, 0)

/* One frame in the making. Pictures get their slots once all are known. */
struct vfd_canvas {
	struct vfd *vfd;
	struct vfd_state *want;
	unsigned int positions;
	struct vfd_pictures pictures;
	unsigned long drawn;	/* positions whose code is still a picture's index */
};

static bool vfd_glyph_blank(const struct vfd_glyph *glyph)
{
	return !memchr_inv(glyph, 0, sizeof(*glyph));
}

int vfd_find_user_glyph(const struct vfd_user_glyphs *table, u32 ch)
{
	unsigned int i;

	for (i = 0; table && i < table->count; i++)
		if (table->entries[i].ch == ch)
			return i;

	return -ENOENT;
}

static bool vfd_draw_picture(struct vfd_canvas *canvas, unsigned int position,
			     const struct vfd_glyph *glyph)
{
	int index;

	if (vfd_glyph_blank(glyph))
		return true;

	index = vfd_pictures_add(&canvas->pictures, &canvas->vfd->slots, glyph);
	if (index < 0)
		return false;

	canvas->want->ram[position] = index;
	canvas->drawn |= BIT(position);
	return true;
}

static bool vfd_draw_rom(struct vfd_canvas *canvas, unsigned int position, u32 ch)
{
	int code = canvas->vfd->link.chip->family->rom_code(ch);

	if (code >= 0)
		canvas->want->ram[position] = code;

	return code >= 0;
}

static void vfd_draw_slot(struct vfd_canvas *canvas, unsigned int position, unsigned int slot)
{
	canvas->want->ram[position] = canvas->vfd->link.chip->first_slot_code + slot;
}

static void vfd_draw_char(struct vfd_canvas *canvas, unsigned int position, u32 ch)
{
	const struct vfd *vfd = canvas->vfd;
	int user = vfd_find_user_glyph(vfd->user_glyphs, ch);
	u32 slot = ch - VFD_SLOT_CHAR;
	struct vfd_glyph glyph;

	if (slot < VFD_MAX_SLOTS) {
		if (vfd->slots.held & ~vfd->wiring.icon_slots & BIT(slot))
			vfd_draw_slot(canvas, position, slot);
		return;
	}

	if (user >= 0 && vfd_draw_picture(canvas, position, &vfd->user_glyphs->entries[user].glyph))
		return;
	if (vfd_draw_rom(canvas, position, ch) ||
	    vfd_draw_rom(canvas, position, vfd_ascii_twin(ch)))
		return;
	if (vfd_font_glyph(ch, &glyph) && vfd_draw_picture(canvas, position, &glyph))
		return;
	if (!vfd_draw_rom(canvas, position, vfd_ascii_nearest(ch)))
		vfd_draw_rom(canvas, position, '?');
}

/* From the left, so that the same text always runs out of slots in the same place. */
static void vfd_draw_text(struct vfd_canvas *canvas)
{
	const struct vfd *vfd = canvas->vfd;
	unsigned int width = vfd->wiring.layout.width;
	unsigned int cell;

	for (cell = 0; cell < width; cell++) {
		unsigned int position = vfd->wiring.right_to_left ? width - 1 - cell : cell;

		vfd_draw_char(canvas, position, vfd->window.chars[cell]);
		if (cell == vfd->cursor)
			canvas->want->marks[position] = vfd->wiring.cursor_mark;
	}
}

static void vfd_draw_raw(struct vfd_canvas *canvas)
{
	const struct vfd *vfd = canvas->vfd;
	unsigned int i;

	for (i = 0; i < canvas->positions; i++) {
		if (!(vfd->wiring.icon_positions & BIT(i)))
			vfd_draw_picture(canvas, i, &vfd->raw.positions[i].dots);
		canvas->want->marks[i] = vfd->raw.positions[i].marks;
	}
}

static void vfd_draw_icons(struct vfd_canvas *canvas)
{
	struct vfd *vfd = canvas->vfd;
	const u8 *position_slot = vfd->wiring.position_slot;
	unsigned int i;

	for_each_set_bit(i, &vfd->wiring.icon_positions, canvas->positions) {
		/* The raw picture is blank when not in use. */
		vfd_slots_hold(&vfd->slots, position_slot[i], &vfd->raw.positions[i].dots);
		vfd_draw_slot(canvas, i, position_slot[i]);
	}

	for_each_set_bit(i, vfd->icons_lit, VFD_MAX_ANODES) {
		unsigned int position = i / VFD_POSITION_ANODES;
		unsigned int dot = i % VFD_POSITION_ANODES;
		u8 *rows = vfd->slots.glyphs[position_slot[position]].rows;

		if (dot < VFD_DOTS)
			rows[dot / VFD_GLYPH_COLUMNS] |=
				BIT(VFD_GLYPH_COLUMNS - 1 - dot % VFD_GLYPH_COLUMNS);
		else
			canvas->want->marks[position] |= BIT(dot - VFD_DOTS);
	}
}

static void vfd_place_pictures(struct vfd_canvas *canvas)
{
	struct vfd_state *want = canvas->want;
	struct vfd *vfd = canvas->vfd;
	unsigned long on_show = 0;
	unsigned int i;

	for (i = 0; i < canvas->positions; i++)
		on_show |= vfd_code_slot(vfd->link.chip, vfd->link.sent.ram[i]);

	vfd_slots_place(&vfd->slots, &canvas->pictures, on_show);
	for_each_set_bit(i, &canvas->drawn, canvas->positions)
		vfd_draw_slot(canvas, i, canvas->pictures.slots[want->ram[i]]);

	memcpy(want->cgram, vfd->slots.glyphs, sizeof(want->cgram));
	want->loaded = vfd->slots.loaded;
}

/* Without an all-on command, borrow a slot: the next frame restores it. */
static void vfd_draw_lamp_test(struct vfd_canvas *canvas)
{
	const struct vfd_chip *chip = canvas->vfd->link.chip;
	unsigned long spare = (BIT(chip->slots) - 1) & ~canvas->want->loaded;
	unsigned int slot = spare ? __ffs(spare) : 0;
	struct vfd_state *want = canvas->want;

	if (chip->has_all_on) {
		if (want->light == VFD_LIGHT_NORMAL)
			want->light = VFD_LIGHT_ALL;
		return;
	}

	memset(want->cgram[slot].rows, VFD_FULL_ROW, VFD_GLYPH_ROWS);
	want->loaded |= BIT(slot);
	memset(want->ram, chip->first_slot_code + slot, canvas->positions);
	memset(want->marks, BIT(chip->mark_outputs) - 1, canvas->positions);
}

void vfd_render_matrix(struct vfd *vfd, struct vfd_state *want)
{
	struct vfd_canvas canvas = {
		.vfd = vfd,
		.want = want,
		.positions = vfd_positions(&vfd->link.setup, vfd->grids),
	};

	memset(want->ram, vfd->link.chip->family->rom_code(' '), VFD_MAX_POSITIONS);

	if (vfd->raw.len)
		vfd_draw_raw(&canvas);
	else
		vfd_draw_text(&canvas);

	vfd_draw_icons(&canvas);
	vfd_place_pictures(&canvas);

	if (vfd->lamp_test)
		vfd_draw_lamp_test(&canvas);
}

bool vfd_glyph_valid(const struct vfd_glyph *glyph)
{
	unsigned int row;

	for (row = 0; row < VFD_GLYPH_ROWS; row++)
		if (glyph->rows[row] > VFD_FULL_ROW)
			return false;

	return true;
}

int vfd_check_raw_matrix(const struct vfd *vfd, const struct vfd_raw *raw)
{
	unsigned int i, positions = vfd_positions(&vfd->link.setup, vfd->grids);
	struct vfd_pictures pictures = {};
	int ret = 0;

	if (raw->len > positions * sizeof(*raw->positions))
		return -EINVAL;

	for (i = 0; i < positions; i++) {
		const struct vfd_glyph *dots = &raw->positions[i].dots;
		u8 marks = raw->positions[i].marks;

		if (!vfd_glyph_valid(dots) || marks >> vfd->link.chip->mark_outputs)
			return -EINVAL;

		if (!(vfd->wiring.icon_positions & BIT(i)) && !vfd_glyph_blank(dots) &&
		    vfd_pictures_add(&pictures, &vfd->slots, dots) < 0)
			ret = -ENOSPC;
	}

	return ret;
}
