// SPDX-License-Identifier: GPL-2.0-only

#include <linux/bitops.h>
#include <linux/string.h>

#include "../font/font.h"
#include "../text/reader.h"
#include "capitals.h"

#define VFD_MEMO_SIZE	64

/* A rehearsal of one text. Looking in the font is slow, so its answers are remembered. */
struct vfd_rehearsal {
	struct vfd_glass *glass;
	const struct vfd_glyphs *glyphs;
	bool capitals;
	struct {
		u32 ch : 31;
		u32 needs_slot : 1;
	} memo[VFD_MEMO_SIZE];
};

u32 vfd_capital_for(const struct vfd_glyphs *glyphs, u32 ch)
{
	return vfd_find_user_glyph(glyphs->user, ch) < 0 ? vfd_capital(ch) : ch;
}

static bool vfd_needs_slot(const struct vfd_rehearsal *rehearsal, u32 ch)
{
	int (*rom_code)(u32 ch) = rehearsal->glass->link->chip->cells.rom_code;
	struct vfd_glyph glyph;

	if (vfd_find_user_glyph(rehearsal->glyphs->user, ch) >= 0)
		return true;

	return rom_code(ch) < 0 && rom_code(vfd_ascii_twin(ch)) < 0 && vfd_font_glyph(ch, &glyph);
}

/* Returns the character whose picture @ch puts in a slot, or 0. */
static u32 vfd_picture_for(struct vfd_rehearsal *rehearsal, u32 ch)
{
	unsigned int index;

	if (rehearsal->capitals)
		ch = vfd_capital_for(rehearsal->glyphs, ch);

	index = ch % VFD_MEMO_SIZE;
	if (rehearsal->memo[index].ch != ch) {
		rehearsal->memo[index].ch = ch;
		rehearsal->memo[index].needs_slot = vfd_needs_slot(rehearsal, ch);
	}

	return rehearsal->memo[index].needs_slot ? ch : 0;
}

/* As on the glass, the leftmost pictures get the slots. */
static unsigned int vfd_cells_without_slot(const u32 *pictures, unsigned int width,
					   const struct vfd_slots *slots)
{
	unsigned int free = slots->count - hweight_long(slots->held);
	unsigned int cell, i, taken = 0, without = 0;
	u32 in_slot[VFD_MAX_SLOTS];

	for (cell = 0; cell < width; cell++) {
		if (!pictures[cell])
			continue;

		for (i = 0; i < taken && in_slot[i] != pictures[cell]; i++)
			;
		if (i == free)
			without++;
		else if (i == taken)
			in_slot[taken++] = pictures[cell];
	}

	return without;
}

static unsigned int vfd_count_stand_ins(struct vfd_rehearsal *rehearsal,
					const struct vfd_text *text, bool scrolls)
{
	const struct vfd_layout *layout = &rehearsal->glass->layout;
	unsigned int cell, width = layout->width, count = 0;
	u32 pictures[VFD_MAX_GRIDS];
	struct vfd_reader reader;
	size_t lap_end;

	if (scrolls)
		vfd_read_loop(&reader, layout, text, 0);
	else
		vfd_read_once(&reader, layout, text);

	for (cell = 0; cell < width; cell++, vfd_read_on(&reader))
		pictures[cell] = vfd_picture_for(rehearsal, reader.ch);
	lap_end = reader.at;

	do {
		count += vfd_cells_without_slot(pictures, width, rehearsal->glyphs->slots);
		memmove(pictures, pictures + 1, (width - 1) * sizeof(*pictures));
		pictures[width - 1] = vfd_picture_for(rehearsal, reader.ch);
		vfd_read_on(&reader);
	} while (scrolls && reader.at != lap_end);

	return count;
}

static bool vfd_is_ascii(const struct vfd_text *text)
{
	size_t i;

	for (i = 0; i < text->len; i++)
		if (text->utf8[i] & 0x80)
			return false;

	return true;
}

static bool vfd_rehearse(struct vfd_glass *glass, const struct vfd_text *text, bool scrolls)
{
	struct vfd_rehearsal rehearsal = { .glass = glass, .glyphs = vfd_glass_glyphs(glass) };
	unsigned int as_written = vfd_count_stand_ins(&rehearsal, text, scrolls);

	rehearsal.capitals = true;

	return as_written && vfd_count_stand_ins(&rehearsal, text, scrolls) < as_written;
}

bool vfd_capitals_fit_better(struct vfd_glass *glass, const struct vfd_text *text, bool scrolls)
{
	return !vfd_is_ascii(text) && vfd_rehearse(glass, text, scrolls);
}
