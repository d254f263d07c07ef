// SPDX-License-Identifier: GPL-2.0-only
/* Holtek HT16512 and the other segment controllers descended from NEC's uPD16312. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "../chip.h"

#define HT16512_MODE		0x00
#define HT16512_WRITE_RAM	0x40
#define HT16512_WRITE_LEDS	0x41
#define HT16512_READ_KEYS	0x42
#define HT16512_READ_SWITCHES	0x43
#define HT16512_DISPLAY_OFF	0x80
#define HT16512_DISPLAY_ON	0x88
#define HT16512_ADDRESS		0xc0

struct ht16512 {
	bool writing_ram;	/* the last data setting was HT16512_WRITE_RAM */
};

static void ht16512_plan_ram(struct vfd_link *link, const u8 *want)
{
	struct ht16512 *priv = link->priv;
	const struct vfd_ram ram = {
		.command = HT16512_ADDRESS,
		.size = link->chip->max_grids * link->chip->segments.bytes_per_grid,
	};

	if (link->known && !memcmp(link->sent.ram, want, ram.size))
		return;

	if (!link->known || !priv->writing_ram)
		vfd_frame_start(link, HT16512_WRITE_RAM);
	priv->writing_ram = true;

	vfd_plan_ram(link, &ram, link->sent.ram, want);
}

static void ht16512_plan_leds(struct vfd_link *link, u8 levels)
{
	struct ht16512 *priv = link->priv;

	if (link->known && link->sent.port == levels)
		return;

	vfd_frame_start(link, HT16512_WRITE_LEDS);
	vfd_frame_add(link, levels);
	link->sent.port = levels;
	priv->writing_ram = false;
}

static void ht16512_plan_light(struct vfd_link *link, enum vfd_light light, u8 brightness)
{
	struct vfd_state *sent = &link->sent;
	bool dark = light == VFD_LIGHT_OFF;

	if (link->known && sent->light == light && (dark || sent->brightness == brightness))
		return;

	vfd_frame_start(link, dark ? HT16512_DISPLAY_OFF : HT16512_DISPLAY_ON + brightness - 1);
	sent->light = light;
	sent->brightness = brightness;
}

/*
 * The chip starts to scan its keys at the first display-on. If the glass is to
 * stay dark, that command is sent while the RAM is blank.
 */
static void ht16512_restart(struct vfd_link *link, const struct vfd_state *want)
{
	static const u8 blank[VFD_MAX_RAM];
	const struct vfd_chip *chip = link->chip;
	bool dark = want->light == VFD_LIGHT_OFF;

	ht16512_plan_leds(link, want->port);
	ht16512_plan_ram(link, dark ? blank : want->ram);
	vfd_frame_start(link, HT16512_MODE + chip->variant + want->grids - chip->min_grids);
	ht16512_plan_light(link, VFD_LIGHT_NORMAL, dark ? 1 : want->brightness);
	link->known = true;
}

static void ht16512_plan(struct vfd_link *link, const struct vfd_state *want)
{
	struct ht16512 *priv = link->priv;

	if (!link->known)
		ht16512_restart(link, want);

	if (want->light == VFD_LIGHT_OFF)
		ht16512_plan_light(link, want->light, want->brightness);

	/* Writing the LEDs changes the data setting. This order needs the fewest changes. */
	if (!priv->writing_ram)
		ht16512_plan_leds(link, want->port);
	ht16512_plan_ram(link, want->ram);
	ht16512_plan_leds(link, want->port);

	ht16512_plan_light(link, want->light, want->brightness);
}

static u8 ht16512_plan_read(struct vfd_link *link, enum vfd_input input)
{
	struct ht16512 *priv = link->priv;

	priv->writing_ram = false;

	return input == VFD_INPUT_KEYS ? HT16512_READ_KEYS : HT16512_READ_SWITCHES;
}

