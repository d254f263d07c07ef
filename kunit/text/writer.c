// SPDX-License-Identifier: GPL-2.0-only
/* An open file and the glass behind it, as far as the decoder can tell. */

#include <kunit/resource.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "compat.h"
#include "writer.h"

#define MAX_SHOWN	(VFD_LINE_MAX_BYTES * VFD_UTF8_MAX_BYTES)

static void free_writer(void *data)
{
	struct writer *w = data;
	unsigned int row;

	vfd_writer_free(w->file);
	for (row = 0; row < w->rows; row++)
		kfree(w->row_texts[row]);
	kfree(w->shown);
	kfree(w);
}

struct writer *writer_open_rows(struct kunit *test, unsigned int width, unsigned int rows)
{
	struct writer *w = kzalloc(sizeof(*w), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, w);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, free_writer, w), 0);

	w->test = test;
	w->rows = rows;
	w->file = vfd_writer_alloc(width, rows);
	w->shown = kmalloc(MAX_SHOWN, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, w->file);
	KUNIT_ASSERT_NOT_NULL(test, w->shown);
	strscpy(w->shown, UNTOUCHED, MAX_SHOWN);

	return w;
}

void writer_close(struct writer *w)
{
	kunit_release_action(w->test, free_writer, w);
}

static void show_texts(struct writer *w, const struct vfd_request *req)
{
	unsigned long changed = req->changed;
	unsigned int row;
	size_t len;

	for_each_set_bit(row, &changed, w->rows) {
		len = vfd_text_to_utf8(req->texts[row], w->shown, MAX_SHOWN);
		kfree(w->row_texts[row]);
		w->row_texts[row] = kmemdup_nul(w->shown, len, GFP_KERNEL);
		KUNIT_ASSERT_NOT_NULL(w->test, w->row_texts[row]);
	}

	for (row = 0, len = 0; row < w->rows; row++)
		len += scnprintf(w->shown + len, MAX_SHOWN - len, "%s%s", row ? "|" : "",
				 w->row_texts[row] ?: UNTOUCHED);
}

int writer_write(struct writer *w, const void *bytes, size_t len, bool last)
{
	bool pause = len && !memcmp(bytes, PAUSE, 1);
	struct vfd_request req = { .after_pause = pause, .slots = w->request.slots };
	int ret;

	ret = vfd_write_begin(w->file, &req, bytes + pause, len - pause) ?:
	      vfd_write_end(w->file, last);
	if (ret) {
		vfd_writer_drop(w->file);
	} else {
		show_texts(w, &req);
		w->request = req;
		memset(w->request.texts, 0, sizeof(req.texts));
	}
	vfd_request_release(&req);

	return ret;
}

const char *writer_puts(struct writer *w, const char *text)
{
	KUNIT_ASSERT_EQ(w->test, writer_write(w, text, strlen(text), false), 0);

	return w->shown;
}

static unsigned int spell_as_digits(const struct vfd_layout *layout, u32 ch, struct vfd_cell *cells)
{
	u32 chars[VFD_MAX_SPELLING];
	unsigned int i, count = vfd_spell_for_strokes(ch, chars);

	for (i = 0; i < count; i++)
		cells[i].ch = chars[i];

	return count;
}

struct vfd_layout *digits_layout(struct kunit *test, unsigned int width)
{
	struct vfd_layout *layout = kunit_kzalloc(test, sizeof(*layout), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, layout);
	layout->width = width;
	layout->spell = spell_as_digits;

	return layout;
}

KUNIT_DEFINE_ACTION_WRAPPER(free_text, kvfree, const void *);

struct vfd_text *spelled_text(struct kunit *test, struct vfd_layout *layout, const char *utf8)
{
	struct vfd_request req = { };

	utf8 = *utf8 ? utf8 : "\n";
	KUNIT_ASSERT_EQ(test, vfd_decode(0, 1, utf8, strlen(utf8), &req), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, free_text, req.texts[0]), 0);
	vfd_spell(layout, req.texts[0]);

	return req.texts[0];
}

MODULE_DESCRIPTION("KUnit tests for the VFD text decoder, layout and font");
MODULE_LICENSE("GPL");
VFD_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
