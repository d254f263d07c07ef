// SPDX-License-Identifier: GPL-2.0-only
/* Shares out a text's cells between the digits of a row, and their dots and colons. */

#include <linux/export.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "../compat.h"
#include "text.h"

/* One try at filling a window. */
struct vfd_fit {
	const struct vfd_layout *layout;
	const struct vfd_text *text;
	unsigned int loop;		/* the text starts again after so many cells; 0 is never */
	unsigned int at;		/* the text's next cell */
	unsigned int first;		/* the column where the text starts */
	u8 used;			/* the marks of the last column that are taken */
	unsigned int colons;
	unsigned int colons_met;	/* those that follow a digit with a colon */
};

/* Which mark of @column can show @punct, or 0. A dot does for a missing colon. */
static u8 vfd_mark_for(const struct vfd_layout *layout, unsigned int column, u8 punct)
{
	u8 marks = layout->has_punct[column];

	if (punct & ~marks & ~layout->redrawn & VFD_PUNCT_COLON)
		return marks & VFD_PUNCT_DOT;

	return marks & punct;
}

static void vfd_take_mark(struct vfd_fit *fit, const struct vfd_cell *cell, u8 mark, u8 *lit)
{
	fit->used |= mark;
	fit->colons += cell->punct == VFD_PUNCT_COLON;
	if (cell->ch != VFD_DARK_COLON)
		*lit |= mark;
}

/* Lets punctuation light a free mark of the column before, and returns whether it could. */
static bool vfd_join_column(struct vfd_fit *fit, const struct vfd_cell *cell,
			    struct vfd_window *window, unsigned int column)
{
	u8 mark;

	/* A repeat's first character joins nothing, so that each pass starts at 0. */
	if (column == fit->first || cell == fit->text->cells)
		return false;

	mark = vfd_mark_for(fit->layout, column - 1, cell->punct) & ~fit->used;
	if (mark) {
		vfd_take_mark(fit, cell, mark, &window->punct[column - 1]);
		fit->colons_met += mark == VFD_PUNCT_COLON;
	}

	return mark;
}

/* A dot on its own, and a colon that begins the text, light the mark of an empty digit. */
static void vfd_stand_alone(struct vfd_fit *fit, const struct vfd_cell *cell,
			    struct vfd_window *window, unsigned int column)
{
	u8 mark = 0;

	if (cell->punct == VFD_PUNCT_DOT || cell == fit->text->cells)
		mark = vfd_mark_for(fit->layout, column, cell->punct & ~fit->layout->redrawn);
	if (mark)
		window->cells[column] = fit->text->num_cells;
	vfd_take_mark(fit, cell, mark, &window->punct[column]);
}

static void vfd_fill_window(struct vfd_fit *fit, struct vfd_window *window)
{
	unsigned int column, at = fit->at, loop = fit->loop, width = fit->layout->width;
	unsigned int blank = fit->text->num_cells, stop = loop ? UINT_MAX : blank;
	const struct vfd_cell *cells = fit->text->cells;

	memset(window->punct, 0, sizeof(window->punct));
	for (column = 0; column < fit->first; column++)
		window->cells[column] = blank;

	for (; at != stop; at = at + 1 == loop ? 0 : at + 1) {
		unsigned int index = min(at, blank);
		const struct vfd_cell *cell = &cells[index];

		if (cell->punct && vfd_join_column(fit, cell, window, column))
			continue;
		if (column == 1)
			window->next_start = at;
		if (column == width)
			break;

		window->cells[column] = index;
		fit->used = 0;
		if (cell->punct)
			vfd_stand_alone(fit, cell, window, column);
		column++;
	}

	fit->at = at;
	window->end = column;
}

/* Returns whether the text fits. Padding that falls off the right edge is not missed. */
static bool vfd_try_from(struct vfd_fit *fit, struct vfd_window *window, unsigned int first)
{
	*fit = (struct vfd_fit){ .layout = fit->layout, .text = fit->text, .first = first };
	vfd_fill_window(fit, window);

	return fit->at >= fit->text->used_cells;
}

static bool vfd_has_colon_from(const struct vfd_layout *layout, unsigned int column)
{
	for (; column < layout->width; column++)
		if (layout->has_punct[column] & VFD_PUNCT_COLON)
			return true;

	return false;
}

/* Moves the text right as little as it takes to meet the most colons and still fit. */
static bool vfd_place_text(struct vfd_fit *fit, struct vfd_window *window)
{
	bool fits = vfd_try_from(fit, window, 0);
	unsigned int first, best = 0, most_met = fits ? fit->colons_met : 0;

	if (fit->colons_met == fit->colons || !vfd_has_colon_from(fit->layout, 1))
		return fits;

	for (first = 1; vfd_has_colon_from(fit->layout, first); first++) {
		if (!vfd_try_from(fit, window, first) || fit->colons_met <= most_met)
			continue;
		if (fit->colons_met == fit->colons)
			return true;

		most_met = fit->colons_met;
		best = first;
	}

	return vfd_try_from(fit, window, best);
}

/* Fills @window with a text that fits. For one that scrolls, call vfd_move_window() next. */
void vfd_lay_out(const struct vfd_layout *layout, const struct vfd_text *text,
		 struct vfd_window *window)
{
	struct vfd_fit fit = { .layout = layout, .text = text };

	window->scrolls = !vfd_place_text(&fit, window) && layout->width;
}
EXPORT_SYMBOL_IF_KUNIT(vfd_lay_out);

/* Fills @window from the text's cell @start on. The text and its @gap go round in a loop. */
void vfd_move_window(const struct vfd_layout *layout, const struct vfd_text *text,
		     unsigned int gap, unsigned int start, struct vfd_window *window)
{
	struct vfd_fit fit = { .layout = layout, .text = text, .loop = vfd_loop_cells(text, gap) };

	fit.at = start < fit.loop ? start : 0;
	vfd_fill_window(&fit, window);
}
EXPORT_SYMBOL_IF_KUNIT(vfd_move_window);

/* The columns where @text would start and end. It scrolls if @end is above the width. */
void vfd_measure_text(const struct vfd_layout *layout, const struct vfd_text *text,
		      unsigned int *first, unsigned int *end)
{
	struct vfd_fit fit = { .layout = layout, .text = text };
	struct vfd_window window;
	bool fits = vfd_place_text(&fit, &window);

	*first = fit.first;
	*end = window.end + (fits ? 0 : text->num_cells - fit.at);
}
EXPORT_SYMBOL_IF_KUNIT(vfd_measure_text);
