// SPDX-License-Identifier: GPL-2.0-only
/*
 * libFuzzer target for text. The first byte chooses the glass. The rest
 * is writes with END_OF_WRITE between them; a write that starts with REPEAT is
 * sent many times over in one, to reach the limits from short inputs. One that
 * starts with PAUSE comes after a pause.
 */

#include "kernel-shim.h"
#include "text/writer.h"

#define END_OF_WRITE	0x1e
#define REPEAT		0x1d
#define PAUSE		0x1c
#define REPEAT_BYTES	(VFD_LINE_MAX_BYTES - 3)
#define MAX_REPEATS	2
#define MAX_WIDTH	16
#define MAX_STEPS	64

struct writers {
	struct vfd_layout layout;
	unsigned int rows;
	struct vfd_writer *whole;	/* gets each write at once */
	struct vfd_writer *bytewise;	/* gets it in the smallest parts allowed */
	struct vfd_writer *split;	/* gets writes cut inside characters and escapes */
	struct vfd_request shown;	/* the last text of each row of the first two */
	struct vfd_request split_shown;
	bool split_differs;		/* rightly, as a cut made or unmade a screenful */
};

static void check_font(unicode_t ch)
{
	char twin = vfd_ascii_twin(ch), nearest = vfd_ascii_nearest(ch);
	struct vfd_glyph glyph;

	assert(nearest >= ' ' && nearest <= '~');
	assert(!twin || (twin == nearest && vfd_font_glyph(ch, &glyph)));
}

static bool same_chars(const struct vfd_text *a, const struct vfd_text *b)
{
	if (!a || !b)
		return !(a && a->len) && !(b && b->len);

	return a->len == b->len && !memcmp(a->chars, b->chars, a->len * sizeof(*a->chars));
}

static void check_text(const struct vfd_text *text)
{
	u8 utf8[VFD_LINE_MAX_BYTES * VFD_UTF8_MAX_BYTES];
	struct vfd_request again = { };
	unsigned int i;
	size_t len;

	assert(text->len <= VFD_LINE_MAX_BYTES);
	for (i = 0; i < text->len; i++) {
		u32 ch = text->chars[i].ch;

		assert(ch >= 0xa0 || (ch >= ' ' && ch <= '~'));
		if (i < MAX_WIDTH)
			check_font(ch);
	}

	/* What is read back can be written again. */
	len = vfd_text_to_utf8(text, utf8, sizeof(utf8));
	if (len <= VFD_LINE_MAX_BYTES) {
		assert(!vfd_decode(0, 1, utf8, len, &again));
		assert(same_chars(text, again.texts[0]));
		vfd_request_release(&again);
	}
}

static unsigned int spell(const struct vfd_layout *layout, u32 ch, struct vfd_cell *cells)
{
	u32 chars[VFD_MAX_SPELLING];
	unsigned int i, count;

	count = layout->has_superscripts ? vfd_spell_for_dots(ch, chars) :
					   vfd_spell_for_strokes(ch, chars);
	for (i = 0; i < count; i++)
		cells[i].ch = chars[i];

	return count;
}

static void check_window(const struct vfd_layout *layout, const struct vfd_text *text,
			 const struct vfd_window *window)
{
	unsigned int column;

	assert(window->end <= layout->width);
	for (column = 0; column < window->end; column++)
		assert(window->cells[column] <= text->num_cells &&
		       text->cells[window->cells[column]].ch >= ' ' &&
		       !(window->punct[column] & ~layout->has_punct[column]));
}

/* Scrolling comes round again, also from the place that @next takes over. */
static void check_layout(const struct vfd_layout *layout, const struct vfd_text *text,
			 const struct vfd_text *next)
{
	unsigned int first, end, start = 0, steps = 0, gap = layout->width % 4;
	struct vfd_window window, after;

	vfd_measure_text(layout, text, &first, &end);
	vfd_lay_out(layout, text, &window);
	vfd_lay_out(layout, next, &after);
	check_window(layout, next, &after);
	assert(window.scrolls == (layout->width && end > layout->width));

	while (window.scrolls && steps < MAX_STEPS) {
		unsigned int place = start;

		if (vfd_compare_texts(text, next, &place) <= VFD_CHANGE_MANY_DIGITS &&
		    after.scrolls) {
			vfd_move_window(layout, next, gap, place, &after);
			check_window(layout, next, &after);
		}

		vfd_move_window(layout, text, gap, start, &window);
		check_window(layout, text, &window);
		assert(++steps <= vfd_loop_cells(text, gap));
		start = window.next_start;
		if (!start)
			break;
	}
}

static void check_request(struct writers *w, const struct vfd_request *req)
{
	unsigned int slot, row;

	assert(!((req->changed | req->unfinished) >> w->rows) && req->row < w->rows);
	assert(req->changed == BIT(w->rows) - 1 || !req->reinit);
	for (slot = 0; slot < VFD_ESCAPE_SLOTS; slot++)
		for (row = 0; row < VFD_GLYPH_ROWS; row++)
			assert(req->glyphs[slot].rows[row] < BIT(VFD_GLYPH_COLUMNS));

	for (row = 0; row < w->rows; row++) {
		struct vfd_text *text = req->texts[row];

		if (text) {
			check_text(text);
			vfd_spell(&w->layout, text);
			check_layout(&w->layout, w->shown.texts[row] ?: text, text);
		}
	}
}

/* Moves the texts of @req to @shown, as the display would. */
static void show(struct vfd_request *shown, struct vfd_request *req)
{
	unsigned int row;

	for (row = 0; row < VFD_MAX_ROWS; row++)
		if (req->texts[row])
			swap(shown->texts[row], req->texts[row]);

	shown->slots = req->slots;
	shown->column = req->column;
	vfd_request_release(req);
}

