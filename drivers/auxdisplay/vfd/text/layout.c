// SPDX-License-Identifier: GPL-2.0-only

#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/nls.h>

#include "../compat.h"
#include "layout.h"

static u8 vfd_punct_of(char c)
{
	if (c == '.' || c == ',')
		return VFD_PUNCT_DOT;

	return c == ':' ? VFD_PUNCT_COLON : 0;
}

static size_t vfd_step(const struct vfd_text *text, size_t at, size_t bytes, bool loop)
{
	return loop && at + bytes == text->len ? 0 : at + bytes;
}

/* Returns the offset of the first character that found no cell. */
static size_t vfd_fill(const struct vfd_layout *layout, const struct vfd_text *text,
		       struct vfd_window *window, bool loop)
{
	size_t at = loop ? text->start : 0;
	unsigned int cell;

	for (cell = 0; cell < layout->width; cell++) {
		unicode_t ch = ' ';
		u8 lit = 0;

		if (at < text->len) {
			int bytes = utf8_to_utf32(text->utf8 + at, text->len - at, &ch);

			at = vfd_step(text, at, max(bytes, 1), loop);
		}

		while (at < text->len) {
			u8 punct = vfd_punct_of(text->utf8[at]) & layout->has_punct[cell] & ~lit;

			if (!punct)
				break;
			lit |= punct;
			at = vfd_step(text, at, 1, loop);
		}

		window->chars[cell] = ch;
		window->punct[cell] = lit;
		if (!cell)
			window->next_start = at;
	}

	return at;
}

/* Text that fits is padded. Longer text is a loop with no gap, as in linedisp. */
void vfd_lay_out(const struct vfd_layout *layout, const struct vfd_text *text,
		 struct vfd_window *window)
{
	window->scrolls = layout->width && vfd_fill(layout, text, window, false) < text->len;
	if (window->scrolls)
		vfd_fill(layout, text, window, true);
}
EXPORT_SYMBOL_IF_KUNIT(vfd_lay_out);
