// SPDX-License-Identifier: GPL-2.0-only
/* One question: from the journal if it is there, else from the user. */

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "answer.h"
#include "draw.h"
#include "lib/encoding.h"
#include "wizard.h"

static const char commands_help[] =
	"Digits count from 1 at the left. 3a is stroke a of digit 3, 1-4. is the dot\n"
	"after each of the first four, and i l is two strokes that light together.\n"
	"/undo takes back the last answer. /quit stops; nothing is lost.\n";

static bool replaying(const struct wizard *wizard)
{
	return wizard->answered < wizard->journal->count;
}

void say(const struct wizard *wizard, const char *format, ...)
{
	va_list args;

	if (replaying(wizard))
		return;

	va_start(args, format);
	vprintf(format, args);
	va_end(args);
}

/* FNV-1a, taken a word at a time. */
static uint32_t mix(uint32_t sum, uint32_t value)
{
	return (sum ^ value) * 16777619U;
}

static uint32_t checksum(const struct question *question, unsigned int grids)
{
	uint32_t sum = mix(2166136261U, grids);

	for (const char *letter = question->topic; *letter; letter++)
		sum = mix(sum, *letter);
	for (int grid = 0; grid < MAX_GRIDS; grid++)
		sum = mix(sum, question->lit.bits[grid]);

	return sum;
}

static const char *check(const struct question *question, const char *answer)
{
	for (const char *at = answer; *at;) {
		int32_t ch = utf8_next(&at);

		if (ch < 0)
			return "That is not UTF-8. Set the terminal to UTF-8, or keep to ASCII.";
		if ((ch < ' ' && ch != '\t') || (ch >= 0x7f && ch < 0xa0))
			return "That has a control code, perhaps an arrow key. Type it again.";
	}

	return question->parse(answer, question->result);
}

/* Returns the first answer that is no command and that @question takes, or NULL. */
static char *converse(struct wizard *wizard, const struct question *question)
{
	const unsigned int *keys = question->wants_key ? wizard->wiring.keys : NULL;

	wizard->live = true;
	for (;;) {
		char *line __free(free) = NULL;
		const char *problem, *answer;

		printf("\n[%u] %s\n> ", wizard->answered + 1, question->text);
		line = panel_read_answer(wizard->panel, keys);
		answer = line ? trim(line) : "/quit";

		wizard->stopped = !strcasecmp(answer, "/quit");
		if (wizard->stopped)
			return NULL;

		if (!strcasecmp(answer, "/undo") && wizard->answered) {
			wizard->undoing = !journal_pop(wizard->journal);
			return NULL;
		}
		if (!strcasecmp(answer, "/help")) {
			printf("\n%s\n%s", stroke_legend, commands_help);
			continue;
		}

		problem = strcasecmp(answer, "/undo") ? check(question, answer) :
							"There is nothing to undo.";
		if (!problem)
			return must(strdup(answer));

		printf("%s\n/undo takes back the last answer; /help explains.\n", problem);
	}
}

int ask(struct wizard *wizard, const struct question *question)
{
	char *answer __free(free) = NULL;
	unsigned int grids = question->grids ?: wizard->wiring.grids;
	uint32_t sum = checksum(question, grids);

	if (replaying(wizard)) {
		const struct entry *entry = &wizard->journal->entries[wizard->answered];

		if (entry->question != sum || check(question, entry->answer))
			return journal_reject(wizard->journal, wizard->answered);

		wizard->answered++;
		return 0;
	}

	if (question->with_legend && !wizard->legend_shown)
		printf("\nThe parts of a digit have these names:\n\n%s", stroke_legend);
	wizard->legend_shown |= question->with_legend;

	if (panel_light(wizard->panel, grids, &question->lit))
		return -1;

	answer = converse(wizard, question);
	if (!answer || journal_push(wizard->journal, sum, answer))
		return -1;

	wizard->answered++;

	return 0;
}

int ask_anything_lit(struct wizard *wizard, unsigned int grids, const struct anodes *lit, bool *yes)
{
	struct question question = {
		.topic = "anything",
		.text = "Is anything lit? (y or n)",
		.lit = *lit,
		.grids = grids,
		.parse = parse_yes_no,
		.result = yes,
	};

	return ask(wizard, &question);
}

struct digit_choice {
	uint32_t allowed;
	uint32_t *digits;
};

static const char *parse_digit_choice(const char *answer, void *result)
{
	struct digit_choice *choice = result;

	return parse_digits(answer, choice->allowed, choice->digits);
}

int ask_digits(struct wizard *wizard, const char *text, const struct anodes *lit, uint32_t allowed,
	       uint32_t *digits)
{
	struct digit_choice choice = { allowed, digits };
	struct question question = {
		.topic = "digits",
		.text = text,
		.lit = *lit,
		.parse = parse_digit_choice,
		.result = &choice,
	};

	return ask(wizard, &question);
}

static const char *parse_enter(const char *answer, void *result)
{
	(void)result;

	return *answer ? "Press Enter alone." : NULL;
}

int ask_to_finish(struct wizard *wizard)
{
	struct question question = {
		.text = "Everything is answered. Press Enter to write the overlay, or /undo.",
		.parse = parse_enter,
	};
	char *answer __free(free) = NULL;

	if (replaying(wizard))
		return journal_reject(wizard->journal, wizard->answered);
	if (wizard->live)
		return 0;

	answer = converse(wizard, &question);

	return answer ? 0 : -1;
}
