// SPDX-License-Identifier: GPL-2.0-only
/* Mitsubishi M66004. Its commands and character codes share one byte space. */

#include <linux/bitmap.h>
#include <linux/bitrev.h>
#include <linux/device.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "../chip.h"

#define M66004_LENGTH		0x00
#define M66004_DIMMER		0x08
#define M66004_CURSOR_ON	0x10
#define M66004_CURSOR_OFF	0x80
#define M66004_POSITION		0xe0
#define M66004_LIGHT_OFF	0xf0
#define M66004_LIGHT_NORMAL	0xf1
#define M66004_LIGHT_ALL	0xf3
#define M66004_INCREMENT_ON	0xf5
#define M66004_DIGIT_TIME_128	0xf6
#define M66004_DIGIT_TIME_256	0xf7
#define M66004_PORT		0xf8
#define M66004_GLYPH		0xfc

#define M66004_CODE_YEN		0x5c
#define M66004_CODE_BLOCK	0x7f
#define M66004_CODE_SLOT	0x90
#define M66004_CODE_KATAKANA	0xa1

#define M66004_MIN_GRIDS	9
#define M66004_MAX_GRIDS	16
#define M66004_SLOTS		16
#define M66004_GLYPH_ARGS	(1 + VFD_GLYPH_COLUMNS)

struct m66004 {
	bool long_digit_time;
};

static int m66004_parse(struct device *dev, struct vfd_link *link)
{
	struct m66004 *priv = link->priv;
	u32 cycles = 128;
	int ret;

	ret = vfd_property_u32(dev, "mitsubishi,digit-cycles", 0, U32_MAX, &cycles);
	if (ret)
		return ret;

	if (cycles != 128 && cycles != 256)
		return dev_err_probe(dev, -EINVAL, "mitsubishi,digit-cycles: must be 128 or 256\n");

	priv->long_digit_time = cycles == 256;
	return 0;
}

static int m66004_rom_code(u32 ch)
{
	switch (ch) {
	case ' ' ... '[':
	case ']' ... '~':
		return ch;
	case 0x00a5:
	case 0xffe5:
		return M66004_CODE_YEN;
	case 0x2588:
		return M66004_CODE_BLOCK;
	case 0xff61 ... 0xff9f:
		return M66004_CODE_KATAKANA + ch - 0xff61;
	default:
		return -ENOENT;
	}
}

static void m66004_restart(struct vfd_link *link, unsigned int grids)
{
	u8 length = M66004_LENGTH + grids - M66004_MIN_GRIDS;
	const struct m66004 *priv = link->priv;
	unsigned int i;

	/*
	 * The chip may still be waiting for up to six bytes of a glyph. So send the
	 * length command seven times: as glyph data it is harmless, and one counts.
	 */
	vfd_frame_start(link, length);
	for (i = 0; i < M66004_GLYPH_ARGS; i++)
		vfd_frame_add(link, length);

	vfd_frame_add(link, priv->long_digit_time ? M66004_DIGIT_TIME_256 : M66004_DIGIT_TIME_128);
	vfd_frame_add(link, M66004_INCREMENT_ON);
}

static void m66004_load_glyphs(struct vfd_link *link, unsigned long slots)
{
	unsigned int slot, column;

	for_each_set_bit(slot, &slots, M66004_SLOTS) {
		const struct vfd_glyph *glyph = &link->sent.cgram[slot];

		vfd_frame_start(link, M66004_GLYPH);
		vfd_frame_add(link, slot);
		for (column = 0; column < VFD_GLYPH_COLUMNS; column++)
			vfd_frame_add(link, bitrev8(vfd_glyph_column(glyph, column)));
	}
}

static void m66004_plan_cursors(struct vfd_link *link, const struct vfd_state *want)
{
	unsigned int i;

	for (i = 0; i < want->grids; i++) {
		u8 cursor = want->marks[i] ? M66004_CURSOR_ON : M66004_CURSOR_OFF;

		if (!link->known || link->sent.marks[i] != want->marks[i])
			vfd_frame_start(link, cursor + i);
		link->sent.marks[i] = want->marks[i];
	}
}

