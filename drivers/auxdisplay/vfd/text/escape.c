// SPDX-License-Identifier: GPL-2.0-only
/* The escapes of drivers/auxdisplay/charlcd.c and a few of a terminal's, in ECMA-48's syntax. */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kstrtox.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "writer.h"

/* Saturates, where simple_strtoul() would wrap. No digits read as 0. */
static unsigned int vfd_take_number(const char **s)
{
	unsigned int number = 0;

	for (; isdigit(**s); (*s)++)
		number = min_t(unsigned int, number * 10 + **s - '0', U16_MAX);

	return number;
}

/* A move right stops at the edge of the glass, or at the end of a longer line. */
static void vfd_move_across(struct vfd_writer *w, int by)
{
	int column = w->column, edge;

	vfd_move_to_column(w, column);
	edge = max3(w->width, w->lines[w->row].len, w->column);
	w->column = clamp(column + by, 0, edge);
}

static void vfd_move_to_row(struct vfd_writer *w, int row)
{
	if (w->rows > 1)
		vfd_move_to(w, max(row, 0), w->column);
}

static int vfd_obey_csi(struct vfd_writer *w, char final, unsigned int first, unsigned int second)
{
	/* Spaces that were put off count before a move. Other escapes leave their line blank. */
	int ret = strchr("ABCDGHfsu", final) ? vfd_put_spaces(w) : 0;
	int count = first ?: 1;

	switch (final) {
	case 'A':
	case 'B':
		vfd_move_to_row(w, (int)vfd_cursor_row(w) + (final == 'B' ? count : -count));
		break;
	case 'C':
	case 'D':
		vfd_move_across(w, final == 'C' ? count : -count);
		break;
	case 'G':
		vfd_move_to_column(w, count - 1);
		break;
	case 'H':
	case 'f':
		vfd_move_to(w, count - 1, second ? second - 1 : 0);
		break;
	case 'J':
		if (first == 2)
			vfd_erase_all(w);
		if (first)
			break;
		vfd_blank_rows(w, vfd_cursor_row(w) + 1);
		fallthrough;
	case 'K':
		if (first == 0 || first == 2)
			vfd_erase_line(w, first ? 0 : w->column);
		break;
	case 's':
		w->saved_row = vfd_cursor_row(w);
		w->saved_column = w->column;
		break;
	case 'u':
		vfd_move_to(w, w->saved_row, w->saved_column);
		break;
	}

	return ret;
}

static int vfd_parse_csi(struct vfd_writer *w, char final)
{
	const char *s = w->escape.args;
	unsigned int first, second = 0;

	first = vfd_take_number(&s);
	if (*s == ';') {
		s++;
		second = vfd_take_number(&s);
	}

	return *s == final ? vfd_obey_csi(w, final, first, second) : 0;
}

/* "x12y0;", counted from 0. Either half may be missing. */
static int vfd_parse_lcd_goto(struct vfd_writer *w)
{
	const char *s = w->escape.args;
	int x = -1, y = -1, ret;

	while (*s != ';') {
		char axis = *s++;

		if ((axis != 'x' && axis != 'y') || !isdigit(*s))
			return 0;
		*(axis == 'x' ? &x : &y) = vfd_take_number(&s);
	}

	ret = vfd_put_spaces(w);
	if (y >= 0)
		vfd_move_to_row(w, y);
	if (x >= 0) {
		vfd_move_to_column(w, x);
		w->write.addressed = true;
	}

	return ret;
}

/* "G", the slot, two hex digits a row, ";". An HD44780's eighth row is dropped. */
static void vfd_parse_lcd_glyph(struct vfd_request *req, const char *args)
{
	unsigned int row, slot = args[1] - '0';
	struct vfd_glyph glyph = { };
	const char *hex = args + 2;

	if (slot >= VFD_ESCAPE_SLOTS)
		return;

	for (row = 0; row < VFD_GLYPH_ROWS && *hex != ';'; row++, hex += 2) {
		char digits[] = { hex[0], hex[1], '\0' };

		if (kstrtou8(digits, 16, &glyph.rows[row]))
			return;
		glyph.rows[row] &= GENMASK(VFD_GLYPH_COLUMNS - 1, 0);
	}

	req->glyphs[slot] = glyph;
	req->glyph_mask |= BIT(slot);
	req->slots |= BIT(slot);
}

