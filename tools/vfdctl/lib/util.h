/* SPDX-License-Identifier: GPL-2.0-only */
/* Errors, memory and strings. */

#ifndef VFDCTL_UTIL_H
#define VFDCTL_UTIL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define __printf(a, b)		__attribute((__format__(printf, a, b)))
#define __free(function)	__attribute__((__cleanup__(function##_cleanup)))

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define BIT(n)			(1U << (n))

/* Prints "vfdctl: CAUSE; NEXT STEP" and returns -1. Callers pass that on in silence. */
int __printf(1, 2) fail(const char *format, ...);

/* These exit when memory runs out. */
void *must(void *allocated);
__printf(1, 2) char *format_string(const char *format, ...);

void free_cleanup(void *pointer);

/* Monotonic time. */
int64_t now_ms(void);

/* Cuts white space off both ends, in place. */
char *trim(char *text);

/* Splits the first line off *@text in place, whatever ends it. NULL when none is left. */
char *next_line(char **text);

bool starts_with(const char *text, const char *prefix);
bool ends_with(const char *text, const char *suffix);

/* Accepts nothing but digits of @base (2, 10 or 16), for a value up to @max. */
bool parse_number(const char *text, int base, unsigned int max, unsigned int *value);

#endif
