/* SPDX-License-Identifier: GPL-2.0-only */
/* One display, through /dev/vfdN and /sys/class/vfd/vfdN. */

#ifndef VFDCTL_DISPLAY_H
#define VFDCTL_DISPLAY_H

#include "util.h"

#define DISPLAY_CLASS		"/sys/class/vfd"
#define DISPLAY_MAX_BYTES	4095
#define DISPLAY_MAX_ROWS	16

struct display {
	char name[16];
	unsigned int width;
	unsigned int rows;
};

/* The cell where a text starts, and the one after its last. Past the width, it scrolls. */
struct span {
	unsigned int first;
	unsigned int end;
};

/* Turns "1", "vfd1" or "/dev/vfd1" into a name, whether or not that display exists. */
int display_parse(struct display *display, const char *choice);

/* Whether display_open() would find something. Prints nothing. */
bool display_present(const char *choice);

/* Whether it is there, and udev has let us write to it. Prints nothing. */
bool display_ready(const char *choice);
void display_say_why_not_ready(const char *choice);

/* With no @choice there must be exactly one display. */
int display_open(struct display *display, const char *choice);

/* The same, but fails if the display has nowhere to show text. */
int display_open_for_text(struct display *display, const char *choice);

/* Fails if the glass lacks @row, which counts from 1. */
int display_check_row(const struct display *display, unsigned int row);

/* Opens /dev/vfdN for reading, polling, locks and ioctls. */
int display_open_device(const struct display *display);

/* Whether the display whose open device is @fd has been removed. */
bool display_is_gone(int fd);

/* Reports errno for /dev/vfdN. Returns -1. */
int display_explain_device(const struct display *display);

char *display_device_path(const struct display *display);
char *display_path(const struct display *display, const char *attribute);
bool display_has(const struct display *display, const char *attribute);
bool display_may_set(const struct display *display, const char *attribute);
bool display_is_dark(const struct display *display);
bool display_shows_raw(const struct display *display);

/* Whether the display still exists, and we may write text to it. */
bool display_writable(const struct display *display);

/* Whether it is a ready-made module of the 16314 family, with supplies and a map of its own. */
bool display_is_module(const struct display *display);

/* The display's directory in the live device tree, or NULL. Prints nothing. */
char *display_node(const struct display *display);

/* The attribute's trimmed value, or an empty string. Prints nothing. */
char *display_peek(const struct display *display, const char *attribute);

char *display_get(const struct display *display, const char *attribute);
int display_get_number(const struct display *display, const char *attribute, unsigned int *value);

/* display_try() prints nothing and sets errno, which display_explain() can then report. */
int display_try(const struct display *display, const char *attribute, const char *value);
int display_explain(const struct display *display, const char *attribute);
int display_set(const struct display *display, const char *attribute, const char *value);
int display_set_number(const struct display *display, const char *attribute, unsigned int value);

/* Fails if @line, which has no line end, is more than a row takes. */
int display_check_length(const char *line);

/* One write to /dev/vfdN. */
int display_write(const struct display *display, const char *bytes);

/* Asks the driver where @line would go, without showing it. */
int display_measure(const struct display *display, const char *line, struct span *span);

#endif
