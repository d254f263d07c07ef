// SPDX-License-Identifier: GPL-2.0-only
/* What a write asks of the display besides text. */

#include <linux/bits.h>
#include <linux/string.h>

#include "writer.h"

#define WIDTH	6

static void switches_test(struct kunit *test)
{
	static const struct {
		const char *text;
		struct vfd_request request;
	} cases[] = {
		{ "\e[LD", { .display = VFD_SWITCH_ON } },
		{ "\e[Ld", { .display = VFD_SWITCH_OFF } },
		{ "\e[LC", { .cursor = VFD_SWITCH_ON } },
		{ "\e[Lc", { .cursor = VFD_SWITCH_OFF } },
		{ "\e[LB", { .blink = VFD_SWITCH_ON } },
		{ "\e[Lb", { .blink = VFD_SWITCH_OFF } },
		{ "\e[L+", { .backlight = VFD_SWITCH_ON } },
		{ "\e[L-", { .backlight = VFD_SWITCH_OFF } },
		{ "\e[LB\e[Lb", { .blink = VFD_SWITCH_OFF } },
		{ "\e[31m\e[L*\a", { } },
		{ "\e[Ld\e[LC\e[LB\e[L-\e[LI",
		  { .reinit = true, .changed = 1, .backlight = VFD_SWITCH_OFF } },
		{ "\e[LI\e[LC", { .reinit = true, .changed = 1, .cursor = VFD_SWITCH_ON } },
	};
	struct writer *w = writer_open(test, WIDTH);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		writer_puts(w, cases[i].text);
		KUNIT_EXPECT_MEMEQ_MSG(test, &w->request, &cases[i].request, sizeof(w->request),
				       "case %u", i);
	}
}

/* Or one writer's escape would bring its old text back over another's. */
static void no_change_asks_for_no_text_test(struct kunit *test)
{
	static const char *const texts[] = { "Hi", "Hi\r", "ABCDEF", "a caf\xe9" };
	static const char *const idle[] = { "", "\e[L+", "\e[m", ZERO_SPACE, "\n", "\e[H" };
	unsigned int i, j;

	for (i = 0; i < ARRAY_SIZE(texts); i++) {
		struct writer *w = writer_open(test, WIDTH);

		writer_puts(w, texts[i]);
		for (j = 0; j < ARRAY_SIZE(idle); j++) {
			writer_puts(w, idle[j]);
			KUNIT_EXPECT_FALSE_MSG(test, w->request.changed, "%u, %u", i, j);
		}
	}
}

static void column_test(struct kunit *test)
{
	static const struct {
		const char *text;
		unsigned int column;
	} steps[] = {
		{ "ae" ACUTE, 2 }, { "\b", 1 }, { "\e[Lx4;", 4 }, { "\e[Ll", 3 }, { "\e[Lk", 3 },
		{ "\n", 0 }, { "ABCDEF", 0 }, { "a caf\xe9", 0 }, { PAUSE "x", 1 },
		{ "\f", 0 },
	};
	struct writer *w = writer_open(test, WIDTH);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		writer_puts(w, steps[i].text);
		KUNIT_EXPECT_EQ_MSG(test, w->request.column, steps[i].column, "step %u", i);
	}
}

static void unfinished_rows_test(struct kunit *test)
{
	static const struct {
		const char *text;
		unsigned long unfinished, finished;
	} steps[] = {
		{ "a", 3, 0 }, { "\n", 2, 1 }, { "b", 2, 0 }, { "\n", 0, 2 }, { "\f", 0, 0 },
		{ "ABCDEFGHIJKL", 3, 0 }, { "\n", 0, 3 },
	};
	struct writer *w = writer_open_rows(test, WIDTH, 2);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		writer_puts(w, steps[i].text);
		KUNIT_EXPECT_EQ_MSG(test, w->request.unfinished, steps[i].unfinished, "step %u", i);
		KUNIT_EXPECT_EQ_MSG(test, w->request.finished, steps[i].finished, "step %u", i);
	}
}

static void define_glyph_test(struct kunit *test)
{
	static const u8 letter_f[] = { 0x1f, 0x10, 0x10, 0x1e, 0x10, 0x10, 0x10 };
	static const u8 top_only[] = { 0x1f, 0x01, 0, 0, 0, 0, 0 };
	struct writer *w = writer_open(test, WIDTH);

	KUNIT_EXPECT_STREQ(test, writer_puts(w, "\e[LG11f10101E1010101f;\e[LG7ff"), UNTOUCHED);
	KUNIT_EXPECT_EQ(test, w->request.glyph_mask, BIT(1));
	KUNIT_EXPECT_MEMEQ(test, w->request.glyphs[1].rows, letter_f, sizeof(letter_f));

	KUNIT_EXPECT_STREQ(test, writer_puts(w, "e1;\x01\x02\x07"), SLOT_1 SLOT_7);
	KUNIT_EXPECT_EQ(test, w->request.glyph_mask, BIT(7));
	KUNIT_EXPECT_MEMEQ(test, w->request.glyphs[7].rows, top_only, sizeof(top_only));

	KUNIT_EXPECT_STREQ(test, writer_puts(w, "\f\e]0;title\a\x01"), SLOT_1);
}

static void reinit_forgets_glyphs_test(struct kunit *test)
{
	struct writer *w = writer_open(test, WIDTH);

	writer_puts(w, "\e[LG11f;");
	KUNIT_EXPECT_STREQ(test, writer_puts(w, "\e[LG21f;\e[LI\e[LG71f;\x01\x02\x07"), SLOT_7);
	KUNIT_EXPECT_EQ(test, w->request.glyph_mask, BIT(7));
	KUNIT_EXPECT_STREQ(test, writer_puts(w, "\n\x01\x02\x07"), SLOT_7);
}

static void bad_glyph_test(struct kunit *test)
{
	struct writer *w = writer_open(test, WIDTH);

	KUNIT_EXPECT_STREQ(test, writer_puts(w, "\e[LG81f;\e[LG/1f;\e[LG;\e[LG01;\e[LG0zz;a"), "a");
	KUNIT_EXPECT_EQ(test, w->request.glyph_mask, 0);
}

static void failed_write_asks_for_nothing_test(struct kunit *test)
{
	static const char bad[] = "\e[L-\e[LI\e[LG21f;one\n\xff\xfe";
	static const struct vfd_request nothing = { .slots = BIT(1) };
	struct writer *w = writer_open(test, WIDTH);

	writer_puts(w, "\e[LG11f;");
	KUNIT_ASSERT_EQ(test, writer_write(w, bad, strlen(bad), false), -EILSEQ);
	KUNIT_EXPECT_STREQ(test, writer_puts(w, "\x02"), UNTOUCHED);
	KUNIT_EXPECT_MEMEQ(test, &w->request, &nothing, sizeof(nothing));
	KUNIT_EXPECT_STREQ(test, writer_puts(w, "\x01"), SLOT_1);
}

static struct kunit_case request_cases[] = {
	KUNIT_CASE(switches_test),
	KUNIT_CASE(no_change_asks_for_no_text_test),
	KUNIT_CASE(column_test),
	KUNIT_CASE(unfinished_rows_test),
	KUNIT_CASE(define_glyph_test),
	KUNIT_CASE(reinit_forgets_glyphs_test),
	KUNIT_CASE(bad_glyph_test),
	KUNIT_CASE(failed_write_asks_for_nothing_test),
	{ }
};

static struct kunit_suite request_suite = {
	.name = "vfd-text-request",
	.test_cases = request_cases,
};

kunit_test_suite(request_suite);
