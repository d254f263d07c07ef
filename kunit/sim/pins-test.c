// SPDX-License-Identifier: GPL-2.0-only
/* Each of a datasheet's least times passes, and a nanosecond less does not. */

#include "fixture.h"

#define EASY_NS		20000
#define SETTLED_NS	300000000

enum interval {
	HALF_PERIOD, CLOCK_LOW, DATA_SETUP, DATA_HOLD, CS_SETUP, CS_HOLD, CS_HIGH, BYTE_GAP,
	RESET_PULSE, RESET_RECOVERY, POWER_UP,
};

static const struct limit {
	const char *compatible;
	enum interval interval;
	u32 ns;
	const char *fault;
} limits[] = {
	{ HT16512, HALF_PERIOD, 500, "clock period" },
	{ HT16512, CLOCK_LOW, 400, "clock pulse" },
	{ HT16512, DATA_SETUP, 100, "data set-up" },
	{ HT16512, DATA_HOLD, 100, "data hold" },
	{ HT16512, CS_HOLD, 1000, "CS hold" },
	{ HT16512, CS_HIGH, 1000, "CS high" },
	{ HT16512, BYTE_GAP, 1000, "read wait" },
	{ HT16512, POWER_UP, 200000000, "wait after power-on" },
	{ PT6394, CLOCK_LOW, 550, "clock pulse" },
	{ PT6394, DATA_SETUP, 150, "data set-up" },
	{ PT6394, CS_SETUP, 250, "CS set-up" },
	{ PT6394, CS_HOLD, 1000, "CS hold" },
	{ PT6394, CS_HIGH, 750, "CS high" },
	{ PT6394, BYTE_GAP, 2500, "gap between bytes" },
	{ PT6394, RESET_PULSE, 15000, "reset pulse" },
	{ PT6394, RESET_RECOVERY, 11000, "reset recovery" },
	{ FUTABA, HALF_PERIOD, 1000, "clock period" },
	{ FUTABA, CS_SETUP, 1000, "CS set-up" },
	{ FUTABA, BYTE_GAP, 3000, "gap between bytes" },
	{ FUTABA, RESET_RECOVERY, 2000000, "reset recovery" },
	{ M66004, HALF_PERIOD, 250, "clock period" },
	{ M66004, CLOCK_LOW, 230, "clock pulse" },
	{ M66004, CS_HOLD, 130, "CS hold" },
	{ M66004, BYTE_GAP, 12000, "busy time" },
	{ PT6302, HALF_PERIOD, 500, "clock period" },
	{ PT6302, CLOCK_LOW, 300, "clock pulse" },
	{ PT6302, DATA_SETUP, 300, "data set-up" },
	{ PT6302, DATA_HOLD, 300, "data hold" },
	{ PT6302, CS_SETUP, 300, "CS set-up" },
	{ PT6302, CS_HOLD, 16000, "CS hold" },
	{ PT6302, CS_HIGH, 300, "CS high" },
	{ PT6302, BYTE_GAP, 8000, "busy time" },
	{ PT6302, RESET_PULSE, 300, "reset pulse" },
	{ PT6302, POWER_UP, 200000, "wait after power-on" },
	{ ML9289, HALF_PERIOD, 250, "clock pulse" },
	{ ML9289, CS_SETUP, 1000, "CS set-up" },
	{ ML9289, CS_HOLD, 16000, "CS hold" },
	{ ML9289, BYTE_GAP, 8000, "busy time" },
	{ ML9289, RESET_PULSE, 1000, "reset pulse" },
	{ UPD16314, HALF_PERIOD, 250, "clock period" },
	{ UPD16314, CLOCK_LOW, 200, "clock pulse" },
	{ UPD16314, DATA_SETUP, 100, "data set-up" },
	{ UPD16314, DATA_HOLD, 100, "data hold" },
	{ UPD16314, CS_SETUP, 100, "CS set-up" },
	{ UPD16314, CS_HOLD, 500, "CS hold" },
	{ UPD16314, CS_HIGH, 500, "CS high" },
	{ UPD16314, RESET_PULSE, 500, "reset pulse" },
	{ UPD16314, POWER_UP, 100000, "wait after power-on" },
	{ HT16514, HALF_PERIOD, 500, "clock period" },
	{ HT16514, CS_HOLD, 750, "CS hold" },
	{ HT16514, CS_HIGH, 750, "CS high" },
	{ HT16514, RESET_RECOVERY, 100000, "reset recovery" },
	{ M202MD15, BYTE_GAP, 1000, "gap between bytes" },
	{ M202MD15, POWER_UP, 100000000, "wait after power-on" },
};

static void describe_limit(const struct limit *limit, char *text)
{
	snprintf(text, KUNIT_PARAM_DESC_SIZE, "%s %s", limit->compatible, limit->fault);
}

KUNIT_ARRAY_PARAM(limit, limits, describe_limit);

struct waveform {
	struct vfd_sim_chip *chip;
	enum interval interval;
	u32 ns;
	u8 bytes[2];
};

/* Only the interval under test is short. */
static u32 length(const struct waveform *wave, enum interval interval, u32 otherwise)
{
	return wave->interval == interval ? wave->ns : otherwise;
}

static void after(const struct waveform *wave, u32 ns, enum vfd_sim_pin pin, bool level)
{
	vfd_sim_wait(wave->chip, ns);
	vfd_sim_drive(wave->chip, pin, level);
}

