// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "journal.h"
#include "lib/encoding.h"
#include "lib/file.h"

#define HEADER(version)	"vfdctl map answers, version " #version ", for "

void journal_push(struct journal *journal, const char *text)
{
	journal->entries = must(reallocarray(journal->entries, journal->count + 1,
					     sizeof(*journal->entries)));
	journal->entries[journal->count++] = (struct entry){ .text = must(strdup(text)) };
}

void journal_truncate(struct journal *journal, unsigned int count)
{
	while (journal->count > count)
		free(journal->entries[--journal->count].text);
}

bool journal_has(const struct journal *journal, const char *text)
{
	for (unsigned int i = 0; i < journal->count; i++)
		if (!strcmp(journal->entries[i].text, text))
			return true;

	return false;
}

int journal_reject(const struct journal *journal, unsigned int index)
{
	return fail("%s:%u: this answer does not fit; cut the file there, or use --restart",
		    journal->path, journal->entries[index].line);
}

static bool is_compatible(const struct journal *journal, const char *name)
{
	for (char * const *compatible = journal->compatibles; *compatible; compatible++)
		if (!strcmp(*compatible, name))
			return true;

	return false;
}

int journal_parse(struct journal *journal, const char *text)
{
	char *copy __free(free) = must(strdup(text));
	char *rest = copy, *line = next_line(&rest);

	if (line && starts_with(line, HEADER(1)))
		journal->version1 = must(strdup(text));
	else if (!line || !starts_with(line, HEADER(2)))
		return fail("%s is not this version's answers; use --restart, or another name",
			    journal->path);
	if (!is_compatible(journal, trim(line + strlen(HEADER(2)))))
		return fail("%s is about another chip than this %s; use --restart, or another name",
			    journal->path, journal->compatibles[0]);

	for (unsigned int number = 2; (line = next_line(&rest)); number++) {
		if (!*trim(line))
			continue;

		journal_push(journal, trim(line));
		journal->entries[journal->count - 1].line = number;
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

static int write_text(const char *path, const char *text)
{
	if (file_replace(path, text))
		return fail("cannot save %s: %s; work in a directory that you can write to", path,
			    strerror(errno));

	return 0;
}

static int keep_version1(struct journal *journal)
{
	char *path __free(free) = format_string("%s.version1", journal->path);

	if (write_text(path, journal->version1))
		return -1;

	free(journal->version1);
	journal->version1 = NULL;

	return 0;
}

int journal_save(struct journal *journal)
{
	char *text __free(free) = NULL;
	char * const *fallback = journal->compatibles;
	size_t len;
	FILE *out;

	if (journal->version1 && keep_version1(journal))
		return -1;

	/* The last name fits the chip also when the node names no clone. */
	while (fallback[1])
		fallback++;

	out = must(open_memstream(&text, &len));
	fprintf(out, HEADER(2) "%s\n", *fallback);
	for (unsigned int i = 0; i < journal->count; i++)
		fprintf(out, "%s\n", journal->entries[i].text);
	fclose(out);

	return write_text(journal->path, text);
}

void journal_cleanup(struct journal *journal)
{
	journal_truncate(journal, 0);
	free(journal->entries);
	free(journal->version1);
}
