// SPDX-License-Identifier: GPL-2.0-only
/* Models of the uPD16314, its copies, and modules that take the same frames. */

#include <linux/bitrev.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "model.h"

#define SLOTS		8
#define GLYPH_RAM	64
#define CODE_RAM	80
#define SECOND_ROW	0x40
#define FULL_DUTY	16
#define EIGHTH_ROW	GENMASK_ULL(VFD_SIM_DOTS + 4, VFD_SIM_DOTS)

/* A frame's first byte. */
enum {
	WRITE_INSTRUCTION = 0xf8,
	WRITE_DATA = 0xfa,
	READ_ADDRESS = 0xfc,
	READ_DATA = 0xfe,
};

struct variant {
	u8 columns;			/* until it is strapped otherwise */
	bool clear_keeps_direction;
	bool noritake;
};

static const struct variant *variant_of(const struct vfd_sim_chip *chip)
{
	return chip->part->variant;
}

static unsigned int row_length(const struct vfd_sim_state *state)
{
	return CODE_RAM / state->rows;
}

/* The address of the character RAM's nth byte, counted row by row and round again. */
static u8 nth_address(const struct vfd_sim_state *state, unsigned int n)
{
	n %= CODE_RAM;
	return n / row_length(state) * SECOND_ROW + n % row_length(state);
}

static void step_address(struct vfd_sim_state *state, bool up)
{
	unsigned int n = state->address;

	if (state->in_cgram) {
		state->address = (n + (up ? 1 : GLYPH_RAM - 1)) % GLYPH_RAM;
		return;
	}
	if (state->rows == 2 && n >= SECOND_ROW)
		n -= SECOND_ROW - row_length(state);
	state->address = nth_address(state, n + (up ? 1 : CODE_RAM - 1));
}

static void shift_display(struct vfd_sim_state *state, bool left)
{
	state->shift = (state->shift + (left ? 1 : CODE_RAM - 1)) % row_length(state);
}

static void point_at(struct vfd_sim_chip *chip, bool in_cgram, u8 address)
{
	chip->state.in_cgram = in_cgram;
	chip->state.address = address;
	chip->read_stale = false;
}

static void point_at_code(struct vfd_sim_chip *chip, u8 address)
{
	bool one_row = chip->state.rows == 1 && !chip->rows_scrambled;

	if (one_row ? address >= CODE_RAM : address % SECOND_ROW >= CODE_RAM / 2)
		vfd_sim_fault(chip, "address out of range: %02x", address);
	point_at(chip, false, address);
}

static void go_home(struct vfd_sim_chip *chip)
{
	point_at(chip, false, 0);
	chip->state.shift = 0;
}

static void move_cursor(struct vfd_sim_chip *chip, bool right)
{
	if (chip->state.in_cgram)
		vfd_sim_fault(chip, "cursor moved while the address is a glyph's");
	step_address(&chip->state, right);
	chip->read_stale = false;
}

static void set_dimming(struct vfd_sim_state *state, u8 byte)
{
	state->duty = FULL_DUTY - FULL_DUTY / 4 * (byte & 3);
}

static void set_function(struct vfd_sim_chip *chip, u8 byte)
{
	/* Only the parallel bus has a width, but nothing shows that 0 is harmless. */
	if (!(byte & BIT(4)))
		vfd_sim_fault(chip, "forbidden command %02x: a 4-bit bus", byte);

	chip->function_due = false;
	chip->rows_scrambled = false;
	/* Noritake's own library sends 30, which elsewhere means one row, to use two. */
	if (variant_of(chip)->noritake) {
		chip->dimming_due = true;
		return;
	}
	chip->state.rows = byte & BIT(3) ? 2 : 1;
	set_dimming(&chip->state, byte);
}

static void take_instruction(struct vfd_sim_chip *chip, u8 byte)
{
	struct vfd_sim_state *state = &chip->state;

	chip->dimming_due = false;
	switch (byte) {
	case 0x00:
		vfd_sim_fault(chip, "forbidden command 00");
		break;
	case 0x01:
		memset(state->ram, ' ', sizeof(state->ram));
		state->increment |= !variant_of(chip)->clear_keeps_direction;
		go_home(chip);
		break;
	case 0x02 ... 0x03:
		go_home(chip);
		break;
	case 0x04 ... 0x07:
		state->increment = byte & BIT(1);
		state->auto_shift = byte & BIT(0);
		break;
	case 0x08 ... 0x0f:
		state->light = byte & BIT(2) ? VFD_SIM_NORMAL : VFD_SIM_OFF;
		state->cursor = byte & BIT(1);
		state->blink = byte & BIT(0);
		break;
	case 0x10 ... 0x17:
		move_cursor(chip, byte & BIT(2));
		break;
	case 0x18 ... 0x1f:
		shift_display(state, !(byte & BIT(2)));
		break;
	case 0x20 ... 0x3f:
		set_function(chip, byte);
		break;
	case 0x40 ... 0x7f:
		point_at(chip, true, byte % GLYPH_RAM);
		break;
	default:
		point_at_code(chip, byte & 0x7f);
	}
}

