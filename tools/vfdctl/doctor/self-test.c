// SPDX-License-Identifier: GPL-2.0-only
/* Lights the glass for a moment, and leaves it as it was. */

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "doctor.h"

#define SELF_TEST_SECONDS	2

static unsigned int peek_number(const struct display *display, const char *attribute)
{
	char *text __free(free) = display_peek(display, attribute);

	return strtoul(text, NULL, 10);
}

/*
 * The glass may have more grids than are scanned, and then each is lit for more than its
 * share of the time. So dim in step with the scan. Two fifths of that allows for the chips
 * whose lower levels are brighter than their numbers suggest.
 */
unsigned int safe_level(const struct display *display)
{
	unsigned int brightest = peek_number(display, "max_brightness");
	unsigned int scanned = peek_number(display, "scan_grids");
	unsigned int longest = peek_number(display, "chip/max_grids");
	unsigned int level = longest ? 2 * brightest * scanned / (5 * longest) : 0;

	return level ?: 1;
}

/* Returns 0, or the errno of the step that failed. */
static int light(const struct display *display)
{
	char *brightness __free(free) = display_peek(display, "brightness");
	char *lamp_test __free(free) = display_peek(display, "lamp_test");
	char *blanked __free(free) = display_peek(display, "blanked");
	char *dimmed __free(free) = format_string("%u", safe_level(display));
	sigset_t all, old;
	int error = 0;

	/* Ctrl-C waits until the glass is as it was. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &old);
	if (display_try(display, "brightness", dimmed) || display_try(display, "lamp_test", "1") ||
	    display_try(display, "refresh", "1"))
		error = errno;
	else
		sleep(SELF_TEST_SECONDS);

	display_try(display, "lamp_test", lamp_test);
	/* A write to brightness turns the display on, so blanked comes after it. */
	display_try(display, "brightness", brightness);
	display_try(display, "blanked", blanked);
	sigprocmask(SIG_SETMASK, &old, NULL);

	return error;
}

void self_test(struct report *report, const struct display *display)
{
	int error;

	printf("Self-test: %s should light up, dimmed, for %d seconds now. Parts that its\n"
	       "overlay does not describe may stay dark.\n", display->name, SELF_TEST_SECONDS);
	fflush(stdout);

	error = light(display);
	if (!error && display_is_module(display)) {
		puts("If nothing lit, check the hardware: the 5 V supply, the level shifter,\n"
		     "any jumper for serial mode, and the clock, data and strobe wires.");
		return;
	}
	if (!error) {
		puts("If nothing lit, check the hardware: the filament supply, the high voltage,\n"
		     "their enable pin, the level shifter, and the clock, data and select wires.");
		return;
	}

	say_problem(report, "The self-test could not run: %s.", strerror(error));
	if (error == EACCES) {
		say_fix("Run 'sudo vfdctl doctor'.");
	} else {
		say_fix("See 'sudo dmesg' for SPI errors; try a lower speed= or another bus.");
		say_header_buses();
	}
}
