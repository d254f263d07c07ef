// SPDX-License-Identifier: GPL-2.0-only
/* Works out the character codes, glyphs and marks that show a scene. */

#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "cells.h"

/* A scene while it is being drawn. Pictures get their slots once all are known. */
struct vfd_canvas {
	struct vfd_cells *cells;
	const struct vfd_scene *scene;
	struct vfd_state *want;
	unsigned int positions;
	/* The positions whose code is still an index into the pictures */
	DECLARE_BITMAP(drawn, VFD_MAX_POSITIONS);
};

static bool vfd_glyph_blank(const struct vfd_glyph *glyph)
{
	return !memchr_inv(glyph, 0, sizeof(*glyph));
}

/* Fills in @glyph from a position of the raw form, and returns that position's marks. */
static u8 vfd_raw_position(const struct vfd_cells *cells, const struct vfd_raw *raw,
			   unsigned int position, struct vfd_glyph *glyph)
{
	unsigned int rows = cells->style->rows;
	const u8 *bytes = &raw->bytes[position * cells->glass.raw_grid_bytes];

	memcpy_and_pad(glyph->rows, VFD_GLYPH_ROWS, bytes, rows, 0);
	return bytes[rows];
}

bool vfd_shape_from_rom(const struct vfd_cells *cells, struct vfd_cell *cell, u32 ch)
{
	int code = cells->glass.link->chip->cells.rom_code(ch);

	if (code >= 0)
		cell->shape.code = code;

	return code >= 0;
}

/* The cell's code is kept for when no slot is left. */
void vfd_shape_from_glyph(const struct vfd_cells *cells, struct vfd_cell *cell,
			  const struct vfd_glyph *glyph)
{
	cell->shape.glyph = *glyph;
	cell->needs_slot = !vfd_glyph_blank(glyph);
	if (!cell->needs_slot)
		cell->shape.code = cells->blank_code;
}

/* Leaves the position alone if no slot is left. */
static void vfd_draw_picture(struct vfd_canvas *canvas, unsigned int position,
			     const struct vfd_glyph *glyph)
{
	int index = vfd_pictures_add(&canvas->cells->pictures, &canvas->cells->slots, glyph);

	if (index >= 0) {
		canvas->want->ram[position] = index;
		__set_bit(position, canvas->drawn);
	}
}

static void vfd_draw_slot(struct vfd_canvas *canvas, unsigned int position, unsigned int slot)
{
	canvas->want->ram[position] = canvas->cells->glass.link->chip->cells.first_slot_code + slot;
}

/* From the left, so that the same text always runs out of slots in the same place. */
static void vfd_draw_row(struct vfd_canvas *canvas, unsigned int index)
{
	const struct vfd_window *window = &canvas->scene->rows[index].window;
	const struct vfd_text *text = canvas->scene->rows[index].text;
	const struct vfd_cell *padding = &text->cells[text->num_cells];
	const struct vfd_cells *cells = canvas->cells;
	unsigned int column, end = window->end, position = vfd_cell_position(cells, index, 0);
	int step = cells->right_to_left ? -1 : 1;
	struct vfd_state *want = canvas->want;

	/* The RAM starts out blank, which does for padding unless the user has drawn a space. */
	if (padding->needs_slot)
		end = cells->glass.layout.width;

	for (column = 0; column < end; column++, position += step) {
		const struct vfd_cell *cell = vfd_cell_in_view(text, window, column);
		u8 punct = window->punct[column];

		want->ram[position] = cell->shape.code;
		if (cell->needs_slot)
			vfd_draw_picture(canvas, position, &cell->shape.glyph);
		if (punct)
			want->marks[position] = (punct & VFD_PUNCT_DOT ? cells->dot_mark : 0) |
						(punct & VFD_PUNCT_COLON ? cells->colon_mark : 0);
	}
}

static void vfd_draw_text(struct vfd_canvas *canvas)
{
	unsigned int i;

	for (i = 0; i < canvas->cells->glass.rows; i++)
		vfd_draw_row(canvas, i);
}

static void vfd_draw_cursor(struct vfd_canvas *canvas, unsigned int cell)
{
	const struct vfd_cells *cells = canvas->cells;
	unsigned int width = cells->glass.layout.width;
	unsigned int position = vfd_cell_position(cells, cell / width, cell % width);

	canvas->want->marks[position] |= cells->cursor_mark;
}

static void vfd_draw_raw(struct vfd_canvas *canvas)
{
	const struct vfd_cells *cells = canvas->cells;
	struct vfd_glyph glyph;
	unsigned int i;

	for (i = 0; i < canvas->positions; i++) {
		canvas->want->marks[i] = vfd_raw_position(cells, &canvas->scene->raw, i, &glyph);
		if (!test_bit(i, cells->icon_positions) && !vfd_glyph_blank(&glyph))
			vfd_draw_picture(canvas, i, &glyph);
	}
}

