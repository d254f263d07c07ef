// SPDX-License-Identifier: GPL-2.0-only
/*
 * Many Greek and Cyrillic capitals look like Latin ones, and need no glyph slot.
 * So text that runs out of slots is drawn in capitals, if that does better.
 */

#include "glass.h"
#include "glyphs.h"

static unsigned int vfd_steps_in_pass(const struct vfd_row *row)
{
	return row->window.scrolls ? vfd_loop_cells(row->text, row->gap) : 1;
}

/* How many cells of @row find no slot after so many steps. */
static unsigned int vfd_cells_without_slot(struct vfd_glass *glass, const struct vfd_row *row,
					   unsigned int step, struct vfd_pictures *pictures)
{
	unsigned int column, steps = vfd_steps_in_pass(row), at = step % steps, without = 0;
	const struct vfd_slots *slots = vfd_glass_glyphs(glass)->slots;
	const struct vfd_cell *cells = row->text->cells;

	for (column = 0; column < glass->layout.width; column++) {
		if (at < row->text->used_cells && cells[at].needs_slot)
			without += vfd_pictures_add(pictures, slots, &cells[at].shape.glyph) < 0;
		if (++at == steps && row->window.scrolls)
			at = 0;
	}

	return without;
}

/* Rehearses one pass of the longest row. As on the glass, the first cells get the slots. */
static unsigned int vfd_count_stand_ins(struct vfd_glass *glass, const struct vfd_row *rows)
{
	unsigned int i, step, steps = 1, stand_ins = 0;
	struct vfd_pictures pictures;

	for (step = 0; step < steps; step++) {
		pictures.count = 0;
		for (i = 0; i < glass->rows; i++) {
			steps = max(steps, vfd_steps_in_pass(&rows[i]));
			stand_ins += vfd_cells_without_slot(glass, &rows[i], step, &pictures);
		}
	}

	return stand_ins;
}

/*
 * Draws the Greek and Cyrillic letters of a spelled text as capitals, or as they
 * were written. Returns whether there are any such that it could change.
 */
static bool vfd_set_case(struct vfd_layout *layout, struct vfd_text *text, bool capitals)
{
	struct vfd_cell *cell, drawn[VFD_MAX_SPELLING];
	bool in_unit = false, any = false;

	for (cell = text->cells; cell < text->cells + text->used_cells; cell++) {
		u32 capital = in_unit || cell->users_glyph ? cell->ch : vfd_capital(cell->ch);

		/* The word after a number may be a unit, where small and capital differ. */
		if (vfd_is_digit(cell->ch))
			in_unit = true;
		else if (in_unit && cell->ch == ' ' && !vfd_is_digit(cell[-1].ch))
			in_unit = false;

		if (capital != cell->ch) {
			vfd_spell_char(layout, capitals ? capital : cell->ch, drawn);
			cell->needs_slot = drawn->needs_slot;
			cell->shape = drawn->shape;
			any = true;
		}
	}

	return any;
}

/* Returns whether the case of any row matters to the slots. */
static bool vfd_set_rows_case(struct vfd_glass *glass, struct vfd_row *rows, bool capitals)
{
	bool matters = false;
	unsigned int i;

	for (i = 0; i < glass->rows; i++)
		if (rows[i].text->needs_slots)
			matters |= vfd_set_case(&glass->layout, rows[i].text, capitals);

	return matters;
}

void vfd_choose_case(struct vfd_glass *glass, struct vfd_scene *scene)
{
	unsigned int as_written;

	if (!vfd_set_rows_case(glass, scene->rows, false))
		return;

	as_written = vfd_count_stand_ins(glass, scene->rows);
	if (!as_written)
		return;

	vfd_set_rows_case(glass, scene->rows, true);
	if (vfd_count_stand_ins(glass, scene->rows) >= as_written)
		vfd_set_rows_case(glass, scene->rows, false);
}
