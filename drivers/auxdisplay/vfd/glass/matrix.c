// SPDX-License-Identifier: GPL-2.0-only
/* Dot matrix: a character comes from the user's glyphs, the chip's ROM or the font. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/slab.h>

#include "../font/font.h"
#include "capitals.h"
#include "cells/cells.h"
#include "glyphs.h"

struct vfd_matrix {
	struct vfd_cells cells;
	struct vfd_glyphs glyphs;
	bool capitals;		/* show the text in them */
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

/* A character that has a glyph of the user's stays as it is, even an emoji. */
static unsigned int vfd_matrix_spell(const struct vfd_layout *layout, u32 ch, u32 *cells)
{
	struct vfd_matrix *matrix = container_of(layout, struct vfd_matrix, cells.glass.layout);

	cells[0] = ch;

	return vfd_find_user_glyph(matrix->glyphs.user, ch) < 0 ? vfd_spell_for_dots(ch, cells) : 1;
}

static void vfd_matrix_plan_text(struct vfd_glass *glass, const struct vfd_text *text, bool scrolls)
{
	to_vfd_matrix(glass)->capitals = vfd_capitals_fit_better(glass, text, scrolls);
}

static void vfd_matrix_draw(struct vfd_canvas *canvas, unsigned int position, unsigned int cell)
{
	const struct vfd_matrix *matrix = to_vfd_matrix(&canvas->cells->glass);
	const struct vfd_glyphs *glyphs = &matrix->glyphs;
	u32 written = canvas->scene->window.chars[cell];
	u32 ch = matrix->capitals ? vfd_capital_for(glyphs, written) : written;
	int user = vfd_find_user_glyph(glyphs->user, ch);
	u32 slot = ch - VFD_SLOT_CHAR;
	struct vfd_glyph glyph;

	if (slot < VFD_MAX_SLOTS) {
		if (glyphs->slots->held & ~glyphs->slots->for_icons & BIT(slot))
			vfd_draw_slot(canvas, position, slot);
		return;
	}

	if (user >= 0 && vfd_draw_picture(canvas, position, &glyphs->user->entries[user].glyph))
		return;
	if (vfd_draw_rom(canvas, position, ch) ||
	    vfd_draw_rom(canvas, position, vfd_ascii_twin(ch)))
		return;
	if (vfd_font_glyph(ch, &glyph) && vfd_draw_picture(canvas, position, &glyph))
		return;
	if (!vfd_draw_rom(canvas, position, vfd_ascii_nearest(ch)))
		vfd_draw_rom(canvas, position, '?');
}

static bool vfd_matrix_ascii_from_rom(const struct vfd_cells *cells)
{
	const struct vfd_matrix *matrix = to_vfd_matrix(&cells->glass);

	return !matrix->glyphs.user && !matrix->capitals;
}

static const struct vfd_cell_style vfd_matrix_style = {
	.rows = VFD_GLYPH_ROWS,
	.columns = VFD_GLYPH_COLUMNS,
	.draw = vfd_matrix_draw,
	.ascii_from_rom = vfd_matrix_ascii_from_rom,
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
	.plan_text = vfd_matrix_plan_text,
	.render = vfd_cells_render,
	.glyphs = vfd_matrix_glyphs,
};
EXPORT_SYMBOL_GPL(vfd_matrix_glass);
