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
#define VFD_MEMO_SIZE		128

/* ESC[LG defines the slots below this. The same bytes then show them. */
#define VFD_ESCAPE_SLOTS	8

/* Punctuation that segment glass can light after a digit. */
#define VFD_PUNCT_DOT		BIT(0)
#define VFD_PUNCT_COLON		BIT(1)

/* A punctuation space: it is placed like a colon, but lights nothing. */
#define VFD_DARK_COLON		0x2008

/* A character remembers how many input bytes made it, which count towards a line's limit. */
struct vfd_char {
	u32 ch : 24;
	u32 bytes : 8;
};

/* What fills one cell of a glass, or lights a dot or colon after one. */
struct vfd_cell {
	u32 ch : 24;			/* as the glass spells it */
	u32 punct : 2;			/* the VFD_PUNCT_* that it can light */
	u32 needs_slot : 1;		/* its shape has a glyph */
	u32 users_glyph : 1;
	u32 alters_number : 1;		/* as a power, an index or a unit's prefix */
	union vfd_shape {
		struct {
			struct vfd_glyph glyph;
			u8 code;	/* in the ROM; with a glyph, that of its stand-in */
		};
		struct {
			u16 seg7, seg14;
		};
	} shape;
};

/* A row's text. Free it with kvfree(). */
struct vfd_text {
	struct vfd_char *chars;		/* as written, without control characters */
	unsigned int len;
	unsigned int size;		/* of the allocation */
	unsigned int num_cells;
	unsigned int used_cells;	/* the same, without the blanks at the end */
	bool needs_slots;		/* as written, before any change to capitals */
	struct vfd_cell cells[];	/* the spelling, and then one blank for padding */
};

/* A row of a glass, as far as text goes. */
struct vfd_layout {
	unsigned int width;
	u8 has_punct[VFD_MAX_CELLS];	/* the VFD_PUNCT_* that each cell can light */
	u8 redrawn;			/* those that the user has given a shape of their own */
	bool has_superscripts;
	/* Fills in up to VFD_MAX_SPELLING zeroed @cells, but for punct, and returns how many. */
	unsigned int (*spell)(const struct vfd_layout *layout, u32 ch, struct vfd_cell *cells);
	/* Recent answers of that, since searching the font is slow. */
	struct vfd_memo {
		u32 ch;
		struct vfd_cell cell;
	} memo[VFD_MEMO_SIZE];
};

/* The part of a text that is in view. */
struct vfd_window {
	u16 cells[VFD_MAX_CELLS];	/* for each column, an index into the text's cells */
	u8 punct[VFD_MAX_CELLS];	/* the VFD_PUNCT_* that each column lights */
	unsigned int end;		/* columns from here on are padding, and are not set */
	unsigned int next_start;	/* the cell in front after one more step; 0 begins a pass */
	bool scrolls;
};

enum vfd_switch {
	VFD_SWITCH_KEEP,
	VFD_SWITCH_OFF,
	VFD_SWITCH_ON,
};

/*
 * What one write asks of the display. The caller fills in the first two members, and
 * zeroes the others, except that the last two may be left from an earlier request.
 */
struct vfd_request {
	bool after_pause;		/* the file's last write has been there to be read */
	u8 slots;			/* those that ESC[LG has defined, counting this write */
	bool reinit;			/* applies before the rest */
	enum vfd_switch display, cursor, blink, backlight;
	unsigned int row, column;	/* where the next character would go */
	u8 glyph_mask;			/* which of @glyphs it defines */
	u8 changed;			/* the rows that have a new text, not yet spelled */
	u8 unfinished;			/* the rows that the writer may be about to add to */
	u8 finished;			/* the rows that were unfinished until now */
	struct vfd_glyph glyphs[VFD_ESCAPE_SLOTS];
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
int vfd_text_set(struct vfd_text **text, const struct vfd_char *chars, unsigned int len);
size_t vfd_text_to_utf8(const struct vfd_text *text, u8 *utf8, size_t size);
unsigned int vfd_ask_glass(struct vfd_layout *layout, u32 ch, struct vfd_cell *cells);
void vfd_spell(struct vfd_layout *layout, struct vfd_text *text);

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

/* Returns how many of @cells it filled. */
static inline unsigned int vfd_spell_char(struct vfd_layout *layout, u32 ch, struct vfd_cell *cells)
{
	const struct vfd_memo *memo = &layout->memo[ch % VFD_MEMO_SIZE];

	*cells = memo->cell;

	return memo->ch == ch ? 1 : vfd_ask_glass(layout, ch, cells);
}

static inline const struct vfd_cell *vfd_cell_in_view(const struct vfd_text *text,
						      const struct vfd_window *window,
						      unsigned int column)
{
	return &text->cells[column < window->end ? window->cells[column] : text->num_cells];
}

/* The cells of one pass. Blanks at the end of the text count towards the @gap. */
static inline unsigned int vfd_loop_cells(const struct vfd_text *text, unsigned int gap)
{
	return max(text->num_cells, text->used_cells + gap);
}

#endif
