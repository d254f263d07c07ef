// SPDX-License-Identifier: GPL-2.0-only
/* Flushes that no caller waits for. */

#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/workqueue.h>

#include "core.h"

/* Background work takes at most one part in this many of the bus's time. */
#define VFD_BACKGROUND_SHARE	10
/* An update that seems to take longer was waiting for the bus, not using it. */
#define VFD_LONGEST_UPDATE_NS	(250 * NSEC_PER_MSEC)

/* Changes that come too fast for the bus are merged. */
void vfd_flush_background(struct vfd *vfd)
{
	struct vfd_background *background = &vfd->background;
	ktime_t start = ktime_get();

	lockdep_assert_held(&vfd->lock);

	if (vfd_backing_off(vfd, vfd->flusher.write_failures))
		return;

	if (ktime_before(start, background->rest_until)) {
		queue_delayed_work(system_freezable_wq, &background->flush_work,
				   nsecs_to_jiffies(background->rest_until - start) + 1);
		return;
	}

	/* Mark the chip dirty only now: a key read would flush it at once, past the limit. */
	if (background->refresh_due)
		vfd_mark_dirty(vfd);
	background->refresh_due = false;

	if (!vfd_flush_timed(vfd, &start))
		background->rest_until = start + VFD_BACKGROUND_SHARE *
					 min_t(s64, ktime_get() - start, VFD_LONGEST_UPDATE_NS);
}

/* Sends the chip everything again. */
void vfd_refresh_background(struct vfd *vfd)
{
	if (vfd_lock(vfd))
		return;

	vfd->background.refresh_due = true;
	vfd_flush_background(vfd);
	mutex_unlock(&vfd->lock);
}

void vfd_set_refresh(struct vfd *vfd, unsigned int ms)
{
	lockdep_assert_held(&vfd->lock);

	vfd->background.refresh_ms = ms;
	vfd_set_timer(&vfd->background.refresh_work, ms);
}

/* Safe in any context. A storm of calls costs one flush a tick. */
void vfd_flush_soon(struct vfd *vfd)
{
	unsigned long last = READ_ONCE(vfd->background.last_flush);

	queue_delayed_work(system_freezable_wq, &vfd->background.flush_work,
			   time_in_range(jiffies, last, last) ? 1 : 0);
}

static void vfd_flush_work(struct work_struct *work)
{
	struct vfd *vfd = work_to_vfd(work, background.flush_work);

	if (vfd_lock(vfd))
		return;

	WRITE_ONCE(vfd->background.last_flush, jiffies);
	vfd_flush_background(vfd);
	mutex_unlock(&vfd->lock);
}

static void vfd_refresh_work(struct work_struct *work)
{
	struct vfd *vfd = work_to_vfd(work, background.refresh_work);

	if (vfd_lock(vfd))
		return;

	vfd->background.refresh_due = true;
	vfd_flush_background(vfd);
	vfd_set_timer(&vfd->background.refresh_work, vfd->background.refresh_ms);
	mutex_unlock(&vfd->lock);
}

void vfd_background_init(struct vfd *vfd)
{
	vfd->background.last_flush = jiffies - 1;
	INIT_DELAYED_WORK(&vfd->background.flush_work, vfd_flush_work);
	INIT_DELAYED_WORK(&vfd->background.refresh_work, vfd_refresh_work);
}
