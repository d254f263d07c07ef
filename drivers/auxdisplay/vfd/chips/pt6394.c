// SPDX-License-Identifier: GPL-2.0-only
/* Princeton PT6394, and the Futaba modules that take the same commands. */

#include <linux/bitfield.h>
#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../chip.h"

#define PT6394_DCRAM		0x20
#define PT6394_CGRAM		0x40
#define PT6394_ADRAM		0x60
#define PT6394_URAM		0x80
#define PT6394_PUMP_OFF		0xa4
#define PT6394_PUMP_ON		0xa6
#define PT6394_LEDS		0xb0
#define PT6394_DIGITS		0xe0
#define PT6394_DUTY		0xe4
#define PT6394_LIGHT_NORMAL	0xe8
#define PT6394_LIGHT_ALL	0xe9
#define PT6394_LIGHT_OFF	0xea
#define PT6394_RUN		0xec
#define PT6394_STANDBY		0xed

#define PT6394_DIGITS_UV	BIT(7)
#define PT6394_DIGITS_UNIVERSAL	GENMASK(6, 4)

#define PT6394_GRIDS		16
#define PT6394_SLOTS		8
#define PT6394_MAX_UNIVERSAL	8

/* In a chip's variant */
#define PT6394_HAS_PUMP		BIT(0)

struct pt6394 {
	u32 universal_grids[PT6394_MAX_UNIVERSAL];	/* a mask for each extra scan step */
	bool charge_pump;
};

static int pt6394_parse(struct device *dev, struct vfd_link *link)
{
	static const char name[] = "princeton,universal-grids";
	struct pt6394 *priv = link->priv;
	u32 *masks = priv->universal_grids;
	int i, count;

	priv->charge_pump = device_property_present(dev, "princeton,charge-pump");
	if (priv->charge_pump && !(link->chip->variant & PT6394_HAS_PUMP))
		return dev_err_probe(dev, -EINVAL, "princeton,charge-pump: this chip has none\n");

	if (!device_property_present(dev, name))
		return 0;

	count = device_property_count_u32(dev, name);
	if (count <= 0 || count > PT6394_MAX_UNIVERSAL ||
	    device_property_read_u32_array(dev, name, masks, count))
		return dev_err_probe(dev, -EINVAL, "%s: must be 1 to %u masks\n",
				     name, PT6394_MAX_UNIVERSAL);

	for (i = 0; i < count; i++)
		if (masks[i] >> PT6394_GRIDS)
			return dev_err_probe(dev, -EINVAL, "%s: %#x has more than %u grids\n",
					     name, masks[i], PT6394_GRIDS);
	link->extra_steps = count;

	return 0;
}

/* Above ASCII the ROM is a mask option, and differs between modules. */
static int pt6394_rom_code(u32 ch)
{
	return ch >= ' ' && ch <= '~' ? ch : -ENOENT;
}

static void pt6394_plan_scan(struct vfd_link *link, unsigned int grids)
{
	const struct pt6394 *priv = link->priv;
	u8 digits = grids - 1;
	unsigned int i;

	if (link->extra_steps) {
		vfd_frame_start(link, PT6394_URAM);
		for (i = 0; i < link->extra_steps; i++) {
			vfd_frame_add(link, priv->universal_grids[i]);
			vfd_frame_add(link, priv->universal_grids[i] >> BITS_PER_BYTE);
		}
		digits |= PT6394_DIGITS_UV |
			  FIELD_PREP(PT6394_DIGITS_UNIVERSAL, link->extra_steps - 1);
	}

	vfd_frame_start(link, PT6394_DIGITS);
	vfd_frame_add(link, digits);
}

static void pt6394_load_glyphs(struct vfd_link *link, unsigned long slots)
{
	unsigned int slot, column;

	for_each_set_bit(slot, &slots, PT6394_SLOTS) {
		vfd_frame_slot(link, PT6394_CGRAM, slots, slot);
		for (column = 0; column < VFD_GLYPH_COLUMNS; column++)
			vfd_frame_add(link, vfd_glyph_column(&link->sent.cgram[slot], column));
	}
}

static void pt6394_plan_rams(struct vfd_link *link, const struct vfd_state *want)
{
	struct vfd_ram ram = { .size = vfd_positions(link, want->grids) };

	ram.wraps = ram.size == PT6394_GRIDS + PT6394_MAX_UNIVERSAL;

	ram.command = PT6394_DCRAM;
	vfd_plan_text(link, &ram, want, pt6394_load_glyphs);
	ram.command = PT6394_ADRAM;
	vfd_plan_ram(link, &ram, link->sent.marks, want->marks);
}

