/* SPDX-License-Identifier: GPL-2.0-only */
/* An open file and the glass behind it, as far as the decoder can tell. */

#ifndef VFD_TEST_WRITER_H
#define VFD_TEST_WRITER_H

#include <kunit/test.h>

#include "text/text.h"

/* What the glass shows until a write asks for text. */
#define UNTOUCHED	"(untouched)"

/* Before a write's bytes: the glass has stood long enough to be read. */
#define PAUSE		"\x1e"

/* Characters with no look of their own, in UTF-8. */
#define ACUTE		"\xcc\x81"
#define TILDE		"\xcc\x83"
#define BREVE		"\xcc\x86"
#define DIAERESIS	"\xcc\x88"
#define RING		"\xcc\x8a"
#define CARON		"\xcc\x8c"
#define COMMA_BELOW	"\xcc\xa6"
#define CEDILLA		"\xcc\xa7"
#define MILLIONS_SIGN	"\xd2\x89"
#define DARK_COLON	"\xe2\x80\x88"
#define ZERO_SPACE	"\xe2\x80\x8b"
#define JOINER		"\xe2\x80\x8d"
#define LEFT_TO_RIGHT	"\xe2\x80\xaa"
#define WIDE_SPACE	"\xe3\x80\x80"
#define SLOT_1		"\xee\x80\x81"
#define SLOT_7		"\xee\x80\x87"
#define EMOJI_STYLE	"\xef\xb8\x8f"
#define UTF8_BOM	"\xef\xbb\xbf"

struct writer {
	struct kunit *test;
	struct vfd_writer *file;
	unsigned int rows;
	struct vfd_request request;	/* of the last write that worked, less its texts */
	char *row_texts[VFD_MAX_ROWS];
	char *shown;			/* those, with | between them */
};

/* Lasts until writer_close() or the end of the test. */
struct writer *writer_open_rows(struct kunit *test, unsigned int width, unsigned int rows);
void writer_close(struct writer *w);

static inline struct writer *writer_open(struct kunit *test, unsigned int width)
{
	return writer_open_rows(test, width, 1);
}

int writer_write(struct writer *w, const void *bytes, size_t len, bool last);

/* A write that must work. Returns what the glass then shows. */
const char *writer_puts(struct writer *w, const char *text);

/* A layout with no dots or colons, for a glass that spells as digits do. */
struct vfd_layout *digits_layout(struct kunit *test, unsigned int width);

/* Lasts until the end of the test. */
struct vfd_text *spelled_text(struct kunit *test, struct vfd_layout *layout, const char *utf8);

#endif
