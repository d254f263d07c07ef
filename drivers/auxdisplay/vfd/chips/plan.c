// SPDX-License-Identifier: GPL-2.0-only
/* The parts of planning an update that all chips share. */

#include <linux/bitmap.h>
#include <linux/bug.h>
#include <linux/export.h>
#include <linux/string.h>

#include "../chip.h"

void vfd_frame_add(struct vfd_link *link, u8 byte)
{
	struct vfd_frames *frames = &link->frames;

	if (!WARN_ON_ONCE(frames->len == VFD_MAX_UPDATE))
		frames->bytes[frames->len++] = byte;
}
EXPORT_SYMBOL_GPL(vfd_frame_add);

void vfd_frame_start(struct vfd_link *link, u8 command)
{
	vfd_frame_add(link, command);
	__set_bit(link->frames.len - 1, link->frames.starts);
}
EXPORT_SYMBOL_GPL(vfd_frame_start);

/*
 * Where to start in a RAM that wraps, so that no frame is cut in two: after two
 * unchanged entries, where a frame ends anyway, or else at a single one.
 */
static unsigned int vfd_first_address(unsigned int size, const u8 *sent, const u8 *want)
{
	bool after_unchanged = sent[size - 1] == want[size - 1];
	unsigned int i, first = 0;

	for (i = 0; i < size; i++) {
		bool unchanged = sent[i] == want[i];

		if (unchanged && after_unchanged)
			return i;
		if (unchanged)
			first = i;
		after_unchanged = unchanged;
	}

	return first;
}

/*
 * A new frame costs an address byte and the chip select delays. At any clock
 * rate that these chips take, that is no less than resending one unchanged
 * byte, and less than resending two.
 */
void vfd_plan_ram(struct vfd_link *link, const struct vfd_ram *ram, u8 *sent, const u8 *want)
{
	unsigned int size = ram->size, first = 0, end = size, i, skipped = 2;
	bool known = link->known;

	if (known) {
		if (!memcmp(sent, want, size))
			return;

		while (sent[first] == want[first])
			first++;
		while (sent[end - 1] == want[end - 1])
			end--;

		/* The changes at the two ends may be near enough to share a frame. */
		if (ram->wraps && end - first >= size - 1) {
			first = vfd_first_address(size, sent, want);
			end = first + size;
		}
	}

	for (i = first; i < end; i++) {
		unsigned int address = i < size ? i : i - size;

		if (known && sent[address] == want[address]) {
			skipped++;
			continue;
		}

		if (skipped > 1)
			vfd_frame_start(link, ram->command + address);
		else if (skipped)
			vfd_frame_add(link, want[(address ?: size) - 1]);

		vfd_frame_add(link, want[address]);
		sent[address] = want[address];
		skipped = 0;
	}
}
EXPORT_SYMBOL_GPL(vfd_plan_ram);

/* The glyph slots that have to be loaded, as a mask. */
unsigned long vfd_stale_slots(const struct vfd_link *link, const struct vfd_state *want)
{
	unsigned long loaded = want->loaded & link->sent.loaded;
	unsigned long stale = want->loaded & ~loaded;
	unsigned int slot;

	for_each_set_bit(slot, &loaded, VFD_MAX_SLOTS)
		if (!vfd_glyph_equal(&link->sent.cgram[slot], &want->cgram[slot]))
			stale |= BIT(slot);

	return stale;
}
EXPORT_SYMBOL_GPL(vfd_stale_slots);

/* The glyph slots that @codes show where they differ from @others, as a mask. */
unsigned long vfd_slots_that_differ(const struct vfd_link *link, const u8 *codes, const u8 *others,
				    unsigned int size)
{
	unsigned long slots = 0;
	unsigned int i;

	for (i = 0; link->known && i < size; i++)
		if (codes[i] != others[i])
			slots |= vfd_code_slot(link->chip, codes[i]);

	return slots;
}
EXPORT_SYMBOL_GPL(vfd_slots_that_differ);

/*
 * Plans the character RAM and the glyph slots so that no cell flashes a wrong
 * glyph. A slot is loaded before any cell starts to show it. If cells only stop
 * showing it, it is loaded afterwards. @load_glyphs finds the glyphs in link->sent.
 */
void vfd_plan_text(struct vfd_link *link, const struct vfd_ram *ram, const struct vfd_state *want,
		   void (*load_glyphs)(struct vfd_link *link, unsigned long slots))
{
	unsigned long stale, entered, left, late;
	struct vfd_state *sent = &link->sent;
	unsigned int i;

	if (!link->known)
		sent->loaded = 0;

	stale = vfd_stale_slots(link, want);
	if (!stale) {
		vfd_plan_ram(link, ram, sent->ram, want->ram);
		return;
	}

	for_each_set_bit(i, &stale, VFD_MAX_SLOTS)
		sent->cgram[i] = want->cgram[i];
	sent->loaded |= stale;

	left = vfd_slots_that_differ(link, sent->ram, want->ram, ram->size);
	entered = vfd_slots_that_differ(link, want->ram, sent->ram, ram->size);

	/* A slot that could load at either time goes with a late neighbour, to share its frame. */
	late = stale & left & ~entered;
	for (i = 0; late && i < link->chip->cells.slots; i++)
		late |= (late << 1 | late >> 1) & stale & ~entered;

	load_glyphs(link, stale & ~late);
	vfd_plan_ram(link, ram, sent->ram, want->ram);
	load_glyphs(link, late);
}
EXPORT_SYMBOL_GPL(vfd_plan_text);

/* Starts a frame for @slot, unless the slot before it is also among the @slots to load. */
void vfd_frame_slot(struct vfd_link *link, u8 command, unsigned long slots, unsigned int slot)
{
	if (!(slots << 1 & BIT(slot)))
		vfd_frame_start(link, command + slot);
}
EXPORT_SYMBOL_GPL(vfd_frame_slot);

/* Bit 0 of the result is the top row. */
u8 vfd_glyph_column(const struct vfd_glyph *glyph, unsigned int column)
{
	unsigned int row;
	u8 dots = 0;

	for (row = 0; row < VFD_GLYPH_ROWS; row++)
		if (glyph->rows[row] & BIT(VFD_GLYPH_COLUMNS - 1 - column))
			dots |= BIT(row);

	return dots;
}
EXPORT_SYMBOL_GPL(vfd_glyph_column);
