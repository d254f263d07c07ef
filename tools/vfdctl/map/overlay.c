// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>

#include "dts.h"
#include "keycodes.h"
#include "lib/file.h"
#include "lib/tree.h"
#include "overlay.h"
#include "parameters.h"

static bool has_keys(const struct wiring *wiring)
{
	for (int scan = 0; scan < MAX_KEYS; scan++)
		if (wiring->keys[scan])
			return true;

	return false;
}

static void write_keymap(struct dts *dts, const struct wiring *wiring)
{
	unsigned int columns = wiring->chip->key_columns;

	dts_line(dts, "/* row << 24 | column << 16 | key code */");
	dts_line(dts, "linux,keymap = <");
	for (unsigned int scan = 0; scan < MAX_KEYS; scan++)
		if (wiring->keys[scan])
			dts_line(dts, "\t0x%02x%02x%04x /* KEY_%s */", scan / columns,
				 scan % columns, wiring->keys[scan], key_name(wiring->keys[scan]));
	dts_line(dts, ">;");
}

static int count_strokes(const struct wiring *wiring, unsigned int digit)
{
	return wiring_has_seven_segments(wiring, digit) ? PART_G2 : STROKES;
}

static void write_strokes(struct dts *dts, const struct anodes *parts, int count)
{
	char row[PART_G2 * sizeof("<0xff 0xff>, ")];
	int len = 0;

	for (int part = 0; part < count; part++) {
		int anode = anodes_first(&parts[part]);

		if (anode == NO_ANODE)
			len += sprintf(row + len, " <0xff 0xff>");
		else
			len += sprintf(row + len, " <%u %u>", grid_of(anode), bit_of(anode));
		len += sprintf(row + len, "%c", part == count - 1 ? ';' : ',');

		if (part == PART_G1 || part == count - 1) {
			dts_line(dts, "%s%s", part == PART_G1 ? "segments =" : "\t  ", row);
			len = 0;
		}
	}
}

static void write_extra_strokes(struct dts *dts, const struct anodes *parts, int count)
{
	char *list __free(free) = NULL;
	size_t len;
	FILE *out = must(open_memstream(&list, &len));

	for (int part = 0; part < count; part++) {
		int anodes[MAX_ANODES];
		unsigned int num_anodes = anodes_list(&parts[part], anodes);

		for (unsigned int i = 1; i < num_anodes; i++)
			fprintf(out, "%s<%d %u %u>", ftell(out) ? ", " : "", part,
				grid_of(anodes[i]), bit_of(anodes[i]));
	}
	fclose(out);

	if (len)
		dts_line(dts, "extra-segments = %s;", list);
}

/* Lighting a mark that is tied to a stroke would spoil the character, so it is left out. */
static void write_mark(struct dts *dts, const struct anodes *parts, int part, const char *property)
{
	char *list __free(free) = NULL;
	struct anodes own = parts[part];
	size_t len;
	FILE *out = must(open_memstream(&list, &len));

	for (int stroke = 0; stroke < STROKES; stroke++)
		anodes_subtract(&own, &parts[stroke]);
	for (int anode = anodes_first(&own); anode != NO_ANODE; anode = anodes_next(&own, anode))
		fprintf(out, "%s<%u %u>", ftell(out) ? ", " : "", grid_of(anode), bit_of(anode));
	fclose(out);

	if (len)
		dts_line(dts, "%s = %s;", property, list);
}

static void write_digits(struct dts *dts, const struct wiring *wiring)
{
	dts_open(dts, "digits");
	dts_line(dts, "#address-cells = <1>;");
	dts_line(dts, "#size-cells = <0>;");
	for (unsigned int i = 0; i < wiring->num_digits; i++) {
		const struct anodes *parts = &wiring->parts[part_index(i, PART_A)];
		int count = count_strokes(wiring, i);

		dts_open(dts, "digit@%x", i);
		dts_line(dts, "reg = <%u>;", i);
		write_strokes(dts, parts, count);
		write_extra_strokes(dts, parts, count);
		if (count == STROKES)
			write_mark(dts, parts, PART_CENTER, "center-dot");
		write_mark(dts, parts, PART_DOT, "dot");
		write_mark(dts, parts, PART_COLON, "colon");
		dts_close(dts);
	}
	dts_close(dts);
}

/* The kernel turns a slash in a device's name into '!', so such names would clash. */
static bool same_led_name(const char *a, const char *b)
{
	for (; *a && *b; a++, b++)
		if (*a != *b && !(strchr("/!", *a) && strchr("/!", *b)))
			return false;

	return *a == *b;
}

