/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What this system needs in order to boot with a display. The answers come from
 * tools/packaging/system.sh, which the installer uses too.
 */

#ifndef VFDCTL_BOOT_H
#define VFDCTL_BOOT_H

#include "file.h"

enum applies { APPLIES_NOT, MAY_APPLY, APPLIES };

/* A line of config.txt, or of a file that it includes. */
struct setting {
	enum applies applies;	/* to this Pi */
	const char *where;	/* FILE:LINE */
	const char *section;	/* the filter that decides that, such as "[pi4]" */
	const char *text;
};

struct settings {
	struct setting *list;
	size_t count;
	char *strings;
};

void boot_settings(struct settings *settings);
void settings_cleanup(struct settings *settings);

/* The file for the user's own lines: config.txt, unless the system keeps that to itself. */
const char *boot_config(void);

/* Lines that say where in that file to add @what, which has no apostrophe. */
char *boot_config_advice(const char *what);

/* The paths that the firmware may put before an overlay's name, a line each. At least one. */
const char *boot_overlay_prefixes(void);

/* Prints the commands that install the overlay in the file @blob, each after @indent. */
void boot_print_copy(const char *indent, const char *blob);

/* Lines that say how to get the running kernel's headers. Empty if they are there. */
char *boot_headers_advice(void);

bool boot_has_dkms(void);

/* Whether what is installed now is lost at the next boot. */
bool boot_root_is_volatile(void);

#endif
