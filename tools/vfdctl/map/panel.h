/* SPDX-License-Identifier: GPL-2.0-only */
/* The wizard's hold on the outside world: the glass, the LEDs, the keys and the terminal. */

#ifndef VFDCTL_PANEL_H
#define VFDCTL_PANEL_H

#include "chip.h"
#include "lit-icons.h"

/* A key press is the answer "scan N". */
#define SCAN_PREFIX	"scan "

#define REBOOT_UNMAPPED	"reboot with dtoverlay=vfd-unknown,chip="

/* The chip's LED pins. Unless they are driven, they are left to the driver. */
struct port {
	bool driven;
	uint8_t high;
	uint8_t blinking;
};

struct picture {
	unsigned int grids;	/* the scan's length */
	struct anodes lit;	/* where the chip draws characters, any bit lights its whole grid */
	struct port port;
};

struct panel {
	struct display display;
	struct chip chip;
	const char *chip_name;	/* as vfd-unknown takes it */
	struct lit_icons icons;
	unsigned int old_grids;
	unsigned int old_brightness;
	unsigned int grids;
	struct port port;
	int keys_fd;		/* -1 if the node has no keymap */
};

/* Sets chip.taken_grids. */
void panel_find_longest_scan(struct panel *panel);

int panel_open(struct panel *panel);

/* Leaves a scan of at least @grids. */
void panel_close(struct panel *panel, unsigned int grids);

int panel_show(struct panel *panel, const struct picture *picture);

/* Sends everything again, for a panel that has only now got its power. */
int panel_refresh(struct panel *panel);

/*
 * Waits for a typed line or, with @ignored_keys, for a key whose entry there
 * is 0. NULL at the end of the input or on a signal.
 */
char *panel_read_answer(struct panel *panel, const unsigned int *ignored_keys);

#endif
