/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The simulator as KUnit suites see it: chip models, and benches that put a
 * model behind a real SPI device. See Documentation/dev-tools/simulator.rst.
 */
#ifndef VFD_SIM_H
#define VFD_SIM_H

#include <linux/bits.h>
#include <linux/types.h>

struct software_node;
struct spi_device;
struct vfd_sim_bench;
struct vfd_sim_chip;

#define VFD_SIM_POSITIONS	24	/* in a row */
#define VFD_SIM_CELLS		(2 * VFD_SIM_POSITIONS)
#define VFD_SIM_FRAME_MAX	96

#define VFD_SIM_UNDERLINE	BIT_ULL(35)
#define VFD_SIM_BLINKING	BIT_ULL(36)

/**
 * struct vfd_sim_glass - what a person would see; all zero when it is dark
 * @lit: by grid. Segments: bit n is anode n. Dot matrix: bit 5 * row + column
 *	of a CGRAM glyph, and from bit 35 the cursor or ADRAM outputs.
 *	ML9289: the 16 bits of a glyph, then the ADRAM outputs.
 *	16314: the dots, %VFD_SIM_UNDERLINE and %VFD_SIM_BLINKING. Its second
 *	row starts at index %VFD_SIM_POSITIONS, here and in @rom.
 * @rom: by grid, the ROM character that is shown, or 0
 * @duty: in sixteenths, or in 255ths on the PT6394 family
 */
struct vfd_sim_glass {
	u64 lit[VFD_SIM_CELLS];
	u8 rom[VFD_SIM_CELLS];
	u8 duty;
};

enum vfd_sim_light {
	VFD_SIM_OFF,
	VFD_SIM_NORMAL,
	VFD_SIM_ALL_ON,
};

/* A chip's memories and registers. What a chip lacks stays zero. */
struct vfd_sim_state {
	u8 ram[128];			/* by address: segments, or character codes */
	u64 cgram[16];			/* as in vfd_sim_glass.lit */
	u8 adram[VFD_SIM_POSITIONS];	/* on the M66004, the cursors */
	u16 uram[8];
	enum vfd_sim_light light;
	u8 grids;
	u8 universal;			/* URAM timings that are scanned */
	u8 duty;
	u8 port;			/* levels of the LED or output pins */
	u8 address;
	u8 data_setting;		/* segment chips: low bits of the last 4x */
	u8 glyph_bytes_due;		/* M66004: the rest of a glyph command */
	u16 digit_cycles;
	bool increment;
	bool scanning;			/* the keys are being scanned */
	bool standby;
	bool charge_pump;

	/* The 16314's own. */
	u8 rows;
	u8 shift;			/* of the display, to the left */
	bool auto_shift;
	bool in_cgram;			/* where the address points */
	bool cursor;
	bool blink;
};

struct vfd_sim_counters {
	u64 bytes;	/* written and read */
	u64 frames;
	u64 transfers;
	u64 key_reads;
	u64 bus_ns;	/* by the clock: CS low to the end of the delays that follow */
	u64 nominal_ns;	/* the same, had no delay overslept */
	u64 errors;	/* transfers that were made to fail */
	u64 faults;
};

/* Returns an ERR_PTR on failure. The seed decides the garbage at power-on. */
struct vfd_sim_chip *vfd_sim_chip_new(const char *compatible, u32 seed);
void vfd_sim_chip_free(struct vfd_sim_chip *chip);

/* One frame to a chip that is on no bus: bytes as the datasheet writes them, legally timed. */
void vfd_sim_send(struct vfd_sim_chip *chip, const u8 *bytes, size_t len);
void vfd_sim_receive(struct vfd_sim_chip *chip, u8 command, u8 *bytes, size_t len);
/* Lets time pass for a chip that is on no bus. */
void vfd_sim_wait(struct vfd_sim_chip *chip, u64 ns);

enum vfd_sim_pin {
	VFD_SIM_CLK,
	VFD_SIM_DI,
	VFD_SIM_DO,
	VFD_SIM_CS,
	VFD_SIM_RESET,
	VFD_SIM_VDD,
	VFD_SIM_VDISP,
	VFD_SIM_P0,	/* the first two port outputs */
	VFD_SIM_P1,
	VFD_SIM_PINS
};

/* Sets an input pin of a chip that is on no bus. No time passes. */
void vfd_sim_drive(struct vfd_sim_chip *chip, enum vfd_sim_pin pin, bool level);

#define VFD_SIM_SEND(chip, ...) \
	vfd_sim_send(chip, (const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))

