// SPDX-License-Identifier: GPL-2.0-only
/* What is wrong in config.txt, and why the firmware loaded no overlay for a display. */

#include <stdlib.h>
#include <string.h>

#include "doctor.h"
#include "lib/tree.h"
#include "overlays.h"

static bool is_ours(const struct overlay *overlay)
{
	return overlay->is_display || overlay->makes_gpio_bus;
}

/* An overlay with no usable file may be a misspelt display, whatever its name. */
static bool check_file(struct report *report, const struct overlay *overlay)
{
	char *blob __free(free) = format_string("%s.dtbo", overlay->name);

	if (overlay->file && !overlay->blob.count) {
		say_problem(report, "%s: %s is no compiled overlay.", overlay->line->where,
			    overlay->file);
		say_fix("Install it again, and reboot.");
	} else if (overlay->file ? overlay->missing && is_ours(overlay) :
				   !overlay_is_alias(overlay->name)) {
		say_problem(report, "%s: %s does not exist.", overlay->line->where,
			    overlay->missing);
		say_fix("Correct the name, or install vfd again. Then reboot.");
	} else {
		return false;
	}

	say_fix("If the overlay is your own, go to its directory and run:");
	boot_print_copy(FIX_LABEL, blob);

	return true;
}

static bool check_parameters(struct report *report, const struct overlay *overlay)
{
	if (overlay->cut) {
		say_problem(report, "%s: the line is over %d characters, so \"%s\" is cut off.",
			    overlay->cut->where, MAX_CONFIG_LINE,
			    overlay->cut->text + MAX_CONFIG_LINE);
		say_fix("Move some parameters to a dtparam= line below it, and reboot.");
	} else if (overlay->stray) {
		say_problem(report, "%s: %s has no parameter \"%s\".", overlay->line->where,
			    overlay->name, overlay->stray);
		say_fix("Correct or remove it, and reboot.");
		if (!blob_find(&overlay->blob, "/__overrides__", NULL))
			say_fix("If 'vfdctl map' wrote it, run that again to add parameters.");
	}

	return overlay->cut || overlay->stray;
}

static bool check_select(struct report *report, const struct overlays *overlays,
			 const struct overlay *display)
{
	for (const struct overlay *other = overlays->list; other < display; other++) {
		if (other->line->applies != APPLIES || !other->is_display || other->bus == NO_BUS ||
		    other->bus != display->bus || other->select != display->select)
			continue;

		say_problem(report, "%s: %s has the same chip select as %s, at %s.",
			    display->line->where, display->name, other->name, other->line->where);
		say_fix("Delete one line, or move one display with a parameter such as spi0-%d.",
			!display->select);
		say_fix("Then reboot.");

		return true;
	}

	return false;
}

static bool sets_up_bus(const struct overlay *overlay, const struct overlay *display)
{
	char *label __free(free) = format_string("spi%d", display->bus);
	unsigned int selects;
	int bus;

	if (overlay == display)
		return !display->moved && blob_find(&display->blob, NULL, "cs-gpios");
	if (display->bus == GPIO_BUS)
		return overlay->makes_gpio_bus;

	/* By name, as on a Pi 5 the firmware loads other files for some of these. */
	if (sscanf(overlay->name, "spi%1d-%1u", &bus, &selects) == 2)
		return bus == display->bus && selects > display->select;

	return !overlay->is_display && blob_find(&overlay->blob, "/__fixups__", label);
}

static bool check_bus(struct report *report, const struct overlays *overlays,
		      const struct overlay *display)
{
	const struct overlay *bus = overlays->list, *end = bus + overlays->count;

	if (!display->bus || display->bus == NO_BUS)
		return false;
	if (check_header(report, display->bus))
		return true;

	while (bus < end && !(bus->line->applies && sets_up_bus(bus, display)))
		bus++;
	if (bus <= display)
		return false;

	say_problem(report, "%s: no line above it sets up the bus and chip select of %s.",
		    display->line->where, display->name);
	if (bus < end)
		say_fix("Move it below the line for %s, at %s, and reboot.", bus->name,
			bus->line->where);
	else
		say_bus_line(display->bus, display->select);

	return true;
}

static bool is_loaded(const struct overlay *display, char * const *nodes)
{
	for (; *nodes; nodes++)
		if (display->bus == NO_BUS || (bus_number(*nodes) == display->bus &&
					       tree_u32(*nodes, "reg", 0) == display->select))
			return true;

	return false;
}

/* Stops at a line's first problem, which may be the cause of its others. */
static void check_overlay(struct report *report, const struct overlays *overlays,
			  const struct overlay *overlay, char * const *nodes)
{
	if (check_file(report, overlay) || !is_ours(overlay) || check_parameters(report, overlay))
		return;
	if (!overlay->is_display || check_select(report, overlays, overlay) ||
	    is_loaded(overlay, nodes) || check_bus(report, overlays, overlay))
		return;

	say_problem(report, "%s: %s is not loaded.", overlay->line->where, overlay->name);
	say_fix("Reboot. If that does not help, 'sudo vclog -m' gives the reason.");
}

/* Beside a display that works, a line under another filter is there on purpose. */
static void explain_no_display(struct report *report, const struct overlays *overlays)
{
	for (size_t i = 0; i < overlays->count; i++) {
		const struct overlay *overlay = &overlays->list[i];
		const struct setting *line = overlay->line;

		if (!overlay->is_display)
			continue;

		say_problem(report, "%s: %s is under %s, which %s apply to this Pi.", line->where,
			    overlay->name, line->section, line->applies ? "may not" : "does not");
		say_fix("Move it below a line [all], and reboot.");
		return;
	}

	say_problem(report, "No overlay is loaded: the device tree has no display.");
	say_to_add("a line such as dtoverlay=vfd-unknown,chip=pt6312");
}

void check_config(struct report *report, char * const *nodes, bool has_display)
{
	struct overlays overlays __free(overlays) = {};
	unsigned int problems = report->problems;

	overlays_read(&overlays);
	for (size_t i = 0; i < overlays.count; i++)
		if (overlays.list[i].line->applies == APPLIES)
			check_overlay(report, &overlays, &overlays.list[i], nodes);

	if (!has_display && report->problems == problems)
		explain_no_display(report, &overlays);
}
