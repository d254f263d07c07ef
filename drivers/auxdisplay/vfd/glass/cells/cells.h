/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * For kinds of glass whose chip draws each cell from a character code. A
 * position is an entry of the character RAM, which holds one row after another.
 * Its anodes are numbered with the dots of its glyph first, and then its extra
 * outputs, the marks.
 */

#ifndef VFD_CELLS_H
#define VFD_CELLS_H

#include <linux/container_of.h>

#include "../glass.h"
#include "slots.h"

struct vfd_canvas;
struct vfd_cells;

/* How one of those kinds draws. Its raw form is, for each position, the rows and the marks. */
struct vfd_cell_style {
	u8 rows;		/* how many of a &struct vfd_glyph's it uses */
	u8 columns;
	bool lowest_bit_first;	/* in numbering the dots of a row */
	/* Draws the scene's @cell at @position. */
	void (*draw)(struct vfd_canvas *canvas, unsigned int position, unsigned int cell);
	/* Whether nothing, such as a shape of the user's, overrides the ROM for ASCII. */
	bool (*ascii_from_rom)(const struct vfd_cells *cells);
};

struct vfd_cells {
	struct vfd_glass glass;
	const struct vfd_cell_style *style;
	struct vfd_slots slots;
	struct vfd_pictures pictures;		/* of the scene that is being drawn */
	u8 first;				/* the lowest position that shows text */
	bool right_to_left;
	u8 cursor_mark;
	u8 ascii_codes[128];			/* the ROM's, or 0 */
	/* The positions with icons among their dots */
	DECLARE_BITMAP(icon_positions, VFD_MAX_POSITIONS);
	u8 icon_slot[VFD_MAX_POSITIONS];	/* the slot that each of those shows */
};

#define to_vfd_cells(g)		container_of(g, struct vfd_cells, glass)

#define VFD_POSITION_ANODES	(VFD_MAX_ANODES / VFD_MAX_POSITIONS)

/* A scene while it is being drawn. Pictures get their slots once all are known. */
struct vfd_canvas {
	struct vfd_cells *cells;
	const struct vfd_scene *scene;
	struct vfd_state *want;
	unsigned int positions;
	/* The positions whose code is still an index into the pictures */
	DECLARE_BITMAP(drawn, VFD_MAX_POSITIONS);
};

static inline unsigned int vfd_cell_position(const struct vfd_cells *cells, unsigned int row,
					     unsigned int column)
{
	unsigned int width = cells->glass.layout.width;

	return cells->first + row * width + (cells->right_to_left ? width - 1 - column : column);
}

int vfd_cells_parse(struct vfd_cells *cells, const struct vfd_cell_style *style);
int vfd_cells_add_icon(struct vfd_glass *glass, struct fwnode_handle *node, u32 position, u32 dot);
unsigned int vfd_cells_grid_anodes(struct vfd_glass *glass, unsigned int grids);
int vfd_cells_check_raw(struct vfd_glass *glass, const struct vfd_raw *raw, unsigned int grids);
void vfd_cells_render(struct vfd_glass *glass, const struct vfd_scene *scene,
		      struct vfd_state *want);

/* The first two return false if the ROM lacks @ch, or if no slot is left. */
bool vfd_draw_rom(struct vfd_canvas *canvas, unsigned int position, u32 ch);
bool vfd_draw_picture(struct vfd_canvas *canvas, unsigned int position,
		      const struct vfd_glyph *glyph);
void vfd_draw_slot(struct vfd_canvas *canvas, unsigned int position, unsigned int slot);

#endif
