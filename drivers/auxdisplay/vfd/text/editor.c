// SPDX-License-Identifier: GPL-2.0-only
/*
 * What characters, line ends, moves and erasures do to a writer's rows. A line
 * end takes effect when more text comes, so the last line stays on the glass.
 */

#include <linux/kernel.h>

#include "writer.h"

static const struct vfd_char vfd_space = { ' ', 1 };

/* Combining marks, joiners, direction marks, variation selectors and the byte-order mark */
static bool vfd_is_zero_width(u32 ch)
{
	switch (ch) {
	case 0x0300 ... 0x036f:		/* accents */
	case 0x0483 ... 0x0489:		/* Cyrillic marks */
	case 0x0591 ... 0x05bd:		/* Hebrew points */
	case 0x0610 ... 0x061a:		/* Arabic marks */
	case 0x061c:			/* direction */
	case 0x064b ... 0x065f:		/* Arabic vowels */
	case 0x180b ... 0x180f:		/* variation selectors */
	case 0x1ab0 ... 0x1aff:		/* accents */
	case 0x1dc0 ... 0x1dff:		/* accents */
	case 0x200b ... 0x200f:		/* joiners, direction */
	case 0x202a ... 0x202e:		/* direction */
	case 0x2060 ... 0x206f:		/* joiners, direction */
	case 0x20d0 ... 0x20ff:		/* marks for symbols */
	case 0x2de0 ... 0x2dff:		/* Cyrillic marks */
	case 0x3099 ... 0x309a:		/* kana voicing */
	case 0xfe00 ... 0xfe0f:		/* variation selectors */
	case 0xfe20 ... 0xfe2f:		/* half marks */
	case 0xfeff:			/* byte-order mark */
	case 0x1f3fb ... 0x1f3ff:	/* skin tones */
	case 0xe0000 ... 0xe01ef:	/* tags, variation selectors */
		return true;
	default:
		return false;
	}
}

/* Emptying a row counts even if ours is empty: the glass may show another writer's. */
static void vfd_cut_row(struct vfd_writer *w, unsigned int row, unsigned int len)
{
	if (vfd_line_cut(&w->lines[row], len) || !len)
		w->req->changed |= BIT(row);
}

void vfd_blank_rows(struct vfd_writer *w, unsigned int first)
{
	for (; first < w->rows; first++)
		vfd_cut_row(w, first, 0);
}

/*
 * The row that a terminal's cursor would be on: after a newline the next one,
 * which may be below the glass. On a glass of one row, escapes mean that row.
 */
unsigned int vfd_cursor_row(const struct vfd_writer *w)
{
	return w->row + (w->rows > 1 && w->state == VFD_LINE_ENDED && w->next == VFD_NEXT_BELOW);
}

static void vfd_line_feed(struct vfd_writer *w)
{
	unsigned int row;

	if (w->row + 1 < w->rows) {
		w->row++;
		return;
	}

	for (row = 0; row < w->row; row++) {
		swap(w->lines[row], w->lines[row + 1]);
		w->req->changed |= BIT(row);
	}
}

static void vfd_begin_line(struct vfd_writer *w)
{
	if (w->state == VFD_LINE_FULL || w->next == VFD_NEXT_TOP) {
		w->row = 0;
		vfd_blank_rows(w, 1);
	} else if (w->next == VFD_NEXT_BELOW) {
		vfd_line_feed(w);
	}

	vfd_cut_row(w, w->row, 0);
	vfd_move_to(w, w->row, 0);
	w->moved = false;
	w->write.start = 0;
}

/* Whether a new line would take text of this same write off the glass. */
static bool vfd_would_hide_text(const struct vfd_writer *w)
{
	return w->state == VFD_LINE_ENDED && w->write.had_text &&
	       (w->next != VFD_NEXT_BELOW || w->row + 1 == w->rows);
}

/* Blanks may not do that, except after a lone \r, where a progress bar wipes itself. */
static bool vfd_ignores_blanks(const struct vfd_writer *w)
{
	return vfd_would_hide_text(w) && !w->after_cr;
}

static void vfd_end_line(struct vfd_writer *w, bool cr)
{
	/* echo adds a newline to an escape, which does not mean "blank". */
	bool is_empty_line = w->state == VFD_LINE_ENDED && !w->after_escape && (cr || !w->after_cr);

	if (is_empty_line && !vfd_would_hide_text(w))
		vfd_begin_line(w);
	if (w->state == VFD_LINE_OPEN)
		vfd_cut_row(w, w->row, w->column);

	if (!cr && w->next == VFD_NEXT_SAME)
		w->next = VFD_NEXT_BELOW;
	w->state = VFD_LINE_ENDED;
	w->column = 0;
	w->after_cr = cr;
	w->after_escape = false;
	w->write.had_text = true;
	w->write.spaces = 0;
}

static int vfd_store_chars(struct vfd_writer *w, const struct vfd_char *chars, unsigned int count)
{
	if (w->state == VFD_LINE_MAYBE_FULL) {
		int ret = vfd_continue_screenful(w);

		if (ret)
			return ret;
	} else if (w->state != VFD_LINE_OPEN) {
		vfd_begin_line(w);
	}

	w->req->changed |= BIT(w->row);
	w->write.had_text = true;
	w->write.chars += count;
	w->column += count;

	return vfd_line_put(&w->lines[w->row], w->column - count, chars, count);
}

