// SPDX-License-Identifier: GPL-2.0-only
/* Players that speak MPRIS, through playerctl. */

#include <stdlib.h>
#include <string.h>

#include "clean.h"
#include "client.h"

#define RECHECK_MS	10000

/* A tag may hold anything, but has no < or > once it is escaped. clean_tag() undoes that. */
#define FORMAT \
	"{{playerInstance}}<{{status}}<{{loop}}<{{shuffle}}<{{volume}}<{{markup_escape(artist)}}<" \
	"{{markup_escape(title)}}<{{markup_escape(album)}}<{{markup_escape(xesam:url)}}>"

enum { NAME, STATE, LOOP, SHUFFLE, VOLUME, ARTIST, TITLE, ALBUM, URL, NUM_FIELDS };

static bool parse_player(struct status *status, char *record)
{
	const char *field[NUM_FIELDS], *tags[NUM_TAGS] = {};
	double volume;
	char *url;

	for (int i = 0; i < NUM_FIELDS; i++)
		field[i] = strsep(&record, "<");
	if (!field[URL])
		return false;

	snprintf(status->name, sizeof(status->name), "%s", field[NAME]);
	status->state = !strcmp(field[STATE], "Playing") ? PLAYING :
			!strcmp(field[STATE], "Paused") ? PAUSED : STOPPED;
	status->repeat = strcmp(field[LOOP], "None");
	status->shuffle = !strcmp(field[SHUFFLE], "true");
	volume = strtod(field[VOLUME], NULL);
	status->volume = volume >= 0 && volume < 10 ? (int)(volume * 100 + 0.5) : NO_VOLUME;

	/* The # of an escaped apostrophe would end the URL. */
	url = clean_tag(field[URL]);
	tags[TAG_ARTIST] = field[ARTIST];
	tags[TAG_TITLE] = field[TITLE];
	tags[TAG_ALBUM] = field[ALBUM];
	tags[TAG_FILE] = url;
	track_set(&status->track, tags, status->name);
	free(url);

	return true;
}

static void parse(struct client *client, char *output)
{
	unsigned int count = 0;
	bool playing = false;
	char *record;

	while ((record = strsep(&output, ">"))) {
		struct status status;

		if (!parse_player(&status, trim(record)))
			continue;
		/* That is mpDris2 or the like, which repeats what MPD has told us. */
		if (!strcmp(status.name, "mpd") && players_find(client->players, MPD_NAME))
			continue;

		players_report(client->players, client, &status);
		playing |= status.state == PLAYING;
		count++;
	}

	/* The watcher tells when a player dies only if that one was the last to change. */
	if (playing && count > 1 && client->query_at == NEVER)
		client->query_at = now_ms() + RECHECK_MS;
}

static const char *const watch[] = {
	"playerctl", "--follow", "--format", FORMAT, "metadata", NULL
};

static const char *const query[] = {
	"playerctl", "--all-players", "--format", FORMAT, "metadata", NULL
};

const struct client_program mpris_program = {
	.name = "playerctl",
	.follows = "MPRIS players",
	.watch = watch,
	.query = query,
	.player_option = "--player=",
	/* Where there is no session bus it warns that it cannot list players, and then does. */
	.quiet = true,
	.actions = {
		[ACTION_TOGGLE] = { "play-pause" },
		[ACTION_STOP] = { "stop" },
		[ACTION_NEXT] = { "next" },
		[ACTION_PREVIOUS] = { "previous" },
		[ACTION_FORWARD] = { "position", "10+" },
		[ACTION_BACK] = { "position", "10-" },
		[ACTION_LOUDER] = { "volume", "0.02+" },
		[ACTION_SOFTER] = { "volume", "0.02-" },
		[ACTION_SHUFFLE] = { "shuffle", "toggle" },
		[ACTION_REPEAT] = { "loop", "Playlist" },
		[ACTION_NO_REPEAT] = { "loop", "None" },
	},
	.parse = parse,
};
