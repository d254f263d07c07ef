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
#include <linux/ratelimit.h>
#include <linux/spi/spi.h>
#include <linux/workqueue.h>

#include "display.h"

#define VFD_RETRY_FIRST_MS	20
#define VFD_RETRY_DOUBLINGS	7
/* About ten minutes' worth. After that it takes activity to start again. */
#define VFD_MAX_RETRIES		240

/* Takes the lock, unless the device has been removed. */
int vfd_lock(struct vfd *vfd)
{
	mutex_lock(&vfd->lock);
	if (!vfd->gone)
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

static int vfd_note_result(struct vfd *vfd, unsigned int *failures, int err)
{
	struct vfd_recovery *recovery = &vfd->recovery;
	unsigned int ms;

	if (!err) {
		*failures = 0;
		return 0;
	}

	/* Any part of a frame may have arrived. */
	vfd->link.known = false;

	ms = VFD_RETRY_FIRST_MS << *failures;
	recovery->next_try = jiffies + msecs_to_jiffies(ms);
	recovery->retries = 0;
	vfd_set_timer(&recovery->work, ms);
	if (*failures < VFD_RETRY_DOUBLINGS)
		++*failures;

	/* A failed probe has its own line. */
	if (device_is_registered(&vfd->dev) && __ratelimit(&recovery->log_limit))
		dev_err(vfd->dev.parent, "cannot reach the chip: %pe\n", ERR_PTR(err));

	return err;
}

/* The SPI core logs every failure, so only users may cut a back-off short. */
static bool vfd_backing_off(const struct vfd *vfd, unsigned int failures)
{
	unsigned long longest = msecs_to_jiffies(VFD_RETRY_FIRST_MS << VFD_RETRY_DOUBLINGS);
	unsigned long next_try = vfd->recovery.next_try;

	return failures && time_in_range_open(jiffies, next_try - longest, next_try);
}

static void vfd_render(struct vfd *vfd, struct vfd_state *want)
{
	unsigned int brightness = READ_ONCE(vfd->brightness);
	bool dark = !brightness || vfd->blanked || vfd->blink_dark;

	*want = (struct vfd_state){
		.light = dark ? VFD_LIGHT_OFF : VFD_LIGHT_NORMAL,
		.brightness = brightness,
		.grids = vfd->grids,
		.port = vfd->wiring.port_rest ^ READ_ONCE(vfd->port_flipped),
	};

	if (vfd_is_matrix(vfd))
		vfd_render_matrix(vfd, want);
	else
		vfd_render_segments(vfd, want);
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
	if (!link->known && (vfd->bus.spi->mode & SPI_CPOL))
		vfd_frame_start(link, family->expendable_command);

	family->plan(link, want);
	link->known = true;

	return vfd_bus_write(&vfd->bus, &family->timing, &link->frames);
}

int vfd_flush(struct vfd *vfd)
{
	struct vfd_state want;
	int ret;

	lockdep_assert_held(&vfd->lock);
	if (vfd->asleep)
		return 0;

	vfd_render(vfd, &want);
	ret = vfd_power_logic(vfd) ?: vfd_send(vfd, &want) ?: vfd_power_display(vfd);
	if (!ret && vfd->recovery.write_failures)
		cancel_delayed_work(&vfd->recovery.work);

	return vfd_note_result(vfd, &vfd->recovery.write_failures, ret);
}

int vfd_flush_unlock(struct vfd *vfd)
{
	int ret = vfd_flush(vfd);

	mutex_unlock(&vfd->lock);
	return ret;
}

/* Takes the lock, and sends the chip everything again. */
int vfd_refresh(struct vfd *vfd)
{
	int ret = vfd_lock(vfd);

	if (ret)
		return ret;

	vfd->link.known = false;
	return vfd_flush_unlock(vfd);
}

/* For changes that no caller waits for. */
void vfd_flush_background(struct vfd *vfd)
{
	if (!vfd_backing_off(vfd, vfd->recovery.write_failures))
		vfd_flush(vfd);
}

/* Safe in any context. A storm of calls costs one flush a tick. */
void vfd_flush_soon(struct vfd *vfd)
{
	unsigned long last = READ_ONCE(vfd->last_flush);

	queue_delayed_work(system_freezable_wq, &vfd->flush_work,
			   time_in_range(jiffies, last, last) ? 1 : 0);
}

/* Darkens the glass and the port LEDs, and stops the chip where it can be. */
int vfd_send_standby(struct vfd *vfd)
{
	struct vfd_state want;

	if (!vfd->power.logic_on)
		return 0;

	vfd_render(vfd, &want);
	want.light = VFD_LIGHT_OFF;
	want.standby = true;
	if (vfd->link.chip->port_leds)
		want.port = vfd->wiring.port_rest;

	return vfd_note_result(vfd, &vfd->recovery.write_failures, vfd_send(vfd, &want));
}

static int vfd_read_locked(struct vfd *vfd, enum vfd_input input, u64 *bits)
{
	struct vfd_recovery *recovery = &vfd->recovery;
	const struct vfd_chip *chip = vfd->link.chip;
	unsigned int count = chip->switches;
	u8 command;
	int ret;

	if (vfd->asleep)
		return -EAGAIN;

	if (input == VFD_INPUT_KEYS) {
		if (vfd_backing_off(vfd, recovery->write_failures + recovery->read_failures))
			return -EAGAIN;
		count = chip->key_rows * chip->key_columns;
	}

	/* A chip scans its keys only once it has been set up. */
	if (!vfd->link.known) {
		ret = vfd_flush(vfd);
		if (ret)
			return ret;
	}

	command = chip->family->plan_read(&vfd->link, input);
	ret = vfd_bus_read(&vfd->bus, &chip->family->timing, command,
			   DIV_ROUND_UP(count, BITS_PER_BYTE), bits);

	return vfd_note_result(vfd, &recovery->read_failures, ret);
}

int vfd_read_input(struct vfd *vfd, enum vfd_input input, u64 *bits)
{
	int ret = vfd_lock(vfd);

	if (ret)
		return ret;

	ret = vfd_read_locked(vfd, input, bits);
	mutex_unlock(&vfd->lock);

	return ret;
}

static void vfd_flush_work(struct work_struct *work)
{
	struct vfd *vfd = work_to_vfd(work, flush_work);

	if (vfd_lock(vfd))
		return;

	WRITE_ONCE(vfd->last_flush, jiffies);
	vfd_flush_background(vfd);
	mutex_unlock(&vfd->lock);
}

static void vfd_retry_work(struct work_struct *work)
{
	struct vfd *vfd = work_to_vfd(work, recovery.work);
	struct vfd_recovery *recovery = &vfd->recovery;
	unsigned int retries;

	if (vfd_lock(vfd))
		return;

	/* Any other failure starts the count again. */
	retries = recovery->retries + 1;
	if (vfd_flush(vfd)) {
		recovery->retries = retries;
		if (retries == VFD_MAX_RETRIES) {
			cancel_delayed_work(&recovery->work);
			recovery->next_try = jiffies;
		}
	}
	mutex_unlock(&vfd->lock);
}

static void vfd_refresh_work(struct work_struct *work)
{
	struct vfd *vfd = work_to_vfd(work, refresh_work);

	if (vfd_lock(vfd))
		return;

	vfd->link.known = false;
	vfd_flush_background(vfd);
	vfd_set_timer(&vfd->refresh_work, vfd->refresh_ms);
	mutex_unlock(&vfd->lock);
}

void vfd_flush_init(struct vfd *vfd)
{
	vfd->last_flush = jiffies - 1;
	INIT_DELAYED_WORK(&vfd->flush_work, vfd_flush_work);
	INIT_DELAYED_WORK(&vfd->refresh_work, vfd_refresh_work);
	INIT_DELAYED_WORK(&vfd->recovery.work, vfd_retry_work);

	ratelimit_state_init(&vfd->recovery.log_limit, 60 * HZ, 3);
	ratelimit_set_flags(&vfd->recovery.log_limit, RATELIMIT_MSG_ON_RELEASE);
}
