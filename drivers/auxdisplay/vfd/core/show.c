// SPDX-License-Identifier: GPL-2.0-only
/* What writers ask for: text, raw anodes, light and blinking. */

#include <linux/bitmap.h>
#include <linux/err.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include "../glass/glyphs.h"
#include "../text/line.h"
#include "core.h"

#define VFD_ESCAPE_BLINK_MS	500

static void vfd_stop_feeder(struct vfd *vfd)
{
	if (vfd->feeder)
		vfd->feeder->yield(vfd->feeder);
}

/* An empty @raw brings the text back. */
void vfd_set_raw(struct vfd *vfd, const struct vfd_raw *raw)
{
	lockdep_assert_held(&vfd->lock);

	if (raw->len)
		vfd_stop_feeder(vfd);

	vfd->scene.raw = *raw;
	vfd_redraw_text(vfd);
}

static void vfd_blink_work(struct work_struct *work)
{
	struct vfd *vfd = work_to_vfd(work, blink_work);

	if (vfd_lock(vfd))
		return;

	if (vfd->blink_ms && !delayed_work_pending(&vfd->blink_work)) {
		vfd->blink_dark = !vfd->blink_dark;
		vfd_set_timer(&vfd->blink_work, vfd->blink_ms);
		vfd_flush_background(vfd);
	}
	mutex_unlock(&vfd->lock);
}

void vfd_set_blink(struct vfd *vfd, unsigned int ms)
{
	lockdep_assert_held(&vfd->lock);

	if (ms == vfd->blink_ms)
		return;

	vfd->blink_ms = ms;
	vfd->blink_dark = false;
	vfd_set_timer(&vfd->blink_work, ms);
}

static void vfd_follow_cursor(struct vfd *vfd, bool follow)
{
	vfd->cursor_follows = follow;
	vfd->scene.cursor = VFD_NO_CURSOR;
}

static void vfd_define_glyphs(struct vfd *vfd, const struct vfd_request *req)
{
	struct vfd_glyphs *glyphs = vfd_glass_glyphs(vfd->glass);
	struct vfd_slots *slots;
	unsigned int slot;

	if (!glyphs)
		return;

	slots = glyphs->slots;
	if (req->reinit)
		vfd_slots_release(slots, slots->by_escapes);

	for_each_set_bit(slot, &req->glyph_mask, slots->count) {
		if (!(slots->for_icons & BIT(slot))) {
			vfd_slots_hold(slots, slot, &req->glyphs[slot]);
			slots->by_escapes |= BIT(slot);
		}
	}
	vfd_redraw_text(vfd);
}

static void vfd_apply_escapes(struct vfd *vfd, const struct vfd_request *req)
{
	if (req->reinit) {
		vfd_mark_dirty(vfd);
		vfd_set_blanked(vfd, false);
		vfd_follow_cursor(vfd, false);
		vfd_set_blink(vfd, 0);
	}

	if (req->display)
		vfd_set_blanked(vfd, req->display == VFD_SWITCH_OFF);
	if (req->backlight == VFD_SWITCH_ON)
		vfd_set_brightness(vfd, READ_ONCE(vfd->lit_brightness));
	if (req->backlight == VFD_SWITCH_OFF)
		vfd_set_brightness(vfd, 0);
	if (req->blink)
		vfd_set_blink(vfd, req->blink == VFD_SWITCH_ON ? VFD_ESCAPE_BLINK_MS : 0);
	if (req->cursor)
		vfd_follow_cursor(vfd, req->cursor == VFD_SWITCH_ON);
	if (vfd->cursor_follows)
		vfd->scene.cursor = req->column < vfd->glass->layout.width ? req->column :
									     VFD_NO_CURSOR;
	if (req->glyph_mask || req->reinit)
		vfd_define_glyphs(vfd, req);
}

static int vfd_obey(struct vfd *vfd, const struct vfd_line *line,
		    const struct vfd_request *req, bool gapless)
{
	char *utf8 = NULL;

	lockdep_assert_held(&vfd->lock);

	if (req->show_text) {
		utf8 = vfd_line_dup_text(line);
		if (!utf8)
			return -ENOMEM;
	}

	vfd_apply_escapes(vfd, req);
	if (utf8) {
		vfd_stop_feeder(vfd);
		vfd_set_text(vfd, utf8, gapless);
	}

	return vfd_commit(vfd);
}

/* Does what one write asks for, and flushes. */
int vfd_show_request(struct vfd *vfd, const struct vfd_line *line, const struct vfd_request *req)
{
	return vfd_obey(vfd, line, req, false);
}

static int vfd_show_bytes(struct vfd *vfd, const char *bytes, size_t len, bool gapless)
{
	struct vfd_line *line = vfd_line_alloc(vfd->glass->layout.width);
	int ret;

	if (!line)
		return -ENOMEM;

	ret = vfd_line_feed(line, bytes, len);
	if (!ret)
		ret = vfd_lock(vfd);
	if (!ret) {
		ret = vfd_obey(vfd, line, vfd_line_end_write(line, true), gapless);
		mutex_unlock(&vfd->lock);
	}
	vfd_line_free(line);

	return ret;
}

/* Shows @bytes as if they were all that a new file was sent. */
int vfd_show_message(struct vfd *vfd, const char *bytes, size_t len)
{
	return vfd_show_bytes(vfd, bytes, len, false);
}

/* The same, but scrolled as linedisp does, with no gap between repeats. */
int vfd_show_gapless(struct vfd *vfd, const char *bytes, size_t len)
{
	return vfd_show_bytes(vfd, bytes, len, true);
}

/* Returns the text that @bytes make by themselves, to be freed, or an error pointer. */
char *vfd_decode(const struct vfd *vfd, const char *bytes, size_t len)
{
	struct vfd_line *line = vfd_line_alloc(vfd->glass->layout.width);
	char *utf8 = NULL;
	int ret;

	if (!line)
		return ERR_PTR(-ENOMEM);

	ret = vfd_line_feed(line, bytes, len);
	if (!ret) {
		vfd_line_end_write(line, true);
		utf8 = vfd_line_dup_text(line);
	}
	vfd_line_free(line);

	return utf8 ?: ERR_PTR(ret ?: -ENOMEM);
}

int vfd_measure_message(struct vfd *vfd, const char *bytes, size_t len, u32 *first, u32 *end)
{
	struct vfd_text text = {};
	int ret;

	ret = vfd_lock_interruptible(vfd);
	if (ret)
		return ret;

	text.utf8 = vfd_decode(vfd, bytes, len);
	ret = PTR_ERR_OR_ZERO(text.utf8);
	if (!ret) {
		text.len = strlen(text.utf8);
		vfd_measure_text(&vfd->glass->layout, &text, first, end);
		kfree(text.utf8);
	}
	mutex_unlock(&vfd->lock);

	return ret;
}

void vfd_show_init(struct vfd *vfd)
{
	INIT_DELAYED_WORK(&vfd->blink_work, vfd_blink_work);
	vfd->scene.cursor = VFD_NO_CURSOR;
	vfd_scroll_init(vfd);
}
