// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "journal.h"
#include "lib/encoding.h"
#include "lib/file.h"

#define HEADER	"vfdctl map answers, version 1, for "

static void append(struct journal *journal, uint32_t question, const char *answer)
{
	journal->entries = must(reallocarray(journal->entries, journal->count + 1,
					     sizeof(*journal->entries)));
	journal->entries[journal->count++] = (struct entry){ question, must(strdup(answer)) };
}

int journal_reject(const struct journal *journal, unsigned int index)
{
	return fail("%s:%u: this answer does not fit; cut the file there, or use --restart",
		    journal->path, index + 2);
}

int journal_parse(struct journal *journal, char *text)
{
	char *line = next_line(&text);

	if (!line || !starts_with(line, HEADER))
		return fail("%s is not this version's answers; use --restart, or another name",
			    journal->path);
	if (strcmp(trim(line + strlen(HEADER)), journal->compatible))
		return fail("%s is about another chip than this %s; use --restart, or another name",
			    journal->path, journal->compatible);

	while ((line = next_line(&text))) {
		char *answer = trim(line);
		unsigned int question;

		if (!*answer)
			continue;
		if (!parse_number(strsep(&answer, " "), 16, UINT32_MAX, &question))
			return journal_reject(journal, journal->count);

		append(journal, question, answer ? trim(answer) : "");
	}

	return 0;
}

int journal_load(struct journal *journal)
{
	char *data __free(free) = NULL;
	char *text __free(free) = NULL;
	size_t len;

	data = file_read(journal->path, &len);
	if (!data && errno == ENOENT)
		return 0;
	if (!data)
		return fail("%s: %s; work in a directory of your own, or use another name",
			    journal->path, strerror(errno));
	if (strlen(data) != len || !utf8_valid(data))
		return fail("%s is not UTF-8 text; save it as that, or use --restart",
			    journal->path);

	text = decode_text(journal->path, data, len, "UTF-8");

	return text ? journal_parse(journal, text) : -1;
}

static int write_journal(const struct journal *journal)
{
	char *text __free(free) = NULL;
	size_t len;
	FILE *out = must(open_memstream(&text, &len));

	fprintf(out, HEADER "%s\n", journal->compatible);
	for (unsigned int i = 0; i < journal->count; i++)
		fprintf(out, "%08x %s\n", journal->entries[i].question, journal->entries[i].answer);
	fclose(out);

	if (file_replace(journal->path, text))
		return fail("cannot save %s: %s; work in a directory that you can write to",
			    journal->path, strerror(errno));

	return 0;
}

int journal_push(struct journal *journal, uint32_t question, const char *answer)
{
	append(journal, question, answer);

	return write_journal(journal);
}

int journal_pop(struct journal *journal)
{
	free(journal->entries[--journal->count].answer);

	return write_journal(journal);
}

void journal_cleanup(struct journal *journal)
{
	for (unsigned int i = 0; i < journal->count; i++)
		free(journal->entries[i].answer);
	free(journal->entries);
}
