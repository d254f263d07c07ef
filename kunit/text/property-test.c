// SPDX-License-Identifier: GPL-2.0-only
/* Seeded random text must look the same however it is spelled and cut up. */

#include <linux/bits.h>
#include <linux/nls.h>
#include <linux/prandom.h>
#include <linux/string.h>

#include "writer.h"

#define SEED		0x766664
#define ROUNDS		300
#define LINES_PER_STYLE	30
#define MAX_LETTERS	10
#define MAX_WIDTH	8
#define MAX_WRITE	320

struct letter {
	const char *composed, *decomposed, *cp1252;
};

static const struct letter letters[] = {
	{ "a", "a", "a" },
	{ "m", "m", "m" },
	{ "[", "[", "[" },
	{ " ", " ", " " },
	{ "é", "e" ACUTE, "\xe9" },
	{ "ö", "o" DIAERESIS, "\xf6" },
	{ "Å", "A" RING, "\xc5" },
	{ "ç", "c" CEDILLA, "\xe7" },
	{ "ñ", "n" TILDE, "\xf1" },
	/* A space keeps them from following a letter as UTF-8 would. */
	{ " €", " €", " \x80" },
	{ " š", " s" CARON, " \x9a" },
	{ "ș", "s" COMMA_BELOW, "ș" },
	{ "й", "и" BREVE, "й" },
	{ "ё", "е" DIAERESIS, "ё" },
	{ "ά", "α" ACUTE, "ά" },
	{ "ΐ", "ι" DIAERESIS ACUTE, "ΐ" },
	{ "🎵", "🎵", "🎵" },
};

static const char *const colours[] = {
	"\e[m", "\e[1;31m", "\e[38;5;208m", "\e[m\e[K", "\e(B\e[m", "\e]0;é\a", "\e]2;x\e\\",
};

enum {
	BOM = BIT(0),
	CRLF = BIT(1),
	DECOMPOSED = BIT(2),
	CP1252 = BIT(3),
	COLOURS = BIT(4),
	BLANK_LINES = BIT(5),
	SPLIT = BIT(6),
	ALL_STYLES = BIT(7) - 1,
};

struct round {
	struct rnd_state random;
	unsigned int style;
	struct writer *w;
	unsigned int width;
	char write[MAX_WRITE];
	size_t len;
};

static unsigned int below(struct round *r, unsigned int limit)
{
	return prandom_u32_state(&r->random) % limit;
}

static void end_write(struct round *r)
{
	KUNIT_ASSERT_EQ(r->w->test, writer_write(r->w, r->write, r->len, false), 0);
	r->len = 0;
}

/* Adds one character or escape to the write, perhaps ending the write inside it. */
static void send(struct round *r, const char *piece, bool may_split)
{
	for (; *piece; piece++) {
		KUNIT_ASSERT_LT(r->w->test, r->len, sizeof(r->write));
		r->write[r->len++] = *piece;

		/* Writes of exactly the width have rules of their own. */
		if (r->len == r->width)
			continue;
		if (may_split && piece[1] && *piece != ' ' && r->style & SPLIT && below(r, 2))
			end_write(r);
	}
}

static void send_colour(struct round *r)
{
	const char *colour = colours[below(r, ARRAY_SIZE(colours))];
	char escape[16];

	if (!(r->style & COLOURS))
		return;

	/* Between two escapes a write really ends, so send them one by one. */
	while (*colour) {
		size_t len = strchrnul(colour + 1, '\e') - colour;

		strscpy(escape, colour, len + 1);
		send(r, escape, true);
		colour += len;
	}
}

static void send_letter(struct round *r, const struct letter *letter)
{
	if (r->style & DECOMPOSED && below(r, 4))
		send(r, letter->decomposed, true);
	else
		send(r, r->style & CP1252 ? letter->cp1252 : letter->composed, true);
}

static void send_line(struct round *r, char *expected, size_t size)
{
	unsigned int count = 1 + below(r, MAX_LETTERS);
	const char *newline = r->style & CRLF ? "\r\n" : "\n";

	*expected = '\0';
	if (r->style & BOM)
		send(r, UTF8_BOM, true);

	while (count--) {
		const struct letter *letter = &letters[below(r, ARRAY_SIZE(letters))];

		send_colour(r);
		send_letter(r, letter);
		strlcat(expected, letter->composed, size);
	}

	send_colour(r);
	send(r, newline, !(r->style & BLANK_LINES));
	for (count = r->style & BLANK_LINES ? 1 + below(r, 3) : 0; count; count--) {
		send(r, below(r, 2) ? " \t" : "", false);
		send_colour(r);
		send(r, newline, false);
	}
	end_write(r);
}

