/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads a pipe a line at a time. */

#ifndef VFDCTL_LINES_H
#define VFDCTL_LINES_H

#include "lib/util.h"

/* Far more than a display takes, since escapes and control codes are dropped later. */
#define LINES_MAX_BYTES	65535

struct lines {
	bool replaces;		/* the line follows a lone \r, so it is a new state of the last */
	bool failed;		/* an error has been reported */

	int fd;
	const char *name;	/* for errors */
	const char *encoding;	/* NULL to detect it */
	unsigned int number;

	char input[4096];
	size_t input_len;
	size_t input_used;
	bool after_text;	/* this burst of input has had a line with text */
	bool after_return;
	bool row_in_use;	/* a line has been given since the last \n */

	char line[LINES_MAX_BYTES + 2];
	size_t len;		/* LINES_MAX_BYTES + 1 for any longer line */
	size_t given;		/* how much of it has been given before its end */
};

/* @path "-" is standard input. */
int lines_open(struct lines *lines, const char *path, const char *encoding);
void lines_close(struct lines *lines);

/*
 * Waits for the next line, and returns it flattened; NULL at the end. Bad lines are skipped, and
 * so are blank ones that arrive together with the text before them.
 */
char *lines_next(struct lines *lines);

#endif
