// SPDX-License-Identifier: GPL-2.0-only
/*
 * The brightness, which the user and the backlight LED's trigger both set.
 * Triggers run in any context, so nothing here takes the lock. Flush afterwards.
 */

#include <linux/leds.h>

#include "core.h"

static bool vfd_has_trigger(const struct vfd *vfd)
{
#ifdef CONFIG_LEDS_TRIGGERS
	return vfd->backlight && READ_ONCE(vfd->backlight->trigger);
#else
	return false;
#endif
}

static void vfd_store_level(struct vfd *vfd, unsigned int level)
{
	struct led_classdev *led = vfd->backlight;

	WRITE_ONCE(vfd->brightness, level);
	if (level)
		WRITE_ONCE(vfd->lit_brightness, level);

	/* Triggers blink at the LED core's own copy of the level. */
	if (led) {
		led->brightness = level;
		led->blink_brightness = READ_ONCE(vfd->lit_brightness);
	}
}

/* Level 0 overrules the present trigger, until the next level or the next trigger. */
void vfd_set_brightness(struct vfd *vfd, unsigned int level)
{
	vfd_store_level(vfd, level);
	WRITE_ONCE(vfd->trigger.overruled, !level && vfd_has_trigger(vfd));
	WRITE_ONCE(vfd->trigger.left_dark, false);
}

void vfd_set_blanked(struct vfd *vfd, unsigned int blanked)
{
	WRITE_ONCE(vfd->blanked, blanked);
}

void vfd_unblank_at(struct vfd *vfd, unsigned int level)
{
	vfd_set_brightness(vfd, level);
	vfd_set_blanked(vfd, false);
}

/* The LED core calls this for a user, for a trigger, and with 0 when a trigger is removed. */
void vfd_set_backlight(struct vfd *vfd, unsigned int level)
{
	struct vfd_trigger *trigger = &vfd->trigger;
	bool active = vfd_has_trigger(vfd);

	vfd_store_level(vfd, level);
	if (!active) {
		WRITE_ONCE(trigger->left_dark,
			   READ_ONCE(trigger->active) && !READ_ONCE(trigger->overruled));
		WRITE_ONCE(trigger->overruled, false);
	}
	WRITE_ONCE(trigger->active, active);
	vfd_set_blanked(vfd, false);
}

/*
 * Removes the trigger, and lights the glass unless the user has darkened it.
 * This sleeps. Some triggers, such as heartbeat, leave just before a shutdown.
 */
void vfd_end_trigger(struct vfd *vfd)
{
	bool light = vfd_has_trigger(vfd) ? !READ_ONCE(vfd->trigger.overruled) :
					    READ_ONCE(vfd->trigger.left_dark);

	if (READ_ONCE(vfd->blanked))
		light = false;

	led_trigger_remove(vfd->backlight);
	if (light)
		vfd_set_brightness(vfd, READ_ONCE(vfd->lit_brightness));
}
