/* SPDX-License-Identifier: GPL-2.0-only */
/* The wizard's hold on the outside world: the glass, the panel's keys and the terminal. */

#ifndef VFDCTL_PANEL_H
#define VFDCTL_PANEL_H

#include "lib/display.h"
#include "wiring.h"

/* A key press is the answer "scan N". */
#define SCAN_PREFIX	"scan "

struct panel {
	struct display display;
	const struct chip *chip;
	unsigned int old_grids;
	unsigned int old_brightness;
	unsigned int grids;
	int keys_fd;		/* -1 if the node has no keymap */
};

int panel_open(struct panel *panel);
void panel_close(struct panel *panel);

/* On dot matrix, any bit lights its whole grid. */
int panel_light(struct panel *panel, unsigned int grids, const struct anodes *lit);

/*
 * Waits for a typed line or, with @named_keys, for a key that has no name in
 * it. NULL at the end of the input or on a signal.
 */
char *panel_read_answer(struct panel *panel, const unsigned int *named_keys);

#endif
