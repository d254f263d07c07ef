// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "client.h"

/* Lets the watcher connect first, or a change just after the first query would be missed. */
#define HEAD_START_MS	200
#define RETRY_STEP_MS	500
#define MAX_RETRY_MS	10000

void client_open(struct client *client, const struct client_program *program,
		 struct players *players)
{
	client->program = program;
	client->players = players;
	client->query_at = NEVER;
}

static void drop_order(struct client *client)
{
	free(client->orders[0].option);
	memmove(client->orders, client->orders + 1, --client->num_orders * sizeof(struct order));
}

void client_close(struct client *client)
{
	child_stop(&client->watcher);
	child_stop(&client->errand);
	while (client->num_orders)
		drop_order(client);
	client->query_at = NEVER;
}

static void retry_later(struct client *client)
{
	if (!client->failures++)
		fail("%s cannot reach %s; it will keep trying", client->program->name,
		     client->program->follows);

	client_close(client);
	players_sweep(client->players, client);
	client->start_at = now_ms() + MIN((int64_t)client->failures * RETRY_STEP_MS, MAX_RETRY_MS);
}

static void start_watcher(struct client *client)
{
	const struct client_program *program = client->program;

	client->start_at = NEVER;
	/* The program's own reason for failing is worth one line in the log. */
	if (!child_start(&client->watcher, program->watch, program->quiet || client->failures))
		client->query_at = now_ms() + HEAD_START_MS;
	else if (errno == ENOENT)
		fail("%s is missing; to follow %s, run 'sudo apt install %s' and start again",
		     program->name, program->follows, program->name);
	else
		retry_later(client);
}

static void start_errand(struct client *client)
{
	const struct client_program *program = client->program;

	client->errand_is_query = !client->num_orders;
	if (client->num_orders) {
		const struct order *order = client->orders;
		const char *const *words = program->actions[order->action];
		const char *argv[5] = { program->name, order->option, words[0], words[1] };

		child_start(&client->errand, argv, false);
		drop_order(client);
	} else if (now_ms() >= client->query_at) {
		bool failed = child_start(&client->errand, program->query, true);

		client->query_at = failed ? now_ms() + MAX_RETRY_MS : NEVER;
	}
}

static void take_answer(struct client *client)
{
	client->program->parse(client, client->errand.output);
	players_sweep(client->players, client);
	if (client->errand.len)
		client->failures = 0;
}

void client_update(struct client *client, struct loop *loop)
{
	struct child *watcher = &client->watcher, *errand = &client->errand;

	if (watcher->pid && loop_events(loop, watcher->fd)) {
		if (child_read(watcher))
			client->query_at = 0;
		else
			retry_later(client);
	}
	if (errand->pid && loop_events(loop, errand->fd) && !child_read(errand) &&
	    client->errand_is_query)
		take_answer(client);

	if (now_ms() >= client->start_at)
		start_watcher(client);
	if (!errand->pid)
		start_errand(client);

	loop_wake_at(loop, client->start_at);
	if (watcher->pid)
		loop_watch(loop, watcher->fd, POLLIN);
	if (errand->pid)
		loop_watch(loop, errand->fd, POLLIN);
	else
		loop_wake_at(loop, client->num_orders ? 0 : client->query_at);
}

void client_order(const struct player *player, enum action action)
{
	struct client *client = player->client;
	const char *option = client->program->player_option;

	if (client->num_orders == MAX_ORDERS)
		return;

	if (action == ACTION_REPEAT && player->status.repeat)
		action = ACTION_NO_REPEAT;
	client->orders[client->num_orders++] = (struct order){
		.action = action,
		.option = option ? format_string("%s%s", option, player->status.name) :
				   must(strdup("--quiet")),
	};
}
