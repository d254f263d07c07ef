// SPDX-License-Identifier: GPL-2.0-only
/* Flushes that no caller waits for. */

#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/time64.h>
#include <linux/workqueue.h>

#include "core.h"

/* Background work takes at most one part in this many of the bus's time. */
#define VFD_BACKGROUND_SHARE	10
#define VFD_LEAST_PERIOD_MS	10

/* In jiffies. */
static unsigned long vfd_period_left(const struct vfd_background *background)
{
	unsigned long passed = jiffies - READ_ONCE(background->last_flush);
	unsigned long period = READ_ONCE(background->period);

	return passed < period ? period - passed : 0;
}

/* Safe in any context. A storm of calls costs one flush a period. */
void vfd_flush_soon(struct vfd *vfd)
{
	queue_delayed_work(system_freezable_wq, &vfd->background.flush_work,
			   vfd_period_left(&vfd->background));
}

/* Changes that come too fast for the bus are merged. */
void vfd_flush_background(struct vfd *vfd)
{
	struct vfd_background *background = &vfd->background;
	unsigned int ms;

	lockdep_assert_held(&vfd->lock);

	if (vfd_backing_off(vfd, vfd->flusher.write_failures))
		return;

	if (vfd_period_left(background)) {
		vfd_flush_soon(vfd);
		return;
	}

	/* Mark the chip dirty only now: a key read would flush it at once, past the limit. */
	if (background->refresh_due)
		vfd_mark_dirty(vfd);
	background->refresh_due = false;

	vfd_flush(vfd);

	/* Go by the update's length. Its duration would include any wait for the bus. */
	ms = vfd->link.frames.len * vfd->bus.byte_us / (USEC_PER_MSEC / VFD_BACKGROUND_SHARE);
	WRITE_ONCE(background->period, msecs_to_jiffies(max_t(u32, ms + 1, VFD_LEAST_PERIOD_MS)));
	WRITE_ONCE(background->last_flush, jiffies);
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

static void vfd_flush_work(struct work_struct *work)
{
	struct vfd *vfd = work_to_vfd(work, background.flush_work);

	if (vfd_lock(vfd))
		return;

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
	INIT_DELAYED_WORK(&vfd->background.flush_work, vfd_flush_work);
	INIT_DELAYED_WORK(&vfd->background.refresh_work, vfd_refresh_work);
}
