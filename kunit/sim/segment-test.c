// SPDX-License-Identifier: GPL-2.0-only
/* The segment models against their datasheets. */

#include <linux/module.h>
#include <linux/time64.h>

#include "fixture.h"

static u64 scan(struct vfd_sim_chip *chip, u64 held, size_t size)
{
	vfd_sim_set_keys(chip, held);
	vfd_sim_wait(chip, 20 * NSEC_PER_MSEC);
	return read_keys(chip, size);
}

static void starts_dark_with_seeded_garbage(struct kunit *test)
{
	struct vfd_sim_chip *chip = new_chip(test, HT16512);
	const struct vfd_sim_state *first = state_of(test, chip);

	KUNIT_EXPECT_TRUE(test, is_dark(test, chip));
	KUNIT_EXPECT_EQ(test, first->grids, 11);
	KUNIT_EXPECT_NOT_NULL(test, memchr_inv(first->ram, first->ram[0], 22));
	KUNIT_EXPECT_MEMEQ(test, first->ram, state_of(test, new_chip(test, HT16512))->ram, 22);
	vfd_sim_scramble(chip, 2);
	KUNIT_EXPECT_MEMNEQ(test, first->ram, state_of(test, chip)->ram, 22);
}

static void fixed_and_counting_addresses(struct kunit *test)
{
	struct vfd_sim_chip *chip = new_chip(test, "nec,upd16312");
	const u64 lit[VFD_SIM_CELLS] = { [3] = BIT(2) | BIT(5) };

	fill_ram(chip, 22, 0);
	VFD_SIM_SEND(chip, 0x02);
	VFD_SIM_SEND(chip, 0x8f);
	VFD_SIM_SEND(chip, 0x44);
	VFD_SIM_SEND(chip, 0xc6, 0x24);
	KUNIT_EXPECT_MEMEQ(test, glass_of(test, chip)->lit, lit, sizeof(lit));

	VFD_SIM_SEND(chip, 0xc6, 0x01, 0x02);
	KUNIT_EXPECT_EQ(test, glass_of(test, chip)->lit[3], 0x0002);
	VFD_SIM_SEND(chip, 0x40);
	VFD_SIM_SEND(chip, 0xc6, 0x01, 0x02);
	KUNIT_EXPECT_EQ(test, glass_of(test, chip)->lit[3], 0x0201);
	expect_no_fault(test, chip);
}

static void modes_trade_anodes_for_grids(struct kunit *test)
{
	static const struct {
		const char *compatible;
		u8 ram, mode, grids, anodes;
	} modes[] = {
		{ HT16512, 22, 0x0, 4, 16 }, { HT16512, 22, 0x2, 6, 16 },
		{ "fuman,sc16312", 22, 0x3, 7, 15 }, { "princeton,pt6312", 22, 0x7, 11, 11 },
		{ PT6311, 48, 0x0, 8, 20 }, { PT6311, 48, 0x7, 8, 20 },
		{ "nec,upd16311", 48, 0xb, 12, 16 }, { PT6311, 48, 0xf, 16, 12 },
		{ PT6315, 36, 0x0, 4, 24 }, { PT6315, 36, 0x4, 8, 20 },
		{ "holtek,ht16515", 36, 0x8, 12, 16 },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(modes); i++) {
		struct vfd_sim_chip *chip = new_chip(test, modes[i].compatible);
		const struct vfd_sim_glass *glass;

		fill_ram(chip, modes[i].ram, 0xff);
		VFD_SIM_SEND(chip, modes[i].mode);
		VFD_SIM_SEND(chip, 0x88);
		glass = glass_of(test, chip);
		KUNIT_EXPECT_EQ(test, glass->lit[modes[i].grids - 1], BIT(modes[i].anodes) - 1);
		KUNIT_EXPECT_EQ(test, glass->lit[modes[i].grids], 0);
		expect_no_fault(test, chip);

		VFD_SIM_SEND(chip, 0xc0 + modes[i].ram);
		expect_fault(test, chip, "address out of range");
		VFD_SIM_SEND(chip, 0xc0 + modes[i].ram - 1, 0, 0);
		expect_fault(test, chip, "address out of range");
	}
}

