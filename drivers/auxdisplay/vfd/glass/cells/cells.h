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

/* How one of those kinds draws. Its raw form is, for each position, the rows and the marks. */
struct vfd_cell_style {
	u8 rows;		/* how many of a &struct vfd_glyph's it uses */
	u8 columns;
	bool lowest_bit_first;	/* in numbering the dots of a row */
};

struct vfd_cells {
	struct vfd_glass glass;
	const struct vfd_cell_style *style;
	struct vfd_slots slots;
	struct vfd_pictures pictures;		/* of the scene that is being drawn */
	u8 first;				/* the lowest position that shows text */
	bool right_to_left;
	u8 cursor_mark;
	u8 dot_mark;
	u8 colon_mark;
	u8 blank_code;
	/* The positions with icons among their dots */
	DECLARE_BITMAP(icon_positions, VFD_MAX_POSITIONS);
	u8 icon_slot[VFD_MAX_POSITIONS];	/* the slot that each of those shows */
};

#define to_vfd_cells(g)		container_of(g, struct vfd_cells, glass)

#define VFD_POSITION_ANODES	(VFD_MAX_ANODES / VFD_MAX_POSITIONS)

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

/* For spelling. The first returns false if the ROM lacks @ch. */
bool vfd_shape_from_rom(const struct vfd_cells *cells, struct vfd_cell *cell, u32 ch);
void vfd_shape_from_glyph(const struct vfd_cells *cells, struct vfd_cell *cell,
			  const struct vfd_glyph *glyph);

#endif
