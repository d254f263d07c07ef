// SPDX-License-Identifier: GPL-2.0-only
/* Turns the bytes of each write into characters, and at its end into a request. */

#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/nls.h>
#include <linux/slab.h>

#include "../compat.h"
#include "writer.h"

struct vfd_writer *vfd_writer_alloc(unsigned int width, unsigned int rows)
{
	struct vfd_writer *w = kzalloc(sizeof(*w), GFP_KERNEL_ACCOUNT);

	if (w) {
		w->width = width;
		w->rows = rows;
	}

	return w;
}
EXPORT_SYMBOL_IF_KUNIT(vfd_writer_alloc);

void vfd_writer_free(struct vfd_writer *w)
{
	unsigned int row;

	for (row = 0; w && row < w->rows; row++)
		kfree(w->lines[row].chars);
	kfree(w);
}
EXPORT_SYMBOL_IF_KUNIT(vfd_writer_free);

/* The next text replaces what the file was sent before. */
void vfd_writer_rewind(struct vfd_writer *w)
{
	if (w->next != VFD_NEXT_TOP)
		vfd_end_message(w, VFD_LINE_ENDED);
}
EXPORT_SYMBOL_IF_KUNIT(vfd_writer_rewind);

/* Forgets the text after a failed write, so that a retry does not add to it. */
void vfd_writer_drop(struct vfd_writer *w)
{
	unsigned int row;

	for (row = 0; row < w->rows; row++)
		vfd_line_cut(&w->lines[row], 0);

	/* The line's own newline may yet come, and must not blank the glass. */
	vfd_end_message(w, VFD_LINE_FULL);
	w->after_screenful = false;
}
EXPORT_SYMBOL_IF_KUNIT(vfd_writer_drop);

/* fs/nls has no table for this code page. Its five undefined bytes stay C1 controls. */
static u32 vfd_from_cp1252(u8 byte)
{
	static const wchar_t *const from_0x80[] = {
		L"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f",
		L"\x90‘’“”•–—˜™š›œ\x9džŸ",
	};

	return byte < 0x80 || byte >= 0xa0 ? byte : from_0x80[(byte - 0x80) / 16][byte % 16];
}

static bool vfd_starts_utf8(u8 byte)
{
	return byte >= 0xc2 && byte <= 0xf4;
}

/*
 * utf8_to_utf32() judges a sequence only once it is whole. Ruling out overlong
 * forms and surrogates at the second byte holds back less Windows-1252 text.
 */
static bool vfd_continues_utf8(const struct vfd_writer *w, u8 byte)
{
	u8 lead = w->num_held == 1 ? w->held[0] : 0;
	u8 lowest = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
	u8 highest = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;

	return vfd_starts_utf8(w->held[0]) && byte >= lowest && byte <= highest;
}

static int vfd_pass_on(struct vfd_writer *w)
{
	unsigned int count = w->num_decoded;

	w->num_decoded = 0;

	return vfd_interpret(w, w->decoded, count);
}

/* The editor gets characters in batches, which costs far less than one by one. */
static int vfd_take_char(struct vfd_writer *w, u32 ch, unsigned int bytes)
{
	w->decoded[w->num_decoded++] = (struct vfd_char){ ch, bytes };

	return w->num_decoded == ARRAY_SIZE(w->decoded) ? vfd_pass_on(w) : 0;
}

/* Takes the held bytes as Windows-1252, but for those that a guess has shown already. */
static int vfd_release_held(struct vfd_writer *w)
{
	unsigned int i;
	int ret = 0;

	for (i = w->num_guessed; i < w->num_held && !ret; i++)
		ret = vfd_take_char(w, vfd_from_cp1252(w->held[i]), 1);
	w->num_held = 0;
	w->num_guessed = 0;

	return ret;
}

static int vfd_hold(struct vfd_writer *w, u8 byte)
{
	unsigned int len = w->num_held + 1, guessed = w->num_guessed;
	unicode_t ch;

	w->held[w->num_held++] = byte;
	if (utf8_to_utf32(w->held, len, &ch) < 0)
		return 0;

	w->num_held = 0;
	w->num_guessed = 0;

	return (guessed ? vfd_mend_screenful(w, guessed) : 0) ?: vfd_take_char(w, ch, len);
}

static int vfd_take_byte(struct vfd_writer *w, u8 byte)
{
	int ret;

	if (w->num_held) {
		if (vfd_continues_utf8(w, byte))
			return vfd_hold(w, byte);
		/* FF FE and FE FF mark UTF-16. */
		if (w->held[0] >= 0xfe && byte >= 0xfe && byte != w->held[0])
			return -EILSEQ;

		ret = vfd_release_held(w);
		if (ret)
			return ret;
	}

	if (byte < 0x80)
		return vfd_take_char(w, byte, 1);
	if (vfd_starts_utf8(byte))
		return vfd_hold(w, byte);
	if (byte < 0xfe)
		return vfd_take_char(w, vfd_from_cp1252(byte), 1);

	/* A byte-order mark can only begin a line. */
	ret = vfd_pass_on(w);

	return ret ?: w->state == VFD_LINE_OPEN && w->column ? vfd_take_char(w, byte, 1) :
							       vfd_hold(w, byte);
}