static const struct vfd_family ht16512_family = {
	.timing = {
		.max_speed_hz = 1000000,
		.cs_hold_ns = 1000,
		.cs_inactive_ns = 1000,
		.read_wait_ns = 1000,
		.lsb_first = true,
	},
	.max_brightness = 8,
	/* Shifted by a stray bit, this switches the display off. */
	.expendable_command = HT16512_WRITE_RAM,
	.priv_size = sizeof(struct ht16512),
	.plan = ht16512_plan,
	.plan_read = ht16512_plan_read,
};

/* A chip's variant is the mode number of its shortest scan. */
static const struct vfd_chip ht16512_chip = {
	.family = &ht16512_family,
	.glass = &vfd_segment_glass,
	.segments = { .bytes_per_grid = 2, .pins = 22, .max_anodes = 16 },
	.min_grids = 4,
	.max_grids = 11,
	.port_leds = 4,
	.port_rest = GENMASK(3, 0),
	.key_rows = 6,
	.key_columns = 4,
	.key_scan_passes = 1,
	.switches = 4,
};

static const struct vfd_chip pt6311_chip = {
	.family = &ht16512_family,
	.variant = 7,
	.glass = &vfd_segment_glass,
	.segments = { .bytes_per_grid = 3, .pins = 28, .max_anodes = 20 },
	.min_grids = 8,
	.max_grids = 16,
	.port_leds = 5,
	.port_rest = GENMASK(4, 0),
	.key_rows = 12,
	.key_columns = 4,
	.key_scan_passes = 2,
	.switches = 4,
};

static const struct vfd_chip pt6315_chip = {
	.family = &ht16512_family,
	.glass = &vfd_segment_glass,
	.segments = { .bytes_per_grid = 3, .pins = 28, .max_anodes = 24 },
	.min_grids = 4,
	.max_grids = 12,
	.port_leds = 4,
	.port_rest = GENMASK(3, 0),
	.key_rows = 16,
	.key_columns = 2,
	.key_scan_passes = 2,
};

static const struct of_device_id ht16512_of_match[] = {
	{ .compatible = "fuman,sc16312", .data = &ht16512_chip },
	{ .compatible = "holtek,ht16512", .data = &ht16512_chip },
	{ .compatible = "holtek,ht16515", .data = &pt6315_chip },
	{ .compatible = "nec,upd16311", .data = &pt6311_chip },
	{ .compatible = "nec,upd16312", .data = &ht16512_chip },
	{ .compatible = "princeton,pt6311", .data = &pt6311_chip },
	{ .compatible = "princeton,pt6312", .data = &ht16512_chip },
	{ .compatible = "princeton,pt6315", .data = &pt6315_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, ht16512_of_match);

static const struct spi_device_id ht16512_ids[] = {
	{ .name = "sc16312", .driver_data = (kernel_ulong_t)&ht16512_chip },
	{ .name = "ht16512", .driver_data = (kernel_ulong_t)&ht16512_chip },
	{ .name = "ht16515", .driver_data = (kernel_ulong_t)&pt6315_chip },
	{ .name = "upd16311", .driver_data = (kernel_ulong_t)&pt6311_chip },
	{ .name = "upd16312", .driver_data = (kernel_ulong_t)&ht16512_chip },
	{ .name = "pt6311", .driver_data = (kernel_ulong_t)&pt6311_chip },
	{ .name = "pt6312", .driver_data = (kernel_ulong_t)&ht16512_chip },
	{ .name = "pt6315", .driver_data = (kernel_ulong_t)&pt6315_chip },
	{ }
};
MODULE_DEVICE_TABLE(spi, ht16512_ids);

static struct spi_driver ht16512_driver = {
	.driver = {
		.name = "vfd-ht16512",
		.of_match_table = ht16512_of_match,
		.pm = pm_sleep_ptr(&vfd_pm_ops),
	},
	.id_table = ht16512_ids,
	.probe = vfd_probe,
	.remove = vfd_shutdown,
	.shutdown = vfd_shutdown,
};
module_spi_driver(ht16512_driver);

MODULE_DESCRIPTION("Holtek HT16512 family vacuum fluorescent display driver");
MODULE_LICENSE("GPL");
