/* SPDX-License-Identifier: GPL-2.0-only */
/* What is playing, and the formats that put it into words. */

#ifndef VFDCTL_TRACK_H
#define VFDCTL_TRACK_H

#include "lib/util.h"

/* Short enough for a display to take them all at once. */
#define TAG_SIZE	512

enum tag {
	TAG_ARTIST,
	TAG_TITLE,
	TAG_ALBUM,
	TAG_STATION,
	TAG_FILE,
	NUM_TAGS,
};

struct track {
	char tags[NUM_TAGS][TAG_SIZE];
};

/*
 * Cleans a player's tags, any of which may be NULL, and makes up for those that it lacks.
 * @player is the title if there is no other.
 */
void track_set(struct track *track, const char *const raw[NUM_TAGS], const char *player);

/* Fills in each %tag%, and leaves out each [part] that has an empty one. NULL if it is wrong. */
char *track_format(const struct track *track, const char *format);

#endif
