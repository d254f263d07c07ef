// SPDX-License-Identifier: GPL-2.0-only
/* Dot matrix: a character comes from the user's glyphs, the chip's ROM or the font. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/slab.h>

#include "../font/font.h"
#include "cells/cells.h"
#include "glyphs.h"

struct vfd_matrix {
	struct vfd_cells cells;
	struct vfd_glyphs glyphs;
};

#define to_vfd_matrix(g)	container_of(g, struct vfd_matrix, cells.glass)

int vfd_find_user_glyph(const struct vfd_user_glyphs *table, u32 ch)
{
	unsigned int i;

	for (i = 0; table && i < table->count; i++)
		if (table->entries[i].ch == ch)
			return i;

	return -ENOENT;
}

/* A character that has a glyph of the user's keeps it, also when the rest is in capitals. */
static void vfd_matrix_shape(const struct vfd_matrix *matrix, struct vfd_cell *cell)
{
	int user = vfd_find_user_glyph(matrix->glyphs.user, cell->ch);
	const struct vfd_cells *cells = &matrix->cells;
	u32 ch = cell->ch, slot = ch - VFD_SLOT_CHAR;
	struct vfd_glyph glyph;
	bool in_rom;

	if (slot < VFD_MAX_SLOTS) {
		cell->shape.code = cells->blank_code;
		if (cells->slots.held & ~cells->slots.for_icons & BIT(slot))
			cell->shape.code = cells->glass.link->chip->cells.first_slot_code + slot;
		return;
	}

	in_rom = vfd_shape_from_rom(cells, cell, ch) ||
		 vfd_shape_from_rom(cells, cell, vfd_ascii_twin(ch));
	if (!in_rom && !vfd_shape_from_rom(cells, cell, vfd_ascii_nearest(ch)))
		vfd_shape_from_rom(cells, cell, '?');

	cell->users_glyph = user >= 0;
	if (user >= 0)
		vfd_shape_from_glyph(cells, cell, &matrix->glyphs.user->entries[user].glyph);
	else if (!in_rom && vfd_font_glyph(ch, &glyph))
		vfd_shape_from_glyph(cells, cell, &glyph);
}

/* A character that has a glyph of the user's stays as it is, even an emoji. */
static unsigned int vfd_matrix_spell(const struct vfd_layout *layout, u32 ch,
				     struct vfd_cell *cells)
{
	struct vfd_matrix *matrix = container_of(layout, struct vfd_matrix, cells.glass.layout);
	u32 chars[VFD_MAX_SPELLING] = { ch };
	unsigned int i, count = 1;

	if (vfd_find_user_glyph(matrix->glyphs.user, ch) < 0)
		count = vfd_spell_for_dots(ch, chars);

	for (i = 0; i < count; i++) {
		cells[i].ch = chars[i];
		vfd_matrix_shape(matrix, &cells[i]);
	}

	return count;
}

static const struct vfd_cell_style vfd_matrix_style = {
	.rows = VFD_GLYPH_ROWS,
	.columns = VFD_GLYPH_COLUMNS,
};

static void vfd_matrix_free(void *data)
{
	struct vfd_matrix *matrix = data;

	kfree(matrix->glyphs.user);
}

static int vfd_matrix_parse(struct vfd_glass *glass)
{
	struct vfd_matrix *matrix = to_vfd_matrix(glass);
	int ret;

	ret = vfd_cells_parse(&matrix->cells, &vfd_matrix_style);
	if (ret)
		return ret;

	glass->layout.spell = vfd_matrix_spell;
	glass->layout.has_superscripts = true;
	matrix->glyphs.slots = &matrix->cells.slots;
	return devm_add_action_or_reset(glass->dev, vfd_matrix_free, matrix);
}

static struct vfd_glyphs *vfd_matrix_glyphs(struct vfd_glass *glass)
{
	return &to_vfd_matrix(glass)->glyphs;
}

static const char * const vfd_matrix_properties[] = {
	"cursor-output", "display-width-chars", "first-text-grid", "left-to-right", "no-cursor",
	"right-to-left", NULL
};

const struct vfd_glass_ops vfd_matrix_glass = {
	.name = "matrix",
	.size = sizeof(struct vfd_matrix),
	.properties = vfd_matrix_properties,
	.parse = vfd_matrix_parse,
	.add_icon = vfd_cells_add_icon,
	.grid_anodes = vfd_cells_grid_anodes,
	.check_raw = vfd_cells_check_raw,
	.plan_text = vfd_choose_case,
	.render = vfd_cells_render,
	.glyphs = vfd_matrix_glyphs,
};
EXPORT_SYMBOL_GPL(vfd_matrix_glass);
