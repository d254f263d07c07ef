// SPDX-License-Identifier: GPL-2.0-only
/* A display's lock and timers. */

#include <linux/errno.h>
#include <linux/jiffies.h>

#include "core.h"

/* Takes the lock, unless the device has been removed. */
int vfd_lock(struct vfd *vfd)
{
	mutex_lock(&vfd->lock);
	if (likely(!vfd->gone))
		return 0;

	mutex_unlock(&vfd->lock);
	return -ENODEV;
}

int vfd_lock_interruptible(struct vfd *vfd)
{
	if (mutex_lock_interruptible(&vfd->lock))
		return -ERESTARTSYS;
	if (likely(!vfd->gone))
		return 0;

	mutex_unlock(&vfd->lock);
	return -ENODEV;
}

/* Runs @work after @ms from now, or never if that is 0. */
void vfd_set_timer(struct delayed_work *work, unsigned int ms)
{
	if (ms)
		mod_delayed_work(system_freezable_wq, work, msecs_to_jiffies(ms));
	else
		cancel_delayed_work(work);
}
