// SPDX-License-Identifier: GPL-2.0-only
/* The key matrix as a polled input device. A key's bit is its scan code. */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/jiffies.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/time64.h>

#include "../core/core.h"
#include "interfaces.h"

#define VFD_MAX_KEYS		(VFD_MAX_READ * BITS_PER_BYTE)
#define VFD_DEFAULT_POLL_MS	20
#define VFD_DEFAULT_DEBOUNCE_MS	10
#define VFD_DEBOUNCE_STEP_MS	10
/* The time that a grid, or the keys, get in a pass with the slowest oscillator. */
#define VFD_SLOWEST_GRID_US	715
/* Noise is not the same this many times in a row, even in years of polling. */
#define VFD_AGREEING_READS	8
#define VFD_MAX_KEY_MS		1000
#define VFD_DEBOUNCE_SLACK_US	200
#define VFD_DEBOUNCE_ROUNDS	4
#define VFD_KEY_GRACE_MS	200

struct vfd_keypad {
	struct vfd *vfd;
	unsigned int rows;
	unsigned int columns;
	u32 debounce_ms;
	u64 reading;		/* the last that was not noise */
	u64 pressed;
	unsigned long let_go_at;
	bool failing;
	bool unplugged;
	unsigned short keymap[VFD_MAX_KEYS];
};

/* Three keys on the corners of a rectangle read as all four, so any may be the ghost. */
static u64 vfd_ambiguous_keys(const struct vfd_keypad *keypad, u64 keys)
{
	unsigned int end = keypad->rows * keypad->columns;
	unsigned int a, b;
	u64 ambiguous = 0;

	for (a = 0; a < end; a += keypad->columns) {
		for (b = a + keypad->columns; b < end; b += keypad->columns) {
			u64 shared = (keys >> a) & (keys >> b) & (BIT(keypad->columns) - 1);

			if (hweight8(shared) > 1)
				ambiguous |= shared << a | shared << b;
		}
	}

	return ambiguous;
}

/*
 * A chip repeats its answer until its next scan. A data line that floats does
 * not: it gives random bits, or follows the mains and moves on between reads.
 */
static int vfd_scan_keys(struct vfd_keypad *keypad)
{
	unsigned int reads;
	u64 first, again;
	int ret;

	ret = vfd_get_input(keypad->vfd, VFD_INPUT_KEYS, &first);
	if (ret || first == keypad->reading)
		return ret;

	for (reads = 1; reads < VFD_AGREEING_READS; reads++) {
		ret = vfd_get_input(keypad->vfd, VFD_INPUT_KEYS, &again);
		if (ret)
			return ret;
		if (again != first)
			return -EILSEQ;
	}

	keypad->reading = first;
	return 0;
}

static u64 vfd_sample_keys(struct vfd_keypad *keypad)
{
	bool was_unplugged;
	u64 keys;

	/* Held keys outlast a short failure. After a long one they would repeat for ever. */
	if (vfd_scan_keys(keypad)) {
		if (!keypad->failing)
			keypad->let_go_at = jiffies + msecs_to_jiffies(VFD_KEY_GRACE_MS);
		keypad->failing = true;

		return time_is_after_jiffies(keypad->let_go_at) ? keypad->pressed : 0;
	}
	keypad->failing = false;
	keys = keypad->reading;

	/* An unplugged panel reads all ones. When it is back, it needs its set-up again. */
	was_unplugged = keypad->unplugged;
	keypad->unplugged = keys == BIT_ULL(keypad->rows * keypad->columns) - 1;
	if (was_unplugged && !keypad->unplugged)
		vfd_refresh_background(keypad->vfd);
	if (was_unplugged || keypad->unplugged)
		return 0;

	/* No hand holds most of the keys. A loose line that follows its neighbour does. */
	if (2 * hweight64(keys) > keypad->rows * keypad->columns)
		return keys & keypad->pressed;

	return keys & (~vfd_ambiguous_keys(keypad, keys) | keypad->pressed);
}

static void vfd_toggle_keys(struct input_dev *input, u64 changed)
{
	struct vfd_keypad *keypad = input_get_drvdata(input);

	keypad->pressed ^= changed;
	for (; changed; changed &= changed - 1) {
		unsigned int code = __ffs64(changed);

		input_event(input, EV_MSC, MSC_SCAN, code);
		input_report_key(input, keypad->keymap[code], !!(keypad->pressed & BIT_ULL(code)));
		input_sync(input);
	}
}

/* Within one key scan, a second look would only find the first sample again. */
static u32 vfd_debounce_ms(const struct vfd_keypad *keypad)
{
	const struct vfd *vfd = keypad->vfd;
	u32 turns = vfd->link.chip->key_scan_passes * (READ_ONCE(vfd->grids) + 1);
	u32 scan_ms = DIV_ROUND_UP(turns * VFD_SLOWEST_GRID_US, USEC_PER_MSEC);

	return keypad->debounce_ms ? max(keypad->debounce_ms, scan_ms) : 0;
}

/* Returns the changes that last for the debounce time. @keys becomes the last sample. */
static u64 vfd_debounce(struct vfd_keypad *keypad, u64 *keys)
{
	u64 changed = *keys ^ keypad->pressed;
	u32 left, ms;

	for (left = vfd_debounce_ms(keypad); left && changed; left -= ms) {
		ms = min_t(u32, left, VFD_DEBOUNCE_STEP_MS);
		usleep_range(ms * USEC_PER_MSEC, ms * USEC_PER_MSEC + VFD_DEBOUNCE_SLACK_US);
		*keys = vfd_sample_keys(keypad);
		changed &= *keys ^ keypad->pressed;
	}

	return changed;
}

