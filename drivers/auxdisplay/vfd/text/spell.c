// SPDX-License-Identifier: GPL-2.0-only
/* A row's text, and its spelling in the cells of one glass. */

#include <linux/export.h>
#include <linux/nls.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../compat.h"
#include "text.h"

#define VFD_MICRO_SIGN		0x00b5
#define VFD_GREEK_MU		0x03bc
#define VFD_SUBSCRIPT_0		0x2080
#define VFD_RATIO		0x2236
#define VFD_FULL_WIDTH_COLON	0xff1a

/* Has room for any spelling: ASCII takes one cell, and the rest two at most. */
struct vfd_text *vfd_text_alloc(unsigned int len, unsigned int non_ascii)
{
	unsigned int cells = len + non_ascii * (VFD_MAX_SPELLING - 1) + 1;
	struct vfd_text *text;

	text = kvmalloc(sizeof(*text) + cells * sizeof(*text->cells) + len * sizeof(*text->chars),
			GFP_KERNEL);
	if (text) {
		text->chars = (u32 *)&text->cells[cells];
		text->len = len;
	}

	return text;
}

/* Writes as many whole characters as fit, and returns their length. */
size_t vfd_text_to_utf8(const struct vfd_text *text, u8 *utf8, size_t size)
{
	unsigned int i;
	size_t len = 0;

	for (i = 0; i < text->len; i++) {
		int bytes = utf32_to_utf8(text->chars[i], utf8 + len, size - len);

		if (bytes <= 0)
			break;
		len += bytes;
	}

	return len;
}
EXPORT_SYMBOL_IF_KUNIT(vfd_text_to_utf8);

static u8 vfd_punct_of(u32 ch)
{
	switch (ch) {
	case '.':
	case ',':
		return VFD_PUNCT_DOT;
	case ':':
	case VFD_DARK_COLON:
	case VFD_RATIO:
	case VFD_FULL_WIDTH_COLON:
		return VFD_PUNCT_COLON;
	default:
		return 0;
	}
}

/* For when the answers of &vfd_layout.spell change. */
void vfd_forget_spellings(struct vfd_layout *layout)
{
	memset(layout->memo, 0, sizeof(layout->memo));
}

static noinline unsigned int vfd_ask_glass(struct vfd_layout *layout, u32 ch,
					   struct vfd_cell *cells)
{
	struct vfd_cell spelled[VFD_MAX_SPELLING] = { };
	unsigned int i, count = layout->spell(layout, ch, spelled);

	for (i = 0; i < count; i++) {
		cells[i] = spelled[i];
		cells[i].punct = vfd_punct_of(cells[i].ch);
	}
	if (count == 1)
		layout->memo[ch % VFD_MEMO_SIZE] = (struct vfd_memo){ ch, *cells };

	return count;
}

/* Returns how many of @cells it filled. */
static unsigned int vfd_spell_char(struct vfd_layout *layout, u32 ch, struct vfd_cell *cells)
{
	const struct vfd_memo *memo = &layout->memo[ch % VFD_MEMO_SIZE];

	if (memo->ch != ch)
		return vfd_ask_glass(layout, ch, cells);

	*cells = memo->cell;

	return 1;
}

/* Spells a character that follows a digit. Its stand-in must not turn 10⁵ into 105. */
static unsigned int vfd_spell_exponent(struct vfd_layout *layout, u32 ch, struct vfd_cell *cells)
{
	char sign = vfd_superscript(ch) ? '^' : ch - VFD_SUBSCRIPT_0 < 10 ? '_' : 0;
	struct vfd_cell stand_in;

	if (!sign)
		return vfd_spell_char(layout, ch, cells);
	if (!layout->has_superscripts)
		return vfd_spell_char(layout, sign, cells) + vfd_spell_char(layout, ch, cells + 1);

	vfd_spell_char(layout, '?', &stand_in);
	vfd_spell_char(layout, ch, cells);
	if (cells->needs_slot)
		cells->shape.code = stand_in.shape.code;

	return 1;
}

void vfd_spell(struct vfd_layout *layout, struct vfd_text *text)
{
	struct vfd_cell *cell = text->cells;
	bool in_unit = false, needs_slots = false;
	unsigned int i, count;
	u32 ch, before = 0;

	for (i = 0; i < text->len; i++, before = ch) {
		ch = text->chars[i];

		/* The word after a number may be a unit, where m and M differ. */
		if (vfd_is_digit(before))
			in_unit = true;
		else if (ch == ' ')
			in_unit = false;

		/* The letter's stand-in is m, which would make micro milli. */
		if (in_unit && ch == VFD_GREEK_MU)
			ch = VFD_MICRO_SIGN;

		if (ch >= 0x80 && vfd_is_digit(before))
			count = vfd_spell_exponent(layout, ch, cell);
		else
			count = vfd_spell_char(layout, ch, cell);

		for (; count--; cell++) {
			cell->keeps_case |= in_unit;
			needs_slots |= cell->needs_slot;
		}
	}

	text->needs_slots = needs_slots;
	text->num_cells = cell - text->cells;
	vfd_spell_char(layout, ' ', cell);

	while (cell > text->cells && vfd_ascii_twin(cell[-1].ch) == ' ')
		cell--;
	text->used_cells = cell - text->cells;
}
EXPORT_SYMBOL_IF_KUNIT(vfd_spell);

/* Draws the Greek and Cyrillic letters of a spelled text as capitals, or as they were written. */
void vfd_set_case(struct vfd_layout *layout, struct vfd_text *text, bool capitals)
{
	struct vfd_cell *cell, drawn[VFD_MAX_SPELLING];

	for (cell = text->cells; cell < text->cells + text->used_cells; cell++) {
		u32 capital = cell->keeps_case ? cell->ch : vfd_capital(cell->ch);

		if (capital == cell->ch)
			continue;

		vfd_spell_char(layout, capitals ? capital : cell->ch, drawn);
		cell->needs_slot = drawn->needs_slot;
		cell->shape = drawn->shape;
	}
}
