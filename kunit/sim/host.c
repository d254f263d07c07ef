// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SPI host as plain as a Raspberry Pi's. It has only transfer_one(), so the
 * SPI core applies the transfer and chip-select delays, and nobody word_delay.
 */

#include <linux/bitrev.h>
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/moduleparam.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "board.h"
#include "model.h"

#define CHIP_SELECTS	16
#define BOARD_BUSES	10
#define LATE_CLOCK_NS	2000
#define FAILURE_NS	100000	/* a real host takes a while to give up */

static bool instant;
module_param(instant, bool, 0444);
MODULE_PARM_DESC(instant, "Finish messages at once, unheard, to measure a driver's own CPU time");

struct host {
	unsigned int flags;
	s64 busy_since;
	bool busy;
	bool clock_high;
};

/* The buses in the device tree, whose switches can be set before they are enabled. */
static struct {
	struct spi_controller *controller;
	bool overridden;
	unsigned int flags;
} board[BOARD_BUSES];

static unsigned int flags_of(struct spi_controller *controller)
{
	struct host *host = spi_controller_get_devdata(controller);
	unsigned int bus = controller->bus_num;

	return bus < BOARD_BUSES && board[bus].overridden ? board[bus].flags : host->flags;
}

static struct vfd_sim_chip *find_chip(int bus, int chip_select)
{
	struct vfd_sim_chip *chip;

	list_for_each_entry(chip, &vfd_sim_chips, node)
		if (chip->bus == bus && chip->chip_select == chip_select)
			return chip;
	return NULL;
}

static struct vfd_sim_chip *chip_of(struct spi_device *spi)
{
	return find_chip(spi->controller->bus_num, spi_get_chipselect(spi, 0));
}

int vfd_sim_connect(struct vfd_sim_chip *chip, int bus, int chip_select)
{
	if (bus < 0 || chip_select < 0 || chip_select >= CHIP_SELECTS)
		return -EINVAL;

	guard(mutex)(&vfd_sim_lock);
	if (find_chip(bus, chip_select))
		return -EBUSY;

	chip->bus = bus;
	chip->chip_select = chip_select;
	chip->live = true;
	return 0;
}

static u32 delay_ns(struct spi_delay *delay, struct spi_transfer *transfer)
{
	return max(spi_delay_to_ns(delay, transfer), 0);
}

static void set_cs(struct spi_device *spi, bool level)
{
	struct host *host = spi_controller_get_devdata(spi->controller);
	bool late, idle = spi->mode & SPI_CPOL;
	struct vfd_sim_chip *chip;

	guard(mutex)(&vfd_sim_lock);
	chip = chip_of(spi);
	if (!chip)
		return;

	late = flags_of(spi->controller) & VFD_SIM_HOST_LATE_CLOCK;
	vfd_sim_catch_up(chip);
	if (!level) {
		vfd_sim_set_pin(chip, VFD_SIM_CLK, late ? host->clock_high : idle);
		host->clock_high = idle;
		chip->counters.nominal_ns += delay_ns(&spi->cs_setup, NULL) +
					     delay_ns(&spi->cs_hold, NULL) +
					     delay_ns(&spi->cs_inactive, NULL);
		if (!host->busy)
			host->busy_since = chip->now;
		host->busy = true;
	}
	vfd_sim_set_pin(chip, VFD_SIM_CS, level);

	if (!level && late && chip->level[VFD_SIM_CLK] != idle) {
		vfd_sim_spend(chip->now, LATE_CLOCK_NS);
		vfd_sim_catch_up(chip);
		vfd_sim_set_pin(chip, VFD_SIM_CLK, idle);
		vfd_sim_spend(chip->now, LATE_CLOCK_NS);
	}
}

/* The core calls unprepare_message() only after this. */
static int prepare_message(struct spi_controller *controller, struct spi_message *message)
{
	return 0;
}