/* Stores the spaces that were put off. */
int vfd_put_spaces(struct vfd_writer *w)
{
	int ret = 0;

	for (; w->write.spaces && !ret; w->write.spaces--)
		ret = vfd_store_chars(w, &vfd_space, 1);

	return ret;
}

static int vfd_put_chars(struct vfd_writer *w, const struct vfd_char *chars, unsigned int count)
{
	for (; count && chars->ch == ' ' && vfd_ignores_blanks(w); count--, chars++)
		w->write.spaces++;

	return count ? vfd_put_spaces(w) ?: vfd_store_chars(w, chars, count) : 0;
}

/* A mark joins the letter before it, or is dropped. */
static int vfd_put_mark(struct vfd_writer *w, struct vfd_char mark)
{
	struct vfd_line *line = &w->lines[w->row];
	struct vfd_char letter;

	if (!w->column || w->column > line->len)
		return 0;

	letter = line->chars[w->column - 1];
	letter.ch = vfd_compose(letter.ch, mark.ch);
	letter.bytes += mark.bytes;
	if (!letter.ch)
		return 0;

	w->req->changed |= BIT(w->row);

	return vfd_line_put(line, w->column - 1, &letter, 1) ?: vfd_mend_screenful(w, 0);
}

static int vfd_backspace(struct vfd_writer *w)
{
	if (!w->column)
		return 0;

	w->state = VFD_LINE_OPEN;
	w->column--;
	if (w->write.chars)
		w->write.chars--;

	if (w->column + 1 >= w->lines[w->row].len) {
		vfd_cut_row(w, w->row, w->column);
		return 0;
	}

	w->req->changed |= BIT(w->row);

	return vfd_line_put(&w->lines[w->row], w->column, &vfd_space, 1);
}

static int vfd_put_control(struct vfd_writer *w, u32 ch)
{
	/* Programs for /dev/lcd may place a slot's byte first, and define its glyph later. */
	if (ch < VFD_ESCAPE_SLOTS && (w->req->slots & BIT(ch) || w->write.addressed))
		return vfd_put_chars(w, &(struct vfd_char){ VFD_SLOT_CHAR + ch, 1 }, 1);
	if (ch == '\t' || w->kind >= VFD_WRITE_CELLS)
		return vfd_put_chars(w, &vfd_space, 1);
	if (ch == '\b')
		return vfd_put_spaces(w) ?: vfd_backspace(w);

	if (ch == '\n' || ch == '\r')
		vfd_end_line(w, ch == '\r');
	else if (ch == '\f')
		vfd_erase_all(w);

	return 0;
}

static bool vfd_fills_cell(u32 ch)
{
	return ch < 0x0300 ? !vfd_is_control(ch) : !vfd_is_zero_width(ch);
}

/* Takes the first character, and all that follow if they fill cells. Returns how many it took. */
int vfd_edit(struct vfd_writer *w, const struct vfd_char *chars, unsigned int count)
{
	unsigned int run = 0;

	while (run < count && vfd_fills_cell(chars[run].ch))
		run++;

	if (run)
		return vfd_put_chars(w, chars, run) ?: (int)run;

	return (vfd_is_control(chars->ch) ? vfd_put_control(w, chars->ch) :
					    vfd_put_mark(w, *chars)) ?: 1;
}

/* After a move, text overwrites the row, even one whose line has ended. */
void vfd_move_to(struct vfd_writer *w, unsigned int row, unsigned int column)
{
	w->row = min(row, w->rows - 1);
	w->column = column;
	w->state = VFD_LINE_OPEN;
	w->next = VFD_NEXT_SAME;
	w->after_cr = false;
	w->moved = true;
}

void vfd_move_to_column(struct vfd_writer *w, unsigned int column)
{
	if (vfd_cursor_row(w) != w->row)
		vfd_begin_line(w);
	vfd_move_to(w, w->row, column);
}

void vfd_erase_line(struct vfd_writer *w, unsigned int column)
{
	unsigned int row = vfd_cursor_row(w);

	/* Colouring tools erase the empty line after their text. */
	if (row < w->rows && !vfd_ignores_blanks(w))
		vfd_cut_row(w, row, column);
}

void vfd_erase_all(struct vfd_writer *w)
{
	vfd_blank_rows(w, 0);
	vfd_move_to(w, 0, 0);
	w->write.start = 0;
	w->write.chars = 0;
	w->write.spaces = 0;
}

/* Abandons what is half sent, and lets the next text begin a message. */
void vfd_end_message(struct vfd_writer *w, enum vfd_line_state state)
{
	w->num_decoded = 0;
	w->num_held = 0;
	w->num_guessed = 0;
	w->escape.state = VFD_ESCAPE_IDLE;
	w->row = 0;
	w->column = 0;
	w->state = state;
	w->next = VFD_NEXT_TOP;
	w->after_cr = false;
	w->after_escape = false;
	w->write = (typeof(w->write)){ };
}
