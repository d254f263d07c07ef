/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The next question depends on the facts alone. Each step looks at them, and
 * either asks one question and notes the answer, or has nothing left to ask.
 * So resuming is reading the facts, and undoing is dropping the last one.
 */

#ifndef VFDCTL_WIZARD_H
#define VFDCTL_WIZARD_H

#include "facts.h"
#include "journal.h"
#include "panel.h"

/* A step returns this, 0 if it has nothing to ask, or -1 on an error and when the user stops. */
#define ASKED	1

struct wizard {
	struct panel *panel;
	struct journal *journal;
	const struct chip *chip;
	struct facts facts;
	struct wiring wiring;		/* as far as the steps before this one have got */
	unsigned int parts_certain_at;	/* facts.part_answers + 1 at that time, or 0 */
	bool seen_lit;			/* in this run */
	bool legend_shown;
	bool stopped;			/* by the user */
};

struct question {
	const char *text;
	struct picture picture;		/* with 0 grids for the wiring's */
	bool may_be_dark;
	bool with_legend;
	bool unnumbered;		/* its answer is not saved */
	const unsigned int *ignored_keys;	/* if it is answered by any other key */
	/* Returns NULL, or what is wrong with @answer. */
	const char *(*parse)(const char *answer, void *result);
	void *result;
};

/* A parser's objection that gives way if the user types the same again. */
extern const char more_digits_than_counted[];

/* Returns 0 for an answer, and otherwise what the step should return. */
int ask(struct wizard *wizard, const struct question *question);

/* Saves a fact, and returns what the step should. */
int __printf(2, 3) note(struct wizard *wizard, const char *format, ...);
int __printf(4, 5) note_look(struct wizard *wizard, const char *kind, const struct anodes *lit,
			     const char *format, ...);

/* Drops the last @count facts, and returns what the step should. */
int forget(struct wizard *wizard, unsigned int count);

/* Reads the facts anew from the journal. */
int recall(struct wizard *wizard);

/* Asks which parts are lit. Those named without a number belong to the @implied digits. */
int ask_parts(struct wizard *wizard, struct question *question, uint32_t implied,
	      struct parts *lit);
int ask_digits(struct wizard *wizard, struct question *question, uint32_t *digits);
int ask_yes_no(struct wizard *wizard, struct question *question, bool *yes);

/* Refuses digits that were not counted, until the user insists. */
const char *check_counted(const struct wizard *wizard, uint32_t digits);

/* Notes that all digits but the @differing ones showed what the wiring makes of @lit. */
int note_comparison(struct wizard *wizard, const struct anodes *lit, uint32_t differing);

/* Refuses a name that an icon or a port LED has already. */
const char *check_unused(const struct wizard *wizard, const char *name);

/* *@code is 0 for a key that is to be left out. Returns NULL, or what is wrong. */
const char *parse_key_name(const char *answer, unsigned int *code);

/* Turns OLD=NEW into the *@fact that renames an icon, an LED or a key. Returns as a parser does. */
const char *parse_rename(const struct wizard *wizard, const char *answer, char **fact);

/* The steps, in their order. */
int step_grids(struct wizard *wizard);
int step_count(struct wizard *wizard);
int step_locate(struct wizard *wizard);
int step_columns(struct wizard *wizard);
int step_parts(struct wizard *wizard);
int step_icons(struct wizard *wizard);
int step_unnamed_grids(struct wizard *wizard);
int step_characters(struct wizard *wizard);
int step_port(struct wizard *wizard);
int step_keys(struct wizard *wizard);
int step_summary(struct wizard *wizard);

/* The port with the named LEDs lit, and every other pin blinking. */
struct port port_for_summary(const struct wizard *wizard);

/* For answers that were complete at the start. Returns ASKED if the user wants to go on. */
int ask_to_finish(struct wizard *wizard);

/* Fills in the wiring. Fails on an error, and when the user stops. */
int wizard_run(struct wizard *wizard);

#endif
