/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's icons and port LEDs, which are LED devices named "vfdN:COLOUR:FUNCTION". */

#ifndef VFDCTL_ICONS_H
#define VFDCTL_ICONS_H

#include "display.h"

/* The names, ended by NULL: FUNCTION, or COLOUR:FUNCTION where two share a function. */
char **icon_names(const struct display *display);

/* These take either form of name, in any letter case. icon_exists() prints nothing. */
bool icon_exists(const struct display *display, const char *name);
bool icon_may_set(const struct display *display, const char *name);
int icon_get(const struct display *display, const char *name, bool *on);
int icon_set(const struct display *display, const char *name, bool on);

/* The icon's @file, as an attribute of the display. */
char *icon_attribute(const struct display *display, const char *name, const char *file);

#endif