static void store_glyph_row(struct vfd_sim_state *state, u8 address, u8 byte)
{
	u64 *glyph = &state->cgram[address / 8];
	unsigned int first_dot = 5 * (address % 8);

	*glyph &= ~(0x1fULL << first_dot);
	*glyph |= (u64)(bitrev8(byte) >> 3) << first_dot;
}

static void take_data(struct vfd_sim_chip *chip, u8 byte)
{
	struct vfd_sim_state *state = &chip->state;

	if (chip->dimming_due) {
		if (byte > 3)
			vfd_sim_fault(chip, "stray data %02x where a brightness is due", byte);
		set_dimming(state, byte);
		chip->dimming_due = false;
		return;
	}

	if (state->in_cgram) {
		store_glyph_row(state, state->address, byte);
	} else {
		state->ram[state->address] = byte;
		if (state->auto_shift)
			shift_display(state, state->increment);
	}
	step_address(state, state->increment);
	chip->read_stale = true;
}

/* After a write, the first read is invalid unless the address has been set since. */
static u8 read_data(struct vfd_sim_chip *chip)
{
	const struct vfd_sim_state *state = &chip->state;

	if (chip->read_stale)
		return vfd_sim_random(chip, 256);
	if (state->in_cgram)
		return bitrev8(state->cgram[state->address / 8] >> 5 * (state->address % 8)) >> 3;
	return state->ram[state->address];
}

static void take_byte(struct vfd_sim_chip *chip, u8 byte)
{
	struct vfd_sim_frame *frame = &chip->frame;

	if (frame->bytes == 2)
		vfd_sim_fault(chip, "stray data %02x: a frame has two bytes", byte);
	if (frame->bytes || byte == WRITE_INSTRUCTION || byte == WRITE_DATA)
		return;

	if (byte == READ_ADDRESS || byte == READ_DATA) {
		u8 reply = byte == READ_DATA ? read_data(chip) : chip->state.address;

		/* A reply leaves from bit 0. */
		frame->reply[0] = bitrev8(reply);
		frame->reply_len = 1;
	} else {
		vfd_sim_fault(chip, "forbidden command: start byte %02x", byte);
	}
}

/* A frame counts when the strobe rises. so1der/PT6314 shows that a 17th clock does no harm. */
static void end_frame(struct vfd_sim_chip *chip)
{
	const struct vfd_sim_frame *frame = &chip->frame;
	u8 byte = frame->entry.data[1];

	/* The host cannot know which frame was the first to be heard. */
	if (frame->deaf || chip->woke_unseen)
		chip->function_due = false;
	if (frame->deaf || frame->bytes < 2)
		return;

	if (frame->command == WRITE_INSTRUCTION) {
		take_instruction(chip, byte);
	} else if (frame->command == WRITE_DATA) {
		take_data(chip, byte);
	} else if (frame->command == READ_DATA) {
		step_address(&chip->state, chip->state.increment);
		chip->read_stale = false;
	}

	if (chip->function_due)
		vfd_sim_fault(chip, "function set must come first, not %02x %02x",
			      frame->command, byte);
	chip->function_due = false;
	vfd_sim_look(chip);
}

static void render_cell(const struct vfd_sim_state *state, u8 address, u64 *lit, u8 *rom)
{
	u8 code = state->ram[address];

	if (code < 2 * SLOTS)
		*lit = state->cgram[code % SLOTS];
	else
		*rom = code;

	/* The cursor follows the counter even while that points at a glyph. */
	if (*lit & EIGHTH_ROW || (state->cursor && address == state->address))
		*lit = (*lit & ~EIGHTH_ROW) | VFD_SIM_UNDERLINE;
	if (state->blink && address == state->address)
		*lit |= VFD_SIM_BLINKING;
}

static void render(const struct vfd_sim_chip *chip, struct vfd_sim_glass *glass)
{
	const struct vfd_sim_state *state = &chip->state;

	for (unsigned int row = 0; row < state->rows; row++) {
		for (unsigned int column = 0; column < state->grids; column++) {
			u8 address = row * SECOND_ROW + (column + state->shift) % row_length(state);
			unsigned int cell = row * VFD_SIM_POSITIONS + column;

			render_cell(state, address, &glass->lit[cell], &glass->rom[cell]);
		}
	}
}