/* Counts the icons before @end that would get the LED name @name. */
static unsigned int count_named(const struct wiring *wiring, const char *name, int end)
{
	unsigned int count = 0;

	for (int anode = 0; anode < end; anode++)
		count += same_led_name(wiring->icon_names[anode], name);

	return count;
}

/* What tells an icon from others of its name, as in NAME-2; 0 if there are none. */
static unsigned int enumerator_of(const struct wiring *wiring, int anode)
{
	const char *name = wiring->icon_names[anode];
	unsigned int earlier = count_named(wiring, name, anode);

	if (count_named(wiring, name, MAX_ANODES) == 1 && strcmp(name, "backlight"))
		return 0;

	for (unsigned int number = 1;; number++) {
		char *numbered __free(free) = format_string("%s-%u", name, number);

		if (!count_named(wiring, numbered, MAX_ANODES) && !earlier--)
			return number;
	}
}

static void write_icons(struct dts *dts, const struct wiring *wiring)
{
	if (count_named(wiring, "", MAX_ANODES) == MAX_ANODES)
		return;

	dts_open(dts, "leds");
	dts_line(dts, "#address-cells = <2>;");
	dts_line(dts, "#size-cells = <0>;");
	for (int anode = 0; anode < MAX_ANODES; anode++) {
		char *name __free(free) = dts_quote(wiring->icon_names[anode]);
		unsigned int number;

		if (!wiring->icon_names[anode][0])
			continue;

		number = enumerator_of(wiring, anode);
		dts_open(dts, "led@%x,%x", grid_of(anode), bit_of(anode));
		dts_line(dts, "reg = <%u %u>;", grid_of(anode), bit_of(anode));
		dts_line(dts, "function = %s;", name);
		if (number)
			dts_line(dts, "function-enumerator = <%u>;", number);
		dts_close(dts);
	}
	dts_close(dts);
}

static void write_port_leds(struct dts *dts, const struct wiring *wiring)
{
	uint32_t named = 0;

	for (int pin = 0; pin < MAX_PORT_LEDS; pin++)
		named |= *wiring->port_leds[pin].name ? BIT(pin) : 0;
	if (!named)
		return;

	dts_open(dts, "port-leds");
	dts_line(dts, "#address-cells = <1>;");
	dts_line(dts, "#size-cells = <0>;");
	for (; named; named &= named - 1) {
		char *name __free(free) = NULL;
		int pin = __builtin_ctz(named);

		name = dts_quote(wiring->port_leds[pin].name);
		dts_open(dts, "led@%x", pin);
		dts_line(dts, "reg = <%d>;", pin);
		dts_line(dts, "function = %s;", name);
		dts_line(dts, wiring->port_leds[pin].active_low ? "active-low;" : "active-high;");
		dts_close(dts);
	}
	dts_close(dts);
}

/* The port's LEDs, and the node's children that the wizard has not asked about. */
static void write_children(struct dts *dts, const struct wiring *wiring, const char *node)
{
	const char *replaced[4] = {}, **next = replaced;

	if (wiring->chip->port_leds)
		*next++ = "port-leds";
	if (chip_has_segments(wiring->chip)) {
		*next++ = "digits";
		*next++ = "leds";
	}
	write_port_leds(dts, wiring);
	dts_copy_children(dts, node, replaced);
}

/* The driver scans the grids that the node mentions, and cannot know of the others. */
static void write_min_scan(struct dts *dts, const struct wiring *wiring)
{
	if (wiring->partly_described)
		dts_line(dts, "min-scan-grids = <%u>;", wiring->grids);
	else if (wiring->chip->stated_grids)
		dts_line(dts, "min-scan-grids = <%u>;", wiring->chip->stated_grids);
}

static void write_segment_node(struct dts *dts, const struct wiring *wiring, const char *node)
{
	static const char *const replaced[] = {
		/* These three mean nothing without keys. */
		"poll-interval", "debounce-delay-ms", "autorepeat",
		"linux,keymap", "scan-grids", "min-scan-grids", NULL
	};

	dts_copy_properties(dts, node, replaced + (has_keys(wiring) ? 3 : 0));

	/* A grid with only unnamed icons must not be driven as an anode. */
	if (wiring->grids > chip_own_grids(wiring->chip))
		dts_line(dts, "scan-grids = <%u>;", wiring->grids);
	write_min_scan(dts, wiring);
	if (has_keys(wiring))
		write_keymap(dts, wiring);
	write_digits(dts, wiring);
	write_icons(dts, wiring);
	write_children(dts, wiring, node);
}

