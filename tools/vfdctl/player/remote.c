// SPDX-License-Identifier: GPL-2.0-only

#include <linux/input-event-codes.h>

#include "client.h"
#include "lib/keys.h"
#include "remote.h"

static const struct {
	int code;
	enum action action;
	bool repeats;
} bindings[] = {
	/* Many a panel has one key for both, under either name. */
	{ KEY_PLAY, ACTION_TOGGLE, false },
	{ KEY_PLAYCD, ACTION_TOGGLE, false },
	{ KEY_PLAYPAUSE, ACTION_TOGGLE, false },
	{ KEY_PAUSE, ACTION_TOGGLE, false },
	{ KEY_PAUSECD, ACTION_TOGGLE, false },
	{ KEY_STOP, ACTION_STOP, false },
	{ KEY_STOPCD, ACTION_STOP, false },
	{ KEY_NEXT, ACTION_NEXT, false },
	{ KEY_NEXTSONG, ACTION_NEXT, false },
	{ KEY_PREVIOUS, ACTION_PREVIOUS, false },
	{ KEY_PREVIOUSSONG, ACTION_PREVIOUS, false },
	{ KEY_FASTFORWARD, ACTION_FORWARD, true },
	{ KEY_FORWARD, ACTION_FORWARD, true },
	{ KEY_REWIND, ACTION_BACK, true },
	{ KEY_VOLUMEUP, ACTION_LOUDER, true },
	{ KEY_VOLUMEDOWN, ACTION_SOFTER, true },
	{ KEY_SHUFFLE, ACTION_SHUFFLE, false },
	{ KEY_MEDIA_REPEAT, ACTION_REPEAT, false },
};

int remote_read(int fd, const struct players *players)
{
	const struct player *player = players_for_keys(players);
	int code, count = 0;
	bool repeat;

	while ((code = keys_next(fd, &repeat)) > 0) {
		count++;
		/* Repeats that were queued would go on after the key is let go. */
		if (!player || !player->client || (repeat && player->client->num_orders))
			continue;

		for (size_t i = 0; i < ARRAY_SIZE(bindings); i++)
			if (bindings[i].code == code && (!repeat || bindings[i].repeats))
				client_order(player, bindings[i].action);
	}

	return code < 0 ? -1 : count;
}
