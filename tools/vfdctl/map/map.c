// SPDX-License-Identifier: GPL-2.0-only
/* vfdctl map */

#include <errno.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/wait.h>

#include "commands.h"
#include "lib/boot.h"
#include "lib/file.h"
#include "lib/options.h"
#include "lib/tree.h"
#include "overlay.h"
#include "wizard.h"

#define DEFAULT_NAME	"vfd-panel"
#define NAME_LETTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"
#define MAX_NAME_LEN	64

static const char help[] =
	"Usage: vfdctl map [OPTION]... [NAME]\n"
	"Map a glass by lighting it and asking what you see, then write\n"
	"NAME-overlay.dts and NAME.dtbo. NAME is " DEFAULT_NAME " by default, and may have\n"
	"a directory. On segment glass, start from dtoverlay=vfd-unknown.\n"
	"Answers are saved in NAME.answers. The same command carries on from there, or\n"
	"corrects a finished map, also while its overlay is loaded.\n"
	"\n"
	"  -r, --restart          start again, moving the answers to NAME.answers.old\n";

static int keep_old(const char *path)
{
	char *old __free(free) = format_string("%s.old", path);

	if (!rename(path, old))
		printf("The earlier %s is now %s.\n", path, old);
	else if (errno != ENOENT)
		return fail("cannot move %s aside: %s; use another name", path, strerror(errno));

	return 0;
}

static int run_dtc(const char *source, const char *output)
{
	const char * const argv[] = { "dtc", "-q", "-Odtb", "-o", output, "--", source, NULL };
	int status, error;
	pid_t pid;

	fflush(stdout);
	error = posix_spawnp(&pid, argv[0], NULL, NULL, (char **)argv, environ);
	if (error)
		return fail("cannot run dtc: %s; install device-tree-compiler and run this again",
			    strerror(error));
	if (waitpid(pid, &status, 0) < 0 || status)
		return fail("dtc could not compile %s; see its message above", source);

	return 0;
}

static bool is_in_config(const char *overlay)
{
	char *line __free(free) = format_string("dtoverlay=%s", overlay);
	struct settings settings __free(settings) = {};

	boot_settings(&settings);
	for (size_t i = 0; i < settings.count; i++) {
		const struct setting *setting = &settings.list[i];

		if (setting->applies && starts_with(setting->text, line) &&
		    strchr(",: ", setting->text[strlen(line)]))
			return true;
	}

	return false;
}

static int write_overlay(const struct wiring *wiring, const char *node, const char *name)
{
	char *source_path __free(free) = format_string("%s-overlay.dts", name);
	char *blob_path __free(free) = format_string("%s.dtbo", name);
	char *source __free(free) = overlay_source(wiring, node);
	char *earlier __free(free) = file_read(source_path, NULL);

	if (earlier && strcmp(earlier, source) && keep_old(source_path))
		return -1;
	if (file_replace(source_path, source))
		return fail("cannot write %s: %s; make room and run this again", source_path,
			    strerror(errno));
	if (run_dtc(source_path, blob_path))
		return -1;

	printf("\nWrote %s and %s. To use it:\n  1. Install it:\n", source_path, blob_path);
	boot_print_copy("     ", blob_path);
	if (is_in_config(basename(name)))
		puts("  2. Reboot.");
	else
		printf("  2. In %s, replace this display's dtoverlay= line with\n"
		       "     dtoverlay=%s\n"
		       "  3. Reboot.\n", boot_config(), basename(name));

	return 0;
}

/* With no map loaded, the longest scan is the only one that suits every segment glass. */
static unsigned int safe_scan(const struct wiring *wiring, bool complete, bool mapped)
{
	unsigned int longest = chip_longest_scan(wiring->chip);

	if (mapped)
		return MIN(wiring->grids, longest);
	if (chip_has_segments(wiring->chip) || wiring->partly_described)
		return longest;

	return complete ? wiring->first_text_grid + wiring->num_digits : 0;
}

