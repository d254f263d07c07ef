/* SPDX-License-Identifier: GPL-2.0-only */
/* What an open file has been sent. Private to this directory. */

#ifndef VFD_WRITER_H
#define VFD_WRITER_H

#include "text.h"

#define VFD_ESCAPE_MAX_ARGS	24

/* Erasing or overwriting gives a character's bytes back, so a line can be redrawn for ever. */
struct vfd_line {
	struct vfd_char *chars;
	unsigned int len;
	unsigned int capacity;
	unsigned int bytes;
};

enum vfd_line_state {
	VFD_LINE_ENDED,		/* text begins a line; a line end makes an empty one */
	VFD_LINE_OPEN,		/* text goes in at the column */
	VFD_LINE_MAYBE_FULL,	/* a screenful, unless more of the line follows at once */
	VFD_LINE_FULL,		/* text begins a message; a line end only ends the line */
};

/* Where the next line goes. */
enum vfd_next_line {
	VFD_NEXT_TOP,		/* it begins a message, which blanks the other rows */
	VFD_NEXT_SAME,
	VFD_NEXT_BELOW,
};

enum vfd_escape_state {
	VFD_ESCAPE_IDLE,
	VFD_ESCAPE_START,	/* ESC */
	VFD_ESCAPE_CHARSET,	/* ESC ( and the like */
	VFD_ESCAPE_STRING,	/* ESC ] and the like */
	VFD_ESCAPE_CSI,		/* ESC [ */
	VFD_ESCAPE_LCD,		/* ESC [ L */
};

/* A write is full-width if it has a byte for each cell of the glass, and no line end. */
enum vfd_write_kind {
	VFD_WRITE_STREAM,	/* not full-width */
	VFD_WRITE_ESCAPES,	/* full-width, with ESC[ in it */
	VFD_WRITE_PIECE,	/* full-width, but it may well be part of a line */
	VFD_WRITE_CELLS,	/* full-width and beginning a line: control bytes are icons */
	VFD_WRITE_SCREENFUL,	/* the same, after another full-width write */
};

/* All zeroes, but for the size of the glass, is a new writer. */
struct vfd_writer {
	unsigned int width;
	unsigned int rows;
	struct vfd_request *req;	/* of the write in progress */

	/* Decoded, but not yet interpreted */
	struct vfd_char decoded[32];
	unsigned int num_decoded;

	/* The start of what may be a UTF-8 character, or a UTF-16 byte-order mark */
	u8 held[VFD_UTF8_MAX_BYTES];
	unsigned int num_held;
	unsigned int num_guessed;	/* of those, the ones shown as Windows-1252 meanwhile */

	struct {
		enum vfd_escape_state state;
		unsigned int len;
		char args[VFD_ESCAPE_MAX_ARGS + 1];
	} escape;

	struct vfd_line lines[VFD_MAX_ROWS];
	unsigned long unfinished;	/* as in the last request */
	unsigned int row, column;	/* the column may be past the line's end */
	unsigned int saved_row, saved_column;
	enum vfd_line_state state;
	enum vfd_next_line next;
	bool after_cr;
	bool after_escape;		/* and there has been no line end or pause since */
	bool moved;			/* by an escape, since the line began */

	enum vfd_write_kind kind;	/* of this write, or between writes of the last */
	bool after_screenful;		/* one with text, and there has been no pause since */

	/* A write that stops inside a character or an escape shares these with the next. */
	struct {
		bool had_text;		/* or a line end */
		bool addressed;		/* it used /dev/lcd's ESC[Lx */
		unsigned int start;	/* how much of the line is an earlier screenful */
		unsigned int chars;
		unsigned int spaces;	/* put off, in case they are all of their line */
	} write;
};

static inline bool vfd_is_control(u32 ch)
{
	return ch < 0x20 || (ch >= 0x7f && ch < 0xa0);
}

static inline bool vfd_holds_screenful(const struct vfd_writer *w)
{
	return w->state == VFD_LINE_MAYBE_FULL || w->state == VFD_LINE_FULL;
}

/* line.c. The first two return 0, -EMSGSIZE or -ENOMEM, and so does all that calls them. */
int vfd_line_put(struct vfd_line *line, unsigned int column, const struct vfd_char *chars,
		 unsigned int count);
int vfd_line_copy(struct vfd_line *to, unsigned int column, const struct vfd_line *from,
		  unsigned int start);
bool vfd_line_cut(struct vfd_line *line, unsigned int len);

/* editor.c */
int vfd_edit(struct vfd_writer *w, const struct vfd_char *chars, unsigned int count);
int vfd_put_spaces(struct vfd_writer *w);
unsigned int vfd_cursor_row(const struct vfd_writer *w);
void vfd_move_to(struct vfd_writer *w, unsigned int row, unsigned int column);
void vfd_move_to_column(struct vfd_writer *w, unsigned int column);
void vfd_erase_line(struct vfd_writer *w, unsigned int column);
void vfd_blank_rows(struct vfd_writer *w, unsigned int first);
void vfd_erase_all(struct vfd_writer *w);
void vfd_end_message(struct vfd_writer *w, enum vfd_line_state state);

/* escape.c */
int vfd_interpret(struct vfd_writer *w, const struct vfd_char *chars, unsigned int count);

/* screenful.c */
void vfd_classify_write(struct vfd_writer *w, const u8 *bytes, size_t len);
bool vfd_is_screenful(const struct vfd_writer *w, unsigned int more);
int vfd_show_screenful(struct vfd_writer *w);
int vfd_continue_screenful(struct vfd_writer *w);
int vfd_mend_screenful(struct vfd_writer *w, unsigned int take_back);

#endif
