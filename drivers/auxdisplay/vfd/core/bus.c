// SPDX-License-Identifier: GPL-2.0-only
/* Puts frames on the SPI bus in the chip's bit order and at the chip's pace. */

#include <linux/bitmap.h>
#include <linux/bitrev.h>
#include <linux/device.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "core.h"

static struct spi_delay vfd_ns(u16 ns)
{
	return (struct spi_delay){ .value = ns, .unit = SPI_DELAY_UNIT_NSECS };
}

/* The node may ask for more, for long leads. */
static void vfd_delay_at_least(struct spi_delay *delay, u16 ns)
{
	if (spi_delay_to_ns(delay, NULL) < ns)
		*delay = vfd_ns(ns);
}

/*
 * spi-gpio raises the clock to its idle level only after it has selected a chip,
 * which takes that edge as a bit. A byte sent to nobody leaves the clock high.
 * Not every host can clock with no chip selected: see vfd_send() for the others.
 */
static int vfd_bus_park_clock(struct vfd_bus *bus)
{
	struct spi_transfer transfer = { .tx_buf = bus->tx, .len = 1, .cs_off = 1 };
	struct device *host = bus->spi->controller->dev.parent;

	if (!(bus->spi->mode & SPI_CPOL) ||
	    device_property_match_string(host, "compatible", "spi-gpio") < 0)
		return 0;

	return spi_sync_transfer(bus->spi, &transfer, 1);
}

static unsigned int vfd_byte_us(struct spi_device *spi, const struct vfd_timing *timing)
{
	unsigned int ns = timing->byte_gap_ns + spi_delay_to_ns(&spi->cs_setup, NULL) +
			  spi_delay_to_ns(&spi->cs_hold, NULL) +
			  spi_delay_to_ns(&spi->cs_inactive, NULL);

	return DIV_ROUND_UP(BITS_PER_BYTE * USEC_PER_SEC, spi->max_speed_hz) +
	       DIV_ROUND_UP(ns, NSEC_PER_USEC);
}

int vfd_bus_init(struct vfd_bus *bus, struct spi_device *spi, const struct vfd_timing *timing)
{
	u32 mode = spi->mode & SPI_MODE_X_MASK;
	struct device *dev = &spi->dev;
	int ret;

	if (mode != SPI_MODE_0 && mode != SPI_MODE_3)
		return dev_err_probe(dev, -EINVAL,
				     "spi-cpol, spi-cpha: SPI mode %u cannot work, set both or neither\n",
				     mode);

	spi->mode &= ~SPI_LSB_FIRST;
	if (timing->lsb_first && (spi->controller->mode_bits & SPI_LSB_FIRST))
		spi->mode |= SPI_LSB_FIRST;
	else
		bus->reverse_bits = timing->lsb_first;

	spi->bits_per_word = 8;
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, timing->max_speed_hz);
	vfd_delay_at_least(&spi->cs_setup, timing->cs_setup_ns);
	vfd_delay_at_least(&spi->cs_hold, timing->cs_hold_ns);
	vfd_delay_at_least(&spi->cs_inactive, timing->cs_inactive_ns);

	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret, "the SPI host refuses the chip's settings\n");

	bus->spi = spi;
	bus->timing = timing;
	bus->byte_us = vfd_byte_us(spi, timing);
	/* A read takes two transfers. */
	bus->transfers = devm_kcalloc(dev, timing->longest_frame ?: 2, sizeof(*bus->transfers),
				      GFP_KERNEL);
	/* The host may use DMA, so each buffer is an allocation of its own. */
	bus->tx = devm_kzalloc(dev, VFD_MAX_UPDATE, GFP_KERNEL);
	bus->rx = devm_kmalloc(dev, VFD_MAX_READ, GFP_KERNEL);
	if (!bus->transfers || !bus->tx || !bus->rx)
		return -ENOMEM;

	return vfd_bus_park_clock(bus);
}

static u8 vfd_wire_order(const struct vfd_bus *bus, u8 byte)
{
	return bus->reverse_bits ? bitrev8(byte) : byte;
}

static int vfd_bus_frame(struct vfd_bus *bus, const u8 *tx, unsigned int len)
{
	const struct vfd_timing *timing = bus->timing;
	unsigned int i;

	if (!timing->byte_gap_ns)
		return spi_write(bus->spi, tx, len);

	if (WARN_ON_ONCE(len > timing->longest_frame))
		return -EMSGSIZE;

	/* Most hosts ignore word_delay, so a gap takes a transfer for each byte. */
	for (i = 0; i < len; i++) {
		bool gap = i + 1 < len || timing->gap_ends_frame;

		/* Set the whole transfer: a host may have left an error in it. */
		bus->transfers[i] = (struct spi_transfer){
			.tx_buf = &tx[i],
			.len = 1,
			.delay = vfd_ns(gap ? timing->byte_gap_ns : 0),
		};
	}

	return spi_sync_transfer(bus->spi, bus->transfers, len);
}

int vfd_bus_write(struct vfd_bus *bus, const struct vfd_frames *frames)
{
	unsigned int start, end;
	int ret;

	for (start = 0; start < frames->len; start++)
		bus->tx[start] = vfd_wire_order(bus, frames->bytes[start]);

	for (start = 0; start < frames->len; start = end) {
		end = find_next_bit(frames->starts, frames->len, start + 1);
		ret = vfd_bus_frame(bus, &bus->tx[start], end - start);
		if (ret)
			return ret;
	}

	return 0;
}

/* Bit 0 of @bits is the first that the chip sends. */
int vfd_bus_read(struct vfd_bus *bus, u8 command, unsigned int len, u64 *bits)
{
	const struct vfd_timing *timing = bus->timing;
	struct spi_device *spi = bus->spi;
	int ret;

	bus->tx[0] = vfd_wire_order(bus, command);
	bus->transfers[0] = (struct spi_transfer){
		.tx_buf = bus->tx,
		.len = 1,
		.delay = vfd_ns(timing->read_wait_ns),
	};
	/* The wait ends at the next falling edge, which in mode 0 is half a period away. */
	if (!(spi->mode & SPI_CPOL))
		bus->transfers[0].speed_hz = min_t(u32, spi->max_speed_hz,
						   NSEC_PER_SEC / 2 / timing->read_wait_ns);
	bus->transfers[1] = (struct spi_transfer){ .rx_buf = bus->rx, .len = len };

	/* If a resistor ties the data lines, sending ones pulls the open-drain output up. */
	if (!(spi->mode & SPI_3WIRE) && !(spi->controller->flags & SPI_CONTROLLER_HALF_DUPLEX)) {
		memset(&bus->tx[1], 0xff, len);
		bus->transfers[1].tx_buf = &bus->tx[1];
	}

	ret = spi_sync_transfer(spi, bus->transfers, 2);
	if (ret)
		return ret;

	for (*bits = 0; len--;)
		*bits = *bits << BITS_PER_BYTE | vfd_wire_order(bus, bus->rx[len]);

	return 0;
}
