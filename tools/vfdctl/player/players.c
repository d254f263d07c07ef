// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "players.h"

struct player *players_find(struct players *players, const char *name)
{
	for (unsigned int i = 0; i < players->count; i++)
		if (!strcmp(players->list[i].status.name, name))
			return &players->list[i];

	return NULL;
}

void players_note_volume(struct players *players, int volume)
{
	players->volume = volume;
	players->volume_ms = now_ms();
}

void players_report(struct players *players, struct client *client, const struct status *status)
{
	struct player *player = players_find(players, status->name);
	const struct status *old;

	if (!player) {
		if (players->count == MAX_PLAYERS)
			return;
		player = &players->list[players->count++];
		*player = (struct player){ .status.volume = NO_VOLUME };
	}

	old = &player->status;
	if (status->state != old->state)
		player->changed_ms = now_ms();
	if (status->volume != old->volume && status->volume >= 0 && old->volume >= 0)
		players_note_volume(players, status->volume);
	player->status = *status;
	player->client = client;
	player->reported = true;
}

void players_sweep(struct players *players, const struct client *client)
{
	unsigned int kept = 0;

	for (unsigned int i = 0; i < players->count; i++) {
		struct player *player = &players->list[i];

		if (player->client == client) {
			if (!player->reported)
				continue;
			player->reported = false;
		}
		players->list[kept++] = *player;
	}
	players->count = kept;
}

static bool goes_before(const struct player *player, const struct player *other)
{
	bool plays = player->status.state == PLAYING, other_plays = other->status.state == PLAYING;

	if (plays != other_plays)
		return plays;

	return player->changed_ms > other->changed_ms;
}

static const struct player *first(const struct players *players, bool for_keys)
{
	const struct player *best = NULL;

	for (unsigned int i = 0; i < players->count; i++) {
		const struct player *player = &players->list[i];

		if (for_keys && !player->client && player->status.state != PLAYING)
			continue;
		if (!best || goes_before(player, best))
			best = player;
	}

	return best;
}

const struct player *players_current(const struct players *players)
{
	return first(players, false);
}

const struct player *players_for_keys(const struct players *players)
{
	return first(players, true);
}
