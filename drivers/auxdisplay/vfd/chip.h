/* SPDX-License-Identifier: GPL-2.0-only */
/* What a chip driver and the core know of each other. */

#ifndef VFD_CHIP_H
#define VFD_CHIP_H

#include <linux/bitops.h>
#include <linux/pm.h>
#include <linux/string.h>
#include <linux/types.h>

#include "font/font.h"
#include "properties.h"

struct spi_device;
struct vfd_glass_ops;
struct vfd_link;

/* Capacities, each set by the chip that needs most */
#define VFD_MAX_GRIDS		24
#define VFD_MAX_POSITIONS	48	/* in all rows together */
#define VFD_MAX_RAM		VFD_MAX_POSITIONS
#define VFD_MAX_UPDATE		320
#define VFD_MAX_READ		6

enum vfd_light {
	VFD_LIGHT_OFF,
	VFD_LIGHT_NORMAL,
	VFD_LIGHT_ALL,
};

enum vfd_input {
	VFD_INPUT_KEYS,
	VFD_INPUT_SWITCHES,
};

/**
 * struct vfd_state - everything in a chip that changes while it runs
 * @ram: the display RAM: anode bits, or character codes
 * @marks: for each character, the extra outputs that light a cursor or an icon
 * @loaded: which of @cgram hold a glyph
 * @light: whether the glass is dark, shows the RAM, or is all lit
 * @brightness: from 1; ignored while dark
 * @grids: the length of the scan
 * @port: the levels of the LED or output pins
 * @standby: the chip should save what power it can
 * @cgram: the glyph slots. A starburst's strokes are in the first two rows.
 *	Those that are not @loaded may hold anything.
 */
struct vfd_state {
	u8 ram[VFD_MAX_RAM];
	u8 marks[VFD_MAX_POSITIONS];
	unsigned long loaded;
	enum vfd_light light;
	u8 brightness;
	u8 grids;
	u8 port;
	bool standby;
	struct vfd_glyph cgram[VFD_MAX_SLOTS];
};

/**
 * struct vfd_frames - one update; a frame is what is sent while chip select is low
 * @bytes: all its bytes, before any bit reversal
 * @starts: which of @bytes start a frame
 * @len: how many @bytes there are
 */
struct vfd_frames {
	u8 bytes[VFD_MAX_UPDATE];
	DECLARE_BITMAP(starts, VFD_MAX_UPDATE);
	unsigned int len;
};

/**
 * struct vfd_timing - what a family asks of the bus and the reset line
 * @max_speed_hz: the fastest clock
 * @cs_setup_ns: from chip select to the first clock edge
 * @cs_hold_ns: from the last clock edge to the end of chip select
 * @cs_inactive_ns: between frames
 * @byte_gap_ns: between the bytes of a frame
 * @read_wait_ns: between a read command and its data
 * @reset_pulse_us: how long to hold reset; 0 if there is no such pin
 * @reset_recovery_us: from the end of reset to the first frame
 * @longest_frame: in bytes; needed only with @byte_gap_ns
 * @gap_ends_frame: the last byte of a frame needs @byte_gap_ns too
 * @lsb_first: the lowest bit of a byte goes first
 */
struct vfd_timing {
	u32 max_speed_hz;
	u16 cs_setup_ns;
	u16 cs_hold_ns;
	u16 cs_inactive_ns;
	u16 byte_gap_ns;
	u16 read_wait_ns;
	u16 reset_pulse_us;
	u16 reset_recovery_us;
	u8 longest_frame;
	bool gap_ends_frame;
	bool lsb_first;
};

/**
 * struct vfd_family - chips that take the same commands
 * @timing: what they ask of the bus
 * @max_brightness: the number of duty steps
 * @expendable_command: sent before a full set-up, because some hosts add a bit
 *	in front of their first frame. It must do no harm either way. 0 if
 *	@plan starts the set-up with such a frame itself.
 * @priv_size: the size of &vfd_link.priv
 * @parse: optional; reads the family's own properties
 * @plan: appends the frames that turn &vfd_link.sent into the wanted state, and
 *	updates it. If &vfd_link.known is false, it sets up the whole chip.
 * @plan_read: for chips with inputs; returns the command that starts a read
 */
struct vfd_family {
	struct vfd_timing timing;
	u8 max_brightness;
	u8 expendable_command;
	size_t priv_size;

	int (*parse)(struct device *dev, struct vfd_link *link);
	void (*plan)(struct vfd_link *link, const struct vfd_state *want);
	u8 (*plan_read)(struct vfd_link *link, enum vfd_input input);
};

/**
 * struct vfd_segment_drive - a chip whose RAM has a bit for each anode
 * @bytes_per_grid: in the RAM
 * @pins: how many pins the grids and the anodes share out between them
 * @max_anodes: for one grid, however short the scan
 */
struct vfd_segment_drive {
	u8 bytes_per_grid;
	u8 pins;
	u8 max_anodes;
};

