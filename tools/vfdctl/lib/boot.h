/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a Raspberry Pi's firmware finds its files. */

#ifndef VFDCTL_BOOT_H
#define VFDCTL_BOOT_H

#include <unistd.h>

#include "file.h"

/* The directory with config.txt and overlays/. It was /boot before Bookworm. */
static inline const char *boot_directory(void)
{
	return file_access("/boot/firmware/config.txt", F_OK) &&
	       !file_access("/boot/config.txt", F_OK) ? "/boot" : "/boot/firmware";
}

#endif
