// SPDX-License-Identifier: GPL-2.0-only
/*
 * Brings the chip to the wanted state. Start-up, resume, refresh and recovery
 * from a bus error are all the same: forget what was sent, then flush.
 */

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/lockdep.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/ratelimit.h>
#include <linux/sched.h>
#include <linux/spi/spi.h>
#include <linux/workqueue.h>

#include "core.h"

#define VFD_RETRY_FIRST_MS	20
#define VFD_RETRY_DOUBLINGS	7
/* About ten minutes' worth. The rest are rare, as the SPI core logs each one. */
#define VFD_QUICK_RETRIES	240
#define VFD_RARE_RETRY_MS	60000

#define VFD_RESEND_AFTER_PAUSE	(5 * HZ)
#define VFD_RESEND_EVERY	(10 * 60 * HZ)
#define VFD_DARK_SUPPLY_MS	10000

static int vfd_note_result(struct vfd *vfd, unsigned int *failures, int err)
{
	struct vfd_flusher *flusher = &vfd->flusher;
	unsigned int doublings;

	if (!err) {
		*failures = 0;
		return 0;
	}

	/* Any part of a frame may have arrived. */
	vfd_mark_dirty(vfd);
	vfd->power.needs_reset = true;

	if (*failures == VFD_QUICK_RETRIES) {
		vfd_set_timer(&flusher->retry_work, VFD_RARE_RETRY_MS);
		return err;
	}

	doublings = min_t(unsigned int, *failures, VFD_RETRY_DOUBLINGS);
	vfd_set_timer(&flusher->retry_work, VFD_RETRY_FIRST_MS << doublings);
	++*failures;

	/* Probe logs its own failure. */
	if (device_is_registered(&vfd->dev) && __ratelimit(&flusher->log_limit))
		dev_err(vfd->dev.parent, "cannot reach the chip: %pe\n", ERR_PTR(err));

	return err;
}

/* After a failure, background work waits for the next retry, to spare the log. */
bool vfd_backing_off(const struct vfd *vfd, unsigned int failures)
{
	return failures && delayed_work_pending(&vfd->flusher.retry_work);
}

static void vfd_render(struct vfd *vfd, struct vfd_state *want)
{
	unsigned int brightness = vfd_brightness(vfd);
	bool dark = !brightness || READ_ONCE(vfd->blanked) || vfd->blink_dark;

	memset(want, 0, offsetof(struct vfd_state, cgram));
	want->light = dark ? VFD_LIGHT_OFF : VFD_LIGHT_NORMAL;
	want->brightness = brightness;
	want->grids = vfd->grids;
	want->port = vfd->port_rest ^ READ_ONCE(vfd->port_flipped);
	if (vfd->has_raw_port)
		want->port = vfd->raw_port;

	vfd->glass->ops->render(vfd->glass, &vfd->scene, want);
}

static int vfd_send(struct vfd *vfd, const struct vfd_state *want)
{
	struct vfd_link *link = &vfd->link;
	const struct vfd_family *family = link->chip->family;

	link->frames.len = 0;
	bitmap_zero(link->frames.starts, VFD_MAX_UPDATE);

	/*
	 * Some hosts, such as the Raspberry Pi 5's, first raise the clock to its idle
	 * level with the chip already selected. That edge shifts the frame by a bit,
	 * so it had better be one that does not matter.
	 */
	if (!link->known && (vfd->bus.spi->mode & SPI_CPOL) && family->expendable_command)
		vfd_frame_start(link, family->expendable_command);

	if (!link->known)
		vfd->flusher.last_resend = jiffies;

	family->plan(link, want);
	link->known = true;

	return vfd_bus_write(&vfd->bus, &link->frames);
}

static int vfd_send_dark(struct vfd *vfd, bool standby)
{
	struct vfd_state want;

	vfd_render(vfd, &want);
	want.light = VFD_LIGHT_OFF;
	want.standby = standby;
	if (standby && vfd->link.chip->port_leds)
		want.port = vfd->port_rest;

	return vfd_send(vfd, &want);
}

/* Switches on the supplies that the wanted state needs. Returns as vfd_try_flush() does. */
static int vfd_wake(struct vfd *vfd)
{
	struct vfd_power *power = &vfd->power;
	bool unused;
	int ret;

	ret = vfd_supply_enable(&power->vdd) ?: vfd_power_settle(vfd);
	if (ret || !power->vdisp.regulator)
		return ret;

	unused = vfd_is_dark(vfd) && !READ_ONCE(vfd->keys_open);
	if (unused != vfd->flusher.vdisp_unused)
		vfd_set_timer(&vfd->flusher.dark_work, unused ? VFD_DARK_SUPPLY_MS : 0);
	vfd->flusher.vdisp_unused = unused;
	if (power->vdisp.enabled)
		return 0;

	/* Darken first: if the logic runs already, the glass would show what its RAM holds. */
	if (unused)
		vfd_supply_follow(&power->vdisp);
	else
		ret = vfd_send_dark(vfd, false) ?: vfd_supply_enable(&power->vdisp);

	return ret ?: vfd_power_settle(vfd);
}

/*
 * Returns 0 if the chip has the wanted state, or an error. While a supply
 * settles, it returns how many jiffies are left, and a worker flushes after them.
 */
