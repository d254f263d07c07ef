// SPDX-License-Identifier: GPL-2.0-only
/* The text on show, and which part of it is in view. */

#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "../text/numbers.h"
#include "core.h"

#define VFD_DEFAULT_SCROLL_MS	500
#define VFD_DEFAULT_SCROLL_GAP	3

static bool vfd_passes_done(const struct vfd_scroll *scroll)
{
	return scroll->count && scroll->passes >= scroll->count;
}

static void vfd_time_next_step(struct vfd *vfd)
{
	struct vfd_scroll *scroll = &vfd->scroll;
	u64 ms = (u64)scroll->step_ms + (vfd->text.start ? 0 : scroll->pause_ms);

	if (scroll->running)
		vfd_set_timer(&scroll->work, min_t(u64, ms, UINT_MAX));
}

/* Lays the text out where it is, and starts or stops the scrolling to suit. */
static void vfd_update_window(struct vfd *vfd)
{
	struct vfd_window *window = &vfd->scene.window;
	struct vfd_scroll *scroll = &vfd->scroll;
	bool running;

	lockdep_assert_held(&vfd->lock);

	vfd->text.gap = scroll->gapless ? 0 : scroll->gap;
	vfd_lay_out(&vfd->glass->layout, &vfd->text, window);
	if (!window->scrolls) {
		vfd->text.start = 0;
		scroll->passes = 0;
	}

	running = window->scrolls && scroll->step_ms && !vfd->scene.raw.len &&
		  !vfd_passes_done(scroll);
	if (running == scroll->running)
		return;

	WRITE_ONCE(scroll->running, running);
	cancel_delayed_work(&scroll->work);
	vfd_time_next_step(vfd);
	sysfs_notify(&vfd->dev.kobj, NULL, "scrolling");
}

/* After a change to the text, to the raw picture, or to the glyphs that the glass has. */
void vfd_redraw_text(struct vfd *vfd)
{
	struct vfd_glass *glass = vfd->glass;

	vfd_update_window(vfd);
	if (glass->ops->plan_text)
		glass->ops->plan_text(glass, &vfd->text, vfd->scene.window.scrolls);
}

void vfd_rewind_text(struct vfd *vfd)
{
	vfd->text.start = 0;
	vfd_update_window(vfd);
}

static void vfd_step(struct vfd *vfd)
{
	size_t start = vfd->scene.window.next_start;

	if (start <= vfd->text.start) {
		vfd->scroll.passes++;
		start = 0;
	}

	vfd->text.start = start;
	vfd_update_window(vfd);
	vfd_time_next_step(vfd);
}

static void vfd_scroll_work(struct work_struct *work)
{
	struct vfd *vfd = work_to_vfd(work, scroll.work);

	if (vfd_lock(vfd))
		return;

	/* If new text came while we waited for the lock, it has set the timer again. */
	if (vfd->scroll.running && !delayed_work_pending(&vfd->scroll.work)) {
		vfd_step(vfd);
		vfd_flush_background(vfd);
	}
	mutex_unlock(&vfd->lock);
}

/* Takes over @utf8. Clients repeat themselves and count seconds; such text scrolls on. */
void vfd_set_text(struct vfd *vfd, char *utf8, bool gapless)
{
	struct vfd_text *text = &vfd->text;
	bool changed = strcmp(text->utf8 ?: "", utf8);
	bool resumes = !vfd->scene.raw.len && !changed;
	size_t start = text->start;

	if (changed && vfd->scene.window.scrolls && !vfd->scene.raw.len)
		resumes = vfd_same_but_numbers(text, utf8, &start);

	vfd_note_write(vfd, &vfd->last_text);
	kfree(text->utf8);
	text->utf8 = utf8;
	text->len = strlen(utf8);
	text->start = resumes ? start : 0;
	if (resumes && !changed && gapless == vfd->scroll.gapless)
		return;

	vfd->scroll.gapless = gapless;
	if (resumes) {
		vfd_update_window(vfd);
	} else {
		if (vfd->scene.raw.len)
			memset(&vfd->scene.raw, 0, sizeof(vfd->scene.raw));
		vfd->scroll.passes = 0;
		vfd_redraw_text(vfd);
		vfd_time_next_step(vfd);
	}

	if (changed) {
		WRITE_ONCE(vfd->text_changes, vfd->text_changes + 1);
		if (wq_has_sleeper(&vfd->pollers))
			wake_up_interruptible_poll(&vfd->pollers, EPOLLPRI);
	}
}

/* As in linedisp, a new rate starts with a step. */
void vfd_set_scroll_step(struct vfd *vfd, unsigned int ms)
{
	vfd->scroll.step_ms = ms;
	if (!ms || !vfd->scroll.running)
		vfd_update_window(vfd);
	if (vfd->scroll.running)
		vfd_step(vfd);
}

void vfd_set_scroll_gap(struct vfd *vfd, unsigned int cells)
{
	vfd->scroll.gap = cells;
	vfd_redraw_text(vfd);
}

void vfd_set_scroll_pause(struct vfd *vfd, unsigned int ms)
{
	vfd->scroll.pause_ms = ms;
	if (!vfd->text.start)
		vfd_time_next_step(vfd);
}

/* A pass that is under way counts as the first. */
void vfd_set_scroll_count(struct vfd *vfd, unsigned int passes)
{
	vfd->scroll.count = passes;
	vfd->scroll.passes = 0;
	vfd_update_window(vfd);
}

void vfd_scroll_init(struct vfd *vfd)
{
	INIT_DELAYED_WORK(&vfd->scroll.work, vfd_scroll_work);
	init_waitqueue_head(&vfd->pollers);

	vfd->scroll.step_ms = VFD_DEFAULT_SCROLL_MS;
	vfd->scroll.gap = VFD_DEFAULT_SCROLL_GAP;
	vfd->last_text = jiffies;
	memset32(vfd->scene.window.chars, ' ', VFD_MAX_CELLS);
}
