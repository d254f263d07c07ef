// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "doctor.h"
#include "lib/tree.h"
#include "overlays.h"

bool overlay_is_alias(const char *name)
{
	char *node __free(free) = format_string("/%s", name);
	char *path __free(free) = NULL;
	struct blob map __free(blob) = {};
	const char *prefixes = boot_overlay_prefixes();

	path = format_string("%.*soverlay_map.dtb", (int)strcspn(prefixes, "\n"), prefixes);

	return blob_read(&map, path) && blob_find(&map, node, NULL);
}

static void find_file(struct overlay *overlay)
{
	char *prefixes __free(free) = must(strdup(boot_overlay_prefixes()));
	char *rest = prefixes, *prefix;

	while ((prefix = next_line(&rest))) {
		char *path __free(free) = format_string("%s%s.dtbo", prefix, overlay->name);
		char **first = file_access(path, F_OK) ? &overlay->missing : &overlay->file;

		*first = *first ?: must(strdup(path));
	}
}

/* The bus that @fragment amends, which it names by a label, an alias or a path. */
static int bus_of_fragment(const struct overlay *overlay, const char *fragment)
{
	char *target __free(free) = format_string("%s:target:0", fragment);
	const struct property *path = blob_find(&overlay->blob, fragment, "target-path");

	for (int bus = 0; bus < BUSES; bus++) {
		char *label __free(free) = format_string("spi%d", bus);

		if (property_lists(path, label) ||
		    property_lists(blob_find(&overlay->blob, "/__fixups__", label), target))
			return bus;
	}

	return overlay->makes_gpio_bus || property_lists(path, GPIO_BUS_PATH) ? GPIO_BUS : NO_BUS;
}

static void note_display(struct overlay *overlay, const char *node)
{
	char *fragment __free(free) = must(strndup(node, strchrnul(node + 1, '/') - node));
	const struct property *reg = blob_find(&overlay->blob, node, "reg");

	overlay->is_display = true;
	if (!reg || reg->len != sizeof(uint32_t))
		return;

	overlay->bus = bus_of_fragment(overlay, fragment);
	overlay->select = tree_cell(reg->value, 0);
}

static void read_file(struct overlay *overlay)
{
	const struct blob *blob = &overlay->blob;

	if (!overlay->file || !blob_read(&overlay->blob, overlay->file))
		return;

	for (size_t i = 0; i < blob->count; i++)
		if (ends_with(blob->properties[i].node, "/__overlay__" GPIO_BUS_PATH))
			overlay->makes_gpio_bus = true;
	for (size_t i = 0; i < blob->count; i++) {
		const struct property *property = &blob->properties[i];

		if (*property->node && !strcmp(property->name, "compatible") &&
		    driver_among(property->value, property->len))
			note_display(overlay, property->node);
	}
}

static void move(struct overlay *overlay, const char *parameter)
{
	if (!strcmp(parameter, "spi-gpio")) {
		overlay->bus = GPIO_BUS;
		overlay->select = 0;
	} else if (sscanf(parameter, "spi%1d-%1u", &overlay->bus, &overlay->select) != 2) {
		return;
	}
	overlay->moved = true;
}

/* The firmware offers each to the overlay, and then to the board's own tree. */
static void take_parameters(struct overlay *overlay, const struct setting *line, size_t start)
{
	char *text __free(free) = must(strndup(line->text, MAX_CONFIG_LINE));
	char *rest = start < strlen(text) ? text + start : NULL;
	bool own = line == overlay->line;

	while (rest) {
		char *name = trim(strsep(&rest, ","));

		name[strcspn(name, "= \t#")] = '\0';
		if (blob_find(&overlay->blob, "/__overrides__", name)) {
			move(overlay, name);
			own = true;
		} else if (*name && line == overlay->line && !overlay->stray &&
			   !tree_has(TREE_ROOT "/__overrides__", name)) {
			overlay->stray = must(strdup(name));
		}
	}
	if (own && !overlay->cut && strlen(line->text) > MAX_CONFIG_LINE)
		overlay->cut = line;
}

/* Returns NULL for a bare dtoverlay=, which only ends the overlay before it. */
static struct overlay *add_overlay(struct overlays *overlays, const struct setting *line)
{
	struct overlay *overlay = &overlays->list[overlays->count];
	const char *name = line->text + strlen(OVERLAY_KEY);
	size_t len = strcspn(name, ",: \t");

	if (!len)
		return NULL;

	overlays->count++;
	*overlay = (struct overlay){
		.line = line, .name = must(strndup(name, len)), .bus = NO_BUS
	};
	find_file(overlay);
	read_file(overlay);
	take_parameters(overlay, line, strlen(OVERLAY_KEY) + len + 1);

	return overlay;
}

void overlays_read(struct overlays *overlays)
{
	struct overlay *open = NULL;

	boot_settings(&overlays->settings);
	overlays->list = must(calloc(overlays->settings.count + 1, sizeof(*overlays->list)));
	for (size_t i = 0; i < overlays->settings.count; i++) {
		const struct setting *line = &overlays->settings.list[i];

		if (starts_with(line->text, OVERLAY_KEY)) {
			struct overlay *added = add_overlay(overlays, line);

			open = line->applies ? added : open;
		} else if (open && line->applies && starts_with(line->text, PARAMETER_KEY)) {
			take_parameters(open, line, strlen(PARAMETER_KEY));
		}
	}
}

void overlays_cleanup(struct overlays *overlays)
{
	for (size_t i = 0; i < overlays->count; i++) {
		struct overlay *overlay = &overlays->list[i];

		free(overlay->name);
		free(overlay->missing);
		free(overlay->file);
		free(overlay->stray);
		blob_cleanup(&overlay->blob);
	}
	free(overlays->list);
	settings_cleanup(&overlays->settings);
}