/* From bit 0. */
static void clock_byte(const struct waveform *wave, u8 byte, u32 lead)
{
	u32 high = length(wave, HALF_PERIOD, 2000), low = length(wave, CLOCK_LOW, high);
	u32 setup = length(wave, DATA_SETUP, low);

	for (unsigned int bit = 0; bit < 8; bit++) {
		if (wave->interval == DATA_HOLD && bit)
			after(wave, wave->ns, VFD_SIM_DI, byte & BIT(bit));
		after(wave, bit ? high : lead, VFD_SIM_CLK, false);
		after(wave, low - setup, VFD_SIM_DI, byte & BIT(bit));
		after(wave, setup, VFD_SIM_CLK, true);
	}
}

static void play(const struct waveform *wave)
{
	u32 setup = length(wave, CS_SETUP, 2000);

	after(wave, 0, VFD_SIM_VDD, false);
	after(wave, EASY_NS, VFD_SIM_VDD, true);
	if (wave->interval == POWER_UP) {
		after(wave, wave->ns - setup, VFD_SIM_CS, false);
	} else {
		after(wave, SETTLED_NS, VFD_SIM_RESET, false);
		after(wave, length(wave, RESET_PULSE, EASY_NS), VFD_SIM_RESET, true);
		after(wave, length(wave, RESET_RECOVERY, SETTLED_NS) - setup, VFD_SIM_CS, false);
	}
	clock_byte(wave, wave->bytes[0], setup);
	clock_byte(wave, wave->bytes[1], length(wave, BYTE_GAP, EASY_NS));
	after(wave, length(wave, CS_HOLD, EASY_NS), VFD_SIM_CS, true);
	after(wave, length(wave, CS_HIGH, EASY_NS), VFD_SIM_CS, false);
}

static void least_time(struct kunit *test)
{
	const struct limit *limit = test->param_value;
	struct waveform wave = { new_chip(test, limit->compatible), limit->interval, limit->ns };

	/* Both read the same in either bit order, and take data. On the HT16512 42 is a read. */
	memset(wave.bytes, strcmp(limit->compatible, HT16512) ? 0x24 : 0x42, 2);
	/* Only the 16314 family has two rows. Backwards, this is its function set. */
	if (state_of(test, wave.chip)->rows)
		put_unaligned_be16(0x1f1c, wave.bytes);
	play(&wave);
	expect_no_fault(test, wave.chip);

	wave.chip = new_chip(test, limit->compatible);
	wave.ns--;
	play(&wave);
	expect_fault(test, wave.chip, limit->fault);
}

static void busy_time_runs_across_frames(struct kunit *test)
{
	struct waveform wave = { new_chip(test, M66004), POWER_UP };

	after(&wave, 0, VFD_SIM_CS, false);
	clock_byte(&wave, 0x24, 1000);
	after(&wave, 1000, VFD_SIM_CS, true);
	after(&wave, 1000, VFD_SIM_CS, false);
	clock_byte(&wave, 0x24, 9999);
	expect_fault(test, wave.chip, "busy time");
}

static void a_pt6302_is_busy_only_after_a_whole_glyph(struct kunit *test)
{
	struct waveform wave = { new_chip(test, PT6302), POWER_UP };

	after(&wave, 0, VFD_SIM_CS, false);
	clock_byte(&wave, 0x24, 1000);
	for (unsigned int column = 0; column < 5; column++)
		clock_byte(&wave, 0x24, column ? 300 : 8000);
	expect_no_fault(test, wave.chip);
	clock_byte(&wave, 0x24, 7999);
	expect_fault(test, wave.chip, "busy time");
}

static void deaf_without_power_or_in_reset(struct kunit *test)
{
	struct vfd_sim_chip *chip = new_chip(test, PT6394);

	vfd_sim_drive(chip, VFD_SIM_RESET, false);
	VFD_SIM_SEND(chip, 0xb5);
	expect_fault(test, chip, "traffic while in reset");
	vfd_sim_drive(chip, VFD_SIM_VDD, false);
	VFD_SIM_SEND(chip, 0xb5);
	expect_fault(test, chip, "traffic while unpowered");
	KUNIT_EXPECT_EQ(test, state_of(test, chip)->port, 0);
}

static void logic_supply_is_first_on_and_last_off(struct kunit *test)
{
	struct vfd_sim_chip *chip = new_chip(test, HT16512);

	VFD_SIM_SEND(chip, 0x8f);
	vfd_sim_drive(chip, VFD_SIM_VDISP, false);
	KUNIT_EXPECT_TRUE(test, is_dark(test, chip));
	vfd_sim_drive(chip, VFD_SIM_VDISP, true);
	KUNIT_EXPECT_FALSE(test, is_dark(test, chip));

	vfd_sim_drive(chip, VFD_SIM_VDISP, false);
	vfd_sim_drive(chip, VFD_SIM_VDD, false);
	vfd_sim_drive(chip, VFD_SIM_VDD, true);
	vfd_sim_drive(chip, VFD_SIM_VDISP, true);
	KUNIT_EXPECT_TRUE(test, is_dark(test, chip));
	expect_no_fault(test, chip);

	vfd_sim_drive(chip, VFD_SIM_VDD, false);
	expect_fault(test, chip, "supply order: logic off");
	vfd_sim_drive(chip, VFD_SIM_VDISP, false);
	vfd_sim_drive(chip, VFD_SIM_VDISP, true);
	expect_fault(test, chip, "supply order: display on");
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(least_time, limit_gen_params),
	KUNIT_CASE(busy_time_runs_across_frames),
	KUNIT_CASE(a_pt6302_is_busy_only_after_a_whole_glyph),
	KUNIT_CASE(deaf_without_power_or_in_reset),
	KUNIT_CASE(logic_supply_is_first_on_and_last_off),
	{ }
};

static struct kunit_suite suite = {
	.name = "vfd-sim-pins",
	.test_cases = cases,
};

kunit_test_suite(suite);
