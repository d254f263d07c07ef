// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the header's GPIOs that two devices claim. This reads the live tree, so it
 * also knows the overlays that a HAT loads by itself.
 */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "doctor.h"
#include "lib/file.h"
#include "lib/tree.h"

#define HEADER_GPIOS	28
#define SUGGESTIONS	6

/* Those that sound cards use least come first. I2C, I2S and the serial port have the rest. */
static const unsigned int spare_gpios[] = {
	12, 13, 23, 27, 24, 25, 17, 22, 11, 10, 9, 8, 7, 4, 16, 26, 5, 6
};

struct claim {
	char *device;
	uint32_t pins;
};

struct header {
	char *controller;
	struct claim *claims;	/* one for each device that has pins */
	size_t count;
};

static uint32_t pin_bit(uint32_t gpio)
{
	return gpio < HEADER_GPIOS ? BIT(gpio) : 0;
}

static bool is_within(const char *node, const char *top)
{
	return starts_with(node, top) && strchr("/", node[strlen(top)]);
}

/* A group has numbers in "brcm,pins" or, on a Pi 5, names in "pins". Its children may too. */
static uint32_t pins_of_group(const char *group)
{
	char **nodes __free(list) = tree_walk(group);
	uint32_t pins = 0;

	for (char **node = nodes; *node; node++) {
		char **names __free(list) = tree_strings(*node, "pins");
		char *numbers __free(free) = NULL;
		size_t len = 0;

		numbers = tree_property(*node, "brcm,pins", &len);
		for (size_t i = 0; i < len / sizeof(uint32_t); i++)
			pins |= pin_bit(tree_cell(numbers, i));
		for (char **name = names; *name; name++)
			if (!numbers && starts_with(*name, "gpio"))
				pins |= pin_bit(atoi(*name + strlen("gpio")));
	}

	return pins;
}

static uint32_t pins_of_property(const struct header *header, const char *node, const char *name)
{
	char *value __free(free) = NULL;
	size_t len = 0, count;
	uint32_t pins = 0;

	value = tree_property(node, name, &len);
	count = len / sizeof(uint32_t);
	for (size_t i = 0; i < count; i++) {
		const char *target = tree_by_phandle(tree_cell(value, i));

		if (!target)
			continue;
		if (!tree_is_gpio_list(name)) {
			pins |= is_within(target, header->controller) ? pins_of_group(target) : 0;
			continue;
		}
		if (!strcmp(target, header->controller) && i + 1 < count)
			pins |= pin_bit(tree_cell(value, i + 1));
		i += MIN(tree_u32(target, "#gpio-cells", 0), count);
	}

	return pins;
}

/*
 * The device that @node is or, like one key of gpio-keys, is a part of. NULL if it is
 * disabled, or is the controller, whose own pins are only defaults.
 */
static char *device_of(const struct header *header, const char *node)
{
	char *path __free(free) = must(strdup(node));
	char *device __free(free) = NULL;

	for (; is_within(path, TREE_ROOT); *strrchr(path, '/') = '\0') {
		if (!tree_is_enabled(path) || !strcmp(path, header->controller))
			return NULL;
		if (!device && tree_has(path, "compatible"))
			device = must(strdup(path));
	}

	return must(strdup(device ?: node));
}

static void add_claim(struct header *header, const char *node)
{
	char **names __free(list) = file_list(node);
	char *device __free(free) = NULL;
	uint32_t pins = 0;
	size_t i = 0;

	for (char **name = names; *name; name++)
		if (tree_is_gpio_list(*name) || !strcmp(*name, "pinctrl-0"))
			pins |= pins_of_property(header, node, *name);

	device = pins ? device_of(header, node) : NULL;
	if (!device)
		return;

	while (i < header->count && strcmp(header->claims[i].device, device))
		i++;
	if (i == header->count) {
		header->claims = must(reallocarray(header->claims, ++header->count,
						   sizeof(*header->claims)));
		header->claims[i] = (struct claim){ .device = must(strdup(device)) };
	}
	header->claims[i].pins |= pins;
}

static void header_read(struct header *header)
{
	char *path __free(free) = tree_property(TREE_ROOT "/__symbols__", "gpio", NULL);

	if (!path)
		return;

	header->controller = format_string(TREE_ROOT "%s", path);
	for (char * const *node = tree_nodes(); *node; node++)
		add_claim(header, *node);
}

static void header_cleanup(struct header *header)
{
	while (header->count)
		free(header->claims[--header->count].device);
	free(header->claims);
	free(header->controller);
}

static bool is_compatible(const char *device, const char *compatible)
{
	char *first __free(free) = tree_property(device, "compatible", NULL);

	return first && !strcmp(first, compatible);
}

static bool is_supply_of(const char *device, const char *display)
{
	uint32_t phandle = tree_u32(device, "phandle", 0);

	return phandle && (phandle == tree_u32(display, "vdisp-supply", 0) ||
			   phandle == tree_u32(display, "vdd-supply", 0));
}

/* What a device is to a front panel. Those that are easiest to move come first. */
enum role { KNOB, REMOTE, BUTTON, RESET_PIN, ENABLE_PIN, SOFTWARE_BUS, HARDWARE_BUS, NO_ROLE };