/* No datasheet says what a reset does to the glyphs. */
static void reset(struct vfd_sim_chip *chip)
{
	struct vfd_sim_state *state = &chip->state;

	*state = (struct vfd_sim_state){
		.grids = chip->glass_grids ?: variant_of(chip)->columns,
		.rows = 2,
		.duty = FULL_DUTY,
		.light = VFD_SIM_OFF,
		.increment = true,
	};
	memset(state->ram, ' ', sizeof(state->ram));
	for (unsigned int address = 0; address < GLYPH_RAM; address++)
		store_glyph_row(state, address, vfd_sim_random(chip, 32));

	chip->function_due = true;
	chip->dimming_due = false;
	chip->read_stale = true;
	chip->rows_scrambled = false;
}

static void scramble(struct vfd_sim_chip *chip)
{
	struct vfd_sim_state *state = &chip->state;

	reset(chip);
	chip->function_due = false;
	chip->rows_scrambled = true;
	prandom_bytes_state(&chip->random, state->ram, sizeof(state->ram));
	if (!variant_of(chip)->noritake)
		state->rows = 1 + vfd_sim_random(chip, 2);
	set_dimming(state, vfd_sim_random(chip, 4));
	take_instruction(chip, 0x04 + vfd_sim_random(chip, 4));
	take_instruction(chip, 0x08 + vfd_sim_random(chip, 8));
	state->shift = vfd_sim_random(chip, row_length(state));
	if (vfd_sim_random(chip, 2))
		point_at(chip, true, vfd_sim_random(chip, GLYPH_RAM));
	else
		point_at(chip, false, nth_address(state, vfd_sim_random(chip, CODE_RAM)));
}

static bool strap(struct vfd_sim_chip *chip, u64 grids)
{
	if (grids != 16 && grids != 20 && grids != 24)
		return false;

	chip->state.grids = grids;
	return true;
}

static const struct vfd_sim_family family = {
	.msb_first = true,
	.has_reset = true,
	.has_power_on_reset = true,
	.has_second_row = true,
	.oscillator_hz = 560000,
	.max_duty = FULL_DUTY,
	.scramble = scramble,
	.reset = reset,
	.take_byte = take_byte,
	.end_frame = end_frame,
	.render = render,
	.strap = strap,
};

/* Only Holtek gives the time after a reset. */
#define ANY_SUPPLY	.read_wait = 1000, .reset_pulse = 500, .reset_recovery = 100 * NSEC_PER_USEC
#define FIVE_VOLTS	ANY_SUPPLY, .period = 500, .pulse = 200, .data_setup = 100, \
			.data_hold = 100, .cs_setup = 100, .cs_hold = 500, .cs_high = 500

static const struct vfd_sim_timing nec_timing = {
	FIVE_VOLTS,
	.power_up = 100 * NSEC_PER_USEC,
	.power_off = NSEC_PER_MSEC,
};

static const struct vfd_sim_timing samsung_timing = {
	FIVE_VOLTS,
	.power_up = 100 * NSEC_PER_USEC,
	.power_off = 100 * NSEC_PER_MSEC,
};

static const struct vfd_sim_timing futaba_timing = {
	FIVE_VOLTS,
	.byte_gap = 1000,
	.power_up = 100 * NSEC_PER_MSEC,
	.power_off = NSEC_PER_MSEC,
};

/* Below 4.5 V. */
static const struct vfd_sim_timing holtek_timing = {
	ANY_SUPPLY,
	.period = 1000,
	.pulse = 300,
	.data_setup = 150,
	.data_hold = 150,
	.cs_setup = 150,
	.cs_hold = 750,
	.cs_high = 750,
	.power_up = 100 * NSEC_PER_USEC,
	.power_off = NSEC_PER_MSEC,
};

/* NEC's is the only datasheet in which a clear does not set the direction. */
static const struct variant nec = { .columns = 20, .clear_keeps_direction = true };
static const struct variant noritake = { .columns = 20, .noritake = true };
static const struct variant twenty = { .columns = 20 };
static const struct variant sixteen = { .columns = 16 };

const struct vfd_sim_part vfd_sim_upd16314_parts[] = {
	{ "nec,upd16314", &family, &nec_timing, &nec },
	{ "princeton,pt6314", &family, &nec_timing, &twenty },
	{ "holtek,ht16514", &family, &holtek_timing, &twenty },
	{ "noritake,cu-u", &family, &nec_timing, &noritake },
	{ "samsung,20t202da2ja", &family, &samsung_timing, &twenty },
	{ "newhaven,m0216md", &family, &nec_timing, &sixteen },
	{ "futaba,m202md15", &family, &futaba_timing, &twenty },
	{ }
};