int vfd_write_more(struct vfd_writer *w, const u8 *bytes, size_t len)
{
	int ret = 0;

	while (len-- && !ret)
		ret = vfd_take_byte(w, *bytes++);

	return ret ?: vfd_pass_on(w);
}
EXPORT_SYMBOL_IF_KUNIT(vfd_write_more);

int vfd_write_begin(struct vfd_writer *w, struct vfd_request *req, const u8 *bytes, size_t len)
{
	w->req = req;
	if (req->after_pause)
		w->after_escape = false;
	if (len)
		vfd_classify_write(w, bytes, len);

	return vfd_write_more(w, bytes, len);
}
EXPORT_SYMBOL_IF_KUNIT(vfd_write_begin);

/*
 * Bytes that may start a UTF-8 character wait for the next write. But if they
 * complete a screenful as Windows-1252, guess that they are, and show them now.
 */
static int vfd_finish_edits(struct vfd_writer *w)
{
	bool screenful;
	int ret;

	if (w->num_guessed || w->escape.state)
		return 0;

	/* Refuse now what close() could not take as Windows-1252, since that reports nothing. */
	if (w->num_held && !vfd_is_screenful(w, w->num_held))
		return w->column && w->lines[w->row].bytes + w->num_held > VFD_LINE_MAX_BYTES ?
		       -EMSGSIZE : 0;

	ret = vfd_put_spaces(w);
	screenful = w->num_held || vfd_is_screenful(w, 0);
	for (; w->num_guessed < w->num_held && !ret; w->num_guessed++) {
		u32 ch = vfd_from_cp1252(w->held[w->num_guessed]);

		ret = vfd_take_char(w, vfd_is_control(ch) ? ' ' : ch, 1) ?: vfd_pass_on(w);
	}

	if (screenful && !ret)
		ret = vfd_show_screenful(w);
	else if (w->write.had_text)
		w->after_screenful = false;
	w->write = (typeof(w->write)){ };

	return ret;
}

/* The line that is being written, and the empty rows below a message that has begun. */
static unsigned long vfd_unfinished_rows(const struct vfd_writer *w)
{
	unsigned long rows = w->state == VFD_LINE_OPEN ? BIT(w->row) : 0;
	unsigned int row;

	if (w->state == VFD_LINE_MAYBE_FULL)
		return BIT(w->rows) - 1;
	if (!w->lines[w->row].len)
		return 0;

	for (row = w->row + 1; row < w->rows && !w->lines[row].len; row++)
		rows |= BIT(row);

	return rows;
}

/* With @last, no more bytes will follow. */
int vfd_write_end(struct vfd_writer *w, bool last)
{
	struct vfd_request *req = w->req;
	struct vfd_line *line;
	unsigned int row;
	int ret;

	ret = (last ? vfd_release_held(w) ?: vfd_pass_on(w) : 0) ?: vfd_finish_edits(w);
	if (ret)
		return ret;

	if (w->state == VFD_LINE_OPEN || w->state == VFD_LINE_ENDED) {
		req->row = min(vfd_cursor_row(w), w->rows - 1);
		req->column = w->column;
	}

	req->unfinished = last ? 0 : vfd_unfinished_rows(w);
	req->finished = w->unfinished & ~req->unfinished;
	w->unfinished = req->unfinished;

	for (row = 0, line = w->lines; row < w->rows && !ret; row++, line++)
		if (req->changed & BIT(row))
			ret = vfd_text_set(&req->texts[row], line->chars, line->len);

	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(vfd_write_end);

/* Decodes @bytes as all that a new file is sent. */
int vfd_decode(unsigned int width, unsigned int rows, const u8 *bytes, size_t len,
	       struct vfd_request *req)
{
	struct vfd_writer *w = vfd_writer_alloc(width, rows);
	int ret;

	if (!w)
		return -ENOMEM;

	ret = vfd_write_begin(w, req, bytes, len) ?: vfd_write_end(w, true);
	vfd_writer_free(w);

	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(vfd_decode);

void vfd_request_release(struct vfd_request *req)
{
	unsigned int row;

	for (row = 0; row < VFD_MAX_ROWS; row++)
		kvfree(req->texts[row]);
}
EXPORT_SYMBOL_IF_KUNIT(vfd_request_release);
