// SPDX-License-Identifier: GPL-2.0-only
/* Asks for each key to be pressed and named. */

#include <stdlib.h>
#include <string.h>

#include "answer.h"
#include "keycodes.h"
#include "wizard.h"

struct press {
	const struct chip *chip;
	unsigned int scan;
	bool finished;
};

static const char *parse_press(const char *answer, void *result)
{
	struct press *press = result;

	press->finished = !*answer || answer_is_none(answer) || answer_is_skip(answer);
	if (press->finished)
		return NULL;
	if (starts_with(answer, SCAN_PREFIX) &&
	    parse_number(answer + strlen(SCAN_PREFIX), 10, press->chip->keys - 1, &press->scan))
		return NULL;

	return "Press the key on the panel first; its name comes next.";
}

static int ask_press(struct wizard *wizard)
{
	static const unsigned int none[MAX_KEYS];
	const struct key_facts *keys = &wizard->facts.keys;
	struct press press = { .chip = wizard->chip };
	struct question question = {
		.text = keys->revising ?
			"Press a key that is missing or misnamed. (Enter if none is left)" :
			"Press a key on the panel that has no name yet. (Enter if none is left)",
		.ignored_keys = keys->revising ? none : keys->codes,
		.parse = parse_press,
		.result = &press,
	};
	int ret = ask(wizard, &question);

	if (ret)
		return ret;

	return press.finished ? note(wizard, "press n") : note(wizard, "press %u", press.scan);
}

const char *parse_key_name(const char *answer, unsigned int *code)
{
	char *similar __free(free) = NULL;
	static char *problem;

	*code = 0;
	if (!*answer || answer_is_none(answer) || answer_is_skip(answer))
		return NULL;

	*code = key_code_of_label(answer);
	if (*code)
		return NULL;

	similar = key_suggestions(answer);
	free(problem);
	problem = format_string("Linux has no key of that name. Try %s.", similar);

	return problem;
}

struct naming {
	unsigned int old_code;
	unsigned int code;
};

static const char *parse_name(const char *answer, void *result)
{
	struct naming *naming = result;

	naming->code = naming->old_code;

	return *answer ? parse_key_name(answer, &naming->code) : NULL;
}

static int ask_name(struct wizard *wizard)
{
	char *text __free(free) = NULL;
	const struct key_facts *keys = &wizard->facts.keys;
	struct naming naming = { .old_code = keys->codes[keys->press] };
	struct question question = {
		.text = "Name that key. (as printed on it, like play or vol+; n leaves it out)",
		.parse = parse_name,
		.result = &naming,
	};
	int ret;

	if (naming.old_code) {
		text = format_string("Name that key. (Enter keeps %s; n leaves it out)",
				     key_name(naming.old_code));
		question.text = text;
	}
	ret = ask(wizard, &question);
	if (ret)
		return ret;

	return naming.code ? note(wizard, "key KEY_%s", key_name(naming.code)) :
			     note(wizard, "key n");
}

int step_keys(struct wizard *wizard)
{
	const struct key_facts *keys = &wizard->facts.keys;

	if (keys->has_press)
		return ask_name(wizard);
	if (!keys->finished && wizard->panel->keys_fd >= 0)
		return ask_press(wizard);

	memcpy(wizard->wiring.keys, keys->codes, sizeof(keys->codes));

	return 0;
}
