/* SPDX-License-Identifier: GPL-2.0-only */
/* The inside of a chip model. Everything here needs vfd_sim_lock. */
#ifndef VFD_SIM_MODEL_H
#define VFD_SIM_MODEL_H

#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/prandom.h>

#include "vfd-sim.h"

#define VFD_SIM_RING		1024
#define VFD_SIM_FAULTS		16
#define VFD_SIM_FAULT_TEXT	96
#define VFD_SIM_GRIDS		16
#define VFD_SIM_DOTS		35
#define VFD_SIM_LONG_AGO	(S64_MIN / 2)

/* The least times that a datasheet allows, in nanoseconds. */
struct vfd_sim_timing {
	u32 period;
	u32 pulse;
	u32 data_setup;
	u32 data_hold;
	u32 cs_setup;
	u32 cs_hold;
	u32 cs_high;
	u32 byte_gap;
	u32 read_wait;
	u32 reset_pulse;
	u32 reset_recovery;
	u32 power_up;
	u32 power_off;
	u32 busy_cycles;	/* of the oscillator, after any byte */
	u32 cs_hold_cycles;
};

struct vfd_sim_family {
	bool msb_first;
	bool has_reset;
	bool has_power_on_reset;
	bool has_second_row;
	u32 oscillator_hz;
	u8 max_duty;
	u8 idle_turns;		/* of a scan, in which the chip raises no grid */
	/* Fills every memory and register with garbage. */
	void (*scramble)(struct vfd_sim_chip *chip);
	/* Sets what the datasheet defines after power-on or reset. */
	void (*reset)(struct vfd_sim_chip *chip);
	void (*take_byte)(struct vfd_sim_chip *chip, u8 byte);
	/* For a chip that acts when CS rises. */
	void (*end_frame)(struct vfd_sim_chip *chip);
	/* Called only while the outputs are on, with @glass zeroed. */
	void (*render)(const struct vfd_sim_chip *chip, struct vfd_sim_glass *glass);
	/* In how many turns of a scan the busiest grid is on. Without this, one. */
	unsigned int (*busiest_grid)(const struct vfd_sim_chip *chip);
	/* For a chip whose pins set its scan. Returns whether they can set this one. */
	bool (*strap)(struct vfd_sim_chip *chip, u64 grids);
};

struct vfd_sim_part {
	const char *compatible;
	const struct vfd_sim_family *family;
	const struct vfd_sim_timing *timing;
	const void *variant;	/* the family's own */
};

/* A frame, or a change of a supply or the reset pin. */
struct vfd_sim_log_entry {
	s64 time;
	const char *event;
	u8 len;
	u8 data[VFD_SIM_FRAME_MAX];
};

struct vfd_sim_sight {
	s64 time;
	u64 frame;
	struct vfd_sim_glass glass;
};

/* The serial interface, between two edges of CS. */
struct vfd_sim_frame {
	struct vfd_sim_log_entry entry;
	unsigned int bytes;
	unsigned int bits;	/* of the byte that is being shifted */
	bool clocked;
	bool deaf;		/* the chip could not listen, and has said so */
	bool clock_idle;
	bool mid_item;		/* the chip is not busy until it has more bytes */
	u8 shift;
	u8 command;
	u8 reply[6];
	u8 reply_len;
};

struct vfd_sim_chip {
	struct list_head node;
	const struct vfd_sim_part *part;
	struct vfd_sim_state state;
	struct rnd_state random;
	u32 oscillator_hz;
	u8 glyph_slot;
	bool address_unsure;

	/* The 16314's own. */
	bool function_due;	/* nothing has been sent since the reset */
	bool dimming_due;	/* Noritake: data now would set the brightness */
	bool read_stale;
	bool rows_scrambled;	/* one-row mode is not the host's doing */

