/* SPDX-License-Identifier: GPL-2.0-only */
/* Dims the glass at night and switches it off when idle. */

#ifndef VFDCTL_LIGHT_H
#define VFDCTL_LIGHT_H

#include "config.h"
#include "loop.h"

struct light {
	const struct display *display;
	const struct config *config;
	int timer;		/* for dusk and dawn */
	int64_t dim_from;
	bool dark;
	bool dimmed;
	unsigned int day_level;	/* from before it was dimmed */
};

void light_open(struct light *light, const struct display *display, const struct config *config);
void light_update(struct light *light, bool dark, struct loop *loop);
void light_restore(struct light *light);
void light_close(struct light *light);

#endif