static const struct {
	const char *name;
	const char *fix;
	const char *compatible;
} roles[] = {
	[KNOB] = { "the knob", "Move the knob, with pin_a= and pin_b=.", "rotary-encoder" },
	[REMOTE] = { "the infrared receiver", "Move the receiver, with gpio_pin=.",
		     "gpio-ir-receiver" },
	[BUTTON] = { "a button", "Move the button to another pin.", "gpio-keys" },
	[RESET_PIN] = { "a display's reset pin", "Move that wire, with reset_pin=.", NULL },
	[ENABLE_PIN] = { "a display's enable pin", "Move that wire, with enable_pin=.", NULL },
	[SOFTWARE_BUS] = { "a display's spi-gpio bus",
			   "Move the bus, with vfd-spi-gpio's sck_pin=, mosi_pin=, miso_pin= and cs_pin=.\n"
			   "The display's own line needs the parameter spi-gpio.", NULL },
	[HARDWARE_BUS] = { "a display's SPI bus",
			   "Move the display to another bus, and delete any line that sets up this one.\n"
			   "Most sound cards leave SPI0 free. vfd-spi-gpio makes a bus on any pins.",
			   NULL },
};

static enum role role_of(const char *device, char * const *displays)
{
	for (; *displays; displays++) {
		char *bus __free(free) = tree_parent(*displays);

		if (!strcmp(device, *displays))
			return RESET_PIN;
		if (is_supply_of(device, *displays))
			return ENABLE_PIN;
		if (!strcmp(device, bus))
			return is_compatible(bus, "spi-gpio") ? SOFTWARE_BUS : HARDWARE_BUS;
	}
	for (enum role role = 0; roles[role].compatible; role++)
		if (is_compatible(device, roles[role].compatible))
			return role;

	return NO_ROLE;
}

static bool is_bus(enum role role)
{
	return role == SOFTWARE_BUS || role == HARDWARE_BUS;
}

static char *describe(const char *device, enum role role)
{
	char *compatible __free(free) = tree_property(device, "compatible", NULL);
	const char *name = tree_label(device) ?: basename(device);

	if (role == HARDWARE_BUS)
		return format_string("%s (%s)", roles[role].name, name);
	if (role != NO_ROLE)
		return must(strdup(roles[role].name));
	if (starts_with(basename(device), "i2s"))
		return must(strdup("the sound card's I2S bus"));

	return format_string("%s (%s)", name, compatible ?: "");
}

static char *list_pins(uint32_t pins)
{
	char *text = must(calloc(HEADER_GPIOS, sizeof(", 00")));

	for (; pins; pins &= pins - 1)
		sprintf(text + strlen(text), "%s%d", *text ? ", " : "", __builtin_ctz(pins));

	return text;
}

static void say_free_pins(const struct header *header)
{
	char *list __free(free) = NULL;
	uint32_t taken = 0, spare = 0;

	for (size_t i = 0; i < header->count; i++)
		taken |= header->claims[i].pins;
	for (size_t i = 0; i < ARRAY_SIZE(spare_gpios); i++)
		if (__builtin_popcount(spare) < SUGGESTIONS)
			spare |= BIT(spare_gpios[i]) & ~taken;

	list = list_pins(spare);
	if (spare)
		say_fix("No overlay uses GPIO %s. Reboot after the change.", list);
}

static void check_pair(struct report *report, const struct header *header, const struct claim *a,
		       const struct claim *b, char * const *displays)
{
	char *shared __free(free) = list_pins(a->pins & b->pins);
	char *name_a __free(free) = NULL;
	char *name_b __free(free) = NULL;
	enum role role_a = role_of(a->device, displays), role_b = role_of(b->device, displays);

	/* The kernel lets supplies share an enable pin. */
	if (role_a == role_b && (role_a == NO_ROLE || role_a == ENABLE_PIN))
		return;

	name_a = describe(a->device, role_a);
	name_b = describe(b->device, role_b);
	say_problem(report, "Two devices use GPIO %s: %s, and %s.", shared,
		    role_a < role_b ? name_a : name_b, role_a < role_b ? name_b : name_a);
	say_lines(roles[MIN(role_a, role_b)].fix);
	say_free_pins(header);
	report->bus_lacks_pins |= is_bus(role_a) || is_bus(role_b);
}

void check_pins(struct report *report, char * const *displays)
{
	struct header header __free(header) = {};

	header_read(&header);
	for (size_t a = 0; a < header.count; a++)
		for (size_t b = 0; b < a; b++)
			if (header.claims[a].pins & header.claims[b].pins)
				check_pair(report, &header, &header.claims[a], &header.claims[b],
					   displays);
}

void say_if_pins_are_taken(unsigned int first, unsigned int last)
{
	struct header header __free(header) = {};
	uint32_t pins = BIT(last + 1) - BIT(first);

	header_read(&header);
	for (size_t i = 0; i < header.count; i++) {
		char *name __free(free) = NULL;

		if (!(header.claims[i].pins & pins))
			continue;

		name = describe(header.claims[i].device, NO_ROLE);
		say_fix("That takes GPIO %u to %u from %s. To keep both, use SPI0 or other pins.",
			first, last, name);
		say_free_pins(&header);
		return;
	}
}
