// SPDX-License-Identifier: GPL-2.0-only
/*
 * libFuzzer target for text. The first byte chooses the glass. The rest
 * is writes with END_OF_WRITE between them; a write that starts with REPEAT is
 * sent many times over in one, to reach the limits from short inputs.
 */

#include "kernel-shim.h"
#include "font/font.h"
#include "text/layout.h"
#include "text/line.h"
#include "text/numbers.h"

#define END_OF_WRITE	0x1e
#define REPEAT		0x1d
#define REPEAT_BYTES	(VFD_LINE_MAX_BYTES - 3)
#define MAX_REPEATS	2
#define MAX_WIDTH	16
#define MAX_STEPS	64

struct writers {
	struct vfd_layout layout;
	struct vfd_line *whole;		/* gets each write in one feed */
	struct vfd_line *bytewise;	/* gets it in the smallest feeds allowed */
	struct vfd_line *split;		/* gets writes cut inside characters and escapes */
	char *shown;			/* NULL after a failed write */
};

static void check_font(unicode_t ch)
{
	char twin = vfd_ascii_twin(ch), nearest = vfd_ascii_nearest(ch);
	struct vfd_glyph glyph;

	assert(nearest >= ' ' && nearest <= '~');
	assert(!twin || (twin == nearest && vfd_font_glyph(ch, &glyph)));
}

static void check_text(const char *text, unsigned int width)
{
	size_t pos = 0, len = strlen(text), count = 0;
	struct vfd_line *line;
	char *again;

	while (pos < len) {
		unicode_t ch;
		int bytes = utf8_to_utf32((const u8 *)text + pos, len - pos, &ch);

		assert(bytes > 0);
		assert(ch >= 0xa0 || (ch >= ' ' && ch <= '~'));
		if (count++ < MAX_WIDTH)
			check_font(ch);
		pos += bytes;
	}
	assert(count <= VFD_LINE_MAX_BYTES);
	if (len > VFD_LINE_MAX_BYTES)
		return;

	/* What is read back can be written again. */
	line = vfd_line_alloc(width);
	assert(!vfd_line_feed(line, (const u8 *)text, len));
	vfd_line_end_write(line, true);
	again = vfd_line_dup_text(line);
	assert(!strcmp(text, again));
	free(again);
	vfd_line_free(line);
}

static unsigned int spell(const struct vfd_layout *layout, u32 ch, u32 *cells)
{
	return layout->width % 2 ? vfd_spell_for_dots(ch, cells) : vfd_spell_for_strokes(ch, cells);
}

/* Scrolling comes round again, also from the place that @next takes over. */
static void check_layout(const struct vfd_layout *layout, char *utf8, char *next)
{
	struct vfd_text text = { .utf8 = utf8, .len = strlen(utf8), .gap = layout->width % 4 };
	struct vfd_text after = { .utf8 = next, .len = strlen(next) };
	unsigned int first, end, cell, steps = 0;
	struct vfd_window window;

	vfd_measure_text(layout, &text, &first, &end);
	do {
		if (vfd_same_but_numbers(&text, next, &after.start))
			vfd_lay_out(layout, &after, &window);

		vfd_lay_out(layout, &text, &window);
		assert(window.scrolls == (layout->width && end > layout->width));
		for (cell = 0; cell < layout->width; cell++)
			assert(window.chars[cell] >= ' ' &&
			       !(window.punct[cell] & ~layout->has_punct[cell]));

		assert(++steps <= text.len + text.gap + 1);
		text.start = window.next_start;
	} while (window.scrolls && text.start && steps < MAX_STEPS);
}

static void check_request(const struct vfd_request *request)
{
	int slot, row;

	assert(request->glyph_mask < BIT(8));
	assert(request->show_text || !request->reinit);
	for (slot = 0; slot < VFD_MAX_SLOTS; slot++)
		for (row = 0; row < VFD_GLYPH_ROWS; row++)
			assert(request->glyphs[slot].rows[row] < BIT(VFD_GLYPH_COLUMNS));
}

static void check_same_text(const struct vfd_line *line, const char *expected)
{
	char *text = vfd_line_dup_text(line);

	assert(!strcmp(text, expected));
	free(text);
}

static int feed_bytewise(struct vfd_line *line, size_t width, const u8 *data, size_t size)
{
	size_t done = min_t(size_t, size, width + 1);
	int ret = vfd_line_feed(line, data, done);

	while (done < size && !ret)
		ret = vfd_line_feed(line, data + done++, 1);

	return ret;
}

static int feed_split(struct vfd_line *line, const u8 *data, size_t size)
{
	int ret = 0, left_in_char = 0;
	unicode_t ch;

	for (; size && !ret; data++, size--) {
		if (left_in_char <= 0)
			left_in_char = utf8_to_utf32(data, size, &ch);

		ret = vfd_line_feed(line, data, 1);
		if ((--left_in_char > 0 || *data == '\e') && size > 1 && !ret)
			vfd_line_end_write(line, false);
	}

	return ret;
}

static void write_all(struct writers *w, const u8 *data, size_t size, bool last)
{
	int ret = vfd_line_feed(w->whole, data, size);
	const struct vfd_request *request;
	char *text;

	assert(!ret || ret == -EMSGSIZE || ret == -EILSEQ);
	assert(feed_bytewise(w->bytewise, w->layout.width, data, size) == ret);

	/* Full-width writes have rules of their own, and its feeds are of one byte. */
	if (size == w->layout.width || w->layout.width == 1) {
		vfd_line_free(w->split);
		w->split = NULL;
	}

	/* Its earlier pieces took effect, so from a failure on it may differ. */
	if (w->split)
		assert(feed_split(w->split, data, size) == ret);
	if (ret) {
		vfd_line_free(w->split);
		w->split = NULL;
		free(w->shown);
		w->shown = NULL;
		return;
	}

	request = vfd_line_end_write(w->whole, last);
	text = vfd_line_dup_text(w->whole);
	check_request(request);
	if (request->show_text || !w->shown)
		check_text(text, w->layout.width);
	else
		assert(!strcmp(text, w->shown));

	check_layout(&w->layout, w->shown ?: text, text);

	assert(!memcmp(vfd_line_end_write(w->bytewise, last), request, sizeof(*request)));
	check_same_text(w->bytewise, text);
	if (w->split) {
		assert(vfd_line_end_write(w->split, last)->column == request->column);
		check_same_text(w->split, text);
	}

	free(w->shown);
	w->shown = text;
}

static void write_repeated(struct writers *w, const u8 *data, size_t size, bool last)
{
	u8 repeated[REPEAT_BYTES];
	size_t i;

	for (i = 0; i < sizeof(repeated); i++)
		repeated[i] = data[i % size];

	write_all(w, repeated, sizeof(repeated), last);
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
	w.layout = (struct vfd_layout){ .width = width, .spell = spell };
	for (cell = 0; cell < width; cell++)
		w.layout.has_punct[cell] = (*data >> cell % 7) & (VFD_PUNCT_DOT | VFD_PUNCT_COLON);
	data++;

	w.whole = vfd_line_alloc(width);
	w.bytewise = vfd_line_alloc(width);
	w.split = vfd_line_alloc(width);
	w.shown = strdup("");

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

	vfd_line_free(w.whole);
	vfd_line_free(w.bytewise);
	vfd_line_free(w.split);
	free(w.shown);

	return 0;
}