static int interview(struct wizard *wizard, bool mapped)
{
	const struct journal *journal = wizard->journal;
	int ret;

	if (panel_open(wizard->panel))
		return -1;

	printf("Mapping %s (%s). Look at the glass and answer. A wrong answer\n"
	       "only costs a few more questions. /undo takes one back, /help explains, and\n"
	       "/quit stops and loses nothing.\n", wizard->panel->display.name,
	       journal->compatibles[0]);

	ret = wizard_run(wizard);
	panel_close(wizard->panel, safe_scan(&wizard->wiring, !ret, mapped));
	if (!wizard->stopped)
		return ret;

	putchar('\n');
	if (!wizard->seen_lit && !journal->count)
		return fail("stopped before anything lit; if it stays dark, run 'vfdctl doctor'");

	return fail("stopped after %u answers; run the same command to carry on", journal->count);
}

/* The last name is the one that the driver, and so vfd-unknown, is sure to know. */
static const char *chip_parameter(char * const *compatibles)
{
	const char *comma;

	while (compatibles[1])
		compatibles++;
	comma = strchr(*compatibles, ',');

	return comma ? comma + 1 : *compatibles;
}

static int load_answers(struct wizard *wizard, bool mapped, bool restart)
{
	struct journal *journal = wizard->journal;
	struct panel *panel = wizard->panel;

	if (mapped)
		panel_find_longest_scan(panel);
	if (restart && panel->chip.taken_grids)
		return fail("%s's overlay rules out counting the grids; " REBOOT_UNMAPPED "%s",
			    panel->display.name, panel->chip_name);

	if ((restart && keep_old(journal->path)) || journal_load(journal))
		return -1;
	if (mapped && !restart && !journal->count)
		return fail("%s has been mapped already, but %s is not here; %s",
			    panel->display.name, journal->path,
			    "go to the answers and give their name, or use --restart");

	return 0;
}

static int map_display(const char *choice, const char *name, bool restart)
{
	char *path __free(free) = format_string("%s.answers", name);
	char **compatibles __free(list) = NULL;
	char *node __free(free) = NULL;
	struct journal journal __free(journal) = { .path = path };
	struct wizard *wizard __free(free) = must(calloc(1, sizeof(*wizard)));
	struct panel panel = {};
	bool mapped;

	if (display_open(&panel.display, choice))
		return -1;
	if (display_is_module(&panel.display))
		return fail("%s's module needs no map; if its size is wrong, give its overlay %s",
			    panel.display.name, "width= and height=");

	node = display_node(&panel.display);
	compatibles = node ? tree_strings(node, "compatible") : NULL;
	if (!compatibles || !*compatibles)
		return fail("%s has no device-tree node; start from dtoverlay=vfd-unknown",
			    panel.display.name);
	if (chip_read(&panel.chip, &panel.display, node))
		return -1;

	mapped = chip_has_segments(&panel.chip) && (panel.display.width || tree_has(node, "leds"));
	panel.chip_name = chip_parameter(compatibles);
	journal.compatibles = compatibles;
	wizard->journal = &journal;
	wizard->panel = &panel;
	if (load_answers(wizard, mapped, restart))
		return -1;

	/* LEDs that the node describes are kept, unless these answers or new ones replace them. */
	if (tree_has(node, "port-leds") && !journal_has(&journal, "port y") && !(mapped && restart))
		panel.chip.port_leds = 0;
	if (interview(wizard, mapped))
		return -1;

	return write_overlay(&wizard->wiring, node, name);
}

int map_main(const char *display, int argc, char **argv)
{
	static const struct option options[] = {
		{ "restart", no_argument, NULL, 'r' },
		DISPLAY_OPTION, HELP_OPTION, {}
	};
	const char *name, *base;
	bool restart = false;

	while (next_option(argc, argv, COMMON_LETTERS "r", options, help, &display) >= 0)
		restart = true;
	if (argc - optind > 1)
		return usage_error("give one name");

	name = argv[optind] ?: DEFAULT_NAME;
	base = basename(name);
	if (!*base || base[strspn(base, NAME_LETTERS)] || strlen(base) > MAX_NAME_LEN)
		return usage_error("config.txt needs a name of up to %d letters, digits, - and _",
				   MAX_NAME_LEN);

	return map_display(display, name, restart) ? EXIT_FAILURE : EXIT_SUCCESS;
}
