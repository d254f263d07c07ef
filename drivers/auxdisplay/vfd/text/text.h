/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The way from a writer's bytes to the glass:
 *
 *   bytes --decode--> characters --spell--> cells --lay out--> window
 *
 * Decoding needs no display. A text is spelled once, and scrolling moves an
 * index along its cells.
 */

#ifndef VFD_TEXT_H
#define VFD_TEXT_H

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "../font/font.h"

#define VFD_MAX_ROWS		4
#define VFD_MAX_CELLS		56	/* in a row */
#define VFD_LINE_MAX_BYTES	4095
#define VFD_UTF8_MAX_BYTES	4

/* ESC[LG defines the slots below this. The same bytes then show them. */
#define VFD_ESCAPE_SLOTS	8

/* Punctuation that segment glass can light after a digit. */
#define VFD_PUNCT_DOT		BIT(0)
#define VFD_PUNCT_COLON		BIT(1)

/* A punctuation space: it is placed like a colon, but lights nothing. */
#define VFD_DARK_COLON		0x2008

/**
 * struct vfd_shape - a character as a glass draws it
 * @glyph: the picture to load into a glyph slot, if &vfd_cell.needs_slot
 * @code: the chip's code for the character, or for its stand-in if no slot is left
 * @strokes: on segment glass, those of a 7-segment digit and those of a starburst
 */
struct vfd_shape {
	union {
		struct {
			struct vfd_glyph glyph;
			u8 code;
		};
		u16 strokes[2];
	};
};

/**
 * struct vfd_cell - what fills one cell of a glass, or lights a dot or colon after one
 * @ch: the character, as the glass spells it
 * @punct: the VFD_PUNCT_* that @ch can light, or 0
 * @needs_slot: @shape has a glyph
 * @keeps_case: it is not drawn as a capital to save a slot
 * @shape: how it is drawn
 */
struct vfd_cell {
	u32 ch : 24;
	u32 punct : 2;
	u32 needs_slot : 1;
	u32 keeps_case : 1;
	struct vfd_shape shape;
};

/**
 * struct vfd_text - a row's text; free it with kvfree()
 * @chars: the characters as they were written, without control characters
 * @len: how many @chars there are
 * @num_cells: how many @cells they spell
 * @used_cells: the same, without the blanks at the end
 * @needs_slots: some of the text, in the case that it was written in, needs a glyph slot
 * @cells: the spelling, and after it one blank for padding
 */
struct vfd_text {
	u32 *chars;
	unsigned int len;
	unsigned int num_cells;
	unsigned int used_cells;
	bool needs_slots;
	struct vfd_cell cells[];
};

#define VFD_MEMO_SIZE		128

/**
 * struct vfd_layout - a row of a glass, as far as text goes
 * @width: the number of cells
 * @has_punct: the VFD_PUNCT_* that each cell can light
 * @redrawn: the VFD_PUNCT_* whose character has a shape of the user's. That
 *	shape then fills a cell wherever the glass lacks the mark itself.
 * @has_superscripts: it draws small digits differently from plain ones
 * @spell: puts what stands for @ch in up to VFD_MAX_SPELLING zeroed @cells, and
 *	returns how many. It leaves &vfd_cell.punct alone.
 * @memo: recent answers of @spell, since searching the font is slow
 */
struct vfd_layout {
	unsigned int width;
	u8 has_punct[VFD_MAX_CELLS];
	u8 redrawn;
	bool has_superscripts;
	unsigned int (*spell)(const struct vfd_layout *layout, u32 ch, struct vfd_cell *cells);
	struct vfd_memo {
		u32 ch;
		struct vfd_cell cell;
	} memo[VFD_MEMO_SIZE];
};

/**
 * struct vfd_window - the part of a text that is in view
 * @cells: for each cell of the row, an index into &vfd_text.cells
 * @punct: the VFD_PUNCT_* that each cell lights
 * @next_start: where the window starts after one more step; 0 begins a new pass
 * @scrolls: the text does not fit
 */
struct vfd_window {
	u16 cells[VFD_MAX_CELLS];
	u8 punct[VFD_MAX_CELLS];
	unsigned int next_start;
	bool scrolls;
};

enum vfd_switch {
	VFD_SWITCH_KEEP,
	VFD_SWITCH_OFF,
	VFD_SWITCH_ON,
};

