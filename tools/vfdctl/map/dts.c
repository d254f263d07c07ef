// SPDX-License-Identifier: GPL-2.0-only

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "dts.h"
#include "lib/encoding.h"
#include "lib/file.h"
#include "lib/tree.h"

static void indent(const struct dts *dts)
{
	for (int i = 0; i < dts->depth; i++)
		fputc('\t', dts->out);
}

void dts_line(struct dts *dts, const char *format, ...)
{
	va_list args;

	indent(dts);
	va_start(args, format);
	vfprintf(dts->out, format, args);
	va_end(args);
	fputc('\n', dts->out);
}

void dts_open(struct dts *dts, const char *format, ...)
{
	va_list args;

	fputc('\n', dts->out);
	indent(dts);
	va_start(args, format);
	vfprintf(dts->out, format, args);
	va_end(args);
	fputs(" {\n", dts->out);
	dts->depth++;
}

void dts_close(struct dts *dts)
{
	dts->depth--;
	dts_line(dts, "};");
}

void dts_close_all(struct dts *dts)
{
	while (dts->depth)
		dts_close(dts);
}

char *dts_quote(const char *text)
{
	char *quoted = must(malloc(4 * strlen(text) + 3));
	char *end = stpcpy(quoted, "\"");

	for (; *text; text++) {
		unsigned char byte = *text;

		/* "??" would start a trigraph if the source were ever preprocessed. */
		if (byte < ' ' || byte == 0x7f || starts_with(text, "??"))
			end += sprintf(end, "\\%03o", byte);
		else
			end += sprintf(end, "%s%c", strchr("\"\\", byte) ? "\\" : "", byte);
	}
	stpcpy(end, "\"");

	return quoted;
}

/* A Pi's base tree labels its buses and all that can be referred to. Ours say "vfd". */
bool dts_is_added(const char *node)
{
	const char *label = tree_label(node);

	return strstr(strrchr(node, '/'), "vfd") || (!label && tree_has(TREE_ROOT, "__symbols__"));
}

/* Returns false if there is no room for another. */
static bool print_helper(struct dts *dts, const char *node)
{
	unsigned int i = 0;

	while (i < dts->num_helpers && dts->helpers[i] != node)
		i++;
	if (i == DTS_MAX_HELPERS)
		return false;
	if (i == dts->num_helpers)
		dts->helpers[dts->num_helpers++] = node;
	fprintf(dts->out, "&vfd_helper%u", i);

	return true;
}

static void print_reference(struct dts *dts, const char *node, uint32_t phandle)
{
	const char *label = tree_label(node);

	if (dts_is_added(node) && !tree_has(node, "gpio-controller") && print_helper(dts, node))
		return;

	if (label)
		fprintf(dts->out, "&%s", label);
	else
		fprintf(dts->out, "%u /* %s */", phandle, tree_path(node));
}

static bool has_references(const char *name)
{
	return tree_is_gpio_list(name) || ends_with(name, "-supply") ||
	       (starts_with(name, "pinctrl-") && strcmp(name, "pinctrl-names"));
}

static void print_cells(struct dts *dts, const char *name, const char *value, size_t count)
{
	bool references = has_references(name);
	uint32_t arguments = 0;

	fputc('<', dts->out);
	for (size_t i = 0; i < count; i++) {
		uint32_t cell = tree_cell(value, i);
		const char *node = references && !arguments ? tree_by_phandle(cell) : NULL;

		fputs(i ? " " : "", dts->out);
		if (node) {
			print_reference(dts, node, cell);
			arguments = tree_is_gpio_list(name) ? tree_u32(node, "#gpio-cells", 0) : 0;
		} else {
			fprintf(dts->out, "%u", cell);
			arguments -= !!arguments;
		}
	}
	fputc('>', dts->out);
}

/* A wrong guess reads oddly, but compiles to the same bytes. */
static bool is_strings(const char *value, size_t len)
{
	for (size_t at = 0; at < len; at += strlen(value + at) + 1)
		if ((unsigned char)value[at] < ' ' || !utf8_valid(value + at))
			return false;

	return !value[len - 1];
}

