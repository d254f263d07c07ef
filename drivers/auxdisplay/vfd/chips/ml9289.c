// SPDX-License-Identifier: GPL-2.0-only
/* Lapis ML9289 and OKI ML9209, and the Samsung HCS-12SS59T, which holds such a chip. */

#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#include "../chip.h"

#define ML9289_DCRAM		0x10
#define ML9289_CGRAM		0x20
#define ML9289_ADRAM		0x30
#define ML9289_DUTY		0x50
#define ML9289_DIGITS		0x60
#define ML9289_LIGHT_NORMAL	0x70
#define ML9289_LIGHT_OFF	0x71
#define ML9289_LIGHT_ALL	0x72

#define ML9289_CODE_AT		0x10
#define ML9289_CODE_SPACE	0x30

#define ML9289_GRIDS		16
#define ML9289_SLOTS		16

/*
 * Only these two runs of the ROM are known. embediver/hcs-12ss59t-rs found that
 * the comma and the full stop light nothing.
 */
static int ml9289_rom_code(u32 ch)
{
	if (ch >= '@' && ch <= '_')
		return ML9289_CODE_AT + ch - '@';
	if (ch >= ' ' && ch <= '?' && ch != ',' && ch != '.')
		return ML9289_CODE_SPACE + ch - ' ';

	return -ENOENT;
}

static void ml9289_load_glyphs(struct vfd_link *link, unsigned long slots)
{
	unsigned int slot;

	for_each_set_bit(slot, &slots, ML9289_SLOTS) {
		vfd_frame_slot(link, ML9289_CGRAM, slots, slot);
		vfd_frame_add(link, link->sent.cgram[slot].rows[0]);
		vfd_frame_add(link, link->sent.cgram[slot].rows[1]);
	}
}

static void ml9289_plan(struct vfd_link *link, const struct vfd_state *want)
{
	/* Only the ADRAM is known to wrap. */
	const struct vfd_ram marks = { ML9289_ADRAM, want->grids, want->grids == ML9289_GRIDS };
	const struct vfd_ram text = { ML9289_DCRAM, want->grids };
	bool dark = want->light == VFD_LIGHT_OFF;
	struct vfd_state *sent = &link->sent;
	bool new_light = !link->known || sent->light != want->light;

	if (new_light && dark)
		vfd_frame_start(link, ML9289_LIGHT_OFF);
	if (!link->known) {
		/* 0 is 16 grids. */
		vfd_frame_start(link, ML9289_DIGITS + want->grids % 16);
		sent->brightness = 0;
	}

	if (!dark && sent->brightness != want->brightness) {
		vfd_frame_start(link, ML9289_DUTY + want->brightness);
		sent->brightness = want->brightness;
	}

	vfd_plan_text(link, &text, want, ml9289_load_glyphs);
	vfd_plan_ram(link, &marks, sent->marks, want->marks);

	if (new_light && !dark)
		vfd_frame_start(link, want->light == VFD_LIGHT_ALL ? ML9289_LIGHT_ALL :
								     ML9289_LIGHT_NORMAL);
	sent->light = want->light;
}

/* The figures that working libraries use, with room for a slow oscillator. */
static const struct vfd_family ml9289_family = {
	.timing = {
		.max_speed_hz = 2000000,
		.cs_setup_ns = 1000,
		.cs_inactive_ns = 1000,
		.byte_gap_ns = 11000,
		.cs_hold_ns = 22000,
		.reset_pulse_us = 25,
		.reset_recovery_us = 25,
		.longest_frame = 1 + ML9289_SLOTS * 2,
		.lsb_first = true,
	},
	/* Duty 0 is probably dark, so it is left out. */
	.max_brightness = 15,
	/* An address with no data. Shifted by a stray bit, it is only another address. */
	.expendable_command = ML9289_DCRAM,
	.plan = ml9289_plan,
};

#define ML9289_COMMON				\
	.family = &ml9289_family,		\
	.glass = &vfd_starburst_glass,		\
	.cells.rom_code = ml9289_rom_code,	\
	.cells.slots = ML9289_SLOTS,		\
	.cells.mark_outputs = 2,		\
	.cells.has_all_on = true,		\
	.max_grids = ML9289_GRIDS

static const struct vfd_chip ml9289_chip = {
	ML9289_COMMON,
	.cells.default_width = 16,
	.min_grids = 1,
};

static const struct vfd_chip hcs12ss59t_chip = {
	ML9289_COMMON,
	.cells.default_width = 12,
	.cells.right_to_left = true,
	.min_grids = 12,
};

static const struct of_device_id ml9289_of_match[] = {
	{ .compatible = "lapis,ml9289", .data = &ml9289_chip },
	{ .compatible = "oki,ml9209", .data = &ml9289_chip },
	{ .compatible = "samsung,hcs12ss59t", .data = &hcs12ss59t_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, ml9289_of_match);

static const struct spi_device_id ml9289_ids[] = {
	{ .name = "ml9289", .driver_data = (kernel_ulong_t)&ml9289_chip },
	{ .name = "ml9209", .driver_data = (kernel_ulong_t)&ml9289_chip },
	{ .name = "hcs12ss59t", .driver_data = (kernel_ulong_t)&hcs12ss59t_chip },
	{ }
};
MODULE_DEVICE_TABLE(spi, ml9289_ids);

static struct spi_driver ml9289_driver = {
	.driver = {
		.name = "vfd-ml9289",
		.of_match_table = ml9289_of_match,
		.pm = pm_sleep_ptr(&vfd_pm_ops),
	},
	.id_table = ml9289_ids,
	.probe = vfd_probe,
	.remove = vfd_shutdown,
	.shutdown = vfd_shutdown,
};
module_spi_driver(ml9289_driver);

MODULE_DESCRIPTION("Lapis ML9289 family vacuum fluorescent display driver");
MODULE_LICENSE("GPL");
