// SPDX-License-Identifier: GPL-2.0-only
/* The 16314 models against their datasheets. */

#include <linux/time64.h>

#include "fixture.h"

#define BOTTOM	VFD_SIM_POSITIONS

static void send_each(struct vfd_sim_chip *chip, u8 start, const char *bytes, size_t len)
{
	while (len--)
		VFD_SIM_SEND(chip, start, *bytes++);
}

#define INSTRUCT(chip, bytes)	send_each(chip, 0xf8, bytes, sizeof(bytes) - 1)
#define WRITE_RAM(chip, bytes)	send_each(chip, 0xfa, bytes, sizeof(bytes) - 1)

static struct vfd_sim_chip *lit_chip(struct kunit *test, const char *compatible)
{
	struct vfd_sim_chip *chip = new_chip(test, compatible);

	INSTRUCT(chip, "\x38\x0c");
	return chip;
}

/* Trailing spaces are dropped. */
static const char *row_on(struct kunit *test, struct vfd_sim_chip *chip, unsigned int first)
{
	char *text = kunit_kzalloc(test, VFD_SIM_POSITIONS + 1, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, text);
	memcpy(text, glass_of(test, chip)->rom + first, VFD_SIM_POSITIONS);
	strim(text);
	return text;
}

static void expect_rows(struct kunit *test, struct vfd_sim_chip *chip, const char *top,
			const char *bottom)
{
	KUNIT_EXPECT_STREQ(test, row_on(test, chip, 0), top);
	KUNIT_EXPECT_STREQ(test, row_on(test, chip, BOTTOM), bottom);
	expect_no_fault(test, chip);
}

static u8 read_byte(struct vfd_sim_chip *chip, u8 start)
{
	u8 byte;

	vfd_sim_receive(chip, start, &byte, 1);
	return byte;
}

static void two_rows_run_into_each_other(struct kunit *test)
{
	struct vfd_sim_chip *chip = lit_chip(test, PT6314);

	INSTRUCT(chip, "\xa7");
	WRITE_RAM(chip, "-low");
	INSTRUCT(chip, "\xe7");
	WRITE_RAM(chip, "-top");
	expect_rows(test, chip, "top", "low");

	INSTRUCT(chip, "\x04\xc0");
	WRITE_RAM(chip, "L");
	KUNIT_EXPECT_EQ(test, read_byte(chip, 0xfc), 0x27);
	INSTRUCT(chip, "\x02");
	WRITE_RAM(chip, "T");
	KUNIT_EXPECT_EQ(test, read_byte(chip, 0xfc), 0x67);
	expect_rows(test, chip, "Top", "Low");
}

static void one_row_has_80_cells(struct kunit *test)
{
	struct vfd_sim_chip *chip = lit_chip(test, PT6314);

	INSTRUCT(chip, "\x30\xa7");
	WRITE_RAM(chip, "-");
	KUNIT_EXPECT_EQ(test, read_byte(chip, 0xfc), 0x28);
	INSTRUCT(chip, "\xc0");
	WRITE_RAM(chip, "-");
	INSTRUCT(chip, "\xcf");
	WRITE_RAM(chip, "abc");
	expect_rows(test, chip, "bc", "");
	INSTRUCT(chip, "\x1c");
	expect_rows(test, chip, "abc", "");
	INSTRUCT(chip, "\xd0");
	expect_fault(test, chip, "address out of range");
}

static void both_rows_shift(struct kunit *test)
{
	struct vfd_sim_chip *chip = lit_chip(test, PT6314);

	WRITE_RAM(chip, "abc");
	INSTRUCT(chip, "\xe7");
	WRITE_RAM(chip, "z");
	INSTRUCT(chip, "\x1c");
	expect_rows(test, chip, " abc", "z");
	INSTRUCT(chip, "\x18\x18");
	expect_rows(test, chip, "bc", "");
	INSTRUCT(chip, "\x03\x07\x83");
	WRITE_RAM(chip, "de");
	expect_rows(test, chip, "cde", "");
	INSTRUCT(chip, "\x40");
	WRITE_RAM(chip, "\x1f");
	expect_rows(test, chip, "cde", "");
	INSTRUCT(chip, "\x01\x06");
	WRITE_RAM(chip, "new");
	expect_rows(test, chip, "new", "");
}

static void a_clear_sets_the_direction_except_on_necs(struct kunit *test)
{
	struct vfd_sim_chip *nec = lit_chip(test, UPD16314), *princeton = lit_chip(test, PT6314);

	INSTRUCT(nec, "\x04\x01");
	INSTRUCT(princeton, "\x04\x01");
	KUNIT_EXPECT_FALSE(test, state_of(test, nec)->increment);
	KUNIT_EXPECT_TRUE(test, state_of(test, princeton)->increment);
}

