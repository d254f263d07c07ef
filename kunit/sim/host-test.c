// SPDX-License-Identifier: GPL-2.0-only
/* The simulated host, driven through the SPI core with no display driver. */

#include <linux/bitrev.h>
#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/spi/spi.h>

#include "fixture.h"

#define MICROSECONDS(n)	((struct spi_delay){ .value = (n), .unit = SPI_DELAY_UNIT_USECS })

struct link {
	struct vfd_sim_chip *chip;
	struct spi_device *spi;
};

static void free_bench(void *bench)
{
	vfd_sim_bench_free(bench);
}

static struct link new_link(struct kunit *test, const char *compatible, unsigned int host, u32 mode)
{
	struct vfd_sim_bench_config config = {
		.compatible = compatible, .host = host, .mode = mode, .no_driver = true,
	};
	struct vfd_sim_bench *bench = vfd_sim_bench_new(&config);
	struct link link;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, bench);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, free_bench, bench), 0);
	link.chip = vfd_sim_bench_chip(bench);
	link.spi = vfd_sim_bench_add_device(bench);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, link.spi);
	link.spi->cs_hold = MICROSECONDS(1);
	link.spi->cs_inactive = MICROSECONDS(1);
	return link;
}

static int send_two(struct link link, u8 first, u8 second)
{
	return spi_write_then_read(link.spi, (const u8[]){ first, second }, 2, NULL, 0);
}

static void msb_first_unless_switched(struct kunit *test)
{
	struct link plain = new_link(test, HT16512, 0, SPI_MODE_3);
	struct link able = new_link(test, HT16512, VFD_SIM_HOST_LSB_FIRST, SPI_LSB_FIRST);

	KUNIT_EXPECT_EQ(test, send_two(plain, 0x82, 0xc0), 0);
	KUNIT_EXPECT_EQ(test, state_of(test, plain.chip)->port, 0x03);
	KUNIT_EXPECT_EQ(test, send_two(able, 0x41, 0x05), 0);
	KUNIT_EXPECT_EQ(test, state_of(test, able.chip)->port, 0x05);
	expect_no_fault(test, plain.chip);
	expect_no_fault(test, able.chip);
}

static void modes_that_a_host_lacks(struct kunit *test)
{
	struct spi_device *spi = new_link(test, HT16512, VFD_SIM_HOST_NO_CPHA, SPI_MODE_0).spi;
	static const u32 modes[] = { SPI_MODE_3, SPI_LSB_FIRST, SPI_3WIRE };

	for (unsigned int i = 0; i < ARRAY_SIZE(modes); i++) {
		spi->mode = modes[i];
		KUNIT_EXPECT_EQ(test, spi_setup(spi), -EINVAL);
	}
}

static void wrong_mode_or_speed_upsets_the_chip(struct kunit *test)
{
	struct link link = new_link(test, HT16512, 0, SPI_MODE_1);

	send_two(link, 0x82, 0xc0);
	expect_fault(test, link.chip, "data hold");

	link = new_link(test, HT16512, 0, SPI_MODE_3);
	link.spi->max_speed_hz = 1010000;
	send_two(link, 0x82, 0xc0);
	expect_fault(test, link.chip, "clock period");
}

static void only_transfer_delays_part_bytes(struct kunit *test)
{
	struct link link = new_link(test, M66004, 0, SPI_MODE_3);
	u8 *bytes = kunit_kzalloc(test, 2, GFP_KERNEL);
	struct spi_transfer transfers[] = {
		{ .tx_buf = bytes, .len = 1, .delay = MICROSECONDS(12) },
		{ .tx_buf = bytes, .len = 1, .delay = MICROSECONDS(12) },
		{ .tx_buf = bytes, .len = 2, .word_delay = MICROSECONDS(12) },
	};
	struct vfd_sim_counters counters;

	KUNIT_ASSERT_NOT_NULL(test, bytes);
	KUNIT_EXPECT_EQ(test, spi_sync_transfer(link.spi, transfers, 2), 0);
	expect_no_fault(test, link.chip);
	vfd_sim_get_counters(link.chip, &counters);
	KUNIT_EXPECT_EQ(test, counters.bytes, 2);
	KUNIT_EXPECT_EQ(test, counters.frames, 1);
	KUNIT_EXPECT_EQ(test, counters.nominal_ns, 2 * (16000 + 12000) + 1000 + 1000);
	KUNIT_EXPECT_GT(test, counters.bus_ns, 2 * (16000 + 12000));

	KUNIT_EXPECT_EQ(test, spi_sync_transfer(link.spi, &transfers[2], 1), 0);
	expect_fault(test, link.chip, "busy time");
}

