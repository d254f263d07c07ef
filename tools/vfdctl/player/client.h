/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Follows and controls players through a program such as mpc. One run of it, the watcher, stays
 * and prints something at each change. Short runs, the errands, ask what it was or give commands.
 */

#ifndef VFDCTL_CLIENT_H
#define VFDCTL_CLIENT_H

#include "child.h"
#include "loop.h"
#include "players.h"

#define MAX_ORDERS	16

enum action {
	ACTION_TOGGLE,
	ACTION_STOP,
	ACTION_NEXT,
	ACTION_PREVIOUS,
	ACTION_FORWARD,
	ACTION_BACK,
	ACTION_LOUDER,
	ACTION_SOFTER,
	ACTION_SHUFFLE,
	ACTION_REPEAT,
	ACTION_NO_REPEAT,
	NUM_ACTIONS,
};

struct client_program {
	const char *name;		/* also that of its package */
	const char *follows;		/* for messages */
	const char *const *watch;	/* command lines */
	const char *const *query;
	const char *player_option;	/* goes before a player's name, if one must be given */
	bool quiet;			/* what the watcher complains of is no use to the user */
	const char *actions[NUM_ACTIONS][2];

	/* Reports each player in the output of a query. */
	void (*parse)(struct client *client, char *output);
};

struct order {
	enum action action;
	char *option;
};

struct client {
	const struct client_program *program;
	struct players *players;
	struct child watcher;
	struct child errand;
	bool errand_is_query;
	int64_t start_at;		/* when to start the watcher */
	int64_t query_at;
	unsigned int failures;		/* of the watcher, in a row */
	struct order orders[MAX_ORDERS];
	unsigned int num_orders;
};

extern const struct client_program mpd_program, mpris_program;

#define MPD_NAME	"MPD"

void client_open(struct client *client, const struct client_program *program,
		 struct players *players);
void client_close(struct client *client);

/* Does what is due, and tells @loop what to wait for next. */
void client_update(struct client *client, struct loop *loop);

/* Queues a command for a player that has a client, for the next update. */
void client_order(const struct player *player, enum action action);

#endif
