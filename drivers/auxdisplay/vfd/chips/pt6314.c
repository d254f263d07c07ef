// SPDX-License-Identifier: GPL-2.0-only
/*
 * Princeton PT6314, NEC uPD16314, Holtek HT16514 and the modules that take their
 * commands, in serial mode. Each frame carries one byte. Data goes where the
 * address counter points, and the cursor shows there too.
 */

#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "../chip.h"

/* The first byte of a frame */
#define PT6314_INSTRUCTION	0xf8
#define PT6314_DATA		0xfa

#define PT6314_HOME		0x02
#define PT6314_COUNT_UP		0x06
#define PT6314_CONTROL		0x08
#define PT6314_CONTROL_LIT	BIT(2)
#define PT6314_CONTROL_CURSOR	BIT(1)
#define PT6314_FUNCTION		0x30
#define PT6314_FUNCTION_2_ROWS	BIT(3)

/* Here an address is the instruction that points at it, so one range covers both RAMs. */
#define PT6314_NOWHERE		0x00
#define PT6314_CGRAM		0x40
#define PT6314_DDRAM		0x80
#define PT6314_ADDRESSES	0x100

#define PT6314_SLOT_STRIDE	8
#define PT6314_ROW_STRIDE	0x40

#define PT6314_LEVELS		4
#define PT6314_SLOTS		8

/* In a chip's variant: the data byte after the function instruction sets the brightness */
#define PT6314_DIMS_BY_DATA	BIT(0)

struct pt6314 {
	DECLARE_BITMAP(queued, PT6314_ADDRESSES);
	u8 bytes[PT6314_ADDRESSES];	/* for the queued addresses */
	u8 counter;
	u8 control;
};

/* The ROM is a mask option. The Japanese and European masks agree on only this much. */
static int pt6314_rom_code(u32 ch)
{
	return ch >= ' ' && ch <= '}' && ch != '\\' ? ch : -ENOENT;
}

static void pt6314_send(struct vfd_link *link, u8 kind, u8 byte)
{
	vfd_frame_start(link, kind);
	vfd_frame_add(link, byte);
}

static void pt6314_point_at(struct vfd_link *link, u8 address)
{
	struct pt6314 *priv = link->priv;

	if (priv->counter != address)
		pt6314_send(link, PT6314_INSTRUCTION, address);
	priv->counter = address;
}

static void pt6314_queue(struct pt6314 *priv, u8 address, u8 byte)
{
	priv->bytes[address] = byte;
	__set_bit(address, priv->queued);
}

static void pt6314_write(struct vfd_link *link, u8 address)
{
	struct pt6314 *priv = link->priv;

	pt6314_point_at(link, address);
	pt6314_send(link, PT6314_DATA, priv->bytes[address]);
	__clear_bit(address, priv->queued);

	/* The counter never runs on from one RAM into the other. */
	priv->counter = address + 1 == PT6314_DDRAM ? PT6314_NOWHERE : address + 1;
}

/*
 * Each run of addresses needs an instruction to point at it, but for one that
 * starts at the counter. A run that ends at the @cursor goes last, which saves
 * pointing there afterwards.
 */
static void pt6314_write_queue(struct vfd_link *link, u8 cursor)
{
	struct pt6314 *priv = link->priv;
	unsigned int address;

	if (test_bit(priv->counter, priv->queued) && !test_bit(priv->counter - 1, priv->queued))
		while (test_bit(priv->counter, priv->queued))
			pt6314_write(link, priv->counter);

	for_each_set_bit_wrap(address, priv->queued, PT6314_ADDRESSES, cursor)
		pt6314_write(link, address);
}

static void pt6314_plan_glyphs(struct vfd_link *link, const struct vfd_state *want,
			       unsigned long slots)
{
	struct vfd_state *sent = &link->sent;
	unsigned int slot, row;

	for_each_set_bit(slot, &slots, PT6314_SLOTS) {
		u8 address = PT6314_CGRAM + slot * PT6314_SLOT_STRIDE;
		bool first = !__test_and_set_bit(slot, &sent->loaded);
		const u8 *rows = want->cgram[slot].rows;

		for (row = 0; row < VFD_GLYPH_ROWS; row++)
			if (first || sent->cgram[slot].rows[row] != rows[row])
				pt6314_queue(link->priv, address + row, rows[row]);

		/* The eighth row would light the cursor's underline. */
		if (first)
			pt6314_queue(link->priv, address + VFD_GLYPH_ROWS, 0);
		sent->cgram[slot] = want->cgram[slot];
	}

	pt6314_write_queue(link, PT6314_NOWHERE);
}

