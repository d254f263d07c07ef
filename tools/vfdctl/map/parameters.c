// SPDX-License-Identifier: GPL-2.0-only
/* The notation is that of Raspberry Pi's firmware. A test compares these with the shipped ones. */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "lib/tree.h"
#include "parameters.h"

#define DISPLAY		"<&" DISPLAY_LABEL ">, "
#define BUS		"<&" BUS_LABEL ">, "
#define SPIDEV		"<&vfd_spidev_fragment>, "
#define BUSES		7

enum dormant { HIDE_SPIDEV = 90, ADD_SUPPLY, USE_SUPPLY, USE_RESET, OFFER_GPIOS };

#define SEGMENTS	BIT(GLASS_SEGMENTS)
#define MATRIX		BIT(GLASS_MATRIX)
#define STARBURST	BIT(GLASS_STARBURST)
#define ANY		(SEGMENTS | MATRIX | STARBURST)

/* Those that only set properties of the display. */
static const struct {
	unsigned int glasses;
	const char *name;
	const char *actions[2];
} plain[] = {
	{ ANY,			"speed",	{ "spi-max-frequency:0" } },
	{ ANY,			"mode",		{ "spi-cpol?{0=0,3=1}", "spi-cpha?{0=0,3=1}" } },
	{ ANY,			"brightness",	{ "default-brightness:0" } },
	{ ANY,			"text",		{ "default-message" } },
	{ ANY,			"grids",	{ "scan-grids:0" } },
	{ ANY,			"refresh_ms",	{ "refresh-period-ms:0" } },
	{ ANY,			"retain",	{ "retain-state-shutdown?" } },
	{ SEGMENTS,		"3wire",	{ "spi-3wire?" } },
	{ SEGMENTS,		"autorepeat",	{ "autorepeat?" } },
	{ SEGMENTS,		"no_keys",	{ "linux,keymap?=0" } },
	{ MATRIX | STARBURST,	"rtl",		{ "right-to-left?", "left-to-right!" } },
	{ MATRIX,		"cursor",	{ "cursor-output:0" } },
	{ MATRIX,		"cycles",	{ "mitsubishi,digit-cycles:0" } },
	{ MATRIX,		"charge_pump",	{ "princeton,charge-pump?" } },
	{ MATRIX,		"shifted_rom",	{ "shifted-rom?" } },
	{ STARBURST,		"dot",		{ "dot-output:0" } },
	{ STARBURST,		"colon",	{ "colon-output:0" } },
};

/* One reference to a label that the board lacks would fail the whole overlay. */
static bool has_pins(void)
{
	return tree_has(TREE_ROOT "/__symbols__", "gpio");
}

/* The label of the supply that the overlay has built in, if its pin can be changed; or NULL. */
static char *own_supply(const struct dts *dts, const char *node)
{
	uint32_t phandle = tree_u32(node, "vdisp-supply", 0);
	const char *supply = phandle ? tree_by_phandle(phandle) : NULL;

	return supply && tree_has(supply, "gpio") ? dts_helper_label(dts, supply) : NULL;
}

/* The fragment gets the label vfd_NAME_fragment, and its body vfd_NAME_body. */
static void open_dormant(struct dts *dts, const char *name, enum dormant number, const char *target)
{
	dts_open(dts, "vfd_%s_fragment: fragment@%d", name, number);
	dts_line(dts, "%s;", target);
	dts_open(dts, "vfd_%s_body: __dormant__", name);
}

static void close_dormant(struct dts *dts)
{
	while (dts->depth > 1)
		dts_close(dts);
}

static void amend_display(struct dts *dts, const char *name, enum dormant number,
			  const char *property)
{
	open_dormant(dts, name, number, "target = <&" DISPLAY_LABEL ">");
	dts_line(dts, "%s;", property);
	close_dormant(dts);
}

static void write_supply(struct dts *dts, const char *node)
{
	char *bus __free(free) = tree_parent(node);
	char *place __free(free) = format_string("%s-%u", tree_label(bus) ?: "spi-gpio",
						 tree_u32(node, "reg", 0));

	open_dormant(dts, "supply", ADD_SUPPLY, "target-path = \"/\"");
	dts_open(dts, "vfd_supply: regulator-vfd-%s", place);
	dts_line(dts, "compatible = \"regulator-fixed\";");
	dts_line(dts, "regulator-name = \"vfd-%s\";", place);
	dts_line(dts, "gpio = <&gpio 0 0>;");
	dts_line(dts, "enable-active-high;");
	close_dormant(dts);
	amend_display(dts, "vdisp", USE_SUPPLY, "vdisp-supply = <&vfd_supply>");
}

void write_dormant_fragments(struct dts *dts, const struct wiring *wiring, const char *node)
{
	char *supply __free(free) = own_supply(dts, node);

	dts_open(dts, "/* A parameter wakes each of these. */\n/");
	open_dormant(dts, "spidev", HIDE_SPIDEV, "target-path = \"spi0/spidev@0\"");
	dts_line(dts, "status = \"disabled\";");
	close_dormant(dts);
	amend_display(dts, "gpios", OFFER_GPIOS, "#gpio-cells = <2>");
	if (has_pins() && !chip_has_segments(wiring->chip))
		amend_display(dts, "reset", USE_RESET, "reset-gpios = <&gpio 0 1>");
	if (has_pins() && !supply)
		write_supply(dts, node);
	dts_close_all(dts);
}