	/* How it is wired; -1 is not at all. */
	int bus;
	int chip_select;
	int gpio[VFD_SIM_PINS];
	bool live;		/* its time is the kernel's */
	bool tied;
	bool unplugged;
	bool vdisp_switched;
	bool logic_gated;
	u8 glass_grids;		/* 0 if unknown */

	bool switched_off;
	bool powered;
	bool woke_unseen;	/* by the panel's own switch */
	s64 powered_at;
	bool overdriven;
	bool scan_scrambled;	/* a short scan is not the host's doing */

	struct vfd_sim_noise noise;
	struct rnd_state noise_random;
	s64 noise_frame;	/* when the frame that drew noise_level began */
	bool noise_level;

	s64 now;
	u32 slack;		/* by how much the clock may understate an interval */
	bool level[VFD_SIM_PINS];
	s64 changed[VFD_SIM_PINS];
	s64 last_rise;
	s64 last_byte;
	struct vfd_sim_frame frame;

	u64 keys_held;
	u64 keys_latched;
	s64 scan_began;
	u8 switches;

	unsigned int fail_skip;
	unsigned int fail_count;
	unsigned int fail_bits;

	struct vfd_sim_counters counters;
	char faults[VFD_SIM_FAULTS][VFD_SIM_FAULT_TEXT];
	struct vfd_sim_glass glass;
	struct vfd_sim_log_entry *log;
	struct vfd_sim_sight *history;
	unsigned long log_count;
	unsigned long history_count;
};

extern struct mutex vfd_sim_lock;
extern struct list_head vfd_sim_chips;

/* Each table ends with an empty row. */
extern const struct vfd_sim_part vfd_sim_segment_parts[];
extern const struct vfd_sim_part vfd_sim_pt6394_parts[];
extern const struct vfd_sim_part vfd_sim_m66004_parts[];
extern const struct vfd_sim_part vfd_sim_pt6302_parts[];
extern const struct vfd_sim_part vfd_sim_upd16314_parts[];

/* chip.c */
__printf(2, 3) void vfd_sim_fault(struct vfd_sim_chip *chip, const char *format, ...);
void vfd_sim_log(struct vfd_sim_chip *chip, const struct vfd_sim_log_entry *entry);
void vfd_sim_log_event(struct vfd_sim_chip *chip, const char *event);
u32 vfd_sim_random(struct vfd_sim_chip *chip, u32 limit);
void vfd_sim_random_glyphs(struct vfd_sim_chip *chip, unsigned int slots);
void vfd_sim_set_column(u64 *glyph, unsigned int column, u8 rows_from_bit0);

/* glass.c */
void vfd_sim_look(struct vfd_sim_chip *chip);

/* power.c */
void vfd_sim_wake(struct vfd_sim_chip *chip);
bool vfd_sim_has_supply(const struct vfd_sim_chip *chip);
void vfd_sim_supply_changed(struct vfd_sim_chip *chip, enum vfd_sim_pin pin);

/* noise.c */
bool vfd_sim_miso(struct vfd_sim_chip *chip);

/* gpio.c */
void vfd_sim_drive_port(struct vfd_sim_chip *chip);

/* pins.c: @chip->now is when it happens. */
void vfd_sim_set_pin(struct vfd_sim_chip *chip, enum vfd_sim_pin pin, bool level);

/* segment.c */
bool vfd_sim_has_switches(const struct vfd_sim_chip *chip);
void vfd_sim_scan_keys(struct vfd_sim_chip *chip);

/* pt6302.c */
bool vfd_sim_is_starburst(const struct vfd_sim_part *part);

/* master.c */
extern u32 vfd_sim_clock_slack;
void vfd_sim_measure_clock(void);
s64 vfd_sim_clock(void);
void vfd_sim_spend(s64 from, u64 ns);
void vfd_sim_catch_up(struct vfd_sim_chip *chip);
u8 vfd_sim_shift(struct vfd_sim_chip *chip, u32 spi_mode, u32 half_period, u8 out,
		 unsigned int bits);

#endif