static void copy_property(struct dts *dts, const char *node, const char *name)
{
	char *value __free(free) = NULL;
	size_t len;

	/* A child node cannot be read, and is passed over here. */
	value = tree_property(node, name, &len);
	if (!value)
		return;

	indent(dts);
	fprintf(dts->out, "%s%s", name, len ? " = " : "");
	if (len && is_strings(value, len)) {
		for (size_t at = 0; at < len; at += strlen(value + at) + 1) {
			char *quoted __free(free) = dts_quote(value + at);

			fprintf(dts->out, "%s%s", at ? ", " : "", quoted);
		}
	} else if (len % sizeof(uint32_t)) {
		for (size_t at = 0; at < len; at++)
			fprintf(dts->out, "%c%02x", at ? ' ' : '[', (unsigned char)value[at]);
		fputc(']', dts->out);
	} else if (len) {
		print_cells(dts, name, value, len / sizeof(uint32_t));
	}
	fputs(";\n", dts->out);
}

/* Without these, dtc warns of the unit address. */
static void repeat_cell(struct dts *dts, const char *node, const char *name)
{
	if (tree_has(node, name))
		dts_line(dts, "%s = <%u>;", name, tree_u32(node, name, 0));
}

unsigned int dts_fragment(struct dts *dts, const char *label, const char *target)
{
	unsigned int number = DTS_FIRST_FRAGMENT + dts->fragments++;

	dts_open(dts, "/");
	dts_open(dts, "%s%sfragment@%u", label ?: "", label ? ": " : "", number);
	dts_line(dts, "%s;", target);
	dts_open(dts, "__overlay__");

	return number;
}

/* Paths differ between models and between kernels, so this starts from the nearest label. */
unsigned int dts_amend(struct dts *dts, const char *label, const char *node)
{
	char *parent __free(free) = tree_parent(node);
	const char *symbol = tree_label(node);
	unsigned int number;

	if (symbol || !strcmp(node, TREE_ROOT) || !tree_label(parent)) {
		char *target __free(free) = symbol ?
			format_string("target = <&%s>", symbol) :
			format_string("target-path = \"%s\"", tree_path(node));

		return dts_fragment(dts, label, target);
	}

	number = dts_amend(dts, label, parent);
	repeat_cell(dts, parent, "#address-cells");
	repeat_cell(dts, parent, "#size-cells");
	dts_open(dts, "%s", strrchr(node, '/') + 1);
	copy_property(dts, node, "reg");

	return number;
}

static bool is_listed(const char *name, const char *const *list)
{
	while (list && *list)
		if (!strcmp(name, *list++))
			return true;

	return false;
}

void dts_copy_properties(struct dts *dts, const char *node, const char *const *except)
{
	static const char *const skipped[] = {
		"compatible", "reg", "name", "phandle", "linux,phandle", NULL
	};
	char **names __free(list) = file_list(node);

	copy_property(dts, node, "compatible");
	copy_property(dts, node, "reg");
	for (char **name = names; *name; name++)
		if (!is_listed(*name, skipped) && !is_listed(*name, except))
			copy_property(dts, node, *name);
}

void dts_copy_children(struct dts *dts, const char *node, const char *const *except)
{
	char **names __free(list) = file_list_directories(node);

	for (char **name = names; *name; name++) {
		char *child __free(free) = format_string("%s/%s", node, *name);

		if (is_listed(*name, except))
			continue;

		dts_open(dts, "%s", *name);
		dts_copy_properties(dts, child, NULL);
		dts_copy_children(dts, child, NULL);
		dts_close(dts);
	}
}

char *dts_helper_label(const struct dts *dts, const char *node)
{
	for (unsigned int i = 0; i < dts->num_helpers; i++)
		if (dts->helpers[i] == node)
			return format_string("vfd_helper%u", i);

	return NULL;
}

void dts_copy_helpers(struct dts *dts)
{
	/* Copying one may add more. */
	for (unsigned int i = 0; i < dts->num_helpers; i++) {
		char *parent __free(free) = tree_parent(dts->helpers[i]);

		dts_amend(dts, NULL, parent);
		dts_open(dts, "vfd_helper%u: %s", i, strrchr(dts->helpers[i], '/') + 1);
		dts_copy_properties(dts, dts->helpers[i], NULL);
		dts_copy_children(dts, dts->helpers[i], NULL);
		dts_close_all(dts);
	}
}
