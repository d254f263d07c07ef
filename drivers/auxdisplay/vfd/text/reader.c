// SPDX-License-Identifier: GPL-2.0-only
/* Reads a line of text as one glass spells it, a cell's worth at a time. */

#include <linux/nls.h>

#include "../font/font.h"
#include "reader.h"
#include "unicode.h"

/* Returns what is at position @at, or 0 if that takes no cell, and moves @at on. */
static u32 take(const struct vfd_reader *reader, size_t *at)
{
	const struct vfd_layout *layout = reader->layout;
	const u8 *utf8 = (const u8 *)reader->text->utf8;
	u32 cells[VFD_MAX_SPELLING];
	unsigned int half, count;
	size_t start;
	unicode_t ch;
	int bytes;

	if (utf8[*at] < 0x80)
		return utf8[(*at)++];

	half = vfd_utf8_is_tail(utf8[*at]);
	start = *at - half;
	bytes = utf8_to_utf32(utf8 + start, reader->text->len - start, &ch);

	cells[0] = ch;
	count = layout->spell ? layout->spell(layout, ch, cells) : 1;
	*at = half + 1 < count ? start + 1 : start + bytes;

	return half < count ? cells[half] : 0;
}

void vfd_read_any(struct vfd_reader *reader)
{
	reader->at = reader->next;
	reader->ch = 0;

	while (!reader->ch) {
		if (reader->next < reader->text->len) {
			reader->ch = take(reader, &reader->next);
		} else if (reader->next < reader->loop_end) {
			reader->ch = ' ';
			reader->next++;
		} else if (reader->loop_end) {
			reader->at = 0;
			reader->next = 0;
		} else {
			return;
		}
	}
}

void vfd_read_once(struct vfd_reader *reader, const struct vfd_layout *layout,
		   const struct vfd_text *text)
{
	*reader = (struct vfd_reader){ .layout = layout, .text = text };
	vfd_read_on(reader);
}

/* The blanks that end the text count towards its gap. */
static unsigned int blanks_to_add(const struct vfd_reader *reader)
{
	const struct vfd_text *text = reader->text;
	unsigned int blanks = text->gap;
	size_t at = text->len;

	while (blanks && at) {
		size_t next = --at;
		u32 ch = vfd_utf8_is_tail(text->utf8[at]) ? 0 : take(reader, &next);

		if (vfd_ascii_twin(ch) == ' ')
			blanks--;
		else if (ch)
			break;
	}

	return blanks;
}

void vfd_read_loop(struct vfd_reader *reader, const struct vfd_layout *layout,
		   const struct vfd_text *text, size_t start)
{
	*reader = (struct vfd_reader){ .layout = layout, .text = text, .next = start };
	reader->loop_end = text->len + blanks_to_add(reader);
	vfd_read_on(reader);
}
