/* SPDX-License-Identifier: GPL-2.0-only */
/* The overlays that config.txt names, and what their files hold. Nothing here prints. */

#ifndef VFDCTL_OVERLAYS_H
#define VFDCTL_OVERLAYS_H

#include "blob.h"
#include "lib/boot.h"

#define OVERLAY_KEY	"dtoverlay="
#define PARAMETER_KEY	"dtparam="
#define MAX_CONFIG_LINE	98

/* One dtoverlay= line. */
struct overlay {
	const struct setting *line;
	const struct setting *cut;	/* this line, or a dtparam= line of its own, if too long */
	char *name;
	char *missing;			/* a file that the firmware may want and will not find */
	char *file;			/* the first that exists */
	struct blob blob;		/* empty if that is damaged */
	char *stray;			/* a parameter on the line that the overlay lacks */
	bool is_display;
	bool makes_gpio_bus;
	bool moved;			/* by a parameter such as spi1-0 */
	int bus;			/* as from bus_number() */
	unsigned int select;
};

struct overlays {
	struct settings settings;
	struct overlay *list;		/* in the order of the lines */
	size_t count;
};

void overlays_read(struct overlays *overlays);
void overlays_cleanup(struct overlays *overlays);

/* Whether the firmware loads some other file for @name, as it does for names that changed. */
bool overlay_is_alias(const char *name);

#endif