static int unprepare_message(struct spi_controller *controller, struct spi_message *message)
{
	struct host *host = spi_controller_get_devdata(controller);
	struct spi_transfer *transfer;
	struct vfd_sim_chip *chip;

	guard(mutex)(&vfd_sim_lock);
	chip = chip_of(message->spi);
	if (chip && host->busy)
		chip->counters.bus_ns += vfd_sim_clock() - host->busy_since;
	host->busy_since = vfd_sim_clock();
	host->busy = chip && !chip->level[VFD_SIM_CS];
	if (!chip || message->status)
		return 0;

	list_for_each_entry(transfer, &message->transfers, transfer_list) {
		struct spi_delay *gap = &transfer->cs_change_delay;

		chip->counters.nominal_ns += delay_ns(&transfer->delay, transfer);
		if (!transfer->cs_change || spi_transfer_is_last(controller, transfer))
			continue;

		/* The core reads "0 us" as its default of 10. */
		if (!gap->value && gap->unit == SPI_DELAY_UNIT_USECS)
			chip->counters.nominal_ns += 10 * NSEC_PER_USEC;
		chip->counters.nominal_ns += delay_ns(gap, transfer);
	}
	return 0;
}

/* Decides whether this transfer fails, and if so cuts @bits short. */
static bool must_fail(struct spi_device *spi, unsigned int *bits)
{
	struct vfd_sim_chip *chip;

	guard(mutex)(&vfd_sim_lock);
	chip = chip_of(spi);
	if (!chip)
		return false;

	chip->counters.transfers++;
	if (!chip->fail_count)
		return false;
	if (chip->fail_skip) {
		chip->fail_skip--;
		return false;
	}

	if (chip->fail_count != VFD_SIM_FOREVER)
		chip->fail_count--;
	chip->counters.errors++;
	*bits = min(*bits, chip->fail_bits);
	return true;
}

static void play(struct spi_device *spi, struct spi_transfer *transfer, s64 start,
		 u32 half_period, unsigned int bits)
{
	bool lsb_first = spi->mode & SPI_LSB_FIRST;
	/* With nothing to send, a host sends zeros, or in 3-wire mode lets go. */
	u8 filler = spi->mode & SPI_3WIRE ? 0xff : 0x00;
	const u8 *tx = transfer->tx_buf;
	u8 *rx = transfer->rx_buf;
	struct vfd_sim_chip *chip;

	guard(mutex)(&vfd_sim_lock);
	chip = chip_of(spi);
	if (!chip) {
		if (rx)
			memset(rx, 0xff, transfer->len);
		return;
	}

	chip->now = start;
	chip->slack = vfd_sim_clock_slack;
	chip->counters.nominal_ns += 2ULL * half_period * bits;
	for (unsigned int i = 0; 8 * i < bits; i++) {
		u8 out = tx ? tx[i] : filler;
		u8 in = vfd_sim_shift(chip, spi->mode, half_period,
				      lsb_first ? bitrev8(out) : out, min(bits - 8 * i, 8U));

		if (lsb_first)
			in = bitrev8(in);
		if (rx)
			rx[i] = chip->tied ? in & out : in;
	}
}

static int transfer_one(struct spi_controller *controller, struct spi_device *spi,
			struct spi_transfer *transfer)
{
	u32 half_period = DIV_ROUND_UP(NSEC_PER_SEC / 2, transfer->speed_hz);
	unsigned int bits = 8 * transfer->len;
	bool fail = must_fail(spi, &bits);
	s64 start = vfd_sim_clock();

	transfer->effective_speed_hz = NSEC_PER_SEC / 2 / half_period;
	vfd_sim_spend(start, 2ULL * half_period * bits + (fail ? FAILURE_NS : 0));
	play(spi, transfer, start, half_period, bits);

#ifdef SPI_TRANS_FAIL_IO
	/* The core looks at the flag only after a transfer that it had to wait for. */
	if (flags_of(controller) & VFD_SIM_HOST_FLAGS_ERRORS) {
		if (fail)
			transfer->error |= SPI_TRANS_FAIL_IO;
		spi_finalize_current_transfer(controller);
		return 1;
	}
#endif
	return fail ? -EIO : 0;
}