static void same_result_test(struct kunit *test)
{
	char expected[MAX_LETTERS * 4 + 1];
	struct round r = { };
	unsigned int i;

	prandom_seed_state(&r.random, SEED);
	for (r.style = 0; r.style <= ALL_STYLES; r.style++) {
		r.width = 1 + r.style % MAX_WIDTH;
		r.w = writer_open(test, r.width);
		for (i = 0; i < LINES_PER_STYLE; i++) {
			send_line(&r, expected, sizeof(expected));
			KUNIT_ASSERT_STREQ_MSG(test, r.w->shown, expected, "style %#x, line %u",
					       r.style, i);
		}
		writer_close(r.w);
	}
}

/* As LCDproc's imon driver sends them. */
static void latin1_screenfuls_test(struct kunit *test)
{
	unsigned int width, i, column;
	struct round r;

	prandom_seed_state(&r.random, SEED);
	for (width = 2; width <= MAX_WIDTH; width++) {
		r.w = writer_open(test, width);
		for (i = 0; i < ROUNDS; i++) {
			char cells[MAX_WIDTH + 1] = "", expected[2 * MAX_WIDTH + 1] = "";

			for (column = 0; column < width; column++) {
				u8 byte = below(&r, 2) ? 'a' + below(&r, 26) : 0xc0 + below(&r, 62);

				cells[column] = byte;
				utf32_to_utf8(byte, expected + strlen(expected), 2);
			}
			KUNIT_ASSERT_STREQ(test, writer_puts(r.w, cells), expected);
		}
		writer_close(r.w);
	}
}

/* Whatever came before, the second of two full-width writes stands alone. */
static void screenfuls_test(struct kunit *test)
{
	static const char bytes[] = "\0\a\b\t\e\e]([L;a \x7f\x81\x9d\xa9\xc3\xcc\xe2\xf0";
	char before[MAX_WIDTH], plain[MAX_WIDTH + 1] = "";
	unsigned int width, i, column;
	struct round r;

	prandom_seed_state(&r.random, SEED);
	for (width = 1; width <= MAX_WIDTH; width++) {
		r.w = writer_open(test, width);
		for (i = 0; i < ROUNDS; i++) {
			for (column = 0; column < width; column++) {
				before[column] = bytes[below(&r, sizeof(bytes) - 1)];
				plain[column] = 'A' + below(&r, 26);
			}
			KUNIT_ASSERT_EQ(test, writer_write(r.w, before, width, false), 0);
			KUNIT_ASSERT_STREQ(test, writer_puts(r.w, plain), &plain[0]);
		}
		writer_close(r.w);
	}
}

static void expect_clean(struct kunit *test, const char *text)
{
	while (*text) {
		unicode_t ch;
		int len = utf8_to_utf32(text, strlen(text), &ch);

		KUNIT_ASSERT_GT(test, len, 0);
		KUNIT_ASSERT_TRUE_MSG(test, (ch >= ' ' && ch <= '~') || ch >= 0xa0, "U+%04X", ch);
		text += len;
	}
}

static void any_bytes_give_clean_text_test(struct kunit *test)
{
	static const char *const pieces[] = {
		"\e", "\e[", "\e[L", "\e[Lx", "\e[LG0", "\e]", "1", ";", "\n", "\r", "\b", "\xc2",
		"\xcc", "\x81", "\xed", "\xf4", "\xff", "\xfe",
	};
	unsigned int i, count;
	struct round r;
	int ret;

	prandom_seed_state(&r.random, SEED);
	r.w = writer_open_rows(test, 2, 2);
	for (i = 0; i < 20 * ROUNDS; i++) {
		u8 bytes[64];
		size_t len = 0;

		for (count = below(&r, 8); count; count--) {
			const char *piece = pieces[below(&r, ARRAY_SIZE(pieces))];

			if (below(&r, 2))
				bytes[len++] = below(&r, 256);
			else
				len += sprintf(bytes + len, "%s", piece);
		}

		ret = writer_write(r.w, bytes, len, false);
		KUNIT_ASSERT_TRUE(test, !ret || ret == -EILSEQ || ret == -EMSGSIZE);
		expect_clean(test, r.w->shown);
	}
}

static struct kunit_case property_cases[] = {
	KUNIT_CASE(same_result_test),
	KUNIT_CASE(latin1_screenfuls_test),
	KUNIT_CASE(screenfuls_test),
	KUNIT_CASE(any_bytes_give_clean_text_test),
	{ }
};

static struct kunit_suite property_suite = {
	.name = "vfd-text-property",
	.test_cases = property_cases,
};

kunit_test_suite(property_suite);
