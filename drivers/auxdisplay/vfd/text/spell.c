// SPDX-License-Identifier: GPL-2.0-only
/* A row's text, and its spelling in the cells of one glass. */

#include <linux/errno.h>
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

/* Gives *@text, which may be NULL, these characters and room for any spelling of them. */
int vfd_text_set(struct vfd_text **text, const struct vfd_char *chars, unsigned int len)
{
	unsigned int i, size, cells, bits = 0;
	struct vfd_text *new = *text;

	for (i = 0; i < len; i++)
		bits |= chars[i].ch;

	/* The user can redraw an ASCII character, but it always takes one cell. */
	cells = len * (bits < 0x80 ? 1 : VFD_MAX_SPELLING) + 1;
	size = sizeof(*new) + cells * sizeof(*new->cells) + len * sizeof(*chars);
	if (!new || new->size != size) {
		new = kvmalloc(size, GFP_KERNEL_ACCOUNT);
		if (!new)
			return -ENOMEM;

		kvfree(*text);
		*text = new;
	}

	new->size = size;
	new->len = len;
	new->chars = (struct vfd_char *)&new->cells[cells];
	for (i = 0; i < len; i++)
		new->chars[i] = (struct vfd_char){ .ch = chars[i].ch };

	return 0;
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

/* The sign that says, on a flat glass, that @ch is raised or lowered; or 0. */
static char vfd_script_sign(u32 ch)
{
	return vfd_superscript(ch) ? '^' : ch - VFD_SUBSCRIPT_0 < 10 ? '_' : 0;
}

unsigned int vfd_ask_glass(struct vfd_layout *layout, u32 ch, struct vfd_cell *cells)
{
	struct vfd_cell spelled[VFD_MAX_SPELLING] = { };
	unsigned int i, count = layout->spell(layout, ch, spelled);

	for (i = 0; i < count; i++) {
		cells[i] = spelled[i];
		cells[i].punct = vfd_punct_of(cells[i].ch);
		cells[i].alters_number = ch == VFD_GREEK_MU || vfd_script_sign(ch);
	}
	if (count == 1)
		layout->memo[ch % VFD_MEMO_SIZE] = (struct vfd_memo){ ch, *cells };

	return count;
}

/* After a number, the usual stand-in for the character at @at could change the value. */
static unsigned int vfd_respell(struct vfd_layout *layout, const struct vfd_char *chars,
				unsigned int at, struct vfd_cell *cells)
{
	u32 ch = chars[at].ch, before = at ? chars[at - 1].ch : 0;
	struct vfd_cell stand_in;

	/* The letter's stand-in is m, which would make micro milli. */
	if (ch == VFD_GREEK_MU) {
		before = before == ' ' && at > 1 ? chars[at - 2].ch : before;
		return vfd_is_digit(before) ? vfd_spell_char(layout, VFD_MICRO_SIGN, cells) : 1;
	}
	if (!vfd_is_digit(before))
		return 1;

	/* 10⁵ must not read 105. */
	if (!layout->has_superscripts) {
		cells[1] = cells[0];
		return vfd_spell_char(layout, vfd_script_sign(ch), cells) + 1;
	}

	vfd_spell_char(layout, '?', &stand_in);
	if (cells->needs_slot)
		cells->shape.code = stand_in.shape.code;

	return 1;
}

void vfd_spell(struct vfd_layout *layout, struct vfd_text *text)
{
	struct vfd_cell *cell = text->cells;
	unsigned int i, count;

	text->needs_slots = false;
	for (i = 0; i < text->len; i++, cell += count) {
		count = vfd_spell_char(layout, text->chars[i].ch, cell);
		if (count == 1 && cell->alters_number && !cell->users_glyph)
			count = vfd_respell(layout, text->chars, i, cell);
		if (count && cell->needs_slot)
			text->needs_slots = true;
	}

	text->num_cells = cell - text->cells;
	vfd_spell_char(layout, ' ', cell);

	while (cell > text->cells && vfd_ascii_twin(cell[-1].ch) == ' ')
		cell--;
	text->used_cells = cell - text->cells;
}
EXPORT_SYMBOL_IF_KUNIT(vfd_spell);
