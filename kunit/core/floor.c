// SPDX-License-Identifier: GPL-2.0-only

#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "chip.h"
#include "floor.h"

unsigned int floor_frame_ns(const struct floor_chip *chip, unsigned int bytes)
{
	switch (chip->family) {
	case FLOOR_HT16512:
		return bytes * chip->byte_ns + 2000;
	case FLOOR_PT6394:
		/* Between frames the chip select delays add up to the byte gap. */
		return bytes * (chip->byte_ns + 3000);
	case FLOOR_M66004:
		return bytes * (chip->byte_ns + 20000);
	case FLOOR_PT6314:
		return bytes * chip->byte_ns + 1000 + 150 + 750 + 750;
	default:
		/* The last byte's gap is the chip select's, and twice as long. */
		return bytes * (chip->byte_ns + 11000) + 11000 +
		       (chip->family == FLOOR_PT6302 ? 600 : 2000);
	}
}

/*
 * Tries every way to cut @size addresses into frames and clean gaps, from
 * every start if the address wraps. best[n] settles the first n addresses.
 */
static unsigned int floor_cover_ns(const struct floor_chip *chip, u64 dirty, unsigned int size,
				   unsigned int entry_bytes, bool wraps)
{
	unsigned int best[VFD_MAX_RAM + 1], cheapest = UINT_MAX;
	unsigned int start, n, len;

	for (start = 0; start < (wraps ? size : 1); start++) {
		best[0] = 0;
		for (n = 1; n <= size; n++) {
			best[n] = dirty & BIT_ULL((start + n - 1) % size) ? UINT_MAX : best[n - 1];
			for (len = 1; len <= n; len++)
				best[n] = min(best[n], best[n - len] +
					      floor_frame_ns(chip, 1 + len * entry_bytes));
		}
		cheapest = min(cheapest, best[size]);
	}

	return cheapest;
}

static u64 floor_dirty(const u8 *from, const u8 *to, unsigned int size)
{
	u64 dirty = 0;

	while (size--)
		dirty = dirty << 1 | (from[size] != to[size]);

	return dirty;
}

static unsigned int floor_stale_slots(const struct vfd_state *from, const struct vfd_state *to)
{
	unsigned int slot, stale = to->loaded & ~from->loaded;

	for (slot = 0; slot < VFD_MAX_SLOTS; slot++)
		if (memcmp(&from->cgram[slot], &to->cgram[slot], sizeof(to->cgram[slot])))
			stale |= to->loaded & BIT(slot);

	return stale;
}

/* Tries every choice of slots to load after the text that flashes no wrong glyph. */
static unsigned int floor_glyphs_ns(const struct floor_chip *chip, const struct vfd_state *from,
				    const struct vfd_state *to)
{
	unsigned int stale = floor_stale_slots(from, to), left = 0, entered = 0;
	unsigned int slots = chip->family == FLOOR_ML9289 ? 16 : 8;
	unsigned int bytes = chip->family == FLOOR_ML9289 ? 2 : 5;
	unsigned int i, either, chosen = 0, cheapest = UINT_MAX;

	for (i = 0; i < chip->ram_size; i++) {
		if (from->ram[i] != to->ram[i] && from->ram[i] < slots)
			left |= BIT(from->ram[i]);
		if (from->ram[i] != to->ram[i] && to->ram[i] < slots)
			entered |= BIT(to->ram[i]);
	}

	/* @chosen runs through the subsets of @either. */
	either = stale & ~left & ~entered;
	do {
		unsigned int late = (stale & left & ~entered) | chosen;

		cheapest = min(cheapest, floor_cover_ns(chip, late, slots, bytes, false) +
					 floor_cover_ns(chip, stale & ~late, slots, bytes, false));
		chosen = (chosen - either) & either;
	} while (chosen);

	return cheapest;
}

/*
 * Counts a 16314's frames: one for each @dirty address, and one for each jump of
 * the counter, up to the @end. Tries every choice of the first and the last address.
 */
static unsigned int floor_walk(u64 dirty, int counter, int end)
{
	unsigned int count = hweight64(dirty), fewest = UINT_MAX;
	u64 firsts, lasts;

	if (!dirty)
		return end != FLOOR_NOWHERE && end != counter;

	for (firsts = dirty; firsts; firsts &= firsts - 1) {
		for (lasts = dirty; lasts; lasts &= lasts - 1) {
			int first = __ffs64(firsts), last = __ffs64(lasts);
			u64 starts = (~(dirty << 1) | BIT_ULL(first) | BIT_ULL(last) << 1) & dirty;
			unsigned int jumps = hweight64(starts);

			/* If those two share a run, it has to be left for the other runs. */
			if (jumps > 1 && first <= last &&
			    (starts & GENMASK_ULL(last, first)) == BIT_ULL(first)) {
				if (first == last)
					continue;
				jumps++;
			}

			jumps -= first == counter;
			jumps += end != FLOOR_NOWHERE && end != last + 1;
			fewest = min(fewest, count + jumps);
		}
	}

	return fewest;
}

