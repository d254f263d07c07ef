// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "answer.h"

#define SEPARATORS	" \t,;+"

/* A name comes before any that it starts with. The long ones are only read. */
static const struct {
	const char *name;
	uint32_t parts;
} part_names[] = {
	{ "dot", BIT(PART_DOT) }, { "colon", BIT(PART_COLON) },
	{ "a", BIT(PART_A) }, { "b", BIT(PART_B) }, { "c", BIT(PART_C) }, { "d", BIT(PART_D) },
	{ "e", BIT(PART_E) }, { "f", BIT(PART_F) },
	{ "g1", BIT(PART_G1) }, { "g2", BIT(PART_G2) }, { "g", MIDDLE_MASK },
	{ "h", BIT(PART_H) }, { "i", BIT(PART_I) }, { "j", BIT(PART_J) },
	{ "k", BIT(PART_K) }, { "l", BIT(PART_L) }, { "m", BIT(PART_M) },
	{ "*", BIT(PART_CENTER) }, { ".", BIT(PART_DOT) }, { ":", BIT(PART_COLON) },
};

bool answer_is_none(const char *answer)
{
	return !strcasecmp(answer, "n") || !strcasecmp(answer, "no") ||
	       !strcasecmp(answer, "none") || !strcasecmp(answer, "nothing");
}

const char *parse_yes_no(const char *answer, void *result)
{
	bool *yes = result;

	*yes = !strcasecmp(answer, "y") || !strcasecmp(answer, "yes");

	return *yes || answer_is_none(answer) ? NULL : "Type y or n.";
}

/* Reads "3", "3-5" or "all" at *@text. Returns 0 if a digit is not in @allowed. */
static uint32_t take_digits(const char **text, uint32_t allowed)
{
	unsigned long first, last;
	uint32_t digits;
	char *end;

	if (!isdigit((unsigned char)**text)) {
		*text += strlen("all");
		return allowed;
	}

	first = strtoul(*text, &end, 10);
	last = end[0] == '-' && isdigit((unsigned char)end[1]) ? strtoul(end + 1, &end, 10) : first;
	*text = end;
	if (!first || first > last || last > MAX_DIGITS)
		return 0;

	digits = all_digits(last) & ~all_digits(first - 1);

	return digits & ~allowed ? 0 : digits;
}

static bool at_digits(const char *text)
{
	return isdigit((unsigned char)*text) || !strncasecmp(text, "all", 3);
}

const char *parse_digits(const char *answer, uint32_t allowed, uint32_t *digits)
{
	*digits = 0;
	if (answer_is_none(answer))
		return NULL;

	do {
		uint32_t more;

		if (!at_digits(answer))
			return "Type the digits' numbers, like 1 3 5-7, or all, or n for none.";

		more = take_digits(&answer, allowed);
		if (!more)
			return "That is not among the digits in question. The leftmost is 1.";

		*digits |= more;
		answer += strspn(answer, SEPARATORS);
	} while (*answer);

	return NULL;
}

static uint32_t take_part(const char **text)
{
	for (size_t i = 0; i < ARRAY_SIZE(part_names); i++) {
		size_t len = strlen(part_names[i].name);

		if (!strncasecmp(*text, part_names[i].name, len)) {
			*text += len;
			return part_names[i].parts;
		}
	}

	return 0;
}

const char *parse_parts(const char *answer, unsigned int num_digits, uint32_t implied,
			struct parts *parts)
{
	bool after_number = false;
	uint32_t digits = implied;

	*parts = (struct parts){};
	if (answer_is_none(answer))
		return NULL;

	do {
		uint32_t more;

		if (at_digits(answer)) {
			more = take_digits(&answer, all_digits(num_digits));
			if (!more)
				return "There is no such digit. The leftmost is 1.";

			digits = after_number ? digits | more : more;
			after_number = true;
		} else {
			more = take_part(&answer);
			if (!more)
				return "Name parts as /help draws them, or type n for none.";
			if (!digits)
				return "Put the digit's number first, like 3: or 2a.";

			for (unsigned int i = 0; i < num_digits; i++)
				parts->of[i] |= digits & BIT(i) ? more : 0;
			after_number = false;
		}
		answer += strspn(answer, SEPARATORS);
	} while (*answer);

	return after_number ? "Say which part of that digit, like 3: or 2a." : NULL;
}

char *format_digits(uint32_t digits)
{
	char text[3 * MAX_DIGITS + 1] = "";
	int len = 0;

	for (int first = 0; first < MAX_DIGITS; first++) {
		int last = first;

		if (!(digits & BIT(first)))
			continue;
		while (last + 1 < MAX_DIGITS && (digits & BIT(last + 1)))
			last++;

		len += sprintf(text + len, "%s%d", len ? "," : "", first + 1);
		if (last > first)
			len += sprintf(text + len, "-%d", last + 1);
		first = last;
	}

	return must(strdup(text));
}

static void print_part_names(FILE *out, uint32_t parts)
{
	bool whole_middle = (parts & MIDDLE_MASK) == MIDDLE_MASK;

	for (size_t i = 0; i < ARRAY_SIZE(part_names); i++) {
		uint32_t these = part_names[i].parts;

		if (strlen(part_names[i].name) > 2 || (parts & these) != these)
			continue;
		if (!whole_middle || !(these & MIDDLE_MASK) || these == MIDDLE_MASK)
			fputs(part_names[i].name, out);
	}
}

char *format_parts(const struct parts *parts)
{
	uint32_t written = 0;
	char *text;
	size_t len;
	FILE *out = must(open_memstream(&text, &len));

	for (int i = 0; i < MAX_DIGITS; i++) {
		char *numbers __free(free) = NULL;
		uint32_t alike = 0;

		if (!parts->of[i] || (written & BIT(i)))
			continue;
		for (int other = i; other < MAX_DIGITS; other++)
			alike |= parts->of[other] == parts->of[i] ? BIT(other) : 0;

		numbers = format_digits(alike);
		fprintf(out, "%s%s", written ? " " : "", numbers);
		print_part_names(out, parts->of[i]);
		written |= alike;
	}
	fclose(out);

	return text;
}
