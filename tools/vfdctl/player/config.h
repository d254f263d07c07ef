/* SPDX-License-Identifier: GPL-2.0-only */
/* The settings file. vfd-player.conf describes each setting. */

#ifndef VFDCTL_CONFIG_H
#define VFDCTL_CONFIG_H

#include "text/align.h"

#define CONFIG_PATH	"/etc/vfd-player.conf"

/* Minutes since midnight. They are equal if there is no such time. */
struct hours {
	unsigned int from;
	unsigned int until;
};

struct config {
	char *text;	/* of the file; the strings point into it */
	const char *display;
	const char *one_row;
	const char *top_row;
	const char *bottom_row;
	enum align align;
	const char *clock;
	unsigned int volume_seconds;
	unsigned int pause_seconds;
	struct hours night;
	unsigned int night_brightness;
	unsigned int dark_minutes;
	bool keys;
	const char *mpd_host;
	const char *mpd_port;
};

/* Names every wrong line. With no @path it reads CONFIG_PATH, which may be missing. */
int config_read(struct config *config, const char *path);
void config_cleanup(struct config *config);

#endif
