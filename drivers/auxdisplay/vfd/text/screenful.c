// SPDX-License-Identifier: GPL-2.0-only
/*
 * Programs such as LCDproc send the whole glass in each write, with no line
 * end: a screenful. Other programs send a line in pieces, and a piece may be
 * that long by chance. What comes next tells them apart. More text at once
 * continues the line, unless it is another screenful.
 */

#include <linux/string.h>

#include "writer.h"

static bool vfd_is_full_width(const struct vfd_writer *w, const u8 *bytes, size_t len)
{
	return len == w->width * w->rows && !memchr(bytes, '\n', len) &&
	       !memchr(bytes, '\r', len) && !memchr(bytes, '\f', len);
}

static bool vfd_has_csi(const u8 *bytes, size_t len)
{
	for (; len > 1; bytes++, len--)
		if (bytes[0] == '\e' && bytes[1] == '[')
			return true;

	return false;
}

static bool vfd_begins_line(const struct vfd_writer *w)
{
	return (w->state != VFD_LINE_OPEN || !w->column) && !w->num_held && !w->escape.state;
}

/* LCDproc counts bytes, whatever they are: half a character, or ESC for an arrow. */
void vfd_classify_write(struct vfd_writer *w, const u8 *bytes, size_t len)
{
	enum vfd_write_kind last = w->kind;

	if (w->req->after_pause) {
		w->after_screenful = false;
		if (w->state == VFD_LINE_MAYBE_FULL)
			w->state = VFD_LINE_FULL;
	}

	if (!vfd_is_full_width(w, bytes, len)) {
		w->kind = VFD_WRITE_STREAM;
	} else if (vfd_has_csi(bytes, len)) {
		w->kind = VFD_WRITE_ESCAPES;
		/* A screenful in colour must not make the line longer at each repeat. */
		if (last == VFD_WRITE_ESCAPES && w->state != VFD_LINE_ENDED && !w->moved) {
			w->state = VFD_LINE_FULL;
			w->escape.state = VFD_ESCAPE_IDLE;
		}
		/* On the top row, only the moves of the write before count. */
		w->moved &= w->row > 0;
	} else if (last != VFD_WRITE_STREAM) {
		w->kind = VFD_WRITE_SCREENFUL;
		vfd_end_message(w, VFD_LINE_FULL);
	} else if (vfd_begins_line(w) && !memchr(bytes, '\e', len) && !memchr(bytes, '\b', len)) {
		w->kind = VFD_WRITE_CELLS;
	} else {
		w->kind = VFD_WRITE_PIECE;
	}
}

/* Whether the write, with @more characters, is a screenful. */
bool vfd_is_screenful(const struct vfd_writer *w, unsigned int more)
{
	unsigned int column = w->state == VFD_LINE_OPEN ? w->column : 0;

	if (w->kind == VFD_WRITE_SCREENFUL)
		return true;
	if (w->escape.state || (w->moved && w->row && w->state == VFD_LINE_OPEN))
		return false;

	/* The write must have begun the line, and so have put in all that is before the column. */
	if (!(column + more) || column != w->write.start + w->write.chars ||
	    column > w->lines[w->row].len)
		return false;

	/* LCDproc's UTF-8 has too few characters, but must still be shared between rows. */
	return w->write.chars + more == w->width * w->rows ||
	       (w->kind == VFD_WRITE_CELLS && w->rows > 1);
}

/* How many characters of a screenful go in the row that starts at @line. */
static unsigned int vfd_row_share(const struct vfd_writer *w, const struct vfd_line *line,
				  unsigned int *spent)
{
	unsigned int len;

	for (len = 0; len < line->len && *spent < w->width; len++)
		*spent += w->kind >= VFD_WRITE_CELLS ? line->chars[len].bytes : 1;
	*spent -= min(*spent, w->width);

	return len;
}

static bool vfd_line_is_blank(const struct vfd_line *line)
{
	unsigned int i;

	for (i = 0; i < line->len; i++)
		if (line->chars[i].ch != ' ')
			return false;

	return true;
}

/* Shares out the write's characters between the rows. */
int vfd_show_screenful(struct vfd_writer *w)
{
	struct vfd_line *lines = w->lines;
	unsigned int row, len, spent = 0;
	bool blank;
	int ret;

	if (w->state != VFD_LINE_OPEN)
		return 0;

	vfd_line_cut(&lines[w->row], w->column);
	ret = vfd_line_copy(&lines[0], 0, &lines[w->row], w->write.start);
	blank = vfd_line_is_blank(&lines[0]);

	for (row = 1; row < w->rows && !ret; row++) {
		len = vfd_row_share(w, &lines[row - 1], &spent);
		ret = vfd_line_copy(&lines[row], 0, &lines[row - 1], len);
		vfd_line_cut(&lines[row - 1], len);
	}

	w->req->changed = BIT(w->rows) - 1;
	w->row = w->rows - 1;
	w->column = lines[w->row].len;
	w->state = blank || w->after_screenful ? VFD_LINE_FULL : VFD_LINE_MAYBE_FULL;
	w->after_screenful = !blank;

	return ret;
}

/* Makes one open line of the last screenful. If this write is one too, it replaces that. */
int vfd_continue_screenful(struct vfd_writer *w)
{
	unsigned int row;
	int ret = 0;

	for (row = 1; row < w->rows && !ret; row++) {
		ret = vfd_line_copy(&w->lines[0], w->lines[0].len, &w->lines[row], 0);
		vfd_line_cut(&w->lines[row], 0);
	}

	w->req->changed = BIT(w->rows) - 1;
	w->state = VFD_LINE_OPEN;
	w->row = 0;
	w->column = w->lines[0].len;
	w->write.start = w->column;

	return ret;
}

/* This write completes the last letter of a screenful, so the two count as one write. */
int vfd_mend_screenful(struct vfd_writer *w, unsigned int take_back)
{
	int ret;

	if (!vfd_holds_screenful(w))
		return 0;

	ret = vfd_continue_screenful(w);
	w->column -= min(take_back, w->column);
	vfd_line_cut(&w->lines[0], w->column);

	w->after_screenful = false;
	w->write.had_text = true;
	w->write.start = 0;
	w->write.chars = w->column;

	return ret;
}