static void m66004_plan(struct vfd_link *link, const struct vfd_state *want)
{
	static const u8 light[] = {
		[VFD_LIGHT_OFF] = M66004_LIGHT_OFF,
		[VFD_LIGHT_NORMAL] = M66004_LIGHT_NORMAL,
		[VFD_LIGHT_ALL] = M66004_LIGHT_ALL,
	};
	const struct vfd_ram ram = { .command = M66004_POSITION, .size = want->grids };
	bool dark = want->light == VFD_LIGHT_OFF;
	struct vfd_state *sent = &link->sent;
	bool all = !link->known;
	bool new_light = all || sent->light != want->light;

	if (all) {
		m66004_restart(link, want->grids);
		sent->brightness = 0;
	}

	if (new_light && dark)
		vfd_frame_start(link, light[want->light]);

	if (!dark && sent->brightness != want->brightness) {
		vfd_frame_start(link, M66004_DIMMER + want->brightness - 1);
		sent->brightness = want->brightness;
	}

	vfd_plan_text(link, &ram, want, m66004_load_glyphs);

	if (all || memcmp(sent->marks, want->marks, want->grids))
		m66004_plan_cursors(link, want);

	if (all || sent->port != want->port)
		vfd_frame_start(link, M66004_PORT + want->port);
	if (new_light && !dark)
		vfd_frame_start(link, light[want->light]);

	sent->light = want->light;
	sent->port = want->port;
}

static const struct vfd_family m66004_family = {
	.timing = {
		.max_speed_hz = 2000000,
		/* Six cycles of an oscillator as slow as 300 kHz. It covers CS hold too. */
		.byte_gap_ns = 20000,
		.gap_ends_frame = true,
		/* The datasheet gives neither of these. */
		.reset_pulse_us = 100,
		.reset_recovery_us = 100,
		.longest_frame = 1 + M66004_MAX_GRIDS,
	},
	.max_brightness = 8,
	/* Shifted by a stray bit, this sets 12 digits or clears a cursor: both harmless. */
	.expendable_command = M66004_LENGTH + 7,
	.priv_size = sizeof(struct m66004),
	.parse = m66004_parse,
	.plan = m66004_plan,
};

static const struct vfd_chip m66004_chip = {
	.family = &m66004_family,
	.glass = &vfd_matrix_glass,
	.cells = {
		.rom_code = m66004_rom_code,
		.slots = M66004_SLOTS,
		.first_slot_code = M66004_CODE_SLOT,
		.mark_outputs = 1,
		.default_width = 16,
		.has_cursor = true,
		.has_all_on = true,
	},
	.min_grids = M66004_MIN_GRIDS,
	.max_grids = M66004_MAX_GRIDS,
	.outputs = 2,
	.port_rest = GENMASK(1, 0),
};

static const struct of_device_id m66004_of_match[] = {
	{ .compatible = "mitsubishi,m66004", .data = &m66004_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, m66004_of_match);

static const struct spi_device_id m66004_ids[] = {
	{ .name = "m66004", .driver_data = (kernel_ulong_t)&m66004_chip },
	{ }
};
MODULE_DEVICE_TABLE(spi, m66004_ids);

static struct spi_driver m66004_driver = {
	.driver = {
		.name = "vfd-m66004",
		.of_match_table = m66004_of_match,
		.pm = pm_sleep_ptr(&vfd_pm_ops),
	},
	.id_table = m66004_ids,
	.probe = vfd_probe,
	.remove = vfd_shutdown,
	.shutdown = vfd_shutdown,
};
module_spi_driver(m66004_driver);

MODULE_DESCRIPTION("Mitsubishi M66004 vacuum fluorescent display driver");
MODULE_LICENSE("GPL");