static void pt6394_plan(struct vfd_link *link, const struct vfd_state *want)
{
	static const u8 light[] = {
		[VFD_LIGHT_OFF] = PT6394_LIGHT_OFF,
		[VFD_LIGHT_NORMAL] = PT6394_LIGHT_NORMAL,
		[VFD_LIGHT_ALL] = PT6394_LIGHT_ALL,
	};
	const struct pt6394 *priv = link->priv;
	bool pump = priv->charge_pump && !want->standby;
	bool dark = want->light == VFD_LIGHT_OFF;
	struct vfd_state *sent = &link->sent;
	bool all = !link->known;
	bool new_light = all || sent->light != want->light;
	bool new_standby = all || sent->standby != want->standby;

	if (all || (sent->standby && !want->standby))
		vfd_frame_start(link, PT6394_RUN);
	if (new_light && dark)
		vfd_frame_start(link, light[want->light]);
	if (all)
		pt6394_plan_scan(link, want->grids);

	if (all || (!dark && sent->brightness != want->brightness)) {
		vfd_frame_start(link, PT6394_DUTY);
		vfd_frame_add(link, want->brightness);
		sent->brightness = want->brightness;
	}

	pt6394_plan_rams(link, want);

	if (link->chip->port_leds && (all || sent->port != want->port))
		vfd_frame_start(link, PT6394_LEDS + want->port);
	if (link->chip->variant & PT6394_HAS_PUMP && (all || (new_standby && priv->charge_pump)))
		vfd_frame_start(link, pump ? PT6394_PUMP_ON : PT6394_PUMP_OFF);
	if (new_light && !dark)
		vfd_frame_start(link, light[want->light]);
	if (new_standby && want->standby)
		vfd_frame_start(link, PT6394_STANDBY);

	sent->light = want->light;
	sent->port = want->port;
	sent->standby = want->standby;
}

/* The slowest figures of the three datasheets. */
static const struct vfd_family pt6394_family = {
	.timing = {
		.max_speed_hz = 500000,
		.cs_setup_ns = 1000,
		.cs_hold_ns = 1000,
		.cs_inactive_ns = 1000,
		.byte_gap_ns = 3000,
		.reset_pulse_us = 15,
		.reset_recovery_us = 2000,
		.longest_frame = 1 + PT6394_SLOTS * VFD_GLYPH_COLUMNS,
		.lsb_first = true,
	},
	.max_brightness = 240,
	/* An address with no data. Shifted by a stray bit, it is only another address. */
	.expendable_command = PT6394_DCRAM,
	.priv_size = sizeof(struct pt6394),
	.parse = pt6394_parse,
	.plan = pt6394_plan,
};

#define PT6394_COMMON				\
	.family = &pt6394_family,		\
	.glass = &vfd_matrix_glass,		\
	.cells.rom_code = pt6394_rom_code,	\
	.cells.slots = PT6394_SLOTS,		\
	.cells.mark_outputs = 4,		\
	.max_grids = PT6394_GRIDS

static const struct vfd_chip pt6394_chip = {
	PT6394_COMMON,
	.variant = PT6394_HAS_PUMP,
	.cells.default_width = 6,
	.cells.has_all_on = true,
	.min_grids = 1,
	.port_leds = 4,
};

/* Futaba rates each glass at its full scan length. */
static const struct vfd_chip futaba_8md06inkm_chip = {
	PT6394_COMMON,
	.cells.default_width = 8,
	.min_grids = 8,
};

static const struct vfd_chip futaba_16sd13gink_chip = {
	PT6394_COMMON,
	.cells.default_width = 16,
	.cells.right_to_left = true,
	.cells.has_cursor = true,
	.min_grids = 16,
};

static const struct of_device_id pt6394_of_match[] = {
	{ .compatible = "futaba,16sd13gink", .data = &futaba_16sd13gink_chip },
	{ .compatible = "futaba,8md06inkm", .data = &futaba_8md06inkm_chip },
	{ .compatible = "princeton,pt6394", .data = &pt6394_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, pt6394_of_match);

static const struct spi_device_id pt6394_ids[] = {
	{ .name = "16sd13gink", .driver_data = (kernel_ulong_t)&futaba_16sd13gink_chip },
	{ .name = "8md06inkm", .driver_data = (kernel_ulong_t)&futaba_8md06inkm_chip },
	{ .name = "pt6394", .driver_data = (kernel_ulong_t)&pt6394_chip },
	{ }
};
MODULE_DEVICE_TABLE(spi, pt6394_ids);

static struct spi_driver pt6394_driver = {
	.driver = {
		.name = "vfd-pt6394",
		.of_match_table = pt6394_of_match,
		.pm = pm_sleep_ptr(&vfd_pm_ops),
	},
	.id_table = pt6394_ids,
	.probe = vfd_probe,
	.remove = vfd_shutdown,
	.shutdown = vfd_shutdown,
};
module_spi_driver(pt6394_driver);

MODULE_DESCRIPTION("Princeton PT6394 family vacuum fluorescent display driver");
MODULE_LICENSE("GPL");
