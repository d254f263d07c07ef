// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tells a text whose numbers have changed from a new one. A number's padding,
 * sign and separators change with it: " 9:59" becomes "10:00", "0.1" "-0.1".
 */

#include <linux/export.h>

#include "../compat.h"
#include "text.h"

/* As many as change from 9:59 to 10:00. Between two telephone numbers, more do. */
#define VFD_FEW_DIGITS	4

/* A stretch of the characters that numbers are written with. It may be empty. */
struct vfd_numerals {
	const struct vfd_cell *cells;
	unsigned int len;
	bool has_digit;
};

static struct vfd_numerals vfd_numerals_at(const struct vfd_text *text, unsigned int at)
{
	struct vfd_numerals run = { .cells = &text->cells[at] };

	for (; at + run.len < text->used_cells; run.len++) {
		const struct vfd_cell *cell = &run.cells[run.len];

		if (vfd_is_digit(cell->ch))
			run.has_digit = true;
		else if (!cell->punct && cell->ch != ' ' && cell->ch != '+' && cell->ch != '-')
			break;
	}

	return run;
}

static enum vfd_change vfd_compare_numbers(const struct vfd_numerals *old,
					   const struct vfd_numerals *new)
{
	bool differ = old->len != new->len;
	unsigned int i, digits = 0;

	for (i = 0; i < new->len; i++) {
		if (i < old->len && old->cells[i].ch == new->cells[i].ch)
			continue;
		differ = true;
		digits += vfd_is_digit(new->cells[i].ch);
	}

	if (digits > VFD_FEW_DIGITS)
		return VFD_CHANGE_MANY_DIGITS;

	return differ ? VFD_CHANGE_FEW_DIGITS : VFD_CHANGE_NONE;
}

/* If no more than numbers differ, moves @start from a cell of @old to the same place in @new. */
enum vfd_change vfd_compare_texts(const struct vfd_text *old, const struct vfd_text *new,
				  unsigned int *start)
{
	enum vfd_change change = VFD_CHANGE_NONE;
	unsigned int from = 0, to = 0, place = 0, i;

	while (from < old->used_cells && to < new->used_cells) {
		struct vfd_numerals was = vfd_numerals_at(old, from), is = vfd_numerals_at(new, to);

		if (was.has_digit && is.has_digit) {
			change = max(change, vfd_compare_numbers(&was, &is));
		} else {
			/* Anything else must match, as far as the new text goes. */
			was.len = min(was.len ?: 1, new->used_cells - to);
			is.len = was.len;
			for (i = 0; i < was.len; i++)
				if (was.cells[i].ch != is.cells[i].ch)
					return VFD_CHANGE_TEXT;
		}

		if (*start - from < was.len)
			place = to + min(*start - from, is.len);
		from += was.len;
		to += is.len;
	}

	if (to < new->used_cells)
		return VFD_CHANGE_TEXT;
	if (from < old->used_cells)
		return VFD_CHANGE_CUT_SHORT;

	*start = *start < from ? place : to + *start - from;

	return change;
}
EXPORT_SYMBOL_IF_KUNIT(vfd_compare_texts);
