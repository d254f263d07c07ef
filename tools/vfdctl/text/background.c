// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <sys/param.h>
#include <unistd.h>

#include "background.h"
#include "flatten.h"
#include "pass.h"
#include "turn.h"

/* How long another program's text is left on the glass, at the least. */
#define YIELD_MS	3000
/* A blank that is shorter than this is part of a message, such as one that blinks. */
#define IDLE_MS		700
#define FOR_EVER	INT64_MAX
/* The ends of a notice and of a raw picture cannot be polled. */
#define LOOK_MS		250
#define RETRY_MS	1000
#define MAX_FAILURES	10

int background_open(struct background *background, const struct display *display, enum rank rank,
		    unsigned int row)
{
	*background = (struct background){
		.fd = -1,
		.timeout_ms = -1,
		.display = display,
		.rank = rank,
	};
	if (!region_of(display, row, &background->region))
		background->fd = display_open_device(display);

	return background->fd < 0 ? -1 : 0;
}

int background_set(struct background *background, const char *text, enum align align)
{
	struct region region = background->region;

	if (background->rank == RANK_PLAYER)
		for (unsigned int row = region.first; row < region.end; row++)
			mark_set(background->fd, MARK_PLAYER, row, text);
	if (text)
		return screen_fill(background->display, &background->wanted, region, text, align);

	screen_cleanup(&background->wanted);

	return 0;
}

static void look_again_in(struct background *background, int64_t ms)
{
	if (background->timeout_ms < 0 || ms < background->timeout_ms)
		background->timeout_ms = MIN(ms, INT_MAX);
}

/* Notes that @row has another program's @line, and until when that may stay. */
static int note_other(struct background *background, unsigned int row, const char *line)
{
	int64_t *until = &background->other_until[row];
	int64_t pass;

	screen_set(&background->own, row, NULL);
	screen_set(&background->other, row, line);
	mark_set(background->fd, MARK_BACKGROUND, row, false);

	if (background->rank == RANK_IDLE && !is_blank(line))
		*until = FOR_EVER;
	else if (!background->started)
		*until = 0;
	else if (background->rank == RANK_IDLE)
		*until = now_ms() + IDLE_MS;
	else if (!pass_ms(background->display, line, &pass))
		*until = now_ms() + MAX(pass, YIELD_MS);
	else
		return -1;

	return 0;
}

/* Until when another program's text in @row holds us off. */
static int64_t held_until(const struct background *background, unsigned int row)
{
	bool only_a_clock = background->rank == RANK_PLAYER &&
			    mark_is_set(background->fd, MARK_BACKGROUND, row) &&
			    !mark_is_set(background->fd, MARK_PLAYER, row);

	return background->other.lines[row] && !only_a_clock ? background->other_until[row] : 0;
}

/* What to write to @row, or NULL. While other text holds us off, our rows must not freeze. */
static const char *line_due(const struct background *background, unsigned int row, bool held_off)
{
	const char *wanted = background->wanted.lines[row];
	const char *own = background->own.lines[row];
	bool visible = own && *own;

	if (background->rank != RANK_PLAYER && mark_is_set(background->fd, MARK_PLAYER, row))
		return NULL;
	if (!wanted || (held_off && background->rank == RANK_IDLE))
		return visible ? "" : NULL;
	if (held_off && !visible)
		return NULL;

	return own && screen_same(&background->wanted, &background->sent, row) ? NULL : wanted;
}

static int show(struct background *background, const struct screen *due)
{
	struct screen now __free(screen) = {};
	int ret = screen_show(background->display, due);

	/* What has worked before rides out a short bus fault. */
	if (ret && (!background->has_worked || display_is_gone(background->fd) ||
		    ++background->failures == MAX_FAILURES))
		return -1;
	if (!ret)
		background->failures = 0;
	background->has_worked = true;

	/* Reading our text back hides from poll() what others have just written to our rows. */
	look_again_in(background, ret ? RETRY_MS : 0);
	if (screen_read(background->display, background->fd, &now))
		return -1;

	for (unsigned int row = background->region.first; row < background->region.end; row++) {
		if (!due->lines[row])
			continue;

		screen_set(&background->sent, row, ret ? NULL : due->lines[row]);
		screen_set(&background->own, row, now.lines[row]);
		screen_set(&background->other, row, NULL);
	}

	return 0;
}

/* @rows has a bit for each row that no notice holds. */
static int update_rows(struct background *background, unsigned int rows)
{
	struct region region = background->region;
	struct screen now __free(screen) = {};
	struct screen due __free(screen) = {};
	int64_t until = 0, left;
	bool any = false;

	if (screen_read(background->display, background->fd, &now))
		return -1;

	for (unsigned int row = region.first; row < region.end; row++) {
		if (!(rows & BIT(row)) || screen_same(&now, &background->own, row))
			continue;
		if (!screen_same(&now, &background->other, row) &&
		    note_other(background, row, now.lines[row]))
			return -1;

		until = MAX(until, held_until(background, row));
	}

	left = until - now_ms();
	if (left > 0 && until != FOR_EVER && background->wanted.lines[region.first])
		look_again_in(background, left);

	for (unsigned int row = region.first; row < region.end; row++) {
		const char *line = rows & BIT(row) ? line_due(background, row, left > 0) : NULL;

		if (!line)
			continue;

		mark_set(background->fd, MARK_BACKGROUND, row, background->wanted.lines[row]);
		screen_set(&due, row, line);
		any = true;
	}

	return any ? show(background, &due) : 0;
}

int background_update(struct background *background)
{
	struct region region = background->region;
	bool covered = background->rank == RANK_IDLE && display_shows_raw(background->display);
	unsigned int rows = 0;
	int ret;

	background->timeout_ms = -1;
	for (unsigned int row = region.first; row < region.end; row++) {
		if (!covered && turn_borrow(background->fd, row)) {
			rows |= BIT(row);
			continue;
		}

		/* Other text that a notice brings back starts afresh. */
		screen_set(&background->other, row, NULL);
		look_again_in(background, LOOK_MS);
	}

	ret = update_rows(background, rows);
	turn_return(background->fd, region);
	background->started = true;

	return ret;
}

int background_close(struct background *background)
{
	int ret = 0;

	if (background->fd < 0)
		return 0;

	/* From here on, a notice brings back a blank in place of our text. */
	for (unsigned int row = background->region.first; row < background->region.end; row++)
		mark_set(background->fd, MARK_BACKGROUND, row, false);

	screen_cleanup(&background->wanted);
	if (background->has_worked && !display_is_gone(background->fd))
		ret = background_update(background);

	close(background->fd);
	background->fd = -1;
	screen_cleanup(&background->sent);
	screen_cleanup(&background->own);
	screen_cleanup(&background->other);

	return ret;
}
