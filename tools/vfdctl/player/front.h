/* SPDX-License-Identifier: GPL-2.0-only */
/* The front panel, on one display: text, icons, brightness and keys. */

#ifndef VFDCTL_FRONT_H
#define VFDCTL_FRONT_H

#include "light.h"
#include "players.h"
#include "text/background.h"
#include "text/face.h"

/* How often to look for a display or for access to it, and how long udev may take to grant that. */
#define LOOK_MS		1000
#define PATIENCE_MS	60000

struct front {
	const struct config *config;
	const struct players *players;
	struct display display;
	struct background background;
	struct face face;
	char *formats[2];	/* for the face */
	struct light light;
	int keys;		/* or -1 */
	bool wants_keys;
	unsigned int icons;	/* a bit for each that is lit */
	unsigned int icons_set;	/* and for each that we have set at all */
	int64_t opened_ms;
	bool was_playing;
	int64_t active_ms;	/* when the player or the keys last did something */
};

/* Call front_close() even if this fails. */
int front_open(struct front *front, const struct config *config, const struct players *players);

/* Shows what is due, and tells @loop what to wait for next. Fails if the display is gone. */
int front_update(struct front *front, struct loop *loop);

void front_close(struct front *front);

#endif