static int write_bytewise(struct writers *w, struct vfd_request *req, const u8 *data, size_t size,
			  bool last)
{
	size_t done = min_t(size_t, size, w->layout.width * w->rows + 1);
	int ret = vfd_write_begin(w->bytewise, req, data, done);

	while (done < size && !ret)
		ret = vfd_write_more(w->bytewise, data + done++, 1);

	return ret ?: vfd_write_end(w->bytewise, last);
}

static int write_split(struct writers *w, const u8 *data, size_t size, bool pause, bool last)
{
	struct vfd_request req = { .after_pause = pause, .slots = w->split_shown.slots };
	int ret = vfd_write_begin(w->split, &req, data, !!size), left_in_char = 0;
	unicode_t ch;

	for (; size > 1 && !ret; data++, size--) {
		if (left_in_char <= 0)
			left_in_char = utf8_to_utf32(data, size, &ch);

		if (--left_in_char <= 0 && *data != '\e') {
			ret = vfd_write_more(w->split, data + 1, 1);
			continue;
		}

		ret = vfd_write_end(w->split, false);
		w->split_differs |= vfd_holds_screenful(w->split);
		show(&w->split_shown, &req);
		req = (struct vfd_request){ .slots = req.slots };
		ret = ret ?: vfd_write_begin(w->split, &req, data + 1, 1);
	}

	ret = ret ?: vfd_write_end(w->split, last);
	w->split_differs |= vfd_holds_screenful(w->split) != vfd_holds_screenful(w->whole);
	show(&w->split_shown, &req);

	return ret;
}

static void drop_split(struct writers *w)
{
	vfd_writer_free(w->split);
	w->split = NULL;
}

static void write_all(struct writers *w, const u8 *data, size_t size, bool last)
{
	bool pause = size && *data == PAUSE;
	struct vfd_request req = { .after_pause = pause, .slots = w->shown.slots }, twin = req;
	unsigned int row, cells = w->layout.width * w->rows;
	int ret;

	data += pause;
	size -= pause;
	ret = vfd_write_begin(w->whole, &req, data, size) ?: vfd_write_end(w->whole, last);
	assert(!ret || ret == -EMSGSIZE || ret == -EILSEQ);
	assert(write_bytewise(w, &twin, data, size, last) == ret);

	/* Full-width writes have rules of their own, and its parts before a failure took effect. */
	if (ret || size == cells || cells == 1)
		drop_split(w);
	if (ret) {
		vfd_writer_drop(w->whole);
		vfd_writer_drop(w->bytewise);
		vfd_request_release(&req);
		vfd_request_release(&twin);
		return;
	}

	check_request(w, &req);
	assert(req.changed == twin.changed && req.column == twin.column && req.slots == twin.slots);
	for (row = 0; row < w->rows; row++)
		assert(same_chars(req.texts[row], twin.texts[row]));
	vfd_request_release(&twin);
	show(&w->shown, &req);

	/* A full line refuses half a character, even one that would have taken no room. */
	ret = w->split ? write_split(w, data, size, pause, last) : 0;
	assert(!ret || ret == -EMSGSIZE);
	if (ret || w->split_differs)
		drop_split(w);
	if (!w->split)
		return;

	assert(w->split_shown.column == w->shown.column);
	for (row = 0; row < w->rows; row++)
		assert(same_chars(w->shown.texts[row], w->split_shown.texts[row]));
}

static void write_repeated(struct writers *w, const u8 *data, size_t size, bool last)
{
	u8 repeated[REPEAT_BYTES];
	size_t i;

	for (i = 0; i < sizeof(repeated); i++)
		repeated[i] = data[i % size];

	write_all(w, repeated, sizeof(repeated), last);
}

/* For tests in Python: the UTF-8 that a new file shows for @bytes, and its length or an error. */
int decode_to_utf8(const u8 *bytes, size_t len, u8 *utf8, size_t size)
{
	struct vfd_request req = { };
	int ret = vfd_decode(0, 1, bytes, len, &req);

	if (req.texts[0])
		ret = vfd_text_to_utf8(req.texts[0], utf8, size);
	vfd_request_release(&req);

	return ret;
}

/* targets.mk gives this the name that libFuzzer calls. */
int fuzz_one_input(const u8 *data, size_t size)
{
	const u8 *end = data + size;
	struct writers w = { };
	unsigned int width, cell;
	int repeats = 0;

	if (!size)
		return 0;

	width = *data % (MAX_WIDTH + 1);
	w.rows = *data < 0x80 ? 1 : 1 + *data % VFD_MAX_ROWS;
	w.layout.width = width;
	w.layout.has_superscripts = width % 2;
	w.layout.spell = spell;
	for (cell = 0; cell < width; cell++)
		w.layout.has_punct[cell] = (*data >> cell % 7) & (VFD_PUNCT_DOT | VFD_PUNCT_COLON);
	data++;

	w.whole = vfd_writer_alloc(width, w.rows);
	w.bytewise = vfd_writer_alloc(width, w.rows);
	w.split = vfd_writer_alloc(width, w.rows);

	for (;;) {
		const u8 *stop = memchr(data, END_OF_WRITE, end - data) ?: end;

		if (stop - data > 1 && *data == REPEAT && repeats++ < MAX_REPEATS)
			write_repeated(&w, data + 1, stop - data - 1, stop == end);
		else
			write_all(&w, data, stop - data, stop == end);
		if (stop == end)
			break;
		data = stop + 1;
	}

	vfd_writer_free(w.whole);
	vfd_writer_free(w.bytewise);
	vfd_writer_free(w.split);
	vfd_request_release(&w.shown);
	vfd_request_release(&w.split_shown);

	return 0;
}
