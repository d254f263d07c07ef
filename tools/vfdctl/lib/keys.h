/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's keys, through their event device. */

#ifndef VFDCTL_KEYS_H
#define VFDCTL_KEYS_H

#include "display.h"

/* These print nothing. */
bool keys_exist(const struct display *display);
bool keys_may_open(const struct display *display);

/* Returns a descriptor that does not block, or -1. */
int keys_open(const struct display *display);

/*
 * The KEY_* code of the next press, 0 if there is none for now, or -1 once the keys are gone.
 * *@repeat tells whether it is a held key's repeat. Prints nothing.
 */
int keys_next(int fd, bool *repeat);

#endif