static int skip_message(struct spi_controller *controller, struct spi_message *message)
{
	struct spi_transfer *transfer;

	list_for_each_entry(transfer, &message->transfers, transfer_list)
		if (transfer->rx_buf)
			memset(transfer->rx_buf, 0, transfer->len);

	message->actual_length = message->frame_length;
	message->status = 0;
	spi_finalize_current_message(controller);
	return 0;
}

static u32 mode_bits(unsigned int flags)
{
	return SPI_CPOL | SPI_CS_HIGH |
	       (flags & VFD_SIM_HOST_NO_CPHA ? 0 : SPI_CPHA) |
	       (flags & VFD_SIM_HOST_LSB_FIRST ? SPI_LSB_FIRST : 0) |
	       (flags & VFD_SIM_HOST_3WIRE ? SPI_3WIRE : 0);
}

static void apply_override(unsigned int bus)
{
	struct spi_controller *controller = board[bus].controller;
	struct host *host;

	if (!controller)
		return;

	host = spi_controller_get_devdata(controller);
	host->clock_high = false;
	controller->mode_bits = mode_bits(flags_of(controller));
}

/* Negative @flags give the bus its own back. */
int vfd_sim_host_override(u64 bus, int flags)
{
	if (bus >= BOARD_BUSES)
		return -EINVAL;

	guard(mutex)(&vfd_sim_lock);
	board[bus].overridden = flags >= 0;
	board[bus].flags = flags;
	apply_override(bus);
	return 0;
}

static struct spi_controller *alloc_host(struct device *parent, unsigned int flags)
{
	struct spi_controller *controller = devm_spi_alloc_host(parent, sizeof(struct host));
	struct host *host;

	if (!controller)
		return NULL;

	host = spi_controller_get_devdata(controller);
	host->flags = flags;
	controller->num_chipselect = CHIP_SELECTS;
	controller->mode_bits = mode_bits(flags);
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->max_speed_hz = 125000000;
	if (instant) {
		controller->transfer_one_message = skip_message;
		return controller;
	}

	controller->set_cs = set_cs;
	controller->transfer_one = transfer_one;
	controller->prepare_message = prepare_message;
	controller->unprepare_message = unprepare_message;
	return controller;
}

/* The host lasts as long as @parent. */
struct spi_controller *vfd_sim_host_add(struct device *parent, unsigned int flags)
{
	struct spi_controller *controller = alloc_host(parent, flags);
	int ret;

	if (!controller)
		return ERR_PTR(-ENOMEM);

	ret = devm_spi_register_controller(parent, controller);
	return ret ? ERR_PTR(ret) : controller;
}

static void leave_board(void *slot)
{
	guard(mutex)(&vfd_sim_lock);
	*(struct spi_controller **)slot = NULL;
}

static int host_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *controller;
	u32 bus;
	int ret;

	if (device_property_read_u32(dev, "vfd,bus", &bus) || bus >= BOARD_BUSES)
		return dev_err_probe(dev, -EINVAL, "vfd,bus: must be below %d\n", BOARD_BUSES);

	controller = alloc_host(dev, (uintptr_t)device_get_match_data(dev));
	if (!controller)
		return -ENOMEM;

	controller->bus_num = bus;
	device_set_node(&controller->dev, dev_fwnode(dev));
	scoped_guard(mutex, &vfd_sim_lock) {
		board[bus].controller = controller;
		apply_override(bus);
	}

	ret = devm_add_action_or_reset(dev, leave_board, &board[bus].controller);
	if (ret)
		return ret;

	return devm_spi_register_controller(dev, controller);
}

static const struct of_device_id host_of_match[] = {
	{ .compatible = "vfd,sim-spi", .data = (void *)VFD_SIM_HOST_3WIRE },
	{ .compatible = "vfd,sim-aux-spi", .data = (void *)VFD_SIM_HOST_NO_CPHA },
	{ }
};

struct platform_driver vfd_sim_host_driver = {
	.driver = {
		.name = "vfd-sim-spi",
		.of_match_table = host_of_match,
	},
	.probe = host_probe,
};