void vfd_sim_get_state(struct vfd_sim_chip *chip, struct vfd_sim_state *state);
void vfd_sim_get_glass(struct vfd_sim_chip *chip, struct vfd_sim_glass *glass);
void vfd_sim_get_counters(struct vfd_sim_chip *chip, struct vfd_sim_counters *counters);
/* The text of the first fault, or "" while there is none. */
const char *vfd_sim_first_fault(struct vfd_sim_chip *chip);
/* Forgets the counters, the frames and the history, but not the faults. */
void vfd_sim_clear(struct vfd_sim_chip *chip);
void vfd_sim_clear_faults(struct vfd_sim_chip *chip);

/* The keys that are held, as bit source * inputs + input. */
void vfd_sim_set_keys(struct vfd_sim_chip *chip, u64 keys);
void vfd_sim_set_switches(struct vfd_sim_chip *chip, u8 levels);
/* An unplugged chip hears nothing, and reads as all ones. */
void vfd_sim_set_unplugged(struct vfd_sim_chip *chip, bool unplugged);
void vfd_sim_scramble(struct vfd_sim_chip *chip, u32 seed);
/* Leaves an M66004 waiting for the last 1 to 6 bytes of a glyph command. */
int vfd_sim_strand(struct vfd_sim_chip *chip, unsigned int bytes_due);

/*
 * How many grids the glass has. With 0, the default, none can be overdriven.
 * A 16314 is strapped to match, and so takes only 16, 20 or 24.
 */
int vfd_sim_set_grids(struct vfd_sim_chip *chip, u64 grids);
/* Makes VFD_SIM_VDISP an enable pin that switches the logic's supply too. */
void vfd_sim_gate_logic(struct vfd_sim_chip *chip);
/* The panel's own power switch, of which the host knows nothing. */
void vfd_sim_switch_panel(struct vfd_sim_chip *chip, bool on);

enum vfd_sim_noise_kind {
	VFD_SIM_NO_NOISE,
	VFD_SIM_RANDOM_BITS,
	VFD_SIM_RANDOM_FRAMES,	/* one level from CS falling to CS rising */
	VFD_SIM_HUM,
};

/**
 * struct vfd_sim_noise - what a host reads when its data input floats
 * @kind: with %VFD_SIM_NO_NOISE it reads the chip
 * @ones: how often the level is high, in thousandths
 * @seed: for the random kinds
 * @period_ns: of the hum
 */
struct vfd_sim_noise {
	enum vfd_sim_noise_kind kind;
	u32 ones;
	u32 seed;
	u32 period_ns;
};

int vfd_sim_set_noise(struct vfd_sim_chip *chip, const struct vfd_sim_noise *noise);

#define VFD_SIM_FOREVER		(~0U)

/*
 * Lets @skip transfers to this chip pass, then fails @count with -EIO, each
 * after @bits of its bits. A @count of 0 mends the bus.
 */
void vfd_sim_fail(struct vfd_sim_chip *chip, unsigned int skip, unsigned int count,
		  unsigned int bits);

/* How a host differs from the plainest: MSB first, all four modes, separate data lines. */
#define VFD_SIM_HOST_LSB_FIRST	BIT(0)
#define VFD_SIM_HOST_3WIRE	BIT(1)
#define VFD_SIM_HOST_TIED	BIT(2)
#define VFD_SIM_HOST_NO_CPHA	BIT(3)
#define VFD_SIM_HOST_LATE_CLOCK	BIT(4)	/* it goes to its idle level after CS has fallen */
#define VFD_SIM_HOST_FLAGS_ERRORS BIT(5)	/* in the transfer's error field, like spi-pl022 */

/**
 * struct vfd_sim_bench_config - a host with one display on it
 * @compatible: the chip
 * @nodes: the display's node, then its descendants, then NULL. Without it the
 *	family's stock display is used, which the manual describes.
 * @host: VFD_SIM_HOST_* flags
 * @mode: the device's SPI mode bits; note that 0 is SPI_MODE_0
 * @speed_hz: 0 means 500 kHz
 * @seed: for the chip's garbage
 * @no_driver: keep drivers off the device, so that the caller can use it
 */
struct vfd_sim_bench_config {
	const char *compatible;
	const struct software_node **nodes;
	unsigned int host;
	u32 mode;
	u32 speed_hz;
	u32 seed;
	bool no_driver;
};

/* Makes the host and the chip, but no device yet. Returns an ERR_PTR on failure. */
struct vfd_sim_bench *vfd_sim_bench_new(const struct vfd_sim_bench_config *config);
struct vfd_sim_chip *vfd_sim_bench_chip(struct vfd_sim_bench *bench);
/* Adds the SPI device, which a loaded driver probes at once: see its dev.driver. */
struct spi_device *vfd_sim_bench_add_device(struct vfd_sim_bench *bench);
void vfd_sim_bench_remove_device(struct vfd_sim_bench *bench);
void vfd_sim_bench_free(struct vfd_sim_bench *bench);

#endif
