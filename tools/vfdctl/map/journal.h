/* SPDX-License-Identifier: GPL-2.0-only */
/* The answers so far, and the file that keeps them. */

#ifndef VFDCTL_JOURNAL_H
#define VFDCTL_JOURNAL_H

#include "lib/util.h"

struct entry {
	uint32_t question;	/* a checksum, so that no answer is used for another question */
	char *answer;
};

struct journal {
	const char *path;
	const char *compatible;
	struct entry *entries;
	unsigned int count;
};

/* A missing file is an empty journal. */
int journal_load(struct journal *journal);
int journal_parse(struct journal *journal, char *text);

/* These return once the file has the change. */
int journal_push(struct journal *journal, uint32_t question, const char *answer);
int journal_pop(struct journal *journal);

/* Reports that the file cannot be used from entry @index on. */
int journal_reject(const struct journal *journal, unsigned int index);

void journal_cleanup(struct journal *journal);

#endif
