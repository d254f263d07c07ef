/* SPDX-License-Identifier: GPL-2.0-only */
/* Makes commands of the panel's media keys. */

#ifndef VFDCTL_REMOTE_H
#define VFDCTL_REMOTE_H

#include "players.h"

/* Takes the keys that wait on @fd. Returns how many there were, or -1 if the device is gone. */
int remote_read(int fd, const struct players *players);

#endif