static void vfd_draw_icons(struct vfd_canvas *canvas)
{
	struct vfd_cells *cells = canvas->cells;
	const struct vfd_cell_style *style = cells->style;
	unsigned int i, dots = style->rows * style->columns;
	struct vfd_glyph glyph;

	/* An icon's glyph starts from the raw dots, which are blank unless raw is in use. */
	for_each_set_bit(i, cells->icon_positions, canvas->positions) {
		vfd_raw_position(cells, &canvas->scene->raw, i, &glyph);
		vfd_slots_hold(&cells->slots, cells->icon_slot[i], &glyph);
		vfd_draw_slot(canvas, i, cells->icon_slot[i]);
	}

	for_each_set_bit(i, canvas->scene->icons, cells->glass.icons_end) {
		unsigned int position = i / VFD_POSITION_ANODES, dot = i % VFD_POSITION_ANODES;
		u8 *rows = cells->slots.glyphs[cells->icon_slot[position]].rows;
		unsigned int column = dot % style->columns;

		if (dot >= dots)
			canvas->want->marks[position] |= BIT(dot - dots);
		else if (style->lowest_bit_first)
			rows[dot / style->columns] |= BIT(column);
		else
			rows[dot / style->columns] |= BIT(style->columns - 1 - column);
	}
}

static void vfd_place_pictures(struct vfd_canvas *canvas)
{
	const struct vfd_link *link = canvas->cells->glass.link;
	struct vfd_pictures *pictures = &canvas->cells->pictures;
	struct vfd_slots *slots = &canvas->cells->slots;
	struct vfd_state *want = canvas->want;
	unsigned long on_show = 0;
	unsigned int i;

	if (!slots->loaded && !pictures->count)
		return;

	for (i = 0; pictures->count && i < canvas->positions; i++)
		on_show |= vfd_code_slot(link->chip, link->sent.ram[i]);

	vfd_slots_place(slots, pictures, on_show);
	for_each_set_bit(i, canvas->drawn, VFD_MAX_POSITIONS)
		vfd_draw_slot(canvas, i, pictures->slots[want->ram[i]]);

	memcpy(want->cgram, slots->glyphs, sizeof(want->cgram));
	want->loaded = slots->loaded;
}

/* A chip with no all-on command borrows a slot, which the next update restores. */
static void vfd_draw_lamp_test(struct vfd_canvas *canvas)
{
	const struct vfd_cell_drive *drive = &canvas->cells->glass.link->chip->cells;
	const struct vfd_cell_style *style = canvas->cells->style;
	unsigned long spare = (BIT(drive->slots) - 1) & ~canvas->want->loaded;
	unsigned int slot = spare ? __ffs(spare) : 0;
	struct vfd_state *want = canvas->want;

	if (drive->has_all_on) {
		if (want->light == VFD_LIGHT_NORMAL)
			want->light = VFD_LIGHT_ALL;
		return;
	}

	want->cgram[slot] = (struct vfd_glyph){};
	memset(want->cgram[slot].rows, BIT(style->columns) - 1, style->rows);
	want->loaded |= BIT(slot);
	memset(want->ram, drive->first_slot_code + slot, canvas->positions);
	memset(want->marks, BIT(drive->mark_outputs) - 1, canvas->positions);
}

void vfd_cells_render(struct vfd_glass *glass, const struct vfd_scene *scene,
		      struct vfd_state *want)
{
	struct vfd_canvas canvas = {
		.cells = to_vfd_cells(glass),
		.scene = scene,
		.want = want,
		.positions = vfd_positions(glass->link, want->grids),
	};

	canvas.cells->pictures.count = 0;
	memset(want->ram, canvas.cells->blank_code, VFD_MAX_POSITIONS);

	if (scene->raw.len) {
		vfd_draw_raw(&canvas);
	} else {
		vfd_draw_text(&canvas);
		if (scene->cursor != VFD_NO_CURSOR)
			vfd_draw_cursor(&canvas, scene->cursor);
	}

	if (glass->icons_end)
		vfd_draw_icons(&canvas);
	vfd_place_pictures(&canvas);

	if (scene->lamp_test)
		vfd_draw_lamp_test(&canvas);
}

int vfd_cells_check_raw(struct vfd_glass *glass, const struct vfd_raw *raw, unsigned int grids)
{
	unsigned int i, row, positions = vfd_positions(glass->link, grids);
	const struct vfd_cells *cells = to_vfd_cells(glass);
	struct vfd_pictures pictures = {};
	struct vfd_glyph glyph;
	int ret = 0;

	if (raw->len > positions * glass->raw_grid_bytes)
		return -EINVAL;

	for (i = 0; i < positions; i++) {
		u8 marks = vfd_raw_position(cells, raw, i, &glyph);

		if (marks >> glass->link->chip->cells.mark_outputs)
			return -EINVAL;

		for (row = 0; row < VFD_GLYPH_ROWS; row++)
			if (glyph.rows[row] >> cells->style->columns)
				return -EINVAL;

		if (!test_bit(i, cells->icon_positions) && !vfd_glyph_blank(&glyph) &&
		    vfd_pictures_add(&pictures, &cells->slots, &glyph) < 0)
			ret = -ENOSPC;
	}

	return ret;
}
