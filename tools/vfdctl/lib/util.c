// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "util.h"

int fail(const char *format, ...)
{
	va_list args;

	fflush(stdout);
	fputs("vfdctl: ", stderr);
	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	fputc('\n', stderr);

	return -1;
}

void *must(void *allocated)
{
	if (!allocated) {
		fail("out of memory; close other programs and try again");
		exit(EXIT_FAILURE);
	}

	return allocated;
}

char *format_string(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	if (vasprintf(&text, format, args) < 0)
		text = NULL;
	va_end(args);

	return must(text);
}

void free_cleanup(void *pointer)
{
	free(*(void **)pointer);
}

int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

char *trim(char *text)
{
	size_t len = strlen(text);

	while (len && isspace((unsigned char)text[len - 1]))
		text[--len] = '\0';
	while (isspace((unsigned char)*text))
		text++;

	return text;
}

char *next_line(char **text)
{
	char *line = *text;
	char *end;

	if (!line || !*line)
		return NULL;

	end = line + strcspn(line, "\r\n");
	*text = end + strspn(end, "\r");
	if (**text == '\n')
		++*text;
	else if (*end)
		*text = end + 1;
	*end = '\0';

	return line;
}

bool starts_with(const char *text, const char *prefix)
{
	return !strncmp(text, prefix, strlen(prefix));
}

bool ends_with(const char *text, const char *suffix)
{
	size_t len = strlen(text), tail = strlen(suffix);

	return len >= tail && !strcmp(text + len - tail, suffix);
}

bool parse_number(const char *text, int base, unsigned int max, unsigned int *value)
{
	const char *digits = base == 16 ? "0123456789abcdefABCDEF" :
			     base == 10 ? "0123456789" : "01";
	unsigned long number;

	if (!*text || text[strspn(text, digits)])
		return false;

	errno = 0;
	number = strtoul(text, NULL, base);
	if (errno || number > max)
		return false;

	*value = number;

	return true;
}
