// SPDX-License-Identifier: GPL-2.0-only
/* A chip's pins: levels in, bytes out, and every interval held against the datasheet. */

#include <linux/bitrev.h>
#include <linux/math64.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "model.h"

static void require(struct vfd_sim_chip *chip, const char *what, s64 since, u32 least)
{
	s64 elapsed = chip->now - since;

	if (least && elapsed + chip->slack < least)
		vfd_sim_fault(chip, "%s: %lld ns, needs %u", what, elapsed, least);
}

static u32 cycles_ns(const struct vfd_sim_chip *chip, u32 cycles)
{
	return div_u64((u64)cycles * NSEC_PER_SEC, chip->oscillator_hz);
}

/* The first clock edge of a frame finds out whether the chip can listen. */
static void check_ready(struct vfd_sim_chip *chip)
{
	const struct vfd_sim_timing *timing = chip->part->timing;

	if (!chip->level[VFD_SIM_VDD] || (chip->powered && !chip->level[VFD_SIM_RESET])) {
		vfd_sim_fault(chip, "traffic while %s",
			      chip->level[VFD_SIM_VDD] ? "in reset" : "unpowered");
		chip->frame.deaf = true;
		return;
	}

	/* A host is not at fault for what it cannot know. */
	if (!chip->powered ||
	    (chip->woke_unseen && chip->now - chip->powered_at < timing->power_up)) {
		chip->frame.deaf = true;
		return;
	}
	require(chip, "wait after power-on", chip->powered_at, timing->power_up);
	require(chip, "reset recovery", chip->changed[VFD_SIM_RESET], timing->reset_recovery);
	require(chip, "CS set-up", chip->changed[VFD_SIM_CS], timing->cs_setup);
}

static void check_byte_start(struct vfd_sim_chip *chip)
{
	const struct vfd_sim_timing *timing = chip->part->timing;

	if (!chip->frame.mid_item)
		require(chip, "busy time", chip->last_byte, cycles_ns(chip, timing->busy_cycles));
	if (chip->frame.bytes)
		require(chip, "gap between bytes", chip->last_byte, timing->byte_gap);
}

static void finish_byte(struct vfd_sim_chip *chip)
{
	struct vfd_sim_frame *frame = &chip->frame;
	u8 byte = chip->part->family->msb_first ? frame->shift : bitrev8(frame->shift);

	if (frame->entry.len < VFD_SIM_FRAME_MAX)
		frame->entry.data[frame->entry.len++] = byte;
	if (!frame->bytes)
		frame->command = byte;

	if (!frame->reply_len) {
		chip->part->family->take_byte(chip, byte);
		vfd_sim_look(chip);
		vfd_sim_drive_port(chip);
	} else if (frame->bytes > frame->reply_len) {
		vfd_sim_fault(chip, "read beyond the %u bytes of %02x",
			      frame->reply_len, frame->command);
	}

	frame->bytes++;
	frame->bits = 0;
	chip->last_byte = chip->now;
	chip->counters.bytes++;
}

static void clock_rises(struct vfd_sim_chip *chip)
{
	const struct vfd_sim_timing *timing = chip->part->timing;
	struct vfd_sim_frame *frame = &chip->frame;

	if (frame->bytes || frame->bits)
		require(chip, "clock period", chip->last_rise, timing->period);
	if (!frame->reply_len)
		require(chip, "data set-up", chip->changed[VFD_SIM_DI], timing->data_setup);

	chip->last_rise = chip->now;
	frame->shift = frame->shift << 1 | chip->level[frame->reply_len ? VFD_SIM_DO : VFD_SIM_DI];
	if (++frame->bits == 8)
		finish_byte(chip);
}

static void clock_falls(struct vfd_sim_chip *chip)
{
	struct vfd_sim_frame *frame = &chip->frame;

	if (!frame->reply_len)
		return;

	if (frame->bytes == 1 && !frame->bits)
		require(chip, "read wait", chip->last_byte, chip->part->timing->read_wait);
	chip->level[VFD_SIM_DO] = frame->bytes > frame->reply_len ||
				  frame->reply[frame->bytes - 1] & BIT(frame->bits);
}

static void clock_changes(struct vfd_sim_chip *chip, bool level)
{
	struct vfd_sim_frame *frame = &chip->frame;

	if (chip->level[VFD_SIM_CS] || frame->deaf)
		return;

	if (frame->clocked)
		require(chip, "clock pulse", chip->changed[VFD_SIM_CLK], chip->part->timing->pulse);
	else
		check_ready(chip);
	if (frame->deaf)
		return;

	frame->clocked = true;
	if (!frame->bits && level != frame->clock_idle)
		check_byte_start(chip);

	if (level)
		clock_rises(chip);
	else
		clock_falls(chip);
}

static void data_changes(struct vfd_sim_chip *chip)
{
	if (!chip->level[VFD_SIM_CS] && !chip->frame.reply_len)
		require(chip, "data hold", chip->last_rise, chip->part->timing->data_hold);
}

static void begin_frame(struct vfd_sim_chip *chip)
{
	memset(&chip->frame, 0, sizeof(chip->frame));
	chip->frame.entry.time = chip->now;
	chip->frame.clock_idle = chip->level[VFD_SIM_CLK];
	chip->frame.deaf = chip->unplugged;
	chip->counters.frames++;
	require(chip, "CS high", chip->changed[VFD_SIM_CS], chip->part->timing->cs_high);
}

/* The bits of an unfinished byte are dropped. */
static void end_frame(struct vfd_sim_chip *chip)
{
	const struct vfd_sim_timing *timing = chip->part->timing;

	if (chip->frame.clocked)
		require(chip, "CS hold", chip->last_rise,
			timing->cs_hold + cycles_ns(chip, timing->cs_hold_cycles));
	chip->level[VFD_SIM_DO] = true;
	vfd_sim_log(chip, &chip->frame.entry);
	if (chip->part->family->end_frame)
		chip->part->family->end_frame(chip);
}

static void reset_changes(struct vfd_sim_chip *chip, bool level)
{
	if (!chip->powered)
		return;

	if (level)
		require(chip, "reset pulse", max(chip->changed[VFD_SIM_RESET], chip->powered_at),
			chip->part->timing->reset_pulse);
	chip->part->family->reset(chip);
}

void vfd_sim_set_pin(struct vfd_sim_chip *chip, enum vfd_sim_pin pin, bool level)
{
	const char *event = NULL;

	lockdep_assert_held(&vfd_sim_lock);
	if (chip->level[pin] == level)
		return;

	switch (pin) {
	case VFD_SIM_CLK:
		clock_changes(chip, level);
		break;
	case VFD_SIM_DI:
		data_changes(chip);
		break;
	case VFD_SIM_CS:
		if (level)
			end_frame(chip);
		else
			begin_frame(chip);
		break;
	case VFD_SIM_RESET:
		if (!chip->part->family->has_reset)
			return;
		reset_changes(chip, level);
		event = level ? "reset off" : "reset on";
		break;
	case VFD_SIM_VDD:
		event = level ? "vdd on" : "vdd off";
		break;
	case VFD_SIM_VDISP:
		event = level ? "vdisp on" : "vdisp off";
		break;
	default:
		return;
	}

	chip->level[pin] = level;
	chip->changed[pin] = chip->now;
	if (pin == VFD_SIM_VDD || pin == VFD_SIM_VDISP)
		vfd_sim_supply_changed(chip, pin);
	if (event) {
		vfd_sim_log_event(chip, event);
		vfd_sim_look(chip);
		vfd_sim_drive_port(chip);
	}
}
