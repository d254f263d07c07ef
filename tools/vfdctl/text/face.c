// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "align.h"
#include "face.h"
#include "lib/encoding.h"

#define HALF_SECOND_NS	500000000L
#define TURN_SECONDS	5
/* U+2008, which the driver shows as a colon that is dark. */
#define DARK_COLON	"\xe2\x80\x88"

char *format_time(const char *format, time_t seconds)
{
	/* The extra space tells an empty result from one that is too long. */
	char *padded __free(free) = format_string(" %s", format + (*format == '+'));
	char text[DISPLAY_MAX_BYTES];
	struct tm local;

	tzset();
	if (!localtime_r(&seconds, &local) || !strftime(text, sizeof(text), padded, &local)) {
		fail("the format gives more than a display takes; shorten it");
		return NULL;
	}
	if (!utf8_valid(text)) {
		fail("the formatted time is not UTF-8; use a UTF-8 locale and format");
		return NULL;
	}

	return must(strdup(text + 1));
}

static int choose_default(struct face *face, const struct display *display)
{
	static const char *const formats[] = { "%H:%M:%S", "%H:%M", "%H%M" };
	int spaces = ALIGN_NO_FIT;

	for (size_t i = 0; i < ARRAY_SIZE(formats) && spaces == ALIGN_NO_FIT; i++) {
		char *sample __free(free) = format_time(formats[i], 0);

		face->default_format = formats[i];
		if (!sample || align_find(display, sample, ALIGN_CENTER, &spaces))
			return -1;
	}

	return 0;
}

/* time() may lag by a tick, and so give the second that has just ended. */
static struct timespec wall_time(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);

	return now;
}

int face_open(struct face *face, const struct display *display)
{
	face->fd = -1;
	face->start = wall_time().tv_sec;
	for (face->count = 0; face->formats && face->formats[face->count]; face->count++) {
		char *sample __free(free) = format_time(face->formats[face->count], face->start);

		if (!sample)
			return -1;
	}
	if (!face->count && choose_default(face, display))
		return -1;

	face->fd = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK);

	return face->fd < 0 ? fail("cannot make a timer: %s; try again", strerror(errno)) : 0;
}

void face_close(struct face *face)
{
	if (face->fd >= 0)
		close(face->fd);
	face->fd = -1;
}

static char *darken_colons(const char *text)
{
	char *dark = must(calloc(strlen(text) + 1, strlen(DARK_COLON)));

	for (char *end = dark; *text; text++)
		if (*text == ':')
			end = stpcpy(end, DARK_COLON);
		else
			*end++ = *text;

	return dark;
}

/* Returns the format for @now, and in *@end the second at which its turn ends. */
static const char *format_at(struct face *face, time_t now, time_t *end)
{
	unsigned int each = face->turn_seconds ?: TURN_SECONDS;
	time_t turns;

	if (face->count < 2) {
		*end = now + 60;
		return face->count ? face->formats[0] : face->default_format;
	}

	/* The time may have been set back. */
	face->start = MIN(face->start, now);
	turns = (now - face->start) / each;
	*end = face->start + (turns + 1) * each;

	return face->formats[turns % face->count];
}

char *face_text(struct face *face)
{
	char *later __free(free) = NULL;
	char *text __free(free) = NULL;
	struct timespec now = wall_time();
	bool blinks, second_half = now.tv_nsec >= HALF_SECOND_NS;
	struct itimerspec next = {};
	const char *format = format_at(face, now.tv_sec, &next.it_value.tv_sec);

	text = format_time(format, now.tv_sec);
	later = text ? format_time(format, now.tv_sec + 1) : NULL;
	if (!later)
		return NULL;

	blinks = face->blink && strchr(text, ':');
	if (blinks && !second_half)
		next.it_value = (struct timespec){ now.tv_sec, HALF_SECOND_NS };
	else if (blinks || strcmp(text, later))
		next.it_value.tv_sec = now.tv_sec + 1;
	else
		next.it_value.tv_sec = MIN(next.it_value.tv_sec, (now.tv_sec / 60 + 1) * 60);

	/* Setting the time wakes us too. It would otherwise stall the clock, if set back. */
	timerfd_settime(face->fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &next, NULL);

	return blinks && second_half ? darken_colons(text) : must(strdup(text));
}
