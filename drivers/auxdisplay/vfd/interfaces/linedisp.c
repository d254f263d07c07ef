// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lets the kernel's line-display core drive the glass too. It keeps a message
 * and a scroll timer of its own, so its updates count only from a write to
 * its message until the next write elsewhere.
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/timer.h>
#include <linux/workqueue.h>

#include "../compat.h"
#include "../core/core.h"
#include "interfaces.h"
#include "line-display.h"

struct vfd_linedisp {
	struct linedisp linedisp;
	struct vfd_feeder feeder;
	struct vfd *vfd;
	struct work_struct work;

	spinlock_t lock;	/* for all below; updates come from a timer */
	const char *message;	/* compared, never read */
	bool past_banner;
	bool in_charge;
	char chars[VFD_MAX_CELLS];
};

static void vfd_linedisp_update(struct linedisp *linedisp)
{
	struct vfd_linedisp *ld = container_of(linedisp, struct vfd_linedisp, linedisp);

	spin_lock_bh(&ld->lock);
	/* A new message is allocated before the old is freed, so its address differs. */
	if (ld->past_banner && (!linedisp->message || linedisp->message != ld->message))
		ld->in_charge = true;
	ld->message = linedisp->message;
	memcpy(ld->chars, linedisp->buf, linedisp->num_chars);
	spin_unlock_bh(&ld->lock);

	queue_work(system_freezable_wq, &ld->work);
}

/*
 * Returns whether linedisp is in charge, and stops its timer if not. Under the
 * lock, the timer that is stopped cannot be that of a new message.
 */
static bool vfd_linedisp_fetch(struct vfd_linedisp *ld, char *chars)
{
	bool in_charge;

	spin_lock_bh(&ld->lock);
	in_charge = ld->in_charge;
	memcpy(chars, ld->chars, sizeof(ld->chars));
	if (!in_charge)
		timer_delete(&ld->linedisp.timer);
	spin_unlock_bh(&ld->lock);

	return in_charge;
}

static void vfd_linedisp_work(struct work_struct *work)
{
	struct vfd_linedisp *ld = container_of(work, struct vfd_linedisp, work);
	unsigned int width = ld->vfd->glass->layout.width;
	struct vfd_request req = { };
	struct vfd *vfd = ld->vfd;
	char chars[VFD_MAX_CELLS];

	if (!vfd_linedisp_fetch(ld, chars))
		return;

	if (!vfd_decode(width, vfd->glass->rows, chars, width, &req) && !vfd_lock(vfd)) {
		/* Another writer may have come while we decoded. */
		if (vfd_linedisp_fetch(ld, chars)) {
			vfd_set_texts(vfd, &req, true);
			vfd_flush_background(vfd);
		}
		mutex_unlock(&vfd->lock);
	}
	vfd_request_release(&req);
}

/* Something else is about to be shown. Called with the display's lock held. */
static void vfd_linedisp_yield(struct vfd_feeder *feeder)
{
	struct vfd_linedisp *ld = container_of(feeder, struct vfd_linedisp, feeder);

	spin_lock_bh(&ld->lock);
	ld->in_charge = false;
	timer_delete(&ld->linedisp.timer);
	spin_unlock_bh(&ld->lock);
}

static const struct linedisp_ops vfd_linedisp_ops = {
	.update = vfd_linedisp_update,
};

static void vfd_linedisp_unregister(void *data)
{
	struct vfd_linedisp *ld = data;

	/* If probe failed after this, files may be open and the display not yet shut down. */
	mutex_lock(&ld->vfd->lock);
	ld->vfd->feeder = NULL;
	mutex_unlock(&ld->vfd->lock);

	linedisp_unregister(&ld->linedisp);
	cancel_work_sync(&ld->work);
}

int vfd_linedisp_register(struct vfd *vfd)
{
	struct device *dev = vfd->dev.parent;
	struct vfd_linedisp *ld;
	int ret;

	if (!vfd->glass->layout.width)
		return 0;

	ld = devm_kzalloc(dev, sizeof(*ld), GFP_KERNEL);
	if (!ld)
		return -ENOMEM;

	ld->vfd = vfd;
	ld->feeder.yield = vfd_linedisp_yield;
	spin_lock_init(&ld->lock);
	INIT_WORK(&ld->work, vfd_linedisp_work);

	ret = linedisp_register(&ld->linedisp, dev, vfd->glass->layout.width, &vfd_linedisp_ops);
	if (ret) {
		cancel_work_sync(&ld->work);
		return ret;
	}

	spin_lock_bh(&ld->lock);
	ld->past_banner = true;
	spin_unlock_bh(&ld->lock);

	vfd->feeder = &ld->feeder;
	return devm_add_action_or_reset(dev, vfd_linedisp_unregister, ld);
}

VFD_IMPORT_NS("LINEDISP");
