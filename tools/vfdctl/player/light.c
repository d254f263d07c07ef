// SPDX-License-Identifier: GPL-2.0-only

#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

#include "lib/brightness.h"
#include "light.h"

#define MINUTES_PER_DAY	(24 * 60)
/* Lets vfd-brightness@.service set the day's level first, on a display that has just come. */
#define GRACE_MS	3000

void light_open(struct light *light, const struct display *display, const struct config *config)
{
	*light = (struct light){ .display = display, .config = config, .timer = -1 };
	light->dim_from = now_ms() + GRACE_MS;
	if (config->night.from != config->night.until)
		light->timer = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC);
}

static unsigned int minutes_between(unsigned int from, unsigned int until)
{
	return (until + MINUTES_PER_DAY - from) % MINUTES_PER_DAY;
}

/* Also sets the timer for the next change. It goes off too when the time is set, as at boot. */
static bool is_night(const struct light *light)
{
	const struct hours *hours = &light->config->night;
	struct itimerspec next = {};
	unsigned int minute, left;
	struct tm local;
	bool night;

	clock_gettime(CLOCK_REALTIME, &next.it_value);
	tzset();
	localtime_r(&next.it_value.tv_sec, &local);
	minute = local.tm_hour * 60 + local.tm_min;
	night = minutes_between(hours->from, minute) < minutes_between(hours->from, hours->until);
	left = minutes_between(minute, night ? hours->until : hours->from);

	/* Summer time starts and ends on the hour, so look again by then. */
	if (left > 60U - local.tm_min)
		left = 60 - local.tm_min;
	next.it_value.tv_sec += left * 60 - local.tm_sec;
	next.it_value.tv_nsec = 0;
	timerfd_settime(light->timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &next, NULL);

	return night;
}

static void set_dimmed(struct light *light, bool dimmed)
{
	const struct display *display = light->display;
	unsigned int percent;

	if (dimmed == light->dimmed)
		return;

	if (!dimmed)
		display_set_number(display, "brightness", light->day_level);
	else if (display_get_number(display, "brightness", &light->day_level))
		return;
	else if (!brightness_get(display, &percent) && percent > light->config->night_brightness)
		brightness_set(display, light->config->night_brightness);
	light->dimmed = dimmed;
}

static void set_dark(struct light *light, bool dark)
{
	if (dark != light->dark)
		display_set_number(light->display, "blanked", dark);
	light->dark = dark;
}

void light_update(struct light *light, bool dark, struct loop *loop)
{
	/* Setting the brightness would light a dark glass. */
	bool may_dim = light->timer >= 0 && !dark;

	if (may_dim && now_ms() < light->dim_from) {
		loop_wake_at(loop, light->dim_from);
	} else if (may_dim) {
		set_dimmed(light, is_night(light));
		loop_watch(loop, light->timer, POLLIN);
	}
	set_dark(light, dark);
}

void light_restore(struct light *light)
{
	set_dimmed(light, false);
	set_dark(light, false);
}

void light_close(struct light *light)
{
	if (light->timer >= 0)
		close(light->timer);
}