static int vfd_parse_lcd(struct vfd_writer *w)
{
	struct vfd_request *req = w->req;
	char code = w->escape.args[0];
	enum vfd_switch setting = isupper(code) || code == '+' ? VFD_SWITCH_ON : VFD_SWITCH_OFF;

	switch (code) {
	case 'D':
	case 'd':
		req->display = setting;
		break;
	case 'C':
	case 'c':
		req->cursor = setting;
		break;
	case 'B':
	case 'b':
		req->blink = setting;
		break;
	case '+':
	case '-':
		req->backlight = setting;
		break;
	case 'G':
		vfd_parse_lcd_glyph(req, w->escape.args);
		break;
	case 'I':
		vfd_erase_all(w);
		req->reinit = true;
		req->display = VFD_SWITCH_KEEP;
		req->cursor = VFD_SWITCH_KEEP;
		req->blink = VFD_SWITCH_KEEP;
		req->glyph_mask = 0;
		req->slots = 0;
		break;
	case 'k':
		return vfd_obey_csi(w, 'K', 0, 0);
	case 'l':
	case 'r':
		return vfd_obey_csi(w, code == 'r' ? 'C' : 'D', 1, 0);
	case 'x':
	case 'y':
		return vfd_parse_lcd_goto(w);
	}

	return 0;
}

static int vfd_enter_escape(struct vfd_writer *w, enum vfd_escape_state state)
{
	memset(&w->escape, 0, sizeof(w->escape));
	w->escape.state = state;
	w->after_escape = true;

	return 0;
}

/* Takes a character that the caller has added to the arguments. */
static int vfd_continue_escape(struct vfd_writer *w, char c)
{
	enum vfd_escape_state state = w->escape.state;

	w->escape.state = VFD_ESCAPE_IDLE;

	switch (state) {
	case VFD_ESCAPE_START:
		if (c == '7' || c == '8')
			return vfd_obey_csi(w, c == '7' ? 's' : 'u', 0, 0);
		if (c == '[')
			return vfd_enter_escape(w, VFD_ESCAPE_CSI);
		if (strchr("]PX^_", c))
			return vfd_enter_escape(w, VFD_ESCAPE_STRING);
		return vfd_enter_escape(w, c < '0' ? VFD_ESCAPE_CHARSET : VFD_ESCAPE_IDLE);
	case VFD_ESCAPE_CHARSET:
		if (c >= '0')
			return 0;
		break;
	case VFD_ESCAPE_CSI:
		if (c == 'L' && w->escape.len == 1)
			return vfd_enter_escape(w, VFD_ESCAPE_LCD);
		if (c >= '@')
			return vfd_parse_csi(w, c);
		break;
	case VFD_ESCAPE_LCD:
		if (c == ';' || !strchr("xyG", w->escape.args[0]))
			return vfd_parse_lcd(w);
		/* Like charlcd, give up on a missing semicolon. */
		if (w->escape.len == VFD_ESCAPE_MAX_ARGS)
			return 0;
		break;
	default:
		break;
	}

	w->escape.state = state;

	return 0;
}

/* Returns 1 if @ch is part of an escape, 0 if it is not, or an error. */
static int vfd_take_escape(struct vfd_writer *w, u32 ch)
{
	bool in_string = w->escape.state == VFD_ESCAPE_STRING;

	/* This also ends a string: its terminator, ESC \, is an escape like any other. */
	if (ch == '\e' && w->kind < VFD_WRITE_CELLS)
		return vfd_enter_escape(w, VFD_ESCAPE_START) ?: 1;
	if (in_string && ch == '\a')
		return vfd_enter_escape(w, VFD_ESCAPE_IDLE) ?: 1;

	/* A broken escape must not swallow the lines after it. */
	if (ch < ' ' || (ch > '~' && !in_string))
		w->escape.state = VFD_ESCAPE_IDLE;
	if (!w->escape.state)
		return 0;

	if (w->escape.len < VFD_ESCAPE_MAX_ARGS)
		w->escape.args[w->escape.len] = ch;
	if (++w->escape.len > VFD_LINE_MAX_BYTES)
		return -EMSGSIZE;

	return vfd_continue_escape(w, ch) ?: 1;
}

/* Obeys the escapes among @chars, and passes the rest to the editor. */
int vfd_interpret(struct vfd_writer *w, const struct vfd_char *chars, unsigned int count)
{
	int taken;

	for (; count; chars += taken, count -= taken) {
		taken = vfd_take_escape(w, chars->ch) ?: vfd_edit(w, chars, count);
		if (taken < 0)
			return taken;
	}

	return 0;
}