static void dimmer(struct kunit *test)
{
	static const u8 sixteenths[] = { 1, 2, 4, 10, 11, 12, 13, 14 };
	struct vfd_sim_chip *chip = new_chip(test, HT16512);

	for (unsigned int step = 0; step < 8; step++) {
		VFD_SIM_SEND(chip, 0x88 + step);
		KUNIT_EXPECT_EQ(test, glass_of(test, chip)->duty, sixteenths[step]);
		VFD_SIM_SEND(chip, 0x80 + step);
		KUNIT_EXPECT_TRUE(test, is_dark(test, chip));
	}
}

static void only_a_new_mode_stops_display_and_scan(struct kunit *test)
{
	struct vfd_sim_chip *chip = new_chip(test, HT16512);

	KUNIT_EXPECT_EQ(test, scan(chip, 1, 3), 0);
	VFD_SIM_SEND(chip, 0x8f);
	VFD_SIM_SEND(chip, 0x07);
	KUNIT_EXPECT_FALSE(test, is_dark(test, chip));
	KUNIT_EXPECT_EQ(test, scan(chip, 1, 3), 1);

	VFD_SIM_SEND(chip, 0x02);
	KUNIT_EXPECT_TRUE(test, is_dark(test, chip));
	KUNIT_EXPECT_EQ(test, scan(chip, 2, 3), 1);

	VFD_SIM_SEND(chip, 0x88);
	VFD_SIM_SEND(chip, 0x80);
	KUNIT_EXPECT_EQ(test, scan(chip, 2, 3), 2);
}

static void keys_are_latched_once_a_cycle(struct kunit *test)
{
	struct vfd_sim_chip *chip = new_chip(test, HT16512);

	/* Six grids and the key scan: 3.5 ms. */
	VFD_SIM_SEND(chip, 0x02);
	VFD_SIM_SEND(chip, 0x88);
	vfd_sim_set_keys(chip, BIT(23));
	vfd_sim_wait(chip, 3300 * NSEC_PER_USEC);
	KUNIT_EXPECT_EQ(test, read_keys(chip, 3), 0);
	vfd_sim_wait(chip, 100 * NSEC_PER_USEC);
	KUNIT_EXPECT_EQ(test, read_keys(chip, 3), BIT(23));
	vfd_sim_set_keys(chip, 0);
	KUNIT_EXPECT_EQ(test, read_keys(chip, 3), BIT(23));
}

static void larger_key_matrices_take_two_scans(struct kunit *test)
{
	static const struct {
		const char *compatible;
		u32 us;
	} chips[] = { { PT6315, 13000 }, { PT6311, 17000 } };

	for (unsigned int i = 0; i < ARRAY_SIZE(chips); i++) {
		struct vfd_sim_chip *chip = new_chip(test, chips[i].compatible);

		VFD_SIM_SEND(chip, 0x88);
		vfd_sim_set_keys(chip, 1);
		vfd_sim_wait(chip, (chips[i].us - 150) * NSEC_PER_USEC);
		KUNIT_EXPECT_EQ(test, read_keys(chip, 1), 0);
		KUNIT_EXPECT_EQ(test, read_keys(chip, 1), 1);
	}
}

static void three_keys_can_make_a_ghost(struct kunit *test)
{
	struct vfd_sim_chip *chip = new_chip(test, HT16512), *narrow = new_chip(test, PT6315);
	struct vfd_sim_chip *wide = new_chip(test, PT6311);

	VFD_SIM_SEND(chip, 0x88);
	KUNIT_EXPECT_EQ(test, scan(chip, 0x000013, 3), 0x000033);
	KUNIT_EXPECT_EQ(test, scan(chip, 0x000043, 3), 0x000043);
	KUNIT_EXPECT_EQ(test, scan(chip, 0x000111, 3), 0x000111);
	KUNIT_EXPECT_EQ(test, scan(chip, 0x400063, 3), 0x700077);

	VFD_SIM_SEND(narrow, 0x88);
	KUNIT_EXPECT_EQ(test, scan(narrow, 0x80000003, 4), 0xc0000003);
	VFD_SIM_SEND(wide, 0x88);
	KUNIT_EXPECT_EQ(test, scan(wide, BIT_ULL(47), 6), BIT_ULL(47));
	expect_no_fault(test, narrow);
	expect_no_fault(test, wide);
}

