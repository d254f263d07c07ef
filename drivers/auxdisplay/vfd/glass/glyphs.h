/* SPDX-License-Identifier: GPL-2.0-only */
/* The 5x7 glyphs that users define: in the chip's slots, and for characters. */

#ifndef VFD_GLYPHS_H
#define VFD_GLYPHS_H

#include "cells/slots.h"

#define VFD_MAX_USER_GLYPHS	128

struct vfd_glass;
struct vfd_scene;

struct vfd_user_glyphs {
	unsigned int count;
	struct {
		u32 ch;
		struct vfd_glyph glyph;
	} entries[VFD_MAX_USER_GLYPHS];
};

struct vfd_glyphs {
	struct vfd_slots *slots;
	struct vfd_user_glyphs *user;	/* from kmalloc(), or NULL */
};

int vfd_find_user_glyph(const struct vfd_user_glyphs *table, u32 ch);
void vfd_choose_case(struct vfd_glass *glass, struct vfd_scene *scene);

#endif
