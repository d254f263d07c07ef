// SPDX-License-Identifier: GPL-2.0-only
/* Princeton PT6302, and OKI's MSM9202 and ML9208, which take the same commands. */

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../chip.h"

#define PT6302_DCRAM		0x10
#define PT6302_CGRAM		0x20
#define PT6302_ADRAM		0x30
#define PT6302_PORT		0x40
#define PT6302_DUTY		0x50
#define PT6302_DIGITS		0x60
#define PT6302_LIGHT_NORMAL	0x70
#define PT6302_LIGHT_OFF	0x71
#define PT6302_LIGHT_ALL	0x72
#define PT6302_LEAVE_TEST	0x80

#define PT6302_GRIDS		16
#define PT6302_SLOTS		8
#define PT6302_ROM_SHIFT	0x10

/* In a chip's variant */
#define PT6302_HAS_TEST_MODE	BIT(0)

/* The ROM is a mask option. In the datasheet's font tables, the masks agree on only this much. */
static int pt6302_rom_code(u32 ch)
{
	if (ch == '$' || ch == '@' || ch == '\\' || ch == '`')
		return -ENOENT;

	return ch >= ' ' && ch <= '}' ? ch : -ENOENT;
}

static int pt6302_shifted_rom_code(u32 ch)
{
	int code = pt6302_rom_code(ch);

	return code < 0 ? code : code - PT6302_ROM_SHIFT;
}

/* A mask has no compatible of its own, so the chip's description is amended. */
static int pt6302_parse(struct device *dev, struct vfd_link *link)
{
	struct vfd_chip *shifted = link->priv;

	if (device_property_present(dev, "shifted-rom")) {
		*shifted = *link->chip;
		shifted->cells.rom_code = pt6302_shifted_rom_code;
		link->chip = shifted;
	}

	return 0;
}

static void pt6302_load_glyphs(struct vfd_link *link, unsigned long slots)
{
	unsigned int slot, column;

	for_each_set_bit(slot, &slots, PT6302_SLOTS) {
		vfd_frame_slot(link, PT6302_CGRAM, slots, slot);
		for (column = 0; column < VFD_GLYPH_COLUMNS; column++)
			vfd_frame_add(link, vfd_glyph_column(&link->sent.cgram[slot], column));
	}
}

static void pt6302_plan(struct vfd_link *link, const struct vfd_state *want)
{
	struct vfd_ram ram = { PT6302_DCRAM, want->grids, want->grids == PT6302_GRIDS };
	bool dark = want->light == VFD_LIGHT_OFF;
	struct vfd_state *sent = &link->sent;
	bool all = !link->known;
	bool new_light = all || sent->light != want->light;

	if (all && link->chip->variant & PT6302_HAS_TEST_MODE)
		vfd_frame_start(link, PT6302_LEAVE_TEST);
	if (new_light && dark)
		vfd_frame_start(link, PT6302_LIGHT_OFF);
	if (all || sent->port != want->port)
		vfd_frame_start(link, PT6302_PORT + want->port);
	if (all) {
		/* 1 to 7 are 9 to 15 grids, and 0 is 16. */
		vfd_frame_start(link, PT6302_DIGITS + want->grids % 8);
		sent->brightness = 0;
	}

	if (!dark && sent->brightness != want->brightness) {
		vfd_frame_start(link, PT6302_DUTY + want->brightness - 1);
		sent->brightness = want->brightness;
	}

	vfd_plan_text(link, &ram, want, pt6302_load_glyphs);
	ram.command = PT6302_ADRAM;
	vfd_plan_ram(link, &ram, sent->marks, want->marks);

	if (new_light && !dark)
		vfd_frame_start(link, want->light == VFD_LIGHT_ALL ? PT6302_LIGHT_ALL :
								     PT6302_LIGHT_NORMAL);
	sent->light = want->light;
	sent->port = want->port;
}

static const struct vfd_family pt6302_family = {
	.timing = {
		.max_speed_hz = 1000000,
		.cs_setup_ns = 300,
		.cs_inactive_ns = 300,
		/* 16 and 32 cycles of an oscillator as slow as 1.5 MHz. */
		.byte_gap_ns = 11000,
		.cs_hold_ns = 22000,
		.reset_pulse_us = 200,
		.reset_recovery_us = 200,
		.longest_frame = 1 + PT6302_SLOTS * VFD_GLYPH_COLUMNS,
		.lsb_first = true,
	},
	.max_brightness = 8,
	/* An address with no data. Shifted by a stray bit, it is only another address. */
	.expendable_command = PT6302_DCRAM,
	.priv_size = sizeof(struct vfd_chip),
	.parse = pt6302_parse,
	.plan = pt6302_plan,
};

#define PT6302_COMMON				\
	.family = &pt6302_family,		\
	.glass = &vfd_matrix_glass,		\
	.cells = {				\
		.rom_code = pt6302_rom_code,	\
		.slots = PT6302_SLOTS,		\
		.mark_outputs = 2,		\
		.default_width = 16,		\
		.has_all_on = true,		\
	},					\
	.min_grids = 9,				\
	.max_grids = PT6302_GRIDS,		\
	.outputs = 2

static const struct vfd_chip pt6302_chip = {
	PT6302_COMMON,
	.variant = PT6302_HAS_TEST_MODE,
};

static const struct vfd_chip msm9202_chip = {
	PT6302_COMMON,
};

static const struct of_device_id pt6302_of_match[] = {
	{ .compatible = "oki,ml9208", .data = &msm9202_chip },
	{ .compatible = "oki,msm9202", .data = &msm9202_chip },
	{ .compatible = "princeton,pt6302", .data = &pt6302_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, pt6302_of_match);

static const struct spi_device_id pt6302_ids[] = {
	{ .name = "ml9208", .driver_data = (kernel_ulong_t)&msm9202_chip },
	{ .name = "msm9202", .driver_data = (kernel_ulong_t)&msm9202_chip },
	{ .name = "pt6302", .driver_data = (kernel_ulong_t)&pt6302_chip },
	{ }
};
MODULE_DEVICE_TABLE(spi, pt6302_ids);

static struct spi_driver pt6302_driver = {
	.driver = {
		.name = "vfd-pt6302",
		.of_match_table = pt6302_of_match,
		.pm = pm_sleep_ptr(&vfd_pm_ops),
	},
	.id_table = pt6302_ids,
	.probe = vfd_probe,
	.remove = vfd_shutdown,
	.shutdown = vfd_shutdown,
};
module_spi_driver(pt6302_driver);

MODULE_DESCRIPTION("Princeton PT6302 family vacuum fluorescent display driver");
MODULE_LICENSE("GPL");
