// SPDX-License-Identifier: GPL-2.0-only
/* Moves each row's window along its text. One timer serves all the rows. */

#include <linux/jiffies.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "core.h"

#define VFD_DEFAULT_SCROLL_MS	500
#define VFD_DEFAULT_SCROLL_GAP	3

static const struct vfd_row *vfd_rows_end(const struct vfd *vfd)
{
	return vfd->scene.rows + vfd->glass->rows;
}

static bool vfd_passes_done(const struct vfd *vfd, const struct vfd_row *row)
{
	return vfd->scroll.count && row->passes >= vfd->scroll.count;
}

static bool vfd_row_can_run(const struct vfd *vfd, const struct vfd_row *row)
{
	return row->window.scrolls && vfd->scroll.step_ms && !vfd->scene.raw.len &&
	       !vfd_passes_done(vfd, row);
}

/* How long @steps take from where the row is, in jiffies. */
static unsigned long vfd_scroll_time(const struct vfd *vfd, unsigned int steps, bool pauses)
{
	u64 ms = (u64)steps * vfd->scroll.step_ms + (pauses ? vfd->scroll.pause_ms : 0);

	return msecs_to_jiffies(min_t(u64, ms, UINT_MAX));
}

static void vfd_time_next_step(struct vfd *vfd, struct vfd_row *row)
{
	unsigned long now = vfd->scroll.dark ? vfd->scroll.dark_since : jiffies;

	row->due = now + vfd_scroll_time(vfd, 1, !row->start);
}

/* Starts and stops the rows to suit their texts and the settings, and sets the timer. */
void vfd_update_scrolling(struct vfd *vfd)
{
	struct vfd_scroll *scroll = &vfd->scroll;
	struct vfd_row *row, *first = NULL;

	lockdep_assert_held(&vfd->lock);

	for (row = vfd->scene.rows; row < vfd_rows_end(vfd); row++) {
		bool was_running = row->running;

		row->running = vfd_row_can_run(vfd, row);
		if (row->running && !was_running)
			vfd_time_next_step(vfd, row);
		if (row->running && (!first || time_before(row->due, first->due)))
			first = row;
	}

	if (first && !scroll->dark)
		mod_delayed_work(system_freezable_wq, &scroll->work,
				 max_t(long, first->due - jiffies, 0));
	else if (scroll->running)
		cancel_delayed_work(&scroll->work);

	if (scroll->running != !!first) {
		WRITE_ONCE(scroll->running, !!first);
		sysfs_notify(&vfd->dev.kobj, NULL, "scrolling");
	}
}

/* For scrolling, time stands still in the dark, so that nobody misses a step. */
void vfd_sync_scrolling(struct vfd *vfd)
{
	struct vfd_scroll *scroll = &vfd->scroll;
	struct vfd_row *row;

	if (scroll->dark == vfd_is_dark(vfd))
		return;

	if (scroll->dark)
		for (row = vfd->scene.rows; row < vfd_rows_end(vfd); row++)
			row->due += jiffies - scroll->dark_since;

	scroll->dark = !scroll->dark;
	scroll->dark_since = jiffies;
	vfd_update_scrolling(vfd);
}

/* After a change to the row's text, or to how it is spelled. */
void vfd_lay_out_row(struct vfd *vfd, struct vfd_row *row)
{
	const struct vfd_layout *layout = &vfd->glass->layout;

	row->gap = row->gapless ? 0 : vfd->scroll.gap;
	vfd_lay_out(layout, row->text, &row->window);
	if (row->window.scrolls) {
		vfd_move_window(layout, row->text, row->gap, row->start, &row->window);
	} else {
		row->start = 0;
		row->passes = 0;
	}
}

/*
 * Clients repeat themselves and count seconds, and such text must reach its end.
 * So a text whose numbers changed within the last pass always scrolls on. A first
 * change scrolls on only if it is small, and the text has not come to rest.
 */
static bool vfd_scrolls_on(struct vfd *vfd, struct vfd_row *row, enum vfd_change change)
{
	u64 now = get_jiffies_64();
	bool counting = now < row->counts_until;

	if (change == VFD_CHANGE_NONE)
		return true;
	if (change > VFD_CHANGE_MANY_DIGITS) {
		row->counts_until = 0;
		return false;
	}

	row->counts_until = now + vfd_scroll_time(vfd, vfd_loop_cells(row->text, row->gap), true);

	return counting || (change == VFD_CHANGE_FEW_DIGITS && !vfd_passes_done(vfd, row));
}

/* Lets the row's next text go on from where its text has scrolled to, or start afresh. */
void vfd_carry_scrolling(struct vfd *vfd, struct vfd_row *row)
{
	enum vfd_change change = VFD_CHANGE_TEXT;

	if (row->window.scrolls && !vfd->scene.raw.len)
		change = vfd_compare_texts(row->text, row->next, &row->start);
	if (vfd_scrolls_on(vfd, row, change))
		return;

	row->start = 0;
	row->passes = 0;
	row->running = false;
}

static void vfd_step_row(struct vfd *vfd, struct vfd_row *row)
{
	if (row->window.next_start > row->start) {
		row->start = row->window.next_start;
	} else {
		row->start = 0;
		row->passes++;
	}

	vfd_move_window(&vfd->glass->layout, row->text, row->gap, row->start, &row->window);
	vfd_time_next_step(vfd, row);
}

static void vfd_scroll_work(struct work_struct *work)
{
	struct vfd *vfd = work_to_vfd(work, scroll.work);
	struct vfd_row *row;

	if (vfd_lock(vfd))
		return;

	for (row = vfd->scene.rows; row < vfd_rows_end(vfd); row++)
		if (row->running && !vfd->scroll.dark && time_after_eq(jiffies, row->due))
			vfd_step_row(vfd, row);

	vfd_update_scrolling(vfd);
	vfd_flush_background(vfd);
	mutex_unlock(&vfd->lock);
}

/* As in linedisp, a new rate starts with a step. */
void vfd_set_scroll_step(struct vfd *vfd, unsigned int ms)
{
	struct vfd_row *row;

	vfd->scroll.step_ms = ms;
	for (row = vfd->scene.rows; row < vfd_rows_end(vfd); row++) {
		if (vfd_row_can_run(vfd, row) && !vfd->scroll.dark)
			vfd_step_row(vfd, row);
		row->running = false;
	}
	vfd_update_scrolling(vfd);
}

void vfd_set_scroll_gap(struct vfd *vfd, unsigned int cells)
{
	vfd->scroll.gap = cells;
	vfd_redraw_text(vfd);
}

void vfd_set_scroll_pause(struct vfd *vfd, unsigned int ms)
{
	struct vfd_row *row;

	vfd->scroll.pause_ms = ms;
	for (row = vfd->scene.rows; row < vfd_rows_end(vfd); row++)
		if (!row->start)
			vfd_time_next_step(vfd, row);
	vfd_update_scrolling(vfd);
}

/* A pass that is under way counts as the first. */
void vfd_set_scroll_count(struct vfd *vfd, unsigned int passes)
{
	struct vfd_row *row;

	vfd->scroll.count = passes;
	for (row = vfd->scene.rows; row < vfd_rows_end(vfd); row++)
		row->passes = 0;
	vfd_update_scrolling(vfd);
}

void vfd_scroll_init(struct vfd *vfd)
{
	INIT_DELAYED_WORK(&vfd->scroll.work, vfd_scroll_work);
	vfd->scroll.step_ms = VFD_DEFAULT_SCROLL_MS;
	vfd->scroll.gap = VFD_DEFAULT_SCROLL_GAP;
}
