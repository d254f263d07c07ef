// SPDX-License-Identifier: GPL-2.0-only
/* What writers ask for: text, raw anodes, light and blinking. */

#include <linux/bitmap.h>
#include <linux/workqueue.h>

#include "../glass/glyphs.h"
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
	vfd_update_scrolling(vfd);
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

/* A slot that icons hold is left alone. */
static int vfd_define_glyphs(struct vfd *vfd, const struct vfd_request *req)
{
	struct vfd_glyphs *glyphs = vfd_glass_glyphs(vfd->glass);
	unsigned long mask;
	unsigned int slot;
	int ret = 0;

	WRITE_ONCE(vfd->escape_slots, (req->reinit ? 0 : vfd->escape_slots) | req->glyph_mask);
	if (!glyphs)
		return 0;

	if (req->reinit)
		vfd_slots_release(glyphs->slots, glyphs->slots->by_escapes);

	mask = req->glyph_mask & ~glyphs->slots->for_icons;
	for_each_set_bit(slot, &mask, glyphs->slots->count) {
		ret = vfd_hold_slot(vfd, slot, &req->glyphs[slot]);
		if (ret)
			break;
		glyphs->slots->by_escapes |= BIT(slot);
	}
	vfd_redraw_text(vfd);

	return ret;
}

static void vfd_apply_settings(struct vfd *vfd, const struct vfd_request *req)
{
	unsigned int width = vfd->glass->layout.width;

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
		vfd->scene.cursor = req->column < width ? req->row * width + req->column :
							  VFD_NO_CURSOR;
}

/* Does what one write asks for. */
int vfd_obey(struct vfd *vfd, struct vfd_request *req, bool gapless)
{
	int ret = 0;

	lockdep_assert_held(&vfd->lock);

	if (req->changed)
		vfd_stop_feeder(vfd);
	vfd_set_texts(vfd, req, gapless);

	/* This fails only if the raw picture needs the slots, and new text has ended that. */
	if (req->glyph_mask || req->reinit)
		ret = vfd_define_glyphs(vfd, req);
	if (!ret)
		vfd_apply_settings(vfd, req);

	return ret;
}

/* Takes the lock, and shows @bytes as if they were all that a new file was sent. */
int vfd_show_message(struct vfd *vfd, const char *bytes, size_t len, bool gapless)
{
	struct vfd_request req = { .slots = READ_ONCE(vfd->escape_slots) };
	int ret;

	ret = vfd_decode(vfd->glass->layout.width, vfd->glass->rows, bytes, len, &req);
	if (!ret)
		ret = vfd_lock(vfd);
	if (!ret) {
		ret = vfd_obey(vfd, &req, gapless) ?: vfd_commit(vfd);
		mutex_unlock(&vfd->lock);
	}
	vfd_request_release(&req);

	return ret;
}

/* Takes the lock, and finds the columns that the widest text of @req would take. */
int vfd_measure_request(struct vfd *vfd, struct vfd_request *req, u32 *first, u32 *end)
{
	unsigned int i, row_first, row_end;
	int ret;

	ret = vfd_lock_interruptible(vfd);
	if (ret)
		return ret;

	*first = 0;
	*end = 0;
	for (i = 0; i < VFD_MAX_ROWS; i++) {
		if (!req->texts[i])
			continue;

		vfd_spell(&vfd->glass->layout, req->texts[i]);
		vfd_measure_text(&vfd->glass->layout, req->texts[i], &row_first, &row_end);
		if (row_end > *end) {
			*first = row_first;
			*end = row_end;
		}
	}
	mutex_unlock(&vfd->lock);

	return 0;
}

void vfd_show_init(struct vfd *vfd)
{
	INIT_DELAYED_WORK(&vfd->blink_work, vfd_blink_work);
	vfd->scene.cursor = VFD_NO_CURSOR;
	vfd_rows_init(vfd);
	vfd_scroll_init(vfd);
}
