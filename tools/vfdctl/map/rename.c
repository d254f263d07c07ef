// SPDX-License-Identifier: GPL-2.0-only
/* OLD=NEW at the summary. With no NEW, the icon, LED or key is left out. */

#include <stdlib.h>
#include <string.h>

#include "answer.h"
#include "keycodes.h"
#include "wizard.h"

static const char *check_new_name(const struct wizard *wizard, const char *name)
{
	return *name ? check_name(name) ?: check_unused(wizard, name) : NULL;
}

static const char *rename_key(const struct wizard *wizard, const char *old, const char *name,
			      char **fact)
{
	const unsigned int *codes = wizard->facts.keys.codes;
	unsigned int code = key_code_of_label(old), found = 0, scan = 0;
	const char *problem;

	/* The summary lists Linux's names, and a few of those are another key's label too. */
	for (unsigned int i = 0; i < MAX_KEYS; i++)
		if (codes[i] && codes[i] == key_code(old))
			code = codes[i];
	for (unsigned int i = 0; i < MAX_KEYS; i++) {
		if (code && codes[i] == code) {
			scan = i;
			found++;
		}
	}
	if (!found)
		return "No icon, LED or key has the name before the =.";
	if (found > 1)
		return "Several keys have that name. Type keys, and press the one to rename.";

	problem = parse_key_name(name, &code);
	*fact = code ? format_string("key KEY_%s %u", key_name(code), scan) :
		       format_string("key n %u", scan);

	return problem;
}

const char *parse_rename(const struct wizard *wizard, const char *answer, char **fact)
{
	char *copy __free(free) = must(strdup(answer));
	char *name = copy;
	const char *old = trim(strsep(&name, "="));
	int icon = facts_find_icon(&wizard->facts, old);

	name = trim(name);
	if (icon >= 0) {
		*fact = *name ? format_string("rename %d %s", icon + 1, name) :
				format_string("skip %d", icon + 1);
		return check_new_name(wizard, name);
	}

	for (unsigned int pin = 0; *old && pin < wizard->chip->port_leds; pin++) {
		if (!strcmp(wizard->facts.port.leds[pin].name, old)) {
			*fact = format_string("led %u %s", pin, name);
			return check_new_name(wizard, name);
		}
	}

	return rename_key(wizard, old, name, fact);
}
