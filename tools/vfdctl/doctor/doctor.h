/* SPDX-License-Identifier: GPL-2.0-only */
/* The checks that explain a dark panel. */

#ifndef VFDCTL_DOCTOR_H
#define VFDCTL_DOCTOR_H

#include "lib/display.h"

#define FIX_LABEL	"    fix: "

/* A bus is the N of a Pi's label spiN, or one of the negative numbers. */
#define BUSES		7
#define NO_BUS		(-1)
#define GPIO_BUS	(-2)
#define GPIO_BUS_PATH	"/vfd-spi-gpio"

/* A compatible that one of our drivers knows. */
struct driver {
	const char *compatible;
	const char *module;
};

struct report {
	unsigned int problems;
	bool bus_lacks_pins;	/* which explains a bus with no driver */
};

/* Every say_problem() is followed by its say_fix(). */
void __printf(1, 2) say_fine(const char *format, ...);
void __printf(2, 3) say_problem(struct report *report, const char *format, ...);
void __printf(1, 2) say_fix(const char *format, ...);
void say_lines(const char *fix);

/* A fix that adds @what to config.txt, in the way that suits this system. */
void say_to_add(const char *what);

/* @nodes is a list of the tree's displays. Without @has_display, this says why there is none. */
void check_config(struct report *report, char * const *nodes, bool has_display);

/* Says where a part of a panel has a pin that another device has too. */
void check_pins(struct report *report, char * const *displays);

/* The bus that @node is on. */
int bus_number(const char *node);

/* Says so if this Pi has no SPI@bus on its header. Returns false if it has, or may have. */
bool check_header(struct report *report, int bus);

/* These add to a fix. */
void say_header_buses(void);
void say_how_to_enable_bus(const char *node);
void say_bus_line(int bus, unsigned int select);
void say_if_pins_are_taken(unsigned int first, unsigned int last);

/* The driver for the first of @node's compatibles that has one, or NULL. */
const struct driver *driver_for(const char *node);
const struct driver *driver_among(const char *compatibles, size_t len);

/* Says why the module for @node is not loaded. Returns false if it is. */
bool check_module(struct report *report, const char *node);

/* Follows a node that has a driver_for() to its display, and says where that ends early. */
void check_node(struct report *report, const char *node);

/* Says where a file stands in the place of a display that has yet to come. */
void check_stray_files(struct report *report);

/* Says so if the display's files are of no use, even to root. Returns false if they are fine. */
bool check_obstacles(struct report *report, const struct display *display);

void check_access(struct report *report, const struct display *display);
void check_display(struct report *report, const struct display *display);

/* Says so if the module that was loaded before an upgrade still runs. Returns false if not. */
bool check_driver_age(struct report *report, const struct display *display);

/* A brightness that is safe even if the glass has more grids than its overlay says. */
unsigned int safe_level(const struct display *display);

void self_test(struct report *report, const struct display *display);

#endif
