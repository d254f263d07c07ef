/* SPDX-License-Identifier: GPL-2.0-only */
/* A compiled overlay, as a list of its properties. Nothing here prints. */

#ifndef VFDCTL_BLOB_H
#define VFDCTL_BLOB_H

#include "lib/util.h"

struct property {
	char *node;		/* a path such as /fragment@0/__overlay__; the root's is empty */
	const char *name;
	const char *value;
	size_t len;
};

struct blob {
	char *data;
	struct property *properties;
	size_t count;
};

/* Returns false, and leaves no properties, if the file cannot be read or is no device tree. */
bool blob_read(struct blob *blob, const char *path);
void blob_cleanup(struct blob *blob);

/* The first property that matches, or NULL. A NULL @node or @name matches any. */
const struct property *blob_find(const struct blob *blob, const char *node, const char *name);

/* Whether @string is one of the strings of @property, which may be NULL. */
bool property_lists(const struct property *property, const char *string);

#endif
