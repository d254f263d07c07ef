// SPDX-License-Identifier: GPL-2.0-only
/* The escapes of drivers/auxdisplay/charlcd.c, within the syntax of ECMA-48. */

#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/kstrtox.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "escape.h"

#define BEL	0x07
#define ESC	0x1b

static enum vfd_action enter(struct vfd_escape *esc, enum vfd_escape_state state)
{
	esc->state = state;
	esc->len = 0;
	memset(esc->args, 0, sizeof(esc->args));

	return VFD_ACTION_NONE;
}

/* Saturates, where simple_strtoul() would wrap. No digits read as 0. */
static unsigned int take_number(const char **s)
{
	unsigned int number = 0;

	for (; isdigit(**s); (*s)++)
		number = min_t(unsigned int, number * 10 + **s - '0', U16_MAX);

	return number;
}

static enum vfd_action parse_csi(struct vfd_escape *esc, char final)
{
	const char *s = esc->args;
	unsigned int first, second = 0;

	first = take_number(&s);
	if (*s == ';') {
		s++;
		second = take_number(&s);
	}
	if (*s || esc->len > VFD_ESCAPE_MAX_ARGS)
		return VFD_ACTION_NONE;

	switch (final) {
	case 'H':
		esc->number = second ? second - 1 : 0;
		return VFD_ACTION_GOTO;
	case 'G':
		esc->number = first ? first - 1 : 0;
		return VFD_ACTION_GOTO;
	case 'J':
	case 'K':
		if (first == 0)
			return VFD_ACTION_ERASE_REST;
		if (first == 2)
			return final == 'J' ? VFD_ACTION_CLEAR : VFD_ACTION_ERASE_LINE;
		return VFD_ACTION_NONE;
	default:
		return VFD_ACTION_NONE;
	}
}

/* "x12y0;". There is one row, so y means nothing. */
static enum vfd_action parse_lcd_goto(struct vfd_escape *esc)
{
	enum vfd_action action = VFD_ACTION_NONE;
	const char *s = esc->args;

	while (*s != ';') {
		char axis = *s++;
		unsigned int number;

		if ((axis != 'x' && axis != 'y') || !isdigit(*s))
			return VFD_ACTION_NONE;

		number = take_number(&s);
		if (axis == 'x') {
			esc->number = number;
			action = VFD_ACTION_GOTO;
		}
	}

	return action;
}

/* "G", the slot, two hex digits a row, ";". An HD44780's eighth row is dropped. */
static enum vfd_action parse_lcd_glyph(struct vfd_escape *esc)
{
	const char *hex = esc->args + 2;
	unsigned int row;

	esc->number = esc->args[1] - '0';
	if (esc->number >= VFD_ESCAPE_SLOTS)
		return VFD_ACTION_NONE;

	memset(&esc->glyph, 0, sizeof(esc->glyph));
	for (row = 0; row < VFD_GLYPH_ROWS && *hex != ';'; row++, hex += 2) {
		char digits[] = { hex[0], hex[1], '\0' };
		u8 dots;

		if (kstrtou8(digits, 16, &dots))
			return VFD_ACTION_NONE;
		esc->glyph.rows[row] = dots & GENMASK(VFD_GLYPH_COLUMNS - 1, 0);
	}

	return VFD_ACTION_GLYPH;
}

static enum vfd_action parse_lcd(struct vfd_escape *esc)
{
	char code = esc->args[0];

	esc->number = isupper(code) || code == '+';

	switch (code) {
	case 'D':
	case 'd':
		return VFD_ACTION_DISPLAY;
	case 'C':
	case 'c':
		return VFD_ACTION_CURSOR;
	case 'B':
	case 'b':
		return VFD_ACTION_BLINK;
	case '+':
	case '-':
		return VFD_ACTION_BACKLIGHT;
	case 'l':
		return VFD_ACTION_LEFT;
	case 'r':
		return VFD_ACTION_RIGHT;
	case 'k':
		return VFD_ACTION_ERASE_REST;
	case 'I':
		return VFD_ACTION_REINIT;
	case 'x':
	case 'y':
		return parse_lcd_goto(esc);
	case 'G':
		return parse_lcd_glyph(esc);
	default:
		return VFD_ACTION_NONE;
	}
}

static enum vfd_action feed_lcd(struct vfd_escape *esc, char c)
{
	if (c == ';' || !strchr("xyG", esc->args[0])) {
		esc->state = VFD_ESCAPE_IDLE;
		return parse_lcd(esc);
	}

	/* Like charlcd, give up on a missing semicolon. */
	if (esc->len == VFD_ESCAPE_MAX_ARGS)
		esc->state = VFD_ESCAPE_IDLE;

	return VFD_ACTION_NONE;
}

static enum vfd_action feed_csi(struct vfd_escape *esc, char c)
{
	if (c == 'L' && esc->len == 1)
		return enter(esc, VFD_ESCAPE_LCD);
	if (c < '@')
		return VFD_ACTION_NONE;

	esc->state = VFD_ESCAPE_IDLE;
	if (esc->len <= VFD_ESCAPE_MAX_ARGS)
		esc->args[esc->len - 1] = '\0';

	return parse_csi(esc, c);
}

static enum vfd_action feed_start(struct vfd_escape *esc, char c)
{
	if (c == '[')
		return enter(esc, VFD_ESCAPE_CSI);
	if (strchr("]PX^_", c))
		return enter(esc, VFD_ESCAPE_STRING);

	return enter(esc, c < '0' ? VFD_ESCAPE_CHARSET : VFD_ESCAPE_IDLE);
}

enum vfd_action vfd_escape_feed(struct vfd_escape *esc, u32 ch)
{
	bool in_string = esc->state == VFD_ESCAPE_STRING;

	/* This also ends a string: its terminator, ESC \, is an escape like any other. */
	if (ch == ESC)
		return enter(esc, VFD_ESCAPE_START);
	if (esc->state == VFD_ESCAPE_IDLE)
		return VFD_ACTION_PASS;
	if (in_string && ch == BEL)
		return enter(esc, VFD_ESCAPE_IDLE);

	/* A broken escape must not swallow the lines after it. */
	if (ch < ' ' || (ch > '~' && !in_string)) {
		esc->state = VFD_ESCAPE_IDLE;
		return VFD_ACTION_PASS;
	}

	if (esc->len < VFD_ESCAPE_MAX_ARGS)
		esc->args[esc->len] = ch;
	if (++esc->len > VFD_ESCAPE_MAX_CHARS)
		return VFD_ACTION_TOO_LONG;

	switch (esc->state) {
	case VFD_ESCAPE_START:
		return feed_start(esc, ch);
	case VFD_ESCAPE_CHARSET:
		return ch < '0' ? VFD_ACTION_NONE : enter(esc, VFD_ESCAPE_IDLE);
	case VFD_ESCAPE_CSI:
		return feed_csi(esc, ch);
	case VFD_ESCAPE_LCD:
		return feed_lcd(esc, ch);
	default:
		return VFD_ACTION_NONE;
	}
}
