/* SPDX-License-Identifier: GPL-2.0-only */
/* The brightness as a percentage, whatever levels the chip has. */

#ifndef VFDCTL_BRIGHTNESS_H
#define VFDCTL_BRIGHTNESS_H

#include "display.h"

/* Reads "25%" or "0". Any other bare number could be meant as one of the chip's levels. */
bool parse_percent(const char *text, unsigned int *percent);

int brightness_get(const struct display *display, unsigned int *percent);

/* Picks the nearest level. Only 0 is dark. */
int brightness_set(const struct display *display, unsigned int percent);

/* Moves by at least one level, and dims no further than the dimmest that is lit. */
int brightness_change(const struct display *display, int percent);

#endif
