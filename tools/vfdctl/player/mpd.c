// SPDX-License-Identifier: GPL-2.0-only
/* The Music Player Daemon, through mpc. */

#include <stdlib.h>
#include <string.h>

#include "client.h"

/* MPD lets no tab into a tag. The file's name may have one, and is last as in enum tag. */
#define SONG_MARK	"song\t"
#define SONG_FORMAT	SONG_MARK "%artist%\t%title%\t%album%\t%name%\t%file%"

static void parse_song(struct status *status, char *fields)
{
	const char *tags[NUM_TAGS];

	for (enum tag tag = 0; tag < NUM_TAGS; tag++)
		tags[tag] = tag == TAG_FILE ? fields : strsep(&fields, "\t");
	track_set(&status->track, tags, status->name);
}

/* As in "volume: 40%   repeat: on    random: off   single: off   consume: off". */
static void parse_settings(struct status *status, const char *line)
{
	if (sscanf(line, "volume: %3d%%", &status->volume) != 1)
		status->volume = NO_VOLUME;
	status->repeat = strstr(line, "repeat: on");
	status->shuffle = strstr(line, "random: on");
}

static void parse(struct client *client, char *output)
{
	struct status status = { .name = MPD_NAME };
	char *line;

	while ((line = strsep(&output, "\n"))) {
		if (starts_with(line, SONG_MARK)) {
			parse_song(&status, line + strlen(SONG_MARK));
		} else if (starts_with(line, "[playing]")) {
			status.state = PLAYING;
		} else if (starts_with(line, "[paused]")) {
			status.state = PAUSED;
		} else if (starts_with(line, "volume:")) {
			parse_settings(&status, line);
			players_report(client->players, client, &status);
		}
	}
}

static const char *const watch[] = {
	"mpc", "idleloop", "player", "playlist", "mixer", "options", NULL
};

static const char *const query[] = { "mpc", "--format", SONG_FORMAT, "status", NULL };

const struct client_program mpd_program = {
	.name = "mpc",
	.follows = "MPD",
	.watch = watch,
	.query = query,
	.actions = {
		[ACTION_TOGGLE] = { "toggle" },
		[ACTION_STOP] = { "stop" },
		[ACTION_NEXT] = { "next" },
		[ACTION_PREVIOUS] = { "prev" },
		[ACTION_FORWARD] = { "seek", "+10" },
		[ACTION_BACK] = { "seek", "-10" },
		[ACTION_LOUDER] = { "volume", "+2" },
		[ACTION_SOFTER] = { "volume", "-2" },
		[ACTION_SHUFFLE] = { "random" },
		[ACTION_REPEAT] = { "repeat", "on" },
		[ACTION_NO_REPEAT] = { "repeat", "off" },
	},
	.parse = parse,
};
