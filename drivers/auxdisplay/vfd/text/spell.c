// SPDX-License-Identifier: GPL-2.0-only
/* A row's text, and its spelling in the cells of one glass. */

#include <linux/export.h>
#include <linux/nls.h>
#include <linux/slab.h>

#include "../compat.h"
#include "text.h"

#define VFD_MICRO_SIGN		0x00b5
#define VFD_GREEK_MU		0x03bc
#define VFD_SUBSCRIPT_0		0x2080
#define VFD_RATIO		0x2236
#define VFD_FULL_WIDTH_COLON	0xff1a

/* Has room for any spelling: ASCII takes one cell, and the rest two at most. */
struct vfd_text *vfd_text_create(const struct vfd_char *chars, unsigned int len)
{
	unsigned int i, cells = len + 1;
	struct vfd_text *text;

	for (i = 0; i < len; i++)
		cells += chars[i].ch < 0x80 ? 0 : VFD_MAX_SPELLING - 1;

	text = kvmalloc(sizeof(*text) + cells * sizeof(*text->cells) + len * sizeof(*chars),
			GFP_KERNEL);
	if (!text)
		return NULL;

	text->chars = (struct vfd_char *)&text->cells[cells];
	text->len = len;
	for (i = 0; i < len; i++)
		text->chars[i] = (struct vfd_char){ .ch = chars[i].ch };

	return text;
}

/* Writes as many whole characters as fit, and returns their length. */
size_t vfd_text_to_utf8(const struct vfd_text *text, u8 *utf8, size_t size)
{
	unsigned int i;
	size_t len = 0;

	for (i = 0; i < text->len; i++) {
		int bytes = utf32_to_utf8(text->chars[i].ch, utf8 + len, size - len);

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

unsigned int vfd_ask_glass(struct vfd_layout *layout, u32 ch, struct vfd_cell *cells)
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

/* Spells a character near a number, where the usual stand-in could change the value. */
static unsigned int vfd_spell_by_number(struct vfd_layout *layout, u32 ch, bool adjacent,
					struct vfd_cell *cells)
{
	char sign = vfd_superscript(ch) ? '^' : ch - VFD_SUBSCRIPT_0 < 10 ? '_' : 0;
	struct vfd_cell stand_in;

	/* The letter's stand-in is m, which would make micro milli. */
	if (!sign || !adjacent)
		return vfd_spell_char(layout, ch == VFD_GREEK_MU ? VFD_MICRO_SIGN : ch, cells);

	/* 10⁵ must not read 105. */
	if (!layout->has_superscripts)
		return vfd_ask_glass(layout, sign, cells) + vfd_ask_glass(layout, ch, cells + 1);

	vfd_ask_glass(layout, '?', &stand_in);
	vfd_ask_glass(layout, ch, cells);
	if (cells->needs_slot)
		cells->shape.code = stand_in.shape.code;

	return 1;
}

void vfd_spell(struct vfd_layout *layout, struct vfd_text *text)
{
	const struct vfd_char *c, *first = text->chars, *end = first + text->len;
	struct vfd_cell *cell = text->cells, *spelled;

	text->needs_slots = false;
	for (c = first; c < end; c++) {
		const struct vfd_char *before = c->ch < 0x80 ? first : c;

		if (before > first && before[-1].ch == ' ')
			before--;

		spelled = cell;
		if (before > first && vfd_is_digit(before[-1].ch))
			cell += vfd_spell_by_number(layout, c->ch, before == c, cell);
		else
			cell += vfd_spell_char(layout, c->ch, cell);

		if (cell > spelled && spelled->needs_slot)
			text->needs_slots = true;
	}

	text->num_cells = cell - text->cells;
	vfd_spell_char(layout, ' ', cell);

	while (cell > text->cells && vfd_ascii_twin(cell[-1].ch) == ' ')
		cell--;
	text->used_cells = cell - text->cells;
}
EXPORT_SYMBOL_IF_KUNIT(vfd_spell);
