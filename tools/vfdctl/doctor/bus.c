// SPDX-License-Identifier: GPL-2.0-only
/* Which SPI buses a Raspberry Pi has on its header, and how to enable one. */

#include <string.h>

#include "doctor.h"
#include "lib/tree.h"

#define I2S_FIRST_GPIO	18
#define I2S_LAST_GPIO	21

struct model {
	const char *compatible;
	/* For each bus, the chip selects that the firmware's spiN-Mcs overlays offer. */
	unsigned int selects[BUSES];
};

static const struct model models[] = {
	{ "brcm,bcm2712",			{ 2, 3, 2, 2, 0, 2, 0 } },
	{ "brcm,bcm2711",			{ 2, 3, 0, 2, 2, 2, 2 } },
	{ "raspberrypi,compute-module",		{ 2, 3, 3 } },
	{ "raspberrypi,3-compute-module",	{ 2, 3, 3 } },
	{ "raspberrypi,model-a",		{ 2 } },
	{ "raspberrypi,model-b",		{ 2 } },
	{ "raspberrypi,model-b-rev2",		{ 2 } },
};

static const struct model other_pi = { .selects = { 2, 3 } };

/* NULL if this is no Raspberry Pi. */
static const struct model *this_model(void)
{
	char *names __free(free) = NULL;
	size_t len;

	names = tree_property(TREE_ROOT, "compatible", &len);
	if (!names || !starts_with(names, "raspberrypi,"))
		return NULL;

	for (size_t at = 0; at < len; at += strlen(names + at) + 1)
		for (size_t i = 0; i < ARRAY_SIZE(models); i++)
			if (!strcmp(names + at, models[i].compatible))
				return &models[i];

	return &other_pi;
}

int bus_number(const char *node)
{
	char *bus __free(free) = tree_parent(node);

	if (!strcmp(tree_path(bus), GPIO_BUS_PATH))
		return GPIO_BUS;

	for (int number = 0; number < BUSES; number++) {
		char *label __free(free) = format_string("spi%d", number);
		char *path __free(free) = tree_property(TREE_ROOT "/__symbols__", label, NULL);

		if (path && !strcmp(path, tree_path(bus)))
			return number;
	}

	return NO_BUS;
}

void say_header_buses(void)
{
	const struct model *model = this_model();
	char names[BUSES * sizeof("SPI0, ")] = "";

	if (!model)
		return;

	for (int bus = 0; bus < BUSES; bus++)
		if (model->selects[bus])
			sprintf(names + strlen(names), "SPI%d, ", bus);

	say_fix("This Pi can use %sor any pins with vfd-spi-gpio.", names);
}

bool check_header(struct report *report, int bus)
{
	const struct model *model = this_model();

	if (!model || bus < 0 || bus >= BUSES || model->selects[bus])
		return false;

	say_problem(report, "The display is on SPI%d, which this Pi's header lacks.", bus);
	say_fix("Move the display to another bus, and reboot.");
	say_header_buses();

	return true;
}

void say_bus_line(int bus, unsigned int select)
{
	const struct model *model = this_model();

	if (model && bus >= 0 && select >= model->selects[bus]) {
		say_fix("Move the display to a chip select below %u, and reboot.",
			model->selects[bus]);
		return;
	}

	if (!bus)
		say_to_add("dtparam=spi=on");
	else if (bus == GPIO_BUS)
		say_fix("Add dtoverlay=vfd-spi-gpio just above the display's line, and reboot.");
	else
		say_fix("Add dtoverlay=spi%d-%ucs just above the display's line, and reboot.", bus,
			select + 1);

	if (bus == 1 || bus == 6 || bus == GPIO_BUS)
		say_if_pins_are_taken(I2S_FIRST_GPIO, I2S_LAST_GPIO);
}

void say_how_to_enable_bus(const char *node)
{
	int bus = bus_number(node);

	if (bus == GPIO_BUS)
		say_fix("sudo modprobe spi-gpio (if that does not help, 'sudo dmesg' says why)");
	else if (bus == NO_BUS || !this_model())
		say_fix("Set its status to \"okay\" in the device tree, and reboot.");
	else
		say_bus_line(bus, tree_u32(node, "reg", 0));
}