static u8 pt6314_address(const struct vfd_state *want, unsigned int position)
{
	return PT6314_DDRAM + position / want->grids * PT6314_ROW_STRIDE + position % want->grids;
}

static u8 pt6314_cursor(const struct vfd_link *link, const struct vfd_state *want)
{
	const u8 *mark = memchr_inv(want->marks, 0, vfd_positions(link, want->grids));

	if (!mark || want->light == VFD_LIGHT_OFF)
		return PT6314_NOWHERE;

	return pt6314_address(want, mark - want->marks);
}

static void pt6314_plan_rams(struct vfd_link *link, const struct vfd_state *want, u8 cursor)
{
	unsigned int i, positions = vfd_positions(link, want->grids);
	unsigned long stale = vfd_stale_slots(link, want), late = 0;
	u8 *sent = link->sent.ram;

	/* As in vfd_plan_text(), a slot that cells only stop showing is loaded afterwards. */
	if (stale) {
		late = stale & vfd_slots_that_differ(link, sent, want->ram, positions) &
		       ~vfd_slots_that_differ(link, want->ram, sent, positions);
		pt6314_plan_glyphs(link, want, stale & ~late);
	}

	for (i = 0; i < positions; i++)
		if (!link->known || sent[i] != want->ram[i])
			pt6314_queue(link->priv, pt6314_address(want, i), want->ram[i]);
	memcpy(sent, want->ram, sizeof(want->ram));
	pt6314_write_queue(link, late ? PT6314_NOWHERE : cursor);

	if (late)
		pt6314_plan_glyphs(link, want, late);
	if (cursor != PT6314_NOWHERE)
		pt6314_point_at(link, cursor);
}

static u8 pt6314_function(const struct vfd_link *link, u8 brightness)
{
	u8 function = PT6314_FUNCTION | (link->rows == 2 ? PT6314_FUNCTION_2_ROWS : 0);

	if (link->chip->variant & PT6314_DIMS_BY_DATA)
		return function;

	return function | (PT6314_LEVELS - brightness);
}

static void pt6314_set_brightness(struct vfd_link *link, u8 brightness)
{
	struct pt6314 *priv = link->priv;

	pt6314_send(link, PT6314_INSTRUCTION, pt6314_function(link, brightness));
	if (link->chip->variant & PT6314_DIMS_BY_DATA) {
		pt6314_send(link, PT6314_DATA, PT6314_LEVELS - brightness);
		/* Noritake does not say whether that moves the counter. */
		priv->counter = PT6314_NOWHERE;
	}
	link->sent.brightness = brightness;
}

static void pt6314_set_control(struct vfd_link *link, u8 control)
{
	struct pt6314 *priv = link->priv;

	if (priv->control != control)
		pt6314_send(link, PT6314_INSTRUCTION, control);
	priv->control = control;
}

/* The clear instruction would be shorter than writing every cell, but it flickers. */
static void pt6314_set_up(struct vfd_link *link, const struct vfd_state *want)
{
	u8 brightness = want->brightness ?: 1;
	struct pt6314 *priv = link->priv;

	/* The function instruction must come first, so it is also the frame that may be lost. */
	pt6314_send(link, PT6314_INSTRUCTION, pt6314_function(link, brightness));
	pt6314_set_brightness(link, brightness);

	priv->control = 0;
	if (want->light == VFD_LIGHT_OFF)
		pt6314_set_control(link, PT6314_CONTROL);

	pt6314_send(link, PT6314_INSTRUCTION, PT6314_COUNT_UP);
	/* This also undoes any shift of the display. */
	pt6314_send(link, PT6314_INSTRUCTION, PT6314_HOME);
	priv->counter = PT6314_DDRAM;
	link->sent.loaded = 0;
}

