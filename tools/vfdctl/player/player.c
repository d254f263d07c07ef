// SPDX-License-Identifier: GPL-2.0-only
/* vfdctl player */

#include <stdlib.h>

#include "client.h"
#include "commands.h"
#include "lib/options.h"
#include "lib/signals.h"
#include "librespot.h"
#include "front.h"

static const char help[] =
	"Usage: vfdctl player [OPTION]...\n"
	"Show what MPD, an MPRIS player or librespot plays, or else the time.\n"
	"The settings are in " CONFIG_PATH ".\n"
	"\n"
	"  -c, --config=FILE      read the settings from FILE\n"
	"  -n, --check            only check the settings\n"
	"  -l, --librespot        pass on an event, as librespot's --onevent command\n";

struct appliance {
	const struct config *config;
	struct loop loop;
	struct players players;
	struct client mpd;
	struct client mpris;
	struct librespot librespot;
	struct front front;
	bool has_front;
	int64_t complain_at;	/* of a display that gives no access; 0 if there is none */
};

static void set_clients_environment(const struct config *config)
{
	/* mpc would put ? for each letter that its locale lacks. */
	setenv("LC_ALL", "C.UTF-8", 1);
	/* playerctl looks at the system bus too, but only given an address for the session's. */
	setenv("DBUS_SESSION_BUS_ADDRESS", "unix:path=/nonexistent", 0);
	if (config->mpd_host)
		setenv("MPD_HOST", config->mpd_host, 1);
	if (config->mpd_port)
		setenv("MPD_PORT", config->mpd_port, 1);
}

static bool display_has_come(struct appliance *appliance)
{
	const char *name = appliance->config->display;

	if (display_ready(name))
		return true;

	if (!display_present(name)) {
		appliance->complain_at = 0;
	} else if (!appliance->complain_at) {
		appliance->complain_at = now_ms() + PATIENCE_MS;
	} else if (now_ms() >= appliance->complain_at) {
		display_say_why_not_ready(name);
		appliance->complain_at = NEVER;
	}

	return false;
}

/* Fails only on an error of a display that is still there. */
static int update_front(struct appliance *appliance)
{
	struct front *front = &appliance->front;
	bool gone;

	if (!appliance->has_front && !display_has_come(appliance)) {
		loop_wake_at(&appliance->loop, now_ms() + LOOK_MS);
		return 0;
	}

	if ((appliance->has_front || !front_open(front, appliance->config, &appliance->players)) &&
	    !front_update(front, &appliance->loop)) {
		appliance->has_front = true;
		return 0;
	}

	gone = front->background.fd >= 0 ? display_is_gone(front->background.fd) :
					   !display_present(appliance->config->display);
	front_close(front);
	appliance->has_front = false;
	appliance->complain_at = 0;
	loop_wake_at(&appliance->loop, 0);

	return gone ? 0 : -1;
}

static int run(const struct config *config)
{
	struct appliance *appliance __free(free) = must(calloc(1, sizeof(*appliance)));
	struct loop *loop = &appliance->loop;
	int signals = stop_signals_open();
	int ret = 0;

	if (signals < 0)
		return -1;

	appliance->config = config;
	set_clients_environment(config);
	client_open(&appliance->mpd, &mpd_program, &appliance->players);
	client_open(&appliance->mpris, &mpris_program, &appliance->players);
	librespot_open(&appliance->librespot, &appliance->players);

	for (; !loop_events(loop, signals); loop_sleep(loop)) {
		if (!config->mpd_host || *config->mpd_host)
			client_update(&appliance->mpd, loop);
		client_update(&appliance->mpris, loop);
		librespot_update(&appliance->librespot, loop);
		ret = update_front(appliance);
		if (ret)
			break;
		loop_watch(loop, signals, POLLIN);
	}

	if (appliance->has_front)
		front_close(&appliance->front);
	librespot_close(&appliance->librespot);
	client_close(&appliance->mpris);
	client_close(&appliance->mpd);

	return ret;
}

int player_main(const char *display, int argc, char **argv)
{
	static const struct option options[] = {
		{ "config", required_argument, NULL, 'c' },
		{ "check", no_argument, NULL, 'n' },
		{ "librespot", no_argument, NULL, 'l' },
		DISPLAY_OPTION, HELP_OPTION, {}
	};
	struct config config __free(config) = {};
	bool check = false, hook = false;
	const char *path = NULL;
	struct display named;
	int letter;

	while ((letter = next_option(argc, argv, COMMON_LETTERS "c:nl", options, help,
				     &display)) >= 0) {
		path = letter == 'c' ? optarg : path;
		check |= letter == 'n';
		hook |= letter == 'l';
	}
	if (argv[optind])
		return usage_error("'%s' is not an option", argv[optind]);
	if (hook)
		return librespot_send() ? EXIT_FAILURE : EXIT_SUCCESS;
	if (config_read(&config, path) || (display && display_parse(&named, display)))
		return EXIT_FAILURE;

	config.display = display ?: config.display;

	return !check && run(&config) ? EXIT_FAILURE : EXIT_SUCCESS;
}
