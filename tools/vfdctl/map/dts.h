/* SPDX-License-Identifier: GPL-2.0-only */
/* Writes device-tree source, and copies into it from the live tree. */

#ifndef VFDCTL_DTS_H
#define VFDCTL_DTS_H

#include "lib/util.h"

#define DTS_MAX_HELPERS	16

/* dtc numbers from 0 the fragments that a user may add as &label { }. */
#define DTS_FIRST_FRAGMENT	100

struct dts {
	FILE *out;
	int depth;
	unsigned int fragments;
	const char *helpers[DTS_MAX_HELPERS];	/* referred to, and not in the base tree */
	unsigned int num_helpers;
};

void __printf(2, 3) dts_line(struct dts *dts, const char *format, ...);

/* Starts a node after a blank line. */
void __printf(2, 3) dts_open(struct dts *dts, const char *format, ...);
void dts_close(struct dts *dts);
void dts_close_all(struct dts *dts);

/* @text as a string literal, which no content can end early. */
char *dts_quote(const char *text);

/*
 * Opens a fragment, with @label unless that is NULL, and returns its number. @target is the
 * property that says what it amends. End it with dts_close_all().
 */
unsigned int dts_fragment(struct dts *dts, const char *label, const char *target);

/* The same for @node of the base tree. */
unsigned int dts_amend(struct dts *dts, const char *label, const char *node);

/* Whether @node came with an overlay, so that the base tree lacks it. */
bool dts_is_added(const char *node);

/* @except is a list of names that are left out, or NULL. */
void dts_copy_properties(struct dts *dts, const char *node, const char *const *except);
void dts_copy_children(struct dts *dts, const char *node, const char *const *except);

/* The label that the overlay's own copy of @node has, or NULL if it has no copy. */
char *dts_helper_label(const struct dts *dts, const char *node);

/* Adds the nodes that copied properties refer to, such as an enable pin's regulator. */
void dts_copy_helpers(struct dts *dts);

#endif