/* A row of a 16314's text is half of a u64 here. */
static unsigned int floor_cell(const struct floor_chip *chip, unsigned int position)
{
	return position / chip->width * 32 + position % chip->width;
}

static int floor_cursor(const struct floor_chip *chip, const struct vfd_state *state)
{
	unsigned int i;

	for (i = 0; i < chip->ram_size; i++)
		if (state->marks[i] && state->light != VFD_LIGHT_OFF)
			return floor_cell(chip, i);

	return FLOOR_NOWHERE;
}

/* Glyphs go before the text, but for those that cells only stop showing. */
static unsigned int floor_16314_frames(const struct floor_chip *chip, const struct vfd_state *from,
				       const struct vfd_state *to)
{
	int text_counter = chip->text_counter, glyph_counter = chip->glyph_counter;
	unsigned int i, frames = 0, left = 0, entered = 0;
	int cursor = floor_cursor(chip, to);
	bool had_cursor = floor_cursor(chip, from) != FLOOR_NOWHERE;
	bool has_cursor = cursor != FLOOR_NOWHERE;
	u64 text = 0, early = 0, late = 0;

	if (from->light != to->light || had_cursor != has_cursor)
		frames++;
	if (to->light != VFD_LIGHT_OFF && from->brightness != to->brightness) {
		frames += 1 + chip->noritake;
		if (chip->noritake) {
			text_counter = FLOOR_NOWHERE;
			glyph_counter = FLOOR_NOWHERE;
		}
	}

	for (i = 0; i < chip->ram_size; i++) {
		if (from->ram[i] == to->ram[i])
			continue;
		text |= BIT_ULL(floor_cell(chip, i));
		left |= from->ram[i] < 8 ? BIT(from->ram[i]) : 0;
		entered |= to->ram[i] < 8 ? BIT(to->ram[i]) : 0;
	}

	for_each_set_bit(i, &to->loaded, 8) {
		u64 rows = from->loaded & BIT(i) ?
			   floor_dirty(from->cgram[i].rows, to->cgram[i].rows, 7) : 0xff;

		*(left & ~entered & BIT(i) ? &late : &early) |= rows << 8 * i;
	}

	frames += floor_walk(early, glyph_counter, FLOOR_NOWHERE);
	frames += floor_walk(text, early ? FLOOR_NOWHERE : text_counter,
			     late ? FLOOR_NOWHERE : cursor);
	if (late)
		frames += floor_walk(late, FLOOR_NOWHERE, FLOOR_NOWHERE) + has_cursor;

	return frames;
}

unsigned int floor_update_ns(const struct floor_chip *chip, const struct vfd_state *from,
			     const struct vfd_state *to)
{
	u64 marks = floor_dirty(from->marks, to->marks, VFD_MAX_POSITIONS);
	u64 ram = floor_dirty(from->ram, to->ram, chip->ram_size);
	bool wraps = chip->ram_size == (chip->family == FLOOR_PT6394 ? 24 : 16);
	bool ram_wraps = wraps && (chip->family == FLOOR_PT6394 || chip->family == FLOOR_PT6302);
	bool duty = to->light != VFD_LIGHT_OFF && from->brightness != to->brightness;
	unsigned int ns = floor_cover_ns(chip, ram, chip->ram_size, 1, ram_wraps);
	unsigned int one = floor_frame_ns(chip, 1), two = floor_frame_ns(chip, 2);
	bool light = from->light != to->light;
	bool port = from->port != to->port;

	switch (chip->family) {
	case FLOOR_HT16512:
		return ns + (ram && !chip->writing_ram) * one + (light || duty) * one + port * two;
	case FLOOR_PT6314:
		return floor_16314_frames(chip, from, to) * two;
	case FLOOR_M66004:
		return ns + (7 * hweight32(floor_stale_slots(from, to)) + hweight64(marks) +
			     duty + light + port) * one;
	default:
		return ns + floor_cover_ns(chip, marks, chip->ram_size, 1, wraps) +
		       floor_glyphs_ns(chip, from, to) + (light + port) * one +
		       duty * (chip->family == FLOOR_PT6394 ? two : one);
	}
}
