/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures of digits for the terminal. */

#ifndef VFDCTL_DRAW_H
#define VFDCTL_DRAW_H

#include "wiring.h"

extern const char stroke_legend[];

char *draw_digits(const uint32_t *parts, unsigned int count);

#endif
