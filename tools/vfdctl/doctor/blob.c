// SPDX-License-Identifier: GPL-2.0-only
/* The format is that of the Devicetree Specification, chapter 5. */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "blob.h"
#include "lib/file.h"
#include "lib/tree.h"

#define MAGIC		0xd00dfeed
#define CELL		sizeof(uint32_t)
#define MAX_PATH	1024

enum header { HEADER_MAGIC, HEADER_SIZE, HEADER_STRUCTURE, HEADER_STRINGS, HEADER_CELLS };
enum token { BEGIN_NODE = 1, END_NODE, PROPERTY, NOP, END = 9 };

/* @at is after the token. Returns where the next token is, or @size if this does not fit. */
static size_t add_property(struct blob *blob, const char *node, size_t at, size_t size)
{
	size_t strings = tree_cell(blob->data, HEADER_STRINGS), len, name;

	if (size - at < 2 * CELL)
		return size;

	len = tree_cell(blob->data + at, 0);
	name = tree_cell(blob->data + at, 1);
	at += 2 * CELL;
	if (len > size - at || strings > size || name > size - strings)
		return size;

	blob->properties = must(reallocarray(blob->properties, blob->count + 1,
					     sizeof(*blob->properties)));
	blob->properties[blob->count++] = (struct property){
		must(strdup(node)), blob->data + strings + name, blob->data + at, len
	};

	return at + roundup(len, CELL);
}

/* The NUL that file_read() adds ends any string that a damaged file leaves open. */
static bool parse(struct blob *blob, size_t size)
{
	char path[MAX_PATH] = "";

	if (size < HEADER_CELLS * CELL || tree_cell(blob->data, HEADER_MAGIC) != MAGIC ||
	    tree_cell(blob->data, HEADER_SIZE) > size)
		return false;

	for (size_t at = tree_cell(blob->data, HEADER_STRUCTURE); at <= size - CELL;) {
		uint32_t token = tree_cell(blob->data + at, 0);
		const char *name = blob->data + at + CELL;
		size_t used = strlen(path);

		at += CELL;
		if (token == BEGIN_NODE) {
			snprintf(path + used, sizeof(path) - used, "%s%s", *name ? "/" : "", name);
			at += roundup(strlen(name) + 1, CELL);
		} else if (token == END_NODE) {
			*(strrchr(path, '/') ?: path) = '\0';
		} else if (token == PROPERTY) {
			at = add_property(blob, path, at, size);
		} else if (token != NOP) {
			return token == END;
		}
	}

	return false;
}

bool blob_read(struct blob *blob, const char *path)
{
	size_t size;

	*blob = (struct blob){ .data = file_read(path, &size) };
	if (blob->data && parse(blob, size))
		return true;

	blob_cleanup(blob);

	return false;
}

void blob_cleanup(struct blob *blob)
{
	while (blob->count)
		free(blob->properties[--blob->count].node);
	free(blob->properties);
	free(blob->data);
	*blob = (struct blob){};
}

const struct property *blob_find(const struct blob *blob, const char *node, const char *name)
{
	for (size_t i = 0; i < blob->count; i++) {
		const struct property *property = &blob->properties[i];

		if ((!node || !strcmp(property->node, node)) &&
		    (!name || !strcmp(property->name, name)))
			return property;
	}

	return NULL;
}

bool property_lists(const struct property *property, const char *string)
{
	for (size_t at = 0; property && at < property->len; at += strlen(property->value + at) + 1)
		if (!strcmp(property->value + at, string))
			return true;

	return false;
}
