/* SPDX-License-Identifier: GPL-2.0-only */
/* What can stand between a program and a display whose driver is fine. These print nothing. */

#ifndef VFDCTL_OBSTACLE_H
#define VFDCTL_OBSTACLE_H

#include "display.h"

/* Each is a clause in lower case, with no full stop. Start with both NULL. */
struct obstacle {
	char *cause;
	char *fix;
};

void obstacle_cleanup(struct obstacle *obstacle);

/* Whether /dev/vfdN is missing, or is no device. The display need not exist. */
bool obstacle_at_device(const struct display *display, struct obstacle *obstacle);

/* Whether the display's attributes are mounted read-only. */
bool obstacle_at_sysfs(const struct display *display, struct obstacle *obstacle);

/* Either of those. */
bool obstacle_find(const struct display *display, struct obstacle *obstacle);

#endif
