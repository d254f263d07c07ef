/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The wizard is a function of its answers alone. Resuming replays the journal
 * through the same questions; undo drops the last answer and replays the rest.
 * So each step just returns when ask() fails, and keeps no state of its own.
 */

#ifndef VFDCTL_WIZARD_H
#define VFDCTL_WIZARD_H

#include "journal.h"
#include "panel.h"
#include "wiring.h"

#define SKIP_COMMAND	"/skip"

struct wizard {
	struct panel *panel;
	struct journal *journal;
	struct wiring wiring;
	unsigned int answered;		/* in this pass, replayed or not */
	bool legend_shown;
	bool undoing;
	bool stopped;			/* by the user */
	bool live;			/* something was asked, not just replayed */
};

struct question {
	const char *topic;		/* part of the journal's checksum: never rename one */
	const char *text;
	struct anodes lit;
	unsigned int grids;		/* 0 for the wiring's */
	bool with_legend;
	bool wants_key;
	/* Returns NULL, or what is wrong with @answer. */
	const char *(*parse)(const char *answer, void *result);
	void *result;
};

int ask(struct wizard *wizard, const struct question *question);
int ask_anything_lit(struct wizard *wizard, unsigned int grids, const struct anodes *lit,
		     bool *yes);
int ask_digits(struct wizard *wizard, const char *text, const struct anodes *lit, uint32_t allowed,
	       uint32_t *digits);

/* Prints, unless replaying. */
void __printf(2, 3) say(const struct wizard *wizard, const char *format, ...);

/* Offers undo to someone whose answers were all in the journal. */
int ask_to_finish(struct wizard *wizard);

int survey_segments(struct wizard *wizard);
int survey_matrix(struct wizard *wizard);
int learn_digits(struct wizard *wizard);
int find_leftovers(struct wizard *wizard);
int name_icons(struct wizard *wizard);
int name_keys(struct wizard *wizard);

/* Fills in the wiring. Fails on an error, and when the user stops. */
int wizard_run(struct wizard *wizard);

#endif