static void pt6314_plan(struct vfd_link *link, const struct vfd_state *want)
{
	bool lit = want->light != VFD_LIGHT_OFF;
	u8 cursor = pt6314_cursor(link, want);
	struct pt6314 *priv = link->priv;
	u8 control = PT6314_CONTROL;

	if (lit)
		control |= PT6314_CONTROL_LIT;
	if (cursor != PT6314_NOWHERE)
		control |= PT6314_CONTROL_CURSOR;

	if (!link->known)
		pt6314_set_up(link, want);

	/* What goes out does so first, and what lights up does so last. */
	if (!(control & ~priv->control))
		pt6314_set_control(link, control);
	if (lit && link->sent.brightness != want->brightness)
		pt6314_set_brightness(link, want->brightness);

	pt6314_plan_rams(link, want, cursor);
	pt6314_set_control(link, control);
}

/* The slowest figures of the datasheets: Holtek's below 4.5 V, and Futaba's gap. */
static const struct vfd_family pt6314_family = {
	.timing = {
		.max_speed_hz = 1000000,
		.cs_setup_ns = 150,
		.cs_hold_ns = 750,
		.cs_inactive_ns = 750,
		.byte_gap_ns = 1000,
		.reset_pulse_us = 1,
		.reset_recovery_us = 100,
		.longest_frame = 2,
	},
	.max_brightness = PT6314_LEVELS,
	.priv_size = sizeof(struct pt6314),
	.plan = pt6314_plan,
};

#define PT6314_COMMON				\
	.family = &pt6314_family,		\
	.glass = &vfd_matrix_glass,		\
	.cells.rom_code = pt6314_rom_code,	\
	.cells.slots = PT6314_SLOTS,		\
	.cells.strap_step = 4,			\
	.cells.has_cursor = true,		\
	.max_rows = 2

static const struct vfd_chip pt6314_chip = {
	PT6314_COMMON,
	.cells.default_width = 20,
	.min_grids = 16,
	.max_grids = 24,
};

static const struct vfd_chip noritake_cu_u_chip = {
	PT6314_COMMON,
	.variant = PT6314_DIMS_BY_DATA,
	.cells.default_width = 20,
	.min_grids = 16,
	.max_grids = 24,
	.power_up_ms = 260,
};

static const struct vfd_chip module_16x2_chip = {
	PT6314_COMMON,
	.cells.default_width = 16,
	.min_grids = 16,
	.max_grids = 16,
	.min_rows = 2,
};

static const struct vfd_chip module_20x2_chip = {
	PT6314_COMMON,
	.cells.default_width = 20,
	.min_grids = 20,
	.max_grids = 20,
	.min_rows = 2,
};

static const struct of_device_id pt6314_of_match[] = {
	{ .compatible = "futaba,m202md15", .data = &module_20x2_chip },
	{ .compatible = "holtek,ht16514", .data = &pt6314_chip },
	{ .compatible = "nec,upd16314", .data = &pt6314_chip },
	{ .compatible = "newhaven,m0216md", .data = &module_16x2_chip },
	{ .compatible = "noritake,cu-u", .data = &noritake_cu_u_chip },
	{ .compatible = "princeton,pt6314", .data = &pt6314_chip },
	{ .compatible = "samsung,20t202da2ja", .data = &module_20x2_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, pt6314_of_match);

static const struct spi_device_id pt6314_ids[] = {
	{ .name = "20t202da2ja", .driver_data = (kernel_ulong_t)&module_20x2_chip },
	{ .name = "cu-u", .driver_data = (kernel_ulong_t)&noritake_cu_u_chip },
	{ .name = "ht16514", .driver_data = (kernel_ulong_t)&pt6314_chip },
	{ .name = "m0216md", .driver_data = (kernel_ulong_t)&module_16x2_chip },
	{ .name = "m202md15", .driver_data = (kernel_ulong_t)&module_20x2_chip },
	{ .name = "pt6314", .driver_data = (kernel_ulong_t)&pt6314_chip },
	{ .name = "upd16314", .driver_data = (kernel_ulong_t)&pt6314_chip },
	{ }
};
MODULE_DEVICE_TABLE(spi, pt6314_ids);

static struct spi_driver pt6314_driver = {
	.driver = {
		.name = "vfd-pt6314",
		.of_match_table = pt6314_of_match,
		.pm = pm_sleep_ptr(&vfd_pm_ops),
	},
	.id_table = pt6314_ids,
	.probe = vfd_probe,
	.remove = vfd_shutdown,
	.shutdown = vfd_shutdown,
};
module_spi_driver(pt6314_driver);

MODULE_DESCRIPTION("Princeton PT6314 family vacuum fluorescent display driver");
MODULE_LICENSE("GPL");