static void glyphs_and_their_eighth_row(struct kunit *test)
{
	struct vfd_sim_chip *chip = lit_chip(test, PT6314);

	WRITE_RAM(chip, "\x07\x0f\x00");
	INSTRUCT(chip, "\x78");
	WRITE_RAM(chip, "\xff\x10\x10\x1e\x10\x10\x10\x00");
	WRITE_RAM(chip, "\x00\x0a\x15\x11\x0a\x04\x00\x10");
	KUNIT_EXPECT_EQ(test, glass_of(test, chip)->lit[0], dots(LETTER_F));
	KUNIT_EXPECT_EQ(test, glass_of(test, chip)->lit[1], dots(LETTER_F));
	KUNIT_EXPECT_EQ(test, glass_of(test, chip)->lit[2], dots(HEART) | VFD_SIM_UNDERLINE);
	expect_no_fault(test, chip);
}

static void the_cursor_follows_the_address(struct kunit *test)
{
	struct vfd_sim_chip *chip = lit_chip(test, PT6314);

	INSTRUCT(chip, "\x0e\xc1");
	WRITE_RAM(chip, "a");
	KUNIT_EXPECT_EQ(test, glass_of(test, chip)->lit[BOTTOM + 1], 0);
	KUNIT_EXPECT_EQ(test, glass_of(test, chip)->lit[BOTTOM + 2], VFD_SIM_UNDERLINE);
	INSTRUCT(chip, "\x0d\x14\x14\x10");
	KUNIT_EXPECT_EQ(test, glass_of(test, chip)->lit[BOTTOM + 3], VFD_SIM_BLINKING);
	INSTRUCT(chip, "\x18");
	KUNIT_EXPECT_EQ(test, glass_of(test, chip)->lit[BOTTOM + 2], VFD_SIM_BLINKING);
	INSTRUCT(chip, "\x0b");
	KUNIT_EXPECT_TRUE(test, is_dark(test, chip));
	expect_no_fault(test, chip);
}

static void both_rams_can_be_read(struct kunit *test)
{
	struct vfd_sim_chip *chip = lit_chip(test, PT6314);

	WRITE_RAM(chip, "ab");
	INSTRUCT(chip, "\x4b");
	WRITE_RAM(chip, "\x1a");
	INSTRUCT(chip, "\x4b");
	KUNIT_EXPECT_EQ(test, read_byte(chip, 0xfe), 0x1a);
	INSTRUCT(chip, "\x80");
	KUNIT_EXPECT_EQ(test, read_byte(chip, 0xfe), 'a');
	KUNIT_EXPECT_EQ(test, read_byte(chip, 0xfe), 'b');
	expect_no_fault(test, chip);
}

static void two_ways_of_dimming(struct kunit *test)
{
	struct vfd_sim_chip *chip = lit_chip(test, PT6314), *noritake = lit_chip(test, NORITAKE);
	static const u8 duties[] = { 16, 12, 8, 4 };

	for (u8 level = 0; level < 4; level++) {
		VFD_SIM_SEND(chip, 0xf8, 0x38 + level);
		KUNIT_EXPECT_EQ(test, glass_of(test, chip)->duty, duties[level]);
		VFD_SIM_SEND(noritake, 0xf8, 0x33 - level);
		VFD_SIM_SEND(noritake, 0xfa, level);
		KUNIT_EXPECT_EQ(test, glass_of(test, noritake)->duty, duties[level]);
	}
	WRITE_RAM(noritake, "a");
	INSTRUCT(noritake, "\x30\xc0");
	WRITE_RAM(noritake, "b");
	expect_rows(test, noritake, "a", "b");
	KUNIT_EXPECT_EQ(test, glass_of(test, noritake)->duty, 4);

	INSTRUCT(noritake, "\x38");
	WRITE_RAM(noritake, "c");
	expect_fault(test, noritake, "stray data 63");
}

static void straps_set_the_columns(struct kunit *test)
{
	struct vfd_sim_chip *chip = lit_chip(test, PT6314);

	for (unsigned int columns = 16; columns <= 24; columns += 4) {
		KUNIT_ASSERT_EQ(test, vfd_sim_set_grids(chip, columns), 0);
		pulse_reset(chip);
		INSTRUCT(chip, "\x38\x0c");
		KUNIT_EXPECT_EQ(test, strnlen(glass_of(test, chip)->rom + BOTTOM, 24), columns);
	}
	KUNIT_EXPECT_EQ(test, vfd_sim_set_grids(chip, 18), -EINVAL);
	expect_no_fault(test, chip);
}