/**
 * struct vfd_cell_drive - a chip whose RAM has a character code for each cell
 * @rom_code: returns the code that shows a character, or a negative number
 * @slots: how many glyphs can be defined
 * @first_slot_code: the code that shows glyph slot 0
 * @mark_outputs: how many extra outputs each grid has
 * @default_width: the number of cells in a row, unless the node gives it
 * @strap_step: 0 if a command sets the length of the scan. Otherwise strap pins
 *	do, in steps of so many grids, and every grid shows text.
 * @right_to_left: grid 0 is on the right, unless the node says otherwise
 * @has_cursor: the first mark is known to light a cursor
 * @has_all_on: %VFD_LIGHT_ALL may be used
 */
struct vfd_cell_drive {
	int (*rom_code)(u32 ch);
	u8 slots;
	u8 first_slot_code;
	u8 mark_outputs;
	u8 default_width;
	u8 strap_step;
	bool right_to_left;
	bool has_cursor;
	bool has_all_on;
};

/**
 * struct vfd_chip - one chip or module; the match data of its compatibles
 * @family: its commands
 * @variant: for the family's own use
 * @glass: the kind of glass that it drives
 * @segments: how it drives &vfd_segment_glass
 * @cells: how it drives the other kinds
 * @min_grids: the shortest scan
 * @max_grids: the longest scan
 * @min_rows: the fewest rows of cells that its glass can have; 0 means 1
 * @max_rows: the most, and the default; 0 means 1
 * @power_up_ms: from a supply coming on to the first frame, if 200 is too short
 * @port_leds: how many LED pins it has
 * @outputs: how many general-purpose outputs it has
 * @port_rest: the levels of those pins with no LED lit, or after a reset
 * @switches: how many general-purpose inputs it has
 * @key_rows: how many source lines its key matrix has
 * @key_columns: how many key inputs it has
 * @key_scan_passes: how many passes over the grids it takes to see every key
 */
struct vfd_chip {
	const struct vfd_family *family;
	unsigned long variant;
	const struct vfd_glass_ops *glass;
	union {
		struct vfd_segment_drive segments;
		struct vfd_cell_drive cells;
	};
	u8 min_grids;
	u8 max_grids;
	u8 min_rows;
	u8 max_rows;
	u16 power_up_ms;
	u8 port_leds;
	u8 outputs;
	u8 port_rest;
	u8 switches;
	u8 key_rows;
	u8 key_columns;
	u8 key_scan_passes;
};

/**
 * struct vfd_link - a chip and what it has been told; planning touches nothing else
 * @chip: which chip it is
 * @priv: the family's settings and state, zeroed at first
 * @rows: how many cells each grid has. The RAM holds one row after another.
 * @extra_steps: scan steps that have RAM entries of their own, after the longest scan's
 * @sent: the chip's state
 * @known: false if @sent cannot be trusted
 * @frames: the update that is being planned
 */
struct vfd_link {
	const struct vfd_chip *chip;
	void *priv;
	unsigned int rows;
	unsigned int extra_steps;
	struct vfd_state sent;
	bool known;
	struct vfd_frames frames;
};

/**
 * struct vfd_ram - a RAM that takes an address and then counts up by itself
 * @command: the command for address 0
 * @size: how many of its entries are in use
 * @wraps: address 0 follows the last of those
 */
struct vfd_ram {
	u8 command;
	u8 size;
	bool wraps;
};

extern const struct vfd_glass_ops vfd_segment_glass;
extern const struct vfd_glass_ops vfd_matrix_glass;
extern const struct vfd_glass_ops vfd_starburst_glass;

/* How many character RAM entries are on show. */
static inline unsigned int vfd_positions(const struct vfd_link *link, unsigned int grids)
{
	return link->extra_steps ? link->chip->max_grids + link->extra_steps : grids * link->rows;
}

/* Two words that overlap are compared in line, where seven bytes would be a call. */
static inline bool vfd_glyph_equal(const struct vfd_glyph *a, const struct vfd_glyph *b)
{
	return !memcmp(a->rows, b->rows, sizeof(u32)) &&
	       !memcmp(a->rows + 3, b->rows + 3, sizeof(u32));
}

/* The glyph slot that a character code shows, as a mask. */
static inline unsigned long vfd_code_slot(const struct vfd_chip *chip, u8 code)
{
	unsigned int slot = code - chip->cells.first_slot_code;

	return slot < chip->cells.slots ? BIT(slot) : 0;
}

void vfd_frame_start(struct vfd_link *link, u8 command);
void vfd_frame_add(struct vfd_link *link, u8 byte);
void vfd_plan_ram(struct vfd_link *link, const struct vfd_ram *ram, u8 *sent, const u8 *want);
unsigned long vfd_stale_slots(const struct vfd_link *link, const struct vfd_state *want);
unsigned long vfd_slots_that_differ(const struct vfd_link *link, const u8 *codes, const u8 *others,
				    unsigned int size);
void vfd_plan_text(struct vfd_link *link, const struct vfd_ram *ram, const struct vfd_state *want,
		   void (*load_glyphs)(struct vfd_link *link, unsigned long slots));
void vfd_frame_slot(struct vfd_link *link, u8 command, unsigned long slots, unsigned int slot);
u8 vfd_glyph_column(const struct vfd_glyph *glyph, unsigned int column);

int vfd_probe(struct spi_device *spi);
void vfd_shutdown(struct spi_device *spi);
extern const struct dev_pm_ops vfd_pm_ops;

#endif