/**
 * struct vfd_request - what one write asks of the display; the caller zeroes it
 * @after_pause: given by the caller: the file's last write has been on show for a while
 * @slots: given by the caller, and updated: the slots that ESC[LG has defined
 * @reinit: ESC[LI, which applies before the rest
 * @display: on or off
 * @cursor: on or off
 * @blink: on or off
 * @backlight: on or off
 * @row: where the next character would go
 * @column: the same; it may be past the edge of the glass
 * @glyph_mask: which of @glyphs this write defines
 * @glyphs: by slot
 * @changed: the rows that have one of @texts
 * @unfinished: the rows that the writer may be about to add to
 * @finished: the rows that were unfinished until this write
 * @texts: by row, not yet spelled. Whoever takes one sets it to NULL.
 */
struct vfd_request {
	bool after_pause;
	unsigned long slots;
	bool reinit;
	enum vfd_switch display;
	enum vfd_switch cursor;
	enum vfd_switch blink;
	enum vfd_switch backlight;
	unsigned int row;
	unsigned int column;
	unsigned long glyph_mask;
	struct vfd_glyph glyphs[VFD_ESCAPE_SLOTS];
	unsigned long changed;
	unsigned long unfinished;
	unsigned long finished;
	struct vfd_text *texts[VFD_MAX_ROWS];
};

/* How a text differs from the one before it. Blanks at the end do not count. */
enum vfd_change {
	VFD_CHANGE_NONE,
	VFD_CHANGE_FEW_DIGITS,	/* only numbers differ, as when a clock ticks */
	VFD_CHANGE_MANY_DIGITS,	/* only numbers differ, and one is quite another */
	VFD_CHANGE_CUT_SHORT,	/* it is the start of the other, but for numbers */
	VFD_CHANGE_TEXT,
};

/*
 * decode.c. One write is vfd_write_begin() with its first bytes, vfd_write_more()
 * with any others, and vfd_write_end(). The first bytes must be all of the write,
 * or more than a screenful. After an error, call vfd_writer_drop() instead.
 */
struct vfd_writer;

struct vfd_writer *vfd_writer_alloc(unsigned int width, unsigned int rows);
void vfd_writer_free(struct vfd_writer *w);
void vfd_writer_rewind(struct vfd_writer *w);
void vfd_writer_drop(struct vfd_writer *w);
int vfd_write_begin(struct vfd_writer *w, struct vfd_request *req, const u8 *bytes, size_t len);
int vfd_write_more(struct vfd_writer *w, const u8 *bytes, size_t len);
int vfd_write_end(struct vfd_writer *w, bool last);
int vfd_decode(unsigned int width, unsigned int rows, const u8 *bytes, size_t len,
	       struct vfd_request *req);
void vfd_request_release(struct vfd_request *req);

/* spell.c */
struct vfd_text *vfd_text_alloc(unsigned int len, unsigned int non_ascii);
size_t vfd_text_to_utf8(const struct vfd_text *text, u8 *utf8, size_t size);
void vfd_forget_spellings(struct vfd_layout *layout);
void vfd_spell(struct vfd_layout *layout, struct vfd_text *text);
void vfd_set_case(struct vfd_layout *layout, struct vfd_text *text, bool capitals);

/* layout.c */
void vfd_lay_out(const struct vfd_layout *layout, const struct vfd_text *text,
		 struct vfd_window *window);
void vfd_move_window(const struct vfd_layout *layout, const struct vfd_text *text,
		     unsigned int gap, unsigned int start, struct vfd_window *window);
void vfd_measure_text(const struct vfd_layout *layout, const struct vfd_text *text,
		      unsigned int *first, unsigned int *end);

/* numbers.c */
enum vfd_change vfd_compare_texts(const struct vfd_text *old, const struct vfd_text *new,
				  unsigned int *start);

/* isdigit() takes only a byte. */
static inline bool vfd_is_digit(u32 ch)
{
	return ch >= '0' && ch <= '9';
}

/* The cells of one pass. Blanks at the end of the text count towards the @gap. */
static inline unsigned int vfd_loop_cells(const struct vfd_text *text, unsigned int gap)
{
	return max(text->num_cells, text->used_cells + gap);
}

#endif
