/* SPDX-License-Identifier: GPL-2.0-only */
/* The checks that explain a dark panel. */

#ifndef VFDCTL_DOCTOR_H
#define VFDCTL_DOCTOR_H

#include "lib/chip.h"
#include "lib/display.h"

struct report {
	unsigned int problems;
};

/* Every say_problem() is followed by its say_fix(). */
void __printf(1, 2) say_fine(const char *format, ...);
void __printf(2, 3) say_problem(struct report *report, const char *format, ...);
void __printf(1, 2) say_fix(const char *format, ...);

/* Says why no overlay put a display into the device tree. */
void check_config(struct report *report);

/* Says why @chip's module is not loaded. Returns false if it is. */
bool check_module(struct report *report, const struct chip *chip);

/* Follows a node of the live tree to its driver, and says where that ends early. */
void check_node(struct report *report, const char *node, const struct chip *chip);

void check_display(struct report *report, const struct display *display);
void self_test(struct report *report, const struct display *display);

#endif
