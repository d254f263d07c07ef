// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <sys/param.h>
#include <unistd.h>

#include "lib/icons.h"
#include "lib/keys.h"
#include "front.h"
#include "remote.h"

enum { ICON_PLAY, ICON_PAUSE, ICON_REPEAT, ICON_SHUFFLE, NUM_ICONS };

static const char *const status_icons[NUM_ICONS] = { "play", "pause", "repeat", "shuffle" };

/*
 * udev grants the attributes, each icon and the keys one by one, some time after the device.
 * Whether to put off using one. In the end it is tried anyway, which reports the error.
 */
static bool must_wait(const struct front *front, bool granted, struct loop *loop)
{
	if (granted || now_ms() >= front->opened_ms + PATIENCE_MS)
		return false;

	loop_wake_at(loop, now_ms() + LOOK_MS);

	return true;
}

static void light_icons(struct front *front, unsigned int icons, struct loop *loop)
{
	const struct display *display = &front->display;
	unsigned int stale = (icons ^ front->icons) | ~front->icons_set;

	for (int i = 0; i < NUM_ICONS; i++) {
		const char *name = status_icons[i];

		if (stale & BIT(i) && icon_exists(display, name)) {
			if (must_wait(front, icon_may_set(display, name), loop))
				continue;
			icon_set(display, name, icons & BIT(i));
		}
		front->icons_set |= BIT(i);
	}
	front->icons = icons;
}

static unsigned int icons_for(const struct status *status)
{
	return (status->state == PLAYING) << ICON_PLAY | (status->state == PAUSED) << ICON_PAUSE |
	       status->repeat << ICON_REPEAT | status->shuffle << ICON_SHUFFLE;
}

int front_open(struct front *front, const struct config *config, const struct players *players)
{
	struct display *display = &front->display;

	*front = (struct front){
		.config = config,
		.players = players,
		.background.fd = -1,
		.face = { .formats = front->formats, .fd = -1 },
		.formats = { *config->clock ? (char *)config->clock : NULL },
		.keys = -1,
		.opened_ms = now_ms(),
		.active_ms = now_ms(),
	};
	light_open(&front->light, display, config);
	if (display_open_for_text(display, config->display) || face_open(&front->face, display) ||
	    background_open(&front->background, display, RANK_PLAYER, 0))
		return -1;

	front->wants_keys = config->keys && keys_exist(display);
	/* A run that was killed may have left the glass dark. */
	front->light.dark = config->dark_minutes;

	return 0;
}

void front_close(struct front *front)
{
	bool there = front->background.fd >= 0 && !display_is_gone(front->background.fd);

	background_close(&front->background);
	if (there) {
		light_icons(front, 0, &(struct loop){});
		light_restore(&front->light);
	}
	light_close(&front->light);
	face_close(&front->face);
	if (front->keys >= 0)
		close(front->keys);
}

static int show_volume(struct front *front, int volume)
{
	static const char *const labels[] = { "Volume ", "Vol ", "" };
	int spaces = ALIGN_NO_FIT;
	char text[32];

	for (size_t i = 0; i < ARRAY_SIZE(labels) && spaces == ALIGN_NO_FIT; i++) {
		snprintf(text, sizeof(text), "%s%d", labels[i], volume);
		if (align_find(&front->display, text, ALIGN_CENTER, &spaces))
			return -1;
	}

	return background_set(&front->background, text, ALIGN_CENTER);
}

static int show_track(struct front *front, const struct track *track)
{
	char *bottom __free(free) = NULL;
	char *text __free(free) = NULL;
	char *top __free(free) = NULL;
	const struct config *config = front->config;
	bool two = front->display.rows > 1;

	top = track_format(track, two ? config->top_row : config->one_row);
	bottom = track_format(track, two ? config->bottom_row : "");
	text = format_string("%s%s%s", top, *top && *bottom ? "\n" : "", bottom);

	return background_set(&front->background, text, config->align);
}

static int show_clock(struct front *front, struct loop *loop)
{
	char *text __free(free) = face_text(&front->face);

	loop_watch(loop, front->face.fd, POLLIN);

	return text ? background_set(&front->background, text, ALIGN_CENTER) : -1;
}

/* Whether @seconds from @start have yet to pass. If so, @loop wakes when they have. */
static bool lasts(struct loop *loop, int64_t start, unsigned int seconds)
{
	int64_t end = start + seconds * 1000LL;

	if (!start || now_ms() >= end)
		return false;

	loop_wake_at(loop, end);

	return true;
}

static int choose_text(struct front *front, const struct player *player, struct loop *loop)
{
	const struct config *config = front->config;
	enum state state = player ? player->status.state : STOPPED;

	if (lasts(loop, front->players->volume_ms, config->volume_seconds))
		return show_volume(front, front->players->volume);
	if (state == PLAYING ||
	    (state == PAUSED && lasts(loop, player->changed_ms, config->pause_seconds)))
		return show_track(front, &player->status.track);

	return show_clock(front, loop);
}

static void read_keys(struct front *front, struct loop *loop)
{
	int count = loop_events(loop, front->keys) ? remote_read(front->keys, front->players) : 0;

	if (front->wants_keys && !must_wait(front, keys_may_open(&front->display), loop)) {
		front->keys = keys_open(&front->display);
		front->wants_keys = false;
	}
	if (count < 0) {
		close(front->keys);
		front->keys = -1;
	} else if (count) {
		front->active_ms = now_ms();
		/* For the commands that they have queued. */
		loop_wake_at(loop, 0);
	}
	loop_watch(loop, front->keys, POLLIN);
}

static bool is_idle(struct front *front, const struct player *player, struct loop *loop)
{
	bool playing = player && player->status.state == PLAYING;

	if (playing || front->was_playing)
		front->active_ms = now_ms();
	front->active_ms = MAX(front->active_ms, front->players->volume_ms);
	front->was_playing = playing;

	return !playing && front->config->dark_minutes &&
	       !lasts(loop, front->active_ms, front->config->dark_minutes * 60);
}

static bool is_blank(const struct display *display)
{
	char *text __free(free) = display_peek(display, "message");

	return !*text;
}

static bool may_dim(const struct display *display)
{
	return display_may_set(display, "blanked") && display_may_set(display, "brightness");
}

int front_update(struct front *front, struct loop *loop)
{
	const struct player *player = players_current(front->players);
	struct background *background = &front->background;
	bool idle;

	if (display_is_gone(background->fd))
		return -1;

	read_keys(front, loop);
	idle = is_idle(front, player, loop);
	if (idle ? background_set(background, "", ALIGN_LEFT) : choose_text(front, player, loop))
		return -1;
	if (background_update(background))
		return -1;

	light_icons(front, player ? icons_for(&player->status) : 0, loop);
	/* Any text on an idle panel is another program's, which wants to be seen. */
	if (!must_wait(front, may_dim(&front->display), loop))
		light_update(&front->light, idle && is_blank(&front->display), loop);

	loop_watch(loop, background->fd, POLLPRI);
	if (background->timeout_ms >= 0)
		loop_wake_at(loop, now_ms() + background->timeout_ms);

	return 0;
}
