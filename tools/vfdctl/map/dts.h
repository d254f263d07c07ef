/* SPDX-License-Identifier: GPL-2.0-only */
/* Writes device-tree source, and copies into it from the live tree. */

#ifndef VFDCTL_DTS_H
#define VFDCTL_DTS_H

#include "lib/util.h"

#define DTS_MAX_HELPERS	16

struct dts {
	FILE *out;
	int depth;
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

/* Opens a fragment that amends @node of the base tree. End it with dts_close_all(). */
void dts_amend(struct dts *dts, const char *node);

/* Whether @node came with an overlay, so that the base tree lacks it. */
bool dts_is_added(const char *node);

/* @except is a list of names that are left out, or NULL. */
void dts_copy_properties(struct dts *dts, const char *node, const char *const *except);
void dts_copy_children(struct dts *dts, const char *node, const char *const *except);

/* Adds the nodes that copied properties refer to, such as an enable pin's regulator. */
void dts_copy_helpers(struct dts *dts);

#endif
