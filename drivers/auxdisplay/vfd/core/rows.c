// SPDX-License-Identifier: GPL-2.0-only
/* The text of each row: taking a new one, and reading it back. */

#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "core.h"

static const struct vfd_text *vfd_newest_text(const struct vfd *vfd, unsigned int i)
{
	return vfd->waiting & BIT(i) ? vfd->scene.rows[i].next : vfd->scene.rows[i].text;
}

static void vfd_rows_changed(struct vfd *vfd)
{
	if (vfd->glass->ops->plan_text)
		vfd->glass->ops->plan_text(vfd->glass, &vfd->scene);
	vfd_update_scrolling(vfd);
}

/* Puts the next text of each of @rows on show. */
static void vfd_advance_rows(struct vfd *vfd, unsigned long rows)
{
	unsigned int i;

	rows &= vfd->waiting;
	if (!rows)
		return;

	WRITE_ONCE(vfd->waiting, vfd->waiting & ~rows);
	if (!vfd->waiting && delayed_work_pending(&vfd->wait_work))
		cancel_delayed_work(&vfd->wait_work);

	for_each_set_bit(i, &rows, VFD_MAX_ROWS) {
		struct vfd_row *row = &vfd->scene.rows[i];

		vfd_carry_scrolling(vfd, row);
		swap(row->text, row->next);
		vfd_lay_out_row(vfd, row);
	}
	vfd_rows_changed(vfd);
}

/*
 * Showing the first pieces of a message would send scrolling text back to its
 * start. So while the pieces only repeat what the glass has, such rows wait.
 */
static unsigned long vfd_rows_to_delay(const struct vfd *vfd, unsigned long unfinished)
{
	unsigned int i, start = 0;
	unsigned long rows = 0;

	for_each_set_bit(i, &unfinished, VFD_MAX_ROWS) {
		const struct vfd_row *row = &vfd->scene.rows[i];

		if (vfd->waiting & BIT(i) && row->window.scrolls &&
		    row->next->used_cells < row->text->used_cells &&
		    vfd_compare_texts(row->text, row->next, &start) != VFD_CHANGE_TEXT)
			rows |= BIT(i);
	}

	return rows;
}

static void vfd_wait_work(struct work_struct *work)
{
	struct vfd *vfd = work_to_vfd(work, wait_work);

	if (vfd_lock(vfd))
		return;

	/* If the timer runs again, the rows that wait now are those of a later message. */
	if (!delayed_work_pending(&vfd->wait_work)) {
		vfd_advance_rows(vfd, vfd->waiting);
		vfd_flush_background(vfd);
	}
	mutex_unlock(&vfd->lock);
}

/*
 * Makes *@text the row's next, and leaves a used one there for the writer to fill
 * again. Returns whether readers would see a change.
 */
static bool vfd_queue_text(struct vfd *vfd, unsigned int i, struct vfd_text **text, bool gapless)
{
	const struct vfd_text *old = vfd_newest_text(vfd, i);
	struct vfd_row *row = &vfd->scene.rows[i];
	bool changed = old->len != (*text)->len ||
		       memcmp(old->chars, (*text)->chars, old->len * sizeof(*old->chars));

	if (changed || gapless != row->gapless || vfd->scene.raw.len) {
		swap(row->next, *text);
		vfd_spell(&vfd->glass->layout, row->next);
		row->gapless = gapless;
		WRITE_ONCE(vfd->waiting, vfd->waiting | BIT(i));
	}

	return changed;
}

