// SPDX-License-Identifier: GPL-2.0-only

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "clean.h"
#include "lib/encoding.h"
#include "text/flatten.h"

/* A text may have been garbled several times on its way, as in "&amp;#39;". */
#define MAX_LAYERS	4

/* Each list names characters that follow one another. */
static const struct {
	int32_t first;
	const char *names;
} entities[] = {
	{ '"', "quot" }, { '&', "amp apos" }, { '<', "lt" }, { '>', "gt" },
	{ 0xa0, "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo" },
	{ 0xac, "not shy reg macr deg plusmn sup2 sup3 acute micro para middot" },
	{ 0xb8, "cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde" },
	{ 0xc4, "Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml" },
	{ 0xd0, "ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc" },
	{ 0xdc, "Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil" },
	{ 0xe8, "egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute" },
	{ 0xf4, "ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml" },
	{ 0x152, "OElig oelig" }, { 0x2013, "ndash mdash" }, { 0x2018, "lsquo rsquo sbquo" },
	{ 0x201c, "ldquo rdquo bdquo" }, { 0x2022, "bull" }, { 0x2026, "hellip" },
	{ 0x20ac, "euro" }, { 0x2122, "trade" },
};

/* Windows-1252 is Latin-1 with signs in place of most of its upper controls. */
static int32_t from_windows(int32_t code)
{
	int32_t sign = code >= 0x80 && code < 0xa0 ? decode_byte(code, "WINDOWS-1252") : -1;

	return sign < 0 ? code : sign;
}

static int to_windows(int32_t ch)
{
	if (ch <= 0xff)
		return ch;

	for (int byte = 0x80; byte < 0xa0; byte++)
		if (from_windows(byte) == ch)
			return byte;

	return -1;
}

/* The character that &@name; stands for, or 0. */
static int32_t entity_value(const char *name)
{
	bool hex = !strncasecmp(name, "#x", 2);
	size_t len = strlen(name);
	unsigned int code;

	if (*name == '#' && parse_number(name + 1 + hex, hex ? 16 : 10, UNICODE_MAX, &code))
		return code >= 0xd800 && code <= 0xdfff ? 0 : from_windows(code);

	for (size_t i = 0; i < ARRAY_SIZE(entities); i++) {
		int32_t ch = entities[i].first;

		for (const char *at = entities[i].names; *at; ch++) {
			size_t word = strcspn(at, " ");

			if (word == len && !strncmp(at, name, len))
				return ch;
			at += word + !!at[word];
		}
	}

	return 0;
}

/* Like utf8_next(), but reads entities, and takes a stray byte as Windows-1252. */
static int32_t next_character(const char **text)
{
	unsigned char first = **text;
	int32_t ch = utf8_next(text);
	char name[12];
	size_t len;

	if (ch != '&')
		return ch < 0 ? from_windows(first) : ch;

	len = strnlen(*text, sizeof(name));
	if (!memccpy(name, *text, ';', len))
		return '&';

	len = strcspn(*text, ";");
	name[len] = '\0';
	ch = entity_value(name);
	if (!ch)
		return '&';

	*text += len + 1;

	return ch;
}

static char *decode_entities(const char *text)
{
	/* A stray byte may become three. */
	char *plain = must(calloc(3 * strlen(text) + MB_LEN_MAX, 1));
	char *end = plain;

	while (*text) {
		int len = wctomb(end, next_character(&text));

		end += len > 0 ? len : 0;
	}

	return plain;
}

/* Sound text can pass for garbled: "CAFÉ…" would give a phonetic letter, and "Spaß…" N'Ko. */
static bool is_likely(int32_t ch)
{
	return ch >= 0 && (ch < 0x180 || (ch >= 0x218 && ch <= 0x21b) ||
			   (ch >= 0x300 && ch < 0x460) || ch == 0x490 || ch == 0x491 ||
			   ch >= 0x1e00);
}

/* Mends @text, in place, if all of it is UTF-8 that was taken for Windows-1252. */
static void undo_second_encoding(char *text)
{
	char *bytes __free(free) = must(calloc(strlen(text) + 1, 1));
	const char *at = text;

	for (char *end = bytes; *at; end++) {
		int byte = to_windows(utf8_next(&at));

		if (byte < 0)
			return;
		*end = byte;
	}
	for (at = bytes; *at;)
		if (!is_likely(utf8_next(&at)))
			return;

	stpcpy(text, bytes);
}

char *clean_tag(const char *raw)
{
	char *text __free(free) = must(strdup(raw));
	char *line __free(free) = NULL;

	for (int layer = 0; layer < MAX_LAYERS; layer++) {
		char *plain;

		undo_second_encoding(text);
		plain = decode_entities(text);
		free(text);
		text = plain;
	}
	line = flatten(text);

	return must(strdup(trim(line)));
}
