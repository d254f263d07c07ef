// SPDX-License-Identifier: GPL-2.0-only

#include <endian.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "file.h"
#include "tree.h"

char *tree_property(const char *node, const char *name, size_t *len)
{
	char *path __free(free) = format_string("%s/%s", node, name);

	return file_read(path, len);
}

bool tree_has(const char *node, const char *name)
{
	char *path __free(free) = format_string("%s/%s", node, name);

	return !file_access(path, F_OK);
}

uint32_t tree_cell(const char *value, size_t index)
{
	uint32_t cell;

	memcpy(&cell, value + index * sizeof(cell), sizeof(cell));

	return be32toh(cell);
}

uint32_t tree_u32(const char *node, const char *name, uint32_t fallback)
{
	char *value __free(free) = NULL;
	size_t len;

	value = tree_property(node, name, &len);
	return value && len >= sizeof(uint32_t) ? tree_cell(value, 0) : fallback;
}

char **tree_strings(const char *node, const char *name)
{
	char *value __free(free) = NULL;
	size_t len = 0, count = 0;
	char **strings;

	value = tree_property(node, name, &len);
	strings = must(calloc(len + 1, sizeof(*strings)));
	for (size_t at = 0; at < len; at += strlen(value + at) + 1)
		strings[count++] = must(strdup(value + at));

	return strings;
}

bool tree_is_enabled(const char *node)
{
	char *status __free(free) = tree_property(node, "status", NULL);

	return !status || !strcmp(status, "okay") || !strcmp(status, "ok");
}

char *tree_parent(const char *node)
{
	return must(strndup(node, strrchr(node, '/') - node));
}

const char *tree_path(const char *node)
{
	return strlen(node) > strlen(TREE_ROOT) ? node + strlen(TREE_ROOT) : "/";
}

char **tree_walk(const char *node)
{
	char **nodes = must(calloc(2, sizeof(*nodes)));
	size_t count = 1;

	nodes[0] = must(strdup(node));
	for (size_t i = 0; i < count; i++) {
		char **names __free(list) = file_list_directories(nodes[i]);

		for (char **name = names; *name; name++) {
			nodes = must(reallocarray(nodes, count + 2, sizeof(*nodes)));
			nodes[count++] = format_string("%s/%s", nodes[i], *name);
			nodes[count] = NULL;
		}
	}

	return nodes;
}

char * const *tree_nodes(void)
{
	static char **nodes;

	nodes = nodes ?: tree_walk(TREE_ROOT);

	return nodes;
}

const char *tree_by_phandle(uint32_t phandle)
{
	char * const *nodes = tree_nodes();
	static uint32_t *phandles;

	if (!phandles) {
		for (size_t i = 0; nodes[i]; i++) {
			phandles = must(reallocarray(phandles, i + 1, sizeof(*phandles)));
			phandles[i] = tree_u32(nodes[i], "phandle", 0);
		}
	}

	for (size_t i = 0; phandle && nodes[i]; i++)
		if (phandles[i] == phandle)
			return nodes[i];

	return NULL;
}

bool tree_is_gpio_list(const char *name)
{
	return !strcmp(name, "gpio") || !strcmp(name, "gpios") || ends_with(name, "-gpio") ||
	       ends_with(name, "-gpios");
}

char **tree_rivals(const char *node)
{
	char *bus __free(free) = tree_parent(node);
	uint32_t select = tree_u32(node, "reg", 0);
	char **names = file_list_directories(bus);
	size_t count = 0;

	for (size_t i = 0; names[i]; i++) {
		char *other = format_string("%s/%s", bus, names[i]);

		free(names[i]);
		if (strcmp(other, node) && tree_u32(other, "reg", ~select) == select)
			names[count++] = other;
		else
			free(other);
	}
	names[count] = NULL;

	return names;
}

const char *tree_label(const char *node)
{
	/* A Pi has hundreds, so they are read once. */
	static char **labels, **paths;
	const char *best = NULL;
	size_t count = 0;

	labels = labels ?: file_list(TREE_ROOT "/__symbols__");
	while (labels[count])
		count++;
	paths = paths ?: must(calloc(count + 1, sizeof(*paths)));

	for (size_t i = 0; i < count; i++) {
		paths[i] = paths[i] ?: tree_property(TREE_ROOT "/__symbols__", labels[i], NULL);

		/* A Pi's bare "spi" and "i2c" differ between models; "spi0" does not. */
		if (!paths[i] || strcmp(paths[i], tree_path(node)) || !strcmp(labels[i], "spi") ||
		    !strcmp(labels[i], "i2c"))
			continue;
		if (!best || strlen(labels[i]) < strlen(best))
			best = labels[i];
	}

	return best;
}