int vfd_try_flush(struct vfd *vfd)
{
	struct vfd_state *want = &vfd->flusher.want;
	int ret;

	lockdep_assert_held(&vfd->lock);
	if (vfd->asleep)
		return 0;

	vfd_sync_scrolling(vfd);
	ret = vfd_wake(vfd);
	if (ret > 0) {
		/* A retry that is still pending would hold that worker off. */
		cancel_delayed_work(&vfd->flusher.retry_work);
		queue_delayed_work(system_freezable_wq, &vfd->background.flush_work, ret);
		return ret;
	}

	if (!ret) {
		vfd_render(vfd, want);
		ret = vfd_send(vfd, want);
	}

	if (!ret && vfd->flusher.write_failures)
		cancel_delayed_work(&vfd->flusher.retry_work);

	return vfd_note_result(vfd, &vfd->flusher.write_failures, ret);
}

/* Never waits for a supply. */
int vfd_flush(struct vfd *vfd)
{
	int ret = vfd_try_flush(vfd);

	return min(ret, 0);
}

/* Waits for a supply that is settling, and lets others have the lock meanwhile. */
static int vfd_flush_wait(struct vfd *vfd)
{
	int ret;

	while ((ret = vfd_try_flush(vfd)) > 0) {
		mutex_unlock(&vfd->lock);
		schedule_timeout_uninterruptible(ret);
		mutex_lock(&vfd->lock);
		if (vfd->gone)
			return -ENODEV;
	}

	return ret;
}

/*
 * A panel may have been switched on, or upset, without our knowing. So a write
 * resends everything if it follows a pause since @last, and also now and then.
 */
void vfd_note_write(struct vfd *vfd, unsigned long *last)
{
	unsigned long now = jiffies;

	if (now - *last >= VFD_RESEND_AFTER_PAUSE ||
	    now - vfd->flusher.last_resend >= VFD_RESEND_EVERY)
		vfd_mark_dirty(vfd);
	*last = now;
}

/* The flush that ends a user's write. It may drop the lock for a while, so call it last. */
int vfd_commit(struct vfd *vfd)
{
	vfd_note_write(vfd, &vfd->flusher.last_write);
	return vfd_flush_wait(vfd);
}

/* The same for O_NONBLOCK. */
int vfd_commit_nowait(struct vfd *vfd)
{
	vfd_note_write(vfd, &vfd->flusher.last_write);
	return vfd_flush(vfd);
}

/* Darkens the glass and the port LEDs, and stops the chip where it can be. */
int vfd_send_standby(struct vfd *vfd)
{
	lockdep_assert_held(&vfd->lock);

	if (!vfd->power.vdd.enabled)
		return 0;

	while (vfd->power.settling)
		schedule_timeout_uninterruptible(vfd_power_settle(vfd));

	return vfd_note_result(vfd, &vfd->flusher.write_failures, vfd_send_dark(vfd, true));
}

static int vfd_get_input_locked(struct vfd *vfd, enum vfd_input input, u64 *bits)
{
	struct vfd_flusher *flusher = &vfd->flusher;
	const struct vfd_chip *chip = vfd->link.chip;
	unsigned int count = chip->switches;
	u8 command;
	int ret;

	if (input == VFD_INPUT_KEYS) {
		if (vfd_backing_off(vfd, flusher->write_failures + flusher->read_failures))
			return -EAGAIN;
		count = chip->key_rows * chip->key_columns;
	}

	/* A chip scans its keys only once it has been set up. */
	if (!vfd->link.known) {
		ret = vfd_flush_wait(vfd);
		if (ret)
			return ret;
	}

	if (vfd->asleep)
		return -EAGAIN;

	command = chip->family->plan_read(&vfd->link, input);
	ret = vfd_bus_read(&vfd->bus, command, DIV_ROUND_UP(count, BITS_PER_BYTE), bits);

	return vfd_note_result(vfd, &flusher->read_failures, ret);
}

int vfd_get_input(struct vfd *vfd, enum vfd_input input, u64 *bits)
{
	int ret = vfd_lock(vfd);

	if (ret)
		return ret;

	ret = vfd_get_input_locked(vfd, input, bits);
	mutex_unlock(&vfd->lock);

	return ret;
}

static void vfd_retry_work(struct work_struct *work)
{
	struct vfd *vfd = work_to_vfd(work, flusher.retry_work);

	if (vfd_lock(vfd))
		return;

	vfd_flush(vfd);
	mutex_unlock(&vfd->lock);
}

/* A filament wears out even while the glass is dark. */
static void vfd_dark_work(struct work_struct *work)
{
	struct vfd *vfd = work_to_vfd(work, flusher.dark_work);

	if (vfd_lock(vfd))
		return;

	if (vfd->flusher.vdisp_unused && !delayed_work_pending(&vfd->flusher.dark_work))
		vfd_supply_disable(&vfd->power.vdisp);
	mutex_unlock(&vfd->lock);
}

void vfd_flush_init(struct vfd *vfd)
{
	vfd->flusher.last_write = jiffies;
	INIT_DELAYED_WORK(&vfd->flusher.dark_work, vfd_dark_work);
	INIT_DELAYED_WORK(&vfd->flusher.retry_work, vfd_retry_work);

	ratelimit_state_init(&vfd->flusher.log_limit, 60 * HZ, 3);
	ratelimit_set_flags(&vfd->flusher.log_limit, RATELIMIT_MSG_ON_RELEASE);
}
