/* SPDX-License-Identifier: GPL-2.0-only */
/* The live device tree. A node is the path of its directory. Nothing here prints. */

#ifndef VFDCTL_TREE_H
#define VFDCTL_TREE_H

#include "util.h"

#define TREE_ROOT	"/sys/firmware/devicetree/base"

char *tree_property(const char *node, const char *name, size_t *len);
bool tree_has(const char *node, const char *name);
uint32_t tree_cell(const char *value, size_t index);

/* The first cell of a property, or @fallback. */
uint32_t tree_u32(const char *node, const char *name, uint32_t fallback);

/* A property's strings, as a list. */
char **tree_strings(const char *node, const char *name);

bool tree_is_enabled(const char *node);
char *tree_parent(const char *node);

/* The node's path as the device tree spells it. */
const char *tree_path(const char *node);

/* @node and every node below it, parents first, as a list. */
char **tree_walk(const char *node);

/* Every node, as a list that is read once. */
char * const *tree_nodes(void);

/* The node that has @phandle, or NULL. */
const char *tree_by_phandle(uint32_t phandle);

/* Whether the property @name lists GPIOs, each a phandle and its controller's cells. */
bool tree_is_gpio_list(const char *name);

/* The other nodes on @node's bus that have its chip select, as a list. */
char **tree_rivals(const char *node);

/* The shortest label that the tree exports for @node, or NULL. */
const char *tree_label(const char *node);

#endif
