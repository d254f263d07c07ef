/* SPDX-License-Identifier: GPL-2.0-only */
/* Gives an overlay the parameters of the shipped ones, in dt-bindings/overlays. */

#ifndef VFDCTL_PARAMETERS_H
#define VFDCTL_PARAMETERS_H

#include "dts.h"
#include "wiring.h"

/* The labels that the overlay must give its display, and the fragment that adds that. */
#define DISPLAY_LABEL	"vfd_display"
#define BUS_LABEL	"vfd_bus"

/* Fragments that sleep until a parameter wakes them. They go before the display's. */
void write_dormant_fragments(struct dts *dts, const struct wiring *wiring, const char *node);

/* The fragments numbered below @bus_fragment clear the display's place, so moving it drops them. */
void write_parameters(struct dts *dts, const struct wiring *wiring, const char *node,
		      unsigned int bus_fragment);

#endif