static int read_switches(struct kunit *test, unsigned int host, u32 mode)
{
	struct link link = new_link(test, HT16512, host, mode);
	int byte;

	vfd_sim_set_switches(link.chip, 0x0b);
	byte = spi_w8r8(link.spi, bitrev8(0x43));
	expect_no_fault(test, link.chip);
	return byte < 0 ? byte : bitrev8(byte);
}

static void reading(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, read_switches(test, 0, SPI_MODE_3), 0x0b);
	KUNIT_EXPECT_EQ(test, read_switches(test, 0, SPI_MODE_0), 0x0b);
	KUNIT_EXPECT_EQ(test, read_switches(test, VFD_SIM_HOST_3WIRE | VFD_SIM_HOST_TIED,
					    SPI_MODE_3 | SPI_3WIRE), 0x0b);
	/* The zeros that the host sends pull a tied line down. */
	KUNIT_EXPECT_EQ(test, read_switches(test, VFD_SIM_HOST_TIED, SPI_MODE_3), 0x00);
}

static void injected_errors(struct kunit *test)
{
	struct link link = new_link(test, HT16512, VFD_SIM_HOST_LSB_FIRST, SPI_LSB_FIRST);

	vfd_sim_fail(link.chip, 1, 1, 15);
	KUNIT_EXPECT_EQ(test, send_two(link, 0x41, 1), 0);
	KUNIT_EXPECT_EQ(test, send_two(link, 0x41, 2), -EIO);
	KUNIT_EXPECT_EQ(test, state_of(test, link.chip)->port, 1);
	KUNIT_EXPECT_EQ(test, send_two(link, 0x41, 3), 0);

	vfd_sim_fail(link.chip, 0, VFD_SIM_FOREVER, 16);
	KUNIT_EXPECT_EQ(test, send_two(link, 0x41, 4), -EIO);
	KUNIT_EXPECT_EQ(test, send_two(link, 0x41, 5), -EIO);
	KUNIT_EXPECT_EQ(test, state_of(test, link.chip)->port, 5);
	vfd_sim_fail(link.chip, 0, 0, 0);
	KUNIT_EXPECT_EQ(test, send_two(link, 0x41, 6), 0);
	expect_no_fault(test, link.chip);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(msb_first_unless_switched),
	KUNIT_CASE(modes_that_a_host_lacks),
	KUNIT_CASE(wrong_mode_or_speed_upsets_the_chip),
	KUNIT_CASE(only_transfer_delays_part_bytes),
	KUNIT_CASE(reading),
	KUNIT_CASE(injected_errors),
	{ }
};

/* UML calibrates udelay() at boot, and too short if its host is busy just then. */
#define AMPLE_LOOPS_PER_JIFFY	150000000UL

static unsigned long calibrated_loops;

static int lengthen_delays(struct kunit_suite *suite)
{
	calibrated_loops = loops_per_jiffy;
	if (IS_ENABLED(CONFIG_UML))
		loops_per_jiffy = max(loops_per_jiffy, AMPLE_LOOPS_PER_JIFFY);
	return 0;
}

static void restore_delays(struct kunit_suite *suite)
{
	loops_per_jiffy = calibrated_loops;
}

static struct kunit_suite suite = {
	.name = "vfd-sim-host",
	.suite_init = lengthen_delays,
	.suite_exit = restore_delays,
	.test_cases = cases,
};

kunit_test_suite(suite);
