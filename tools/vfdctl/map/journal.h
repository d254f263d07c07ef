/* SPDX-License-Identifier: GPL-2.0-only */
/* The answers so far, a line each, and the file that keeps them. */

#ifndef VFDCTL_JOURNAL_H
#define VFDCTL_JOURNAL_H

#include "lib/util.h"

struct entry {
	char *text;
	unsigned int line;	/* where it was in the file */
};

struct journal {
	const char *path;
	char * const *compatibles;	/* the chip's, ended by NULL */
	struct entry *entries;
	unsigned int count;
	char *version1;			/* the file, if it is still in the first format */
};

/* A missing file is an empty journal. */
int journal_load(struct journal *journal);
int journal_parse(struct journal *journal, const char *text);

bool journal_has(const struct journal *journal, const char *text);

/* These change the entries alone. */
void journal_push(struct journal *journal, const char *text);
void journal_truncate(struct journal *journal, unsigned int count);

/* Returns once the file has the entries. A file in the first format is kept beside it. */
int journal_save(struct journal *journal);

/* Reports that the file cannot be used from entry @index on. */
int journal_reject(const struct journal *journal, unsigned int index);

void journal_cleanup(struct journal *journal);

#endif
