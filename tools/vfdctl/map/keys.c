// SPDX-License-Identifier: GPL-2.0-only
/* Asks for each key to be pressed and named. */

#include <ctype.h>
#include <linux/input-event-codes.h>
#include <string.h>

#include "keys.h"
#include "wizard.h"

#define MAX_SUGGESTIONS	6

static const struct {
	const char *name;
	unsigned int code;
} keys[] = {
#include "key-names.h"
};

struct press {
	const struct wiring *wiring;
	unsigned int scan;
	unsigned int code;
	bool finished;
	char problem[256];
};

const char *key_name(unsigned int code)
{
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		if (keys[i].code == code)
			return keys[i].name;

	return NULL;
}

/* Compares without regard to case, spaces or punctuation: "Volume up" is VOLUMEUP. */
static void squeeze(const char *name, char *out, size_t size)
{
	for (; *name && size > 1; name++) {
		if (strchr(" _-/", *name))
			continue;
		*out++ = toupper((unsigned char)*name);
		size--;
	}
	*out = '\0';
}

static const char *parse_key_name(const char *answer, void *result)
{
	struct press *press = result;
	char wanted[MAX_NAME], name[MAX_NAME];
	char *end = stpcpy(press->problem, "Linux has no key of that name. Try");
	unsigned int similar = 0;

	squeeze(strncasecmp(answer, "KEY_", 4) ? answer : answer + 4, wanted, sizeof(wanted));
	for (size_t i = 0; *wanted && i < ARRAY_SIZE(keys); i++) {
		size_t room = press->problem + sizeof(press->problem) - end;

		squeeze(keys[i].name, name, sizeof(name));
		if (!strcmp(name, wanted)) {
			press->code = keys[i].code;
			return NULL;
		}
		if ((strstr(name, wanted) || (strlen(name) > 3 && strstr(wanted, name))) &&
		    similar++ < MAX_SUGGESTIONS && strlen(keys[i].name) + 2 < room)
			end += sprintf(end, " %s,", keys[i].name);
	}
	if (!similar)
		end = stpcpy(end, " play, stop, ejectcd, power, next, previous, f1,");
	end[-1] = '.';

	return press->problem;
}

static const char *parse_press(const char *answer, void *result)
{
	struct press *press = result;

	press->finished = !*answer || !strcasecmp(answer, SKIP_COMMAND);
	if (press->finished)
		return NULL;
	if (starts_with(answer, SCAN_PREFIX) &&
	    parse_number(answer + strlen(SCAN_PREFIX), 10, press->wiring->chip->keys - 1,
			 &press->scan))
		return NULL;

	return "Press the key on the panel first; its name comes next.";
}

int name_keys(struct wizard *wizard)
{
	struct press press = { .wiring = &wizard->wiring };
	struct question which = {
		.topic = "press",
		.text = "Press a key on the panel that has no name yet. (Enter if none is left)",
		.wants_key = true,
		.parse = parse_press,
		.result = &press,
	};
	struct question name = {
		.topic = "key",
		.text = "Name that key. (as Linux does: play, stop, power, volume up, f1 ...)",
		.parse = parse_key_name,
		.result = &press,
	};

	for (;;) {
		if (ask(wizard, &which))
			return -1;
		if (press.finished)
			return 0;
		if (ask(wizard, &name))
			return -1;

		wizard->wiring.keys[press.scan] = press.code;
	}
}
