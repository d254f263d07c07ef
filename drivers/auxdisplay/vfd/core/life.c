// SPDX-License-Identifier: GPL-2.0-only
/* Start-up, system sleep, shutdown and unbind. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/pm.h>
#include <linux/sched.h>
#include <linux/spi/spi.h>

#include "core.h"

/* Probe and resume must not wait for a regulator to ramp up, so a worker switches it. */
int vfd_start(struct vfd *vfd)
{
	vfd->asleep = false;
	vfd_mark_dirty(vfd);
	if (!vfd_power_will_wait(&vfd->power))
		return vfd_flush(vfd);

	vfd_flush_soon(vfd);
	return 0;
}

/* Leaves a picture that can stand for ever. The lock is kept, so that nothing changes it. */
static void vfd_retain_glass(struct vfd *vfd)
{
	int left;

	vfd_set_blink(vfd, 0);
	vfd_rewind_text(vfd);
	while ((left = vfd_try_flush(vfd)) > 0)
		schedule_timeout_uninterruptible(left);

	if (vfd_is_dark(vfd))
		vfd_supply_disable(&vfd->power.vdisp);
}

/* For unbind and shutdown. Whatever the interfaces ask for after this is refused. */
void vfd_shutdown(struct spi_device *spi)
{
	struct vfd *vfd = spi_get_drvdata(spi);
	bool retain = vfd->retain && device_is_registered(&vfd->dev);

	if (retain)
		vfd_end_trigger(vfd);

	if (vfd_lock(vfd))
		return;

	if (retain) {
		vfd_retain_glass(vfd);
	} else {
		/* There will be no later retry, so try twice now. */
		if (vfd_send_standby(vfd))
			vfd_send_standby(vfd);
		vfd_power_off(&vfd->power);
	}

	WRITE_ONCE(vfd->gone, true);
	mutex_unlock(&vfd->lock);
	wake_up_interruptible_all(&vfd->pollers);
}
EXPORT_SYMBOL_GPL(vfd_shutdown);

/* A devm action. It runs when the interfaces, and so all that could queue work, are gone. */
void vfd_teardown(void *data)
{
	struct vfd *vfd = data;

	/* After a failed probe, nobody has shut the display down yet. */
	vfd_shutdown(vfd->bus.spi);

	cancel_delayed_work_sync(&vfd->scroll.work);
	cancel_delayed_work_sync(&vfd->wait_work);
	cancel_delayed_work_sync(&vfd->blink_work);
	cancel_delayed_work_sync(&vfd->background.flush_work);
	cancel_delayed_work_sync(&vfd->background.refresh_work);
	cancel_delayed_work_sync(&vfd->flusher.retry_work);
	cancel_delayed_work_sync(&vfd->flusher.dark_work);

	/* A supply cannot be handed back while enabled, retained state or not. */
	vfd_power_off(&vfd->power);
}

static int vfd_suspend(struct device *dev)
{
	struct vfd *vfd = dev_get_drvdata(dev);
	int ret = vfd_lock(vfd);

	if (ret)
		return ret;

	ret = vfd_send_standby(vfd);
	if (!ret) {
		vfd_power_suspend(&vfd->power);
		vfd->asleep = true;
	}
	mutex_unlock(&vfd->lock);

	return ret;
}

static int vfd_resume(struct device *dev)
{
	struct vfd *vfd = dev_get_drvdata(dev);
	int ret = vfd_lock(vfd);

	if (ret)
		return ret;

	ret = vfd_start(vfd);
	mutex_unlock(&vfd->lock);

	return ret;
}

const struct dev_pm_ops vfd_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(vfd_suspend, vfd_resume)
};
EXPORT_SYMBOL_GPL(vfd_pm_ops);