static void cut_power(struct vfd_sim_chip *chip, u64 ns)
{
	vfd_sim_drive(chip, VFD_SIM_VDD, false);
	vfd_sim_wait(chip, ns);
	vfd_sim_drive(chip, VFD_SIM_VDD, true);
	vfd_sim_wait(chip, NSEC_PER_MSEC);
}

static void expect_reset_state(struct kunit *test, struct vfd_sim_chip *chip)
{
	KUNIT_EXPECT_TRUE(test, is_dark(test, chip));
	INSTRUCT(chip, "\x0c");
	expect_fault(test, chip, "function set must come first");
	WRITE_RAM(chip, "ab");
	expect_rows(test, chip, "ab", "");
	KUNIT_EXPECT_EQ(test, glass_of(test, chip)->rom[BOTTOM], ' ');
	KUNIT_EXPECT_EQ(test, glass_of(test, chip)->duty, 16);
	KUNIT_EXPECT_NE(test, state_of(test, chip)->cgram[0], 0);
}

static void reset_and_power_on(struct kunit *test)
{
	struct vfd_sim_chip *chip = new_chip(test, SAMSUNG);

	expect_reset_state(test, chip);
	vfd_sim_scramble(chip, 2);
	pulse_reset(chip);
	expect_reset_state(test, chip);
	cut_power(chip, 100 * NSEC_PER_MSEC);
	expect_reset_state(test, chip);
	cut_power(chip, 100 * NSEC_PER_MSEC - 1);
	KUNIT_EXPECT_NOT_NULL(test, memchr_inv(state_of(test, chip)->ram, ' ', 20));
}

static void a_host_is_not_blamed_for_what_it_cannot_know(struct kunit *test)
{
	struct vfd_sim_chip *chip = lit_chip(test, PT6314);

	for (u32 seed = 0; seed < 8; seed++) {
		vfd_sim_scramble(chip, seed);
		INSTRUCT(chip, "\xd3");
	}
	vfd_sim_switch_panel(chip, false);
	vfd_sim_wait(chip, NSEC_PER_SEC);
	vfd_sim_switch_panel(chip, true);
	vfd_sim_wait(chip, NSEC_PER_SEC);
	INSTRUCT(chip, "\x0c");
	WRITE_RAM(chip, "a");
	expect_rows(test, chip, "a", "");
}

static void protocol_faults(struct kunit *test)
{
	struct vfd_sim_chip *chip = lit_chip(test, PT6314);

	VFD_SIM_SEND(chip, 0xfa);
	expect_rows(test, chip, "", "");
	VFD_SIM_SEND(chip, 0xfa, 'a', 'b');
	expect_fault(test, chip, "stray data 62");
	VFD_SIM_SEND(chip, 0x5f, 'c');
	expect_fault(test, chip, "forbidden command: start byte 5f");
	expect_rows(test, chip, "a", "");
	INSTRUCT(chip, "\x00");
	expect_fault(test, chip, "forbidden command 00");
	INSTRUCT(chip, "\x28");
	expect_fault(test, chip, "forbidden command 28");
	INSTRUCT(chip, "\xa8");
	expect_fault(test, chip, "address out of range: 28");
	INSTRUCT(chip, "\xe8");
	expect_fault(test, chip, "address out of range: 68");
	INSTRUCT(chip, "\x40\x14");
	expect_fault(test, chip, "cursor moved");
}

static struct kunit_case cases[] = {
	KUNIT_CASE(two_rows_run_into_each_other),
	KUNIT_CASE(one_row_has_80_cells),
	KUNIT_CASE(both_rows_shift),
	KUNIT_CASE(a_clear_sets_the_direction_except_on_necs),
	KUNIT_CASE(glyphs_and_their_eighth_row),
	KUNIT_CASE(the_cursor_follows_the_address),
	KUNIT_CASE(both_rams_can_be_read),
	KUNIT_CASE(two_ways_of_dimming),
	KUNIT_CASE(straps_set_the_columns),
	KUNIT_CASE(reset_and_power_on),
	KUNIT_CASE(a_host_is_not_blamed_for_what_it_cannot_know),
	KUNIT_CASE(protocol_faults),
	{ }
};

static struct kunit_suite suite = {
	.name = "vfd-sim-upd16314",
	.test_cases = cases,
};

kunit_test_suite(suite);
