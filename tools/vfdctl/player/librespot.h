/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * librespot, which runs a command at each event. Under Raspotify that command cannot open a
 * display, so it passes the event to the running vfdctl through a socket.
 */

#ifndef VFDCTL_LIBRESPOT_H
#define VFDCTL_LIBRESPOT_H

#include "loop.h"
#include "players.h"

struct librespot {
	struct players *players;
	struct status status;
	int socket;
	int process;	/* a pidfd, as no event tells that librespot has died; or -1 */
};

/* Sends the event that the environment describes. */
int librespot_send(void);

/* On failure this says why, and no events come. */
void librespot_open(struct librespot *librespot, struct players *players);
void librespot_update(struct librespot *librespot, struct loop *loop);
void librespot_close(struct librespot *librespot);

#endif
