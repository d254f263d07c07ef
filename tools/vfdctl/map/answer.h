/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads what the user types. Each parser returns NULL, or what was wrong. */

#ifndef VFDCTL_ANSWER_H
#define VFDCTL_ANSWER_H

#include "wiring.h"

bool answer_is_none(const char *answer);

/* Takes a bool. */
const char *parse_yes_no(const char *answer, void *result);

/* "1 3-5", "all" or "n", as a mask of digits out of @allowed. */
const char *parse_digits(const char *answer, uint32_t allowed, uint32_t *digits);

/* "3: 5:", "1-4 a b" or "n". Parts with no number before them belong to @implied digits. */
const char *parse_parts(const char *answer, unsigned int num_digits, uint32_t implied,
			struct parts *parts);

/* These write in the same notation. */
char *format_digits(uint32_t digits);
char *format_parts(const struct parts *parts);

static inline uint32_t all_digits(unsigned int count)
{
	return (1ULL << count) - 1;
}

#endif
