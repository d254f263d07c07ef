// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "flatten.h"
#include "lib/encoding.h"
#include "lines.h"

/* A progress bar starts each state with \r and never ends it. This much silence does. */
#define PAUSE_MS	20
#define PAUSED		(EOF - 1)

int lines_open(struct lines *lines, const char *path, const char *encoding)
{
	char *check __free(free) = decode_text("", "", 0, encoding);

	/* A wrong encoding should not have to wait for the first line. */
	if (!check)
		return -1;

	*lines = (struct lines){ .name = input_name(path), .encoding = encoding, .number = 1 };
	lines->fd = strcmp(path, "-") ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;

	return lines->fd < 0 ? explain_input(path) : 0;
}

void lines_close(struct lines *lines)
{
	close(lines->fd);
}

static bool could_be_progress(struct lines *lines)
{
	lines->line[lines->len] = '\0';

	return lines->after_return && lines->len > lines->given && lines->len <= LINES_MAX_BYTES &&
	       (lines->encoding || utf8_valid(lines->line));
}

/* Returns a byte, EOF or PAUSED. */
static int next_byte(struct lines *lines)
{
	struct pollfd input = { .fd = lines->fd, .events = POLLIN };
	ssize_t got;

	if (lines->input_used == lines->input_len) {
		if (could_be_progress(lines) && !poll(&input, 1, PAUSE_MS))
			return PAUSED;
		if (lines->input_len < sizeof(lines->input))
			lines->after_text = false;

		got = read(lines->fd, lines->input, sizeof(lines->input));
		if (got < 0) {
			explain_input(lines->name);
			lines->failed = true;
		}
		if (got <= 0)
			return EOF;

		lines->input_len = got;
		lines->input_used = 0;
	}

	return (unsigned char)lines->input[lines->input_used++];
}

/* Adds to the line, and returns what stopped that: a line end, a NUL, EOF or PAUSED. */
static int read_line(struct lines *lines)
{
	int byte;

	while ((byte = next_byte(lines)) > 0 && byte != '\n' && byte != '\r')
		if (lines->len <= LINES_MAX_BYTES)
			lines->line[lines->len++] = byte;
	lines->line[lines->len] = '\0';

	return byte;
}

/* Whether the line that @end has stopped is more than a repeat, or half of a \r\n. */
static bool is_news(const struct lines *lines, int end)
{
	return lines->len ? lines->len > lines->given : end == '\n' && !lines->row_in_use;
}

static char *decode_line(const struct lines *lines)
{
	char *source __free(free) = format_string("%s:%u", lines->name, lines->number);

	if (lines->len <= LINES_MAX_BYTES)
		return decode_text(source, lines->line, lines->len, lines->encoding);

	fail("%s is far too long for a display; shorten it", source);

	return NULL;
}

/* Returns NULL for a line that is skipped. */
static char *take_line(struct lines *lines)
{
	char *text __free(free) = decode_line(lines);
	char *line = text ? flatten(text) : NULL;

	lines->failed |= !line;
	lines->replaces = lines->row_in_use;
	lines->row_in_use = true;
	lines->given = lines->len;

	if (line && !is_blank(line)) {
		lines->after_text = true;
	} else if (lines->after_text) {
		free(line);
		return NULL;
	}

	return line;
}

char *lines_next(struct lines *lines)
{
	char *text = NULL;
	int end;

	do {
		end = read_line(lines);
		if (!end) {
			fail("%s is UTF-16, or not text; pipe it through iconv", lines->name);
			lines->failed = true;
			return NULL;
		}
		if (is_news(lines, end))
			text = take_line(lines);
		if (end == PAUSED)
			continue;

		lines->len = 0;
		lines->given = 0;
		lines->after_return = end == '\r';
		lines->row_in_use &= end != '\n';
		lines->number += end == '\n';
	} while (!text && end != EOF);

	return text;
}
