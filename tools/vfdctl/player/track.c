// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>

#include "clean.h"
#include "lib/display.h"
#include "track.h"

#define SEPARATOR	" - "

static const char *const names[NUM_TAGS] = {
	[TAG_ARTIST] = "%artist%",
	[TAG_TITLE] = "%title%",
	[TAG_ALBUM] = "%album%",
	[TAG_STATION] = "%station%",
	[TAG_FILE] = "%file%",
};

/* Keeps at most @max bytes of @text, and no half of a character. */
static size_t cut_length(const char *text, size_t max)
{
	size_t len = strnlen(text, max);

	while (len && (text[len] & 0xc0) == 0x80)
		len--;

	return len;
}

static void set_tag(struct track *track, enum tag tag, const char *raw)
{
	char *text __free(free) = clean_tag(raw ?: "");

	snprintf(track->tags[tag], TAG_SIZE, "%.*s", (int)cut_length(text, TAG_SIZE - 1), text);
}

static void decode_percents(char *text)
{
	char *end = text;

	for (; *text; text++) {
		char digits[3] = {};
		unsigned int byte;

		if (*text == '%' && text[1] && text[2] &&
		    parse_number(memcpy(digits, text + 1, 2), 16, 0xff, &byte) && byte) {
			*end++ = byte;
			text += 2;
		} else {
			*end++ = *text;
		}
	}
	*end = '\0';
}

/* The last part of a path or URL. A URL's query and login are left out: they may be secret. */
static void set_file(struct track *track, const char *location)
{
	char *path __free(free) = must(strdup(location ?: ""));
	char *name = strstr(path, "://");

	if (name) {
		char *login;

		name += strlen("://");
		if (!starts_with(path, "file:"))
			name[strcspn(name, "?#")] = '\0';
		login = memrchr(name, '@', strcspn(name, "/"));
		name = login ? login + 1 : name;
		while (ends_with(name, "/"))
			name[strlen(name) - 1] = '\0';
		decode_percents(name);
	}
	set_tag(track, TAG_FILE, basename(name ?: path));
}

/* A station sends artist and title in one tag. */
static void split_title(struct track *track)
{
	char *artist __free(free) = must(strdup(track->tags[TAG_TITLE]));
	char *separator = strstr(artist, SEPARATOR);

	if (!separator)
		return;

	*separator = '\0';
	set_tag(track, TAG_ARTIST, artist);
	set_tag(track, TAG_TITLE, separator + strlen(SEPARATOR));
}

void track_set(struct track *track, const char *const raw[NUM_TAGS], const char *player)
{
	const char *station = track->tags[TAG_STATION], *file = track->tags[TAG_FILE];
	const char *artist = track->tags[TAG_ARTIST], *title = track->tags[TAG_TITLE];

	for (enum tag tag = 0; tag < TAG_FILE; tag++)
		set_tag(track, tag, raw[tag]);
	set_file(track, raw[TAG_FILE]);

	if (!*artist)
		split_title(track);
	if (!*artist && *title)
		set_tag(track, TAG_ARTIST, station);
	if (!*title)
		set_tag(track, TAG_TITLE, *station ? station : *file ? file : player);
}

/* The tag that *@format starts with, which then moves past it; or NULL. */
static const char *next_tag(const struct track *track, const char **format)
{
	for (enum tag tag = 0; tag < NUM_TAGS; tag++) {
		if (starts_with(*format, names[tag])) {
			*format += strlen(names[tag]);
			return track->tags[tag];
		}
	}

	return NULL;
}

char *track_format(const struct track *track, const char *format)
{
	char *text __free(free) = must(calloc(strlen(format) + 1, TAG_SIZE));
	char *end = text, *part = NULL;
	bool incomplete = false;

	while (*format) {
		const char *tag = next_tag(track, &format);

		if (tag) {
			incomplete |= !*tag;
			end = stpcpy(end, tag);
		} else if (*format == '[' && !part) {
			part = end;
			incomplete = false;
			format++;
		} else if (*format == ']' && part) {
			end = incomplete ? part : end;
			part = NULL;
			format++;
		} else if (!strchr("%[]", *format)) {
			format += *format == '\\' && format[1];
			*end++ = *format++;
		} else {
			return NULL;
		}
	}
	*end = '\0';

	/* Two rows must fit in one write. */
	return part ? NULL : must(strndup(text, cut_length(text, DISPLAY_MAX_BYTES / 3)));
}