static void write_character_node(struct dts *dts, const struct wiring *wiring, const char *node)
{
	static const char *const replaced[] = {
		"display-width-chars", "right-to-left", "left-to-right", "first-text-grid",
		"min-scan-grids", NULL
	};

	dts_copy_properties(dts, node, replaced);
	dts_line(dts, "display-width-chars = <%u>;", wiring->num_digits);
	dts_line(dts, wiring->right_to_left ? "right-to-left;" : "left-to-right;");
	if (wiring->first_text_grid)
		dts_line(dts, "first-text-grid = <%u>;", wiring->first_text_grid);
	write_min_scan(dts, wiring);
	write_children(dts, wiring, node);
}

/* This comes first, or spidev would still hold the chip select. */
static void disable_rivals(struct dts *dts, const char *node)
{
	char **rivals __free(list) = tree_rivals(node);

	for (char **rival = rivals; *rival; rival++) {
		dts_amend(dts, NULL, *rival);
		dts_line(dts, "status = \"disabled\";");
		dts_close_all(dts);
	}
}

/* Adds the display's node, still empty, to its bus. Returns the number of that fragment. */
static unsigned int place_display(struct dts *dts, const char *node, const char *bus)
{
	char *parent __free(free) = tree_parent(bus);
	unsigned int number;

	disable_rivals(dts, node);
	if (dts_is_added(bus)) {
		dts_amend(dts, NULL, parent);
		dts_open(dts, "vfd_own_bus: %s", strrchr(bus, '/') + 1);
		dts_copy_properties(dts, bus, NULL);
		dts_close_all(dts);
		number = dts_fragment(dts, BUS_LABEL, "target = <&vfd_own_bus>");
	} else {
		number = dts_amend(dts, BUS_LABEL, bus);
	}

	dts_line(dts, "#address-cells = <1>;");
	dts_line(dts, "#size-cells = <0>;");
	dts_line(dts, "status = \"okay\";");
	dts_open(dts, DISPLAY_LABEL ": %s", strrchr(node, '/') + 1);
	dts_close_all(dts);

	return number;
}

/* The aliases of @node, as a list. */
static char **aliases_of(const char *node)
{
	char **names = file_list(TREE_ROOT "/aliases");
	size_t count = 0;

	for (size_t i = 0; names[i]; i++) {
		char *path __free(free) = tree_property(TREE_ROOT "/aliases", names[i], NULL);

		if (path && !strcmp(path, tree_path(node)))
			names[count++] = names[i];
		else
			free(names[i]);
	}
	names[count] = NULL;

	return names;
}

/* An alias holds a path, not a label. But Linux lets it start with the bus's own alias. */
static void keep_aliases(struct dts *dts, const char *node, const char *bus)
{
	char **names __free(list) = aliases_of(node);
	char **bus_names __free(list) = aliases_of(bus);
	char **bus_name = bus_names;

	/* A Pi's bare "spi" differs between models. */
	while (*bus_name && !strcmp(*bus_name, "spi"))
		bus_name++;

	for (char **name = names; *name; name++) {
		dts_open(dts, "&{/aliases}");
		dts_line(dts, "%s = \"%s%s\";", *name, *bus_name ?: tree_path(bus),
			 strrchr(node, '/'));
		dts_close(dts);
	}
}

static void write_display(struct dts *dts, const struct wiring *wiring, const char *node)
{
	dts_open(dts, "/* Each pair is <grid anode>. */\n&" DISPLAY_LABEL);
	if (chip_has_segments(wiring->chip))
		write_segment_node(dts, wiring, node);
	else
		write_character_node(dts, wiring, node);
	dts_close_all(dts);
}

char *overlay_source(const struct wiring *wiring, const char *node)
{
	char *bus __free(free) = tree_parent(node);
	char *display __free(free) = NULL;
	unsigned int bus_fragment;
	struct dts dts = {};
	char *source;
	size_t len;

	/* Writing the display finds the supplies, which go before it so as to be removed last. */
	dts.out = must(open_memstream(&display, &len));
	bus_fragment = place_display(&dts, node, bus);
	write_display(&dts, wiring, node);
	keep_aliases(&dts, node, bus);
	fclose(dts.out);

	dts.out = must(open_memstream(&source, &len));
	fputs("/* Written by vfdctl map. To compile: dtc -q -o NAME.dtbo NAME-overlay.dts */\n\n"
	      "/dts-v1/;\n/plugin/;\n\n/ {\n\tcompatible = \"brcm,bcm2835\";\n};\n", dts.out);
	write_dormant_fragments(&dts, wiring, node);
	dts_copy_helpers(&dts);
	fputs(display, dts.out);
	write_parameters(&dts, wiring, node, bus_fragment);
	fclose(dts.out);

	return source;
}
