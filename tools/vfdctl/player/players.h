/* SPDX-License-Identifier: GPL-2.0-only */
/* The players that there are, and which of them has the panel. */

#ifndef VFDCTL_PLAYERS_H
#define VFDCTL_PLAYERS_H

#include "track.h"

#define MAX_PLAYERS	16
#define NO_VOLUME	(-1)

struct client;

enum state {
	STOPPED,
	PAUSED,
	PLAYING,
};

struct status {
	char name[128];
	enum state state;
	bool repeat;
	bool shuffle;
	int volume;		/* in percent */
	struct track track;
};

struct player {
	struct status status;
	struct client *client;	/* what takes its commands, if anything does */
	int64_t changed_ms;	/* when it began to play or ceased to; 0 if it has done neither */
	bool reported;		/* since players_sweep() */
};

struct players {
	struct player list[MAX_PLAYERS];
	unsigned int count;
	int volume;		/* the last that was changed, */
	int64_t volume_ms;	/* and when */
};

void players_note_volume(struct players *players, int volume);

/* A volume that differs from the player's last is noted too. */
void players_report(struct players *players, struct client *client, const struct status *status);

/* Forgets those of @client's players that it has not reported since the last sweep. */
void players_sweep(struct players *players, const struct client *client);

struct player *players_find(struct players *players, const char *name);

/* Of those that play, the one that started last; or else the one that played last; or NULL. */
const struct player *players_current(const struct players *players);

/* The same, but passes over a silent player that takes no commands. */
const struct player *players_for_keys(const struct players *players);

#endif