/* What all the parameters that move the display share. */
struct move {
	const char *supply;	/* its label, or NULL */
	const char *dropped;	/* fragments, as in "-100-101" */
};

/* The caller ends the list. A supply is renamed so that the overlay can be loaded twice. */
static void write_move(struct dts *dts, const struct move *move, const char *name, const char *bus,
		       unsigned int select)
{
	dts_line(dts, "%s = " BUS "\"target?=0\", " BUS "\"target-path=%s\",", name, bus);
	if (move->supply) {
		dts_line(dts, "\t<&%s>, \"name=regulator-vfd-%s\",", move->supply, name);
		dts_line(dts, "\t<&%s>, \"regulator-name=vfd-%s\",", move->supply, name);
	}
	dts_line(dts, "\t" DISPLAY "\"reg:0=%u\",", select);
}

/* Before the Pi 5, these cannot do mode 3. They have a third chip select. */
static bool is_auxiliary(unsigned int bus)
{
	return bus == 1 || bus == 2;
}

static void write_place(struct dts *dts, const struct move *move, unsigned int bus,
			unsigned int select)
{
	char *name __free(free) = format_string("spi%u-%u", bus, select);
	char *alias __free(free) = format_string("spi%u", bus);

	write_move(dts, move, name, alias, select);
	if (is_auxiliary(bus))
		dts_line(dts, "\t" DISPLAY "\"spi-cpol?=0\", " DISPLAY "\"spi-cpha?=0\",");
	dts_line(dts, "\t" SPIDEV "\"target-path=%s/spidev@%u\", <0>, \"+%d%s\";", alias, select,
		 HIDE_SPIDEV, move->dropped);
}

static void write_buses(struct dts *dts, const struct move *move)
{
	for (unsigned int bus = 0; bus < BUSES; bus++)
		for (unsigned int select = 0; select < (is_auxiliary(bus) ? 3 : 2); select++)
			write_place(dts, move, bus, select);

	write_move(dts, move, "spi-gpio", "/vfd-spi-gpio", 0);
	dts_line(dts, "\t<0>, \"-%d%s\";", HIDE_SPIDEV, move->dropped);
}

static void write_enable_pin(struct dts *dts, const char *supply, bool built_in)
{
	if (built_in)
		dts_line(dts, "enable_pin = <&%s>, \"gpio:4\";", supply);
	else
		dts_line(dts, "enable_pin = <0>, \"+%d+%d\", <&%s>, \"gpio:4\";", ADD_SUPPLY,
			 USE_SUPPLY, supply);
	dts_line(dts, "enable_low = <&%s>, \"enable-active-high!\",", supply);
	dts_line(dts, "\t<&%s>, \"gpio:8{0=0,off=0,no=0,false=0,n=0,=1}\";", supply);
}

/* Less text must not shorten the scan, which would overdrive the glass that was mapped. */
static void write_text_span(struct dts *dts, const struct wiring *wiring, const char *name,
			    const char *property)
{
	unsigned int text_end = wiring->first_text_grid + wiring->num_digits;
	unsigned int grids = wiring->partly_described ? wiring->grids : text_end;

	dts_line(dts, "%s = " DISPLAY "\"%s:0\", " DISPLAY "\"min-scan-grids:0=%u\";", name,
		 property, MAX(grids, wiring->chip->stated_grids));
}

static void write_plain(struct dts *dts, enum glass glass)
{
	for (size_t i = 0; i < ARRAY_SIZE(plain); i++) {
		const char * const *actions = plain[i].actions;

		if (!(plain[i].glasses & BIT(glass)))
			continue;

		if (actions[1])
			dts_line(dts, "%s = " DISPLAY "\"%s\", " DISPLAY "\"%s\";", plain[i].name,
				 actions[0], actions[1]);
		else
			dts_line(dts, "%s = " DISPLAY "\"%s\";", plain[i].name, actions[0]);
	}
}

void write_parameters(struct dts *dts, const struct wiring *wiring, const char *node,
		      unsigned int bus_fragment)
{
	char *built_in __free(free) = own_supply(dts, node);
	char *dropped __free(free) = must(calloc(bus_fragment, sizeof("-4294967295")));
	struct move move = { built_in ?: has_pins() ? "vfd_supply" : NULL, dropped };

	for (unsigned int number = DTS_FIRST_FRAGMENT; number < bus_fragment; number++)
		sprintf(dropped + strlen(dropped), "-%u", number);

	dts_open(dts, "/* The parameters, as in the README of vfd's own overlays. */\n/");
	dts_open(dts, "__overrides__");
	write_plain(dts, wiring->chip->glass);
	dts_line(dts, "gpios = <0>, \"=%d\", " DISPLAY "\"gpio-controller?\";", OFFER_GPIOS);
	if (move.supply)
		write_enable_pin(dts, move.supply, built_in);
	if (!chip_has_segments(wiring->chip)) {
		write_text_span(dts, wiring, "width", "display-width-chars");
		write_text_span(dts, wiring, "first", "first-text-grid");
	}
	if (!chip_has_segments(wiring->chip) && has_pins())
		dts_line(dts, "reset_pin = <0>, \"+%d\", <&vfd_reset_body>, \"reset-gpios:4\";",
			 USE_RESET);
	write_buses(dts, &move);
	dts_close_all(dts);
}