/* Takes the texts of @req, which end raw. With @gapless they scroll as in linedisp. */
void vfd_set_texts(struct vfd *vfd, struct vfd_request *req, bool gapless)
{
	unsigned long rows = req->changed, delayed = 0;
	bool changed = false;
	unsigned int i;

	lockdep_assert_held(&vfd->lock);

	for_each_set_bit(i, &rows, VFD_MAX_ROWS)
		changed |= vfd_queue_text(vfd, i, &req->texts[i], gapless);

	if (req->unfinished && !vfd->scene.raw.len)
		delayed = vfd_rows_to_delay(vfd, req->unfinished);
	vfd_advance_rows(vfd, (req->changed | req->finished) & ~delayed);
	if (delayed)
		queue_delayed_work(system_freezable_wq, &vfd->wait_work,
				   msecs_to_jiffies(VFD_PAUSE_MS));

	if (req->changed)
		vfd_note_write(vfd, &vfd->last_text);
	if (req->changed && vfd->scene.raw.len) {
		memset(&vfd->scene.raw, 0, sizeof(vfd->scene.raw));
		vfd_update_scrolling(vfd);
	}

	if (changed) {
		WRITE_ONCE(vfd->text_changes, vfd->text_changes + 1);
		if (wq_has_sleeper(&vfd->pollers))
			wake_up_interruptible_poll(&vfd->pollers, EPOLLPRI);
	}
}

/* After a change to the glyphs or shapes that the glass has, or to the gap. */
void vfd_redraw_text(struct vfd *vfd)
{
	struct vfd_layout *layout = &vfd->glass->layout;
	unsigned int i;

	lockdep_assert_held(&vfd->lock);

	memset(layout->memo, 0, sizeof(layout->memo));
	for (i = 0; i < vfd->glass->rows; i++) {
		vfd_spell(layout, vfd->scene.rows[i].text);
		vfd_lay_out_row(vfd, &vfd->scene.rows[i]);
		if (vfd->waiting & BIT(i))
			vfd_spell(layout, vfd->scene.rows[i].next);
	}
	vfd_rows_changed(vfd);
}

/* Shows the start of each row's newest text. */
void vfd_rewind_text(struct vfd *vfd)
{
	unsigned int i;

	vfd_advance_rows(vfd, vfd->waiting);
	for (i = 0; i < vfd->glass->rows; i++)
		vfd->scene.rows[i].start = 0;
	vfd_redraw_text(vfd);
}

/* Room for all that vfd_format_text() can give. */
size_t vfd_text_size(const struct vfd *vfd)
{
	size_t size = 0;
	unsigned int i;

	for (i = 0; i < vfd->glass->rows; i++)
		size += vfd_newest_text(vfd, i)->len * VFD_UTF8_MAX_BYTES + 1;

	return size;
}

/* Puts a line of UTF-8 for each row in @buf, cut between characters if it must be. */
size_t vfd_format_text(const struct vfd *vfd, char *buf, size_t size)
{
	unsigned int i, rows = vfd->glass->rows;
	size_t len = 0;

	lockdep_assert_held(&vfd->lock);

	for (i = 0; i < rows; i++) {
		len += vfd_text_to_utf8(vfd_newest_text(vfd, i), (u8 *)buf + len,
					size - len - (rows - i));
		buf[len++] = '\n';
	}

	return len;
}

/* Gives each row of the glass an empty text. */
int vfd_rows_create(struct vfd *vfd)
{
	unsigned int i;

	for (i = 0; i < vfd->glass->rows; i++)
		if (vfd_text_set(&vfd->scene.rows[i].text, NULL, 0))
			return -ENOMEM;

	mutex_lock(&vfd->lock);
	vfd_redraw_text(vfd);
	mutex_unlock(&vfd->lock);

	return 0;
}

void vfd_rows_free(struct vfd *vfd)
{
	unsigned int i;

	for (i = 0; i < VFD_MAX_ROWS; i++) {
		kvfree(vfd->scene.rows[i].text);
		kvfree(vfd->scene.rows[i].next);
	}
}

void vfd_rows_init(struct vfd *vfd)
{
	INIT_DELAYED_WORK(&vfd->wait_work, vfd_wait_work);
	init_waitqueue_head(&vfd->pollers);
	vfd->last_text = jiffies;
}
