/* SPDX-License-Identifier: GPL-2.0-only */
/* The groups of attributes, and what their stores share. */

#ifndef VFD_SYSFS_H
#define VFD_SYSFS_H

#include <linux/sysfs.h>

#include "../core/core.h"

typedef void (*vfd_setter_fn)(struct vfd *vfd, unsigned int value);

int vfd_store_number(struct device *dev, const char *buf, unsigned int max, vfd_setter_fn set);
int vfd_parse_hex(const char *text, const char *end, u8 *bytes, unsigned int max);

extern const struct attribute_group vfd_settings_group;
extern const struct attribute_group vfd_chip_group;
extern const struct attribute_group vfd_text_group;
extern const struct attribute_group vfd_anodes_group;
extern const struct attribute_group vfd_glyphs_group;
extern const struct attribute_group vfd_cgram_group;

#endif