static void ports(struct kunit *test)
{
	struct vfd_sim_chip *chip = new_chip(test, HT16512), *five = new_chip(test, PT6311);
	u8 switches;

	VFD_SIM_SEND(chip, 0x41, 0xfa);
	KUNIT_EXPECT_EQ(test, state_of(test, chip)->port, 0x0a);
	VFD_SIM_SEND(five, 0x41, 0xfa);
	KUNIT_EXPECT_EQ(test, state_of(test, five)->port, 0x1a);
	vfd_sim_set_switches(chip, 0x03);
	vfd_sim_receive(chip, 0x43, &switches, 1);
	KUNIT_EXPECT_EQ(test, switches, 0x03);
	expect_no_fault(test, chip);
}

static void unplugged_reads_all_ones(struct kunit *test)
{
	struct vfd_sim_chip *chip = new_chip(test, HT16512);

	vfd_sim_set_unplugged(chip, true);
	VFD_SIM_SEND(chip, 0x8f);
	KUNIT_EXPECT_TRUE(test, is_dark(test, chip));
	KUNIT_EXPECT_EQ(test, read_keys(chip, 3), 0xffffff);
	vfd_sim_set_unplugged(chip, false);
	KUNIT_EXPECT_EQ(test, read_keys(chip, 3), 0);
}

static void protocol_faults(struct kunit *test)
{
	struct vfd_sim_chip *chip = new_chip(test, HT16512), *other = new_chip(test, PT6315);

	fill_ram(chip, 22, 0);
	read_keys(chip, 3);
	VFD_SIM_SEND(chip, 0xc0, 0x55);
	expect_fault(test, chip, "wrong mode");
	KUNIT_EXPECT_EQ(test, state_of(test, chip)->ram[0], 0);

	VFD_SIM_SEND(chip, 0x48);
	expect_fault(test, chip, "forbidden command 48");
	VFD_SIM_SEND(chip, 0x40, 0xc0);
	expect_fault(test, chip, "stray data");
	VFD_SIM_SEND(chip, 0x02, 0x8f);
	expect_fault(test, chip, "stray data");
	VFD_SIM_SEND(chip, 0x41, 0x00, 0x00);
	expect_fault(test, chip, "stray data");
	read_keys(chip, 4);
	expect_fault(test, chip, "read beyond");
	VFD_SIM_SEND(other, 0x43);
	expect_fault(test, other, "forbidden command 43");
}

static struct kunit_case cases[] = {
	KUNIT_CASE(starts_dark_with_seeded_garbage),
	KUNIT_CASE(fixed_and_counting_addresses),
	KUNIT_CASE(modes_trade_anodes_for_grids),
	KUNIT_CASE(dimmer),
	KUNIT_CASE(only_a_new_mode_stops_display_and_scan),
	KUNIT_CASE(keys_are_latched_once_a_cycle),
	KUNIT_CASE(larger_key_matrices_take_two_scans),
	KUNIT_CASE(three_keys_can_make_a_ghost),
	KUNIT_CASE(ports),
	KUNIT_CASE(unplugged_reads_all_ones),
	KUNIT_CASE(protocol_faults),
	{ }
};

static struct kunit_suite suite = {
	.name = "vfd-sim-segment",
	.test_cases = cases,
};

kunit_test_suite(suite);

MODULE_DESCRIPTION("Tests of the simulated VFD controllers");
MODULE_LICENSE("GPL");
