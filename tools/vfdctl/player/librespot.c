// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <grp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <unistd.h>

#include "librespot.h"

#define DIRECTORY	"/run/vfd-player"
#define PLAYER_NAME	"Spotify"
#define FULL_VOLUME	65535

enum { EVENT, NAME, ARTISTS, SHOW, ALBUM, VOLUME, SHUFFLE, REPEAT, REPEAT_TRACK, NUM_VARIABLES };

static const char *const variables[NUM_VARIABLES] = {
	"PLAYER_EVENT", "NAME", "ARTISTS", "SHOW_NAME", "ALBUM", "VOLUME", "SHUFFLE", "REPEAT",
	"REPEAT_TRACK",
};

struct message {
	/* The leader of the hook's session. The hook's parent may be a script that ends at once. */
	pid_t pid;
	char values[NUM_VARIABLES][2 * TAG_SIZE];
};

static const struct sockaddr_un address = { AF_UNIX, DIRECTORY "/librespot" };

/* Returns a socket that is connected to the listener, or -1. */
static int connect_to_listener(void)
{
	int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);

	if (fd < 0 || !connect(fd, (const struct sockaddr *)&address, sizeof(address)))
		return fd;

	close(fd);

	return -1;
}

int librespot_send(void)
{
	/* librespot waits for its hook. */
	const struct timeval patience = { .tv_sec = 1 };
	struct message message = { .pid = getsid(0) };
	int fd;

	if (!getenv(variables[EVENT]))
		return fail("%s is not set; give this command to librespot's --onevent",
			    variables[EVENT]);

	for (int i = 0; i < NUM_VARIABLES; i++)
		snprintf(message.values[i], sizeof(message.values[i]), "%s",
			 getenv(variables[i]) ?: "");

	fd = connect_to_listener();
	if (fd < 0 || setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof(patience)) ||
	    send(fd, &message, sizeof(message), 0) < 0)
		return fail("%s: %s; %s", address.sun_path, strerror(errno),
			    errno == EACCES ? "run librespot in the group audio" :
					      "start vfd-player");

	return close(fd);
}

static int listen_for_events(void)
{
	const struct group *audio = getgrnam("audio");
	int fd = connect_to_listener();

	if (fd >= 0) {
		close(fd);
		return fail("another 'vfdctl player' takes librespot's events; this one will not");
	}

	mkdir(DIRECTORY, 0755);
	unlink(address.sun_path);
	fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	if (fd >= 0 && !bind(fd, (const struct sockaddr *)&address, sizeof(address)) &&
	    !chmod(address.sun_path, 0660) &&
	    !chown(address.sun_path, -1, audio ? audio->gr_gid : -1U))
		return fd;

	fail("%s: %s; to follow librespot, run the service vfd-player", address.sun_path,
	     strerror(errno));
	close(fd);

	return -1;
}

static void forget(struct librespot *librespot)
{
	const char *tags[NUM_TAGS] = {};

	if (librespot->process >= 0)
		close(librespot->process);
	librespot->process = -1;
	librespot->status = (struct status){ .name = PLAYER_NAME, .volume = NO_VOLUME };
	track_set(&librespot->status.track, tags, PLAYER_NAME);
	players_sweep(librespot->players, NULL);
}

void librespot_open(struct librespot *librespot, struct players *players)
{
	librespot->players = players;
	librespot->socket = listen_for_events();
	librespot->process = -1;
	forget(librespot);
}

void librespot_close(struct librespot *librespot)
{
	forget(librespot);
	if (librespot->socket < 0)
		return;

	unlink(address.sun_path);
	close(librespot->socket);
}

static void set_track(struct track *track, struct message *message)
{
	char artists[2 * sizeof(message->values[ARTISTS])];
	char *lines = message->values[ARTISTS], *end = artists, *line;
	const char *tags[NUM_TAGS] = {
		[TAG_ARTIST] = *lines ? artists : message->values[SHOW],
		[TAG_TITLE] = message->values[NAME],
		[TAG_ALBUM] = message->values[ALBUM],
	};

	while ((line = next_line(&lines)))
		end = stpcpy(stpcpy(end, end == artists ? "" : ", "), line);
	track_set(track, tags, PLAYER_NAME);
}

static bool says(const struct message *message, int variable, const char *value)
{
	return !strcmp(message->values[variable], value);
}

static void apply(struct librespot *librespot, struct message *message)
{
	struct status *status = &librespot->status;
	unsigned int volume;

	if (says(message, EVENT, "track_changed"))
		set_track(&status->track, message);
	else if (says(message, EVENT, "playing"))
		status->state = PLAYING;
	else if (says(message, EVENT, "paused"))
		status->state = PAUSED;
	else if (says(message, EVENT, "stopped") || says(message, EVENT, "session_disconnected"))
		status->state = STOPPED;
	else if (says(message, EVENT, "shuffle_changed"))
		status->shuffle = says(message, SHUFFLE, "true");
	else if (says(message, EVENT, "repeat_changed"))
		status->repeat = says(message, REPEAT, "true") ||
				 says(message, REPEAT_TRACK, "true");
	else if (says(message, EVENT, "volume_changed") &&
		 parse_number(message->values[VOLUME], 10, FULL_VOLUME, &volume))
		players_note_volume(librespot->players,
				    (volume * 100 + FULL_VOLUME / 2) / FULL_VOLUME);
}

static void receive(struct librespot *librespot)
{
	struct message message;

	if (recv(librespot->socket, &message, sizeof(message), 0) != sizeof(message))
		return;

	for (int i = 0; i < NUM_VARIABLES; i++)
		message.values[i][sizeof(message.values[i]) - 1] = '\0';
	if (librespot->process < 0)
		librespot->process = syscall(SYS_pidfd_open, message.pid, 0);

	apply(librespot, &message);
	players_report(librespot->players, NULL, &librespot->status);
	players_sweep(librespot->players, NULL);
}

void librespot_update(struct librespot *librespot, struct loop *loop)
{
	if (loop_events(loop, librespot->process))
		forget(librespot);
	if (loop_events(loop, librespot->socket))
		receive(librespot);

	loop_watch(loop, librespot->socket, POLLIN);
	loop_watch(loop, librespot->process, POLLIN);
}
