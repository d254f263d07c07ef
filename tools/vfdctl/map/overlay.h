/* SPDX-License-Identifier: GPL-2.0-only */
/* Turns a wiring into an overlay. */

#ifndef VFDCTL_OVERLAY_H
#define VFDCTL_OVERLAY_H

#include "wiring.h"

/* The source of an overlay that gives the live tree's @node, and what it needs, this wiring. */
char *overlay_source(const struct wiring *wiring, const char *node);

#endif