/* Debouncing here is quicker than waiting for the next poll. */
static void vfd_keypad_poll(struct input_dev *input)
{
	struct vfd_keypad *keypad = input_get_drvdata(input);
	u64 keys = vfd_sample_keys(keypad);
	unsigned int round;

	for (round = 0; round < VFD_DEBOUNCE_ROUNDS && keys != keypad->pressed; round++)
		vfd_toggle_keys(input, vfd_debounce(keypad, &keys));
}

/* The display supply may be what powers the key scan. */
static void vfd_set_keys_open(struct vfd *vfd, bool open)
{
	WRITE_ONCE(vfd->keys_open, open);
	vfd_flush_soon(vfd);
}

static int vfd_keypad_open(struct input_dev *input)
{
	struct vfd_keypad *keypad = input_get_drvdata(input);

	keypad->pressed = 0;
	vfd_set_keys_open(keypad->vfd, true);

	return 0;
}

/* Reports all keys as released. A poll may still be using @pressed, so the next open clears it. */
static void vfd_keypad_close(struct input_dev *input)
{
	struct vfd_keypad *keypad = input_get_drvdata(input);
	unsigned int code;

	for (code = 0; code < input->keycodemax; code++)
		input_report_key(input, keypad->keymap[code], 0);
	input_sync(input);
	vfd_set_keys_open(keypad->vfd, false);
}

/* The kernel's parser trusts the key codes, so it gets a checked copy. */
static int vfd_build_keymap(struct vfd_keypad *keypad, struct input_dev *input)
{
	struct device *dev = input->dev.parent;
	int i, count = device_property_count_u32(dev, "linux,keymap");
	DECLARE_BITMAP(listed, VFD_MAX_KEYS) = {};
	u32 keys[VFD_MAX_KEYS];
	struct matrix_keymap_data data = { .keymap = keys, .keymap_size = count };

	if (count <= 0 || count > keypad->rows * keypad->columns ||
	    device_property_read_u32_array(dev, "linux,keymap", keys, count))
		return dev_err_probe(dev, -EINVAL, "linux,keymap: must list 1 to %u keys\n",
				     keypad->rows * keypad->columns);

	for (i = 0; i < count; i++) {
		unsigned int row = KEY_ROW(keys[i]), column = KEY_COL(keys[i]);

		if (row >= keypad->rows || column >= keypad->columns)
			return dev_err_probe(dev, -EINVAL,
					     "linux,keymap: row %u, column %u is outside the %u x %u matrix\n",
					     row, column, keypad->rows, keypad->columns);
		if (__test_and_set_bit(row * keypad->columns + column, listed))
			return dev_err_probe(dev, -EINVAL,
					     "linux,keymap: row %u, column %u is repeated\n",
					     row, column);
		if (KEY_VAL(keys[i]) > KEY_MAX)
			return dev_err_probe(dev, -EINVAL, "linux,keymap: %#x is no key code\n",
					     KEY_VAL(keys[i]));
	}

	return matrix_keypad_build_keymap(&data, NULL, keypad->rows, keypad->columns,
					  keypad->keymap, input);
}

int vfd_keypad_register(struct vfd *vfd)
{
	struct device *dev = vfd->dev.parent;
	u32 poll_ms = VFD_DEFAULT_POLL_MS;
	struct vfd_keypad *keypad;
	struct input_dev *input;
	const char *name;
	int ret;

	if (!device_property_present(dev, "linux,keymap"))
		return 0;

	keypad = devm_kzalloc(dev, sizeof(*keypad), GFP_KERNEL);
	name = devm_kasprintf(dev, GFP_KERNEL, "%s keys", dev_name(&vfd->dev));
	input = devm_input_allocate_device(dev);
	if (!keypad || !name || !input)
		return -ENOMEM;

	keypad->vfd = vfd;
	keypad->rows = vfd->link.chip->key_rows;
	keypad->columns = vfd->link.chip->key_columns;
	keypad->debounce_ms = VFD_DEFAULT_DEBOUNCE_MS;

	ret = vfd_property_u32(dev, "poll-interval", 1, VFD_MAX_KEY_MS, &poll_ms);
	if (ret)
		return ret;

	ret = vfd_property_u32(dev, "debounce-delay-ms", 0, VFD_MAX_KEY_MS, &keypad->debounce_ms);
	if (ret)
		return ret;

	ret = vfd_build_keymap(keypad, input);
	if (ret)
		return ret;

	input->name = name;
	input->id.bustype = BUS_SPI;
	input->open = vfd_keypad_open;
	input->close = vfd_keypad_close;
	input_set_drvdata(input, keypad);
	input_set_capability(input, EV_MSC, MSC_SCAN);
	if (device_property_present(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	ret = input_setup_polling(input, vfd_keypad_poll);
	if (ret)
		return ret;

	input_set_poll_interval(input, poll_ms);
	input_set_min_poll_interval(input, 1);
	input_set_max_poll_interval(input, VFD_MAX_KEY_MS);

	return input_register_device(input);
}
