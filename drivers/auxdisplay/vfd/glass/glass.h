/* SPDX-License-Identifier: GPL-2.0-only */
/* What a kind of glass and the core know of each other. */

#ifndef VFD_GLASS_H
#define VFD_GLASS_H

#include <linux/types.h>

#include "../chip.h"
#include "../text/text.h"

struct vfd_glass;
struct vfd_glyphs;
struct vfd_digit_maps;

/* Enough for 5x7 dots and four extra outputs at every position. */
#define VFD_MAX_ANODES		(VFD_MAX_POSITIONS * 39)
#define VFD_MAX_RAW		(VFD_MAX_POSITIONS * 8)
#define VFD_NO_CURSOR		(-1)

/**
 * struct vfd_raw - anodes to light in place of the text
 * @bytes: in the form of the kind of glass; all zero beyond @len
 * @len: 0 while the text is on show
 */
struct vfd_raw {
	u8 bytes[VFD_MAX_RAW];
	unsigned int len;
};

/**
 * struct vfd_row - a row of the glass: its text, and how far that has scrolled
 * @text: on show
 * @next: a text that waits to take the place of @text, or else a used one, or NULL
 * @window: the part of @text that is in view
 * @start: the cell of @text at which @window starts
 * @gap: the least number of blank cells between repeats
 * @gapless: the text ignores the display's setting for @gap
 * @running: it has more steps to make
 * @due: when it makes the next, in jiffies
 * @passes: how many it has made
 * @counts_until: until then, in jiffies, its numbers count as running ones
 */
struct vfd_row {
	struct vfd_text *text;
	struct vfd_text *next;
	struct vfd_window window;
	unsigned int start;
	unsigned int gap;
	bool gapless;
	bool running;
	unsigned long due;
	unsigned int passes;
	u64 counts_until;
};

/**
 * struct vfd_scene - what the glass should show
 * @rows: the text
 * @raw: takes the place of @rows
 * @icons: the anodes of the lit icons; may change at any moment
 * @cursor: its cell, counted row by row, or %VFD_NO_CURSOR
 * @lamp_test: light everything instead
 */
struct vfd_scene {
	struct vfd_row rows[VFD_MAX_ROWS];
	struct vfd_raw raw;
	DECLARE_BITMAP(icons, VFD_MAX_ANODES);
	int cursor;
	bool lamp_test;
};

/**
 * struct vfd_glass_ops - a kind of glass
 * @name: for user space
 * @size: of the kind's own structure, which starts with a &struct vfd_glass
 * @properties: the glass properties that this kind accepts, ended by NULL
 * @parse: reads the wiring from the node, and fills in &struct vfd_glass
 * @add_icon: takes an icon's grid and anode. Returns a number for that anode
 *	below %VFD_MAX_ANODES, or an error that it has logged.
 * @grid_anodes: how many anodes each grid can have in a scan of so many grids
 * @lost_anode: optional; returns an anode of the wiring whose pin a scan of so
 *	many grids would need, or a negative number
 * @check_raw: whether a scan of so many grids can show these raw bytes
 * @plan_text: optional; sees the rows' texts whole after each change, before
 *	@render draws parts of them
 * @render: fills in the RAM, marks and glyphs of the wanted state, and may
 *	turn its light to %VFD_LIGHT_ALL. It must not allocate or fail.
 * @glyphs: optional; returns the 5x7 glyphs that users may define
 * @digit_maps: optional; returns the maps from ASCII to strokes that users may replace
 *
 * @check_raw, @plan_text and @render are called with the display's lock held.
 * The others are called during probe, or give answers that never change.
 */
struct vfd_glass_ops {
	const char *name;
	size_t size;
	const char * const *properties;

	int (*parse)(struct vfd_glass *glass);
	int (*add_icon)(struct vfd_glass *glass, struct fwnode_handle *node, u32 grid, u32 anode);
	unsigned int (*grid_anodes)(struct vfd_glass *glass, unsigned int grids);
	int (*lost_anode)(struct vfd_glass *glass, unsigned int grids);
	int (*check_raw)(struct vfd_glass *glass, const struct vfd_raw *raw, unsigned int grids);
	void (*plan_text)(struct vfd_glass *glass, struct vfd_scene *scene);
	void (*render)(struct vfd_glass *glass, const struct vfd_scene *scene,
		       struct vfd_state *want);
	struct vfd_glyphs *(*glyphs)(struct vfd_glass *glass);
	struct vfd_digit_maps *(*digit_maps)(struct vfd_glass *glass);
};

/**
 * struct vfd_glass - what the core knows of a glass; fixed after probe
 * @ops: its kind
 * @dev: the device whose node describes it
 * @link: the chip that drives it
 * @layout: a row's cells, and the dots and colons between them. Its memo, and
 *	with a new digit map &vfd_layout.redrawn, change under the display's lock.
 * @rows: how many rows of cells it has, up to %VFD_MAX_ROWS
 * @used: the anodes that belong to a digit or an icon
 * @icons_end: one more than the highest icon's anode
 * @min_grids: the shortest scan that suits it
 * @max_grids: the longest
 * @raw_grid_bytes: how many bytes a grid takes in &struct vfd_raw
 * @has_cursor: it can show &vfd_scene.cursor
 */
struct vfd_glass {
	const struct vfd_glass_ops *ops;
	struct device *dev;
	const struct vfd_link *link;
	struct vfd_layout layout;
	unsigned int rows;
	DECLARE_BITMAP(used, VFD_MAX_ANODES);
	unsigned int icons_end;
	unsigned int min_grids;
	unsigned int max_grids;
	unsigned int raw_grid_bytes;
	bool has_cursor;
};

static inline struct vfd_glyphs *vfd_glass_glyphs(struct vfd_glass *glass)
{
	return glass->ops->glyphs ? glass->ops->glyphs(glass) : NULL;
}

static inline struct vfd_digit_maps *vfd_glass_digit_maps(struct vfd_glass *glass)
{
	return glass->ops->digit_maps ? glass->ops->digit_maps(glass) : NULL;
}

struct vfd_glass *vfd_glass_parse(struct device *dev, const struct vfd_link *link);
int vfd_glass_add_icon(struct vfd_glass *glass, struct fwnode_handle *node);
int vfd_glass_choose_scan(struct vfd_glass *glass);
bool vfd_glass_can_scan(struct vfd_glass *glass, unsigned int grids);

#endif
