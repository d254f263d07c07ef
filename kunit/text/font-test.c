// SPDX-License-Identifier: GPL-2.0-only
/* What the font covers, and what stands in for it. */

#include <kunit/test.h>
#include <linux/nls.h>
#include <linux/string.h>

#include "font/font.h"
#include "font/strokes.h"

static const struct {
	u32 first, last;
} whole_ranges[] = {
	{ 0x0020, 0x007e },	/* ASCII */
	{ 0x00a0, 0x017f },	/* Latin-1, Latin Extended-A */
	{ 0x0218, 0x021b },	/* Romanian */
	{ 0x0388, 0x038a },	/* Greek */
	{ 0x038e, 0x03a1 },
	{ 0x03a3, 0x03ce },
	{ 0x0400, 0x045f },	/* Cyrillic */
	{ 0x0490, 0x0491 },
	{ 0x2074, 0x2089 },	/* superscripts, subscripts */
	{ 0x2190, 0x2199 },	/* arrows */
	{ 0x2580, 0x2595 },	/* bars */
};

static struct vfd_glyph glyph_of(struct kunit *test, u32 ch)
{
	struct vfd_glyph glyph = { };

	KUNIT_EXPECT_TRUE_MSG(test, vfd_font_glyph(ch, &glyph), "U+%04X", ch);

	return glyph;
}

static bool look_alike(struct kunit *test, u32 a, u32 b)
{
	struct vfd_glyph first = glyph_of(test, a), second = glyph_of(test, b);

	return !memcmp(&first, &second, sizeof(first));
}

static void coverage_test(struct kunit *test)
{
	static const wchar_t *const others[] = {
		L"⁰ΆΌ€‚ƒ„…†‡ˆ‰‹‘’“”•–—˜™›",
		L"♪♫♥▶◀■●⏩⏪⏭⏮⏯⏸⏹⏺⏏",
	};
	const wchar_t *other;
	unsigned int i;
	u32 ch;

	for (i = 0; i < ARRAY_SIZE(whole_ranges); i++)
		for (ch = whole_ranges[i].first; ch <= whole_ranges[i].last; ch++)
			KUNIT_EXPECT_EQ_MSG(test, look_alike(test, ch, ' '), (ch & ~0x80) == ' ',
					    "U+%04X", ch);

	for (i = 0; i < ARRAY_SIZE(others); i++)
		for (other = others[i]; *other; other++)
			KUNIT_EXPECT_FALSE(test, look_alike(test, *other, ' '));
}

static void missing_test(struct kunit *test)
{
	static const u32 missing[] = { 0, '\n', 0x7f, 0x9b, 0x0301, 0x4e2d, 0xe000, 0x10041 };
	static const struct vfd_glyph before = { { 1, 2, 3, 4, 5, 6, 7 } };
	struct vfd_glyph glyph = before;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(missing); i++) {
		KUNIT_EXPECT_FALSE(test, vfd_font_glyph(missing[i], &glyph));
		KUNIT_EXPECT_MEMEQ(test, &glyph, &before, sizeof(glyph));
		KUNIT_EXPECT_EQ(test, vfd_ascii_twin(missing[i]), 0);
		KUNIT_EXPECT_EQ(test, vfd_ascii_nearest(missing[i]), '?');
	}
}

static void pictures_test(struct kunit *test)
{
	static const struct {
		u32 ch;
		struct vfd_glyph glyph;
	} cases[] = {
		{ 'F', { { 0x1f, 0x10, 0x10, 0x1e, 0x10, 0x10, 0x10 } } },
		{ '\\', { { 0x10, 0x10, 0x08, 0x04, 0x02, 0x01, 0x01 } } },
		/* A mark above, a mark below, and a mark on a twin. */
		{ 0x00c9, { { 0x02, 0x04, 0x1f, 0x10, 0x1e, 0x10, 0x1f } } },
		{ 0x021a, { { 0x1f, 0x04, 0x04, 0x04, 0x04, 0x04, 0x08 } } },
		{ 0x0401, { { 0x0a, 0x00, 0x1f, 0x10, 0x1e, 0x10, 0x1f } } },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct vfd_glyph glyph = glyph_of(test, cases[i].ch);

		KUNIT_EXPECT_MEMEQ(test, &glyph, &cases[i].glyph, sizeof(glyph));
	}
}

static void bars_test(struct kunit *test)
{
	static const int heights[] = { 1, 2, 3, 4, 4, 5, 6, 7 };
	static const int widths[] = { 1, 1, 2, 3, 3, 4, 4, 5 };
	int eighths, row;

	for (eighths = 1; eighths <= 8; eighths++) {
		struct vfd_glyph up = glyph_of(test, 0x2580 + eighths);
		struct vfd_glyph right = glyph_of(test, 0x2590 - eighths);
		int top = VFD_GLYPH_ROWS - heights[eighths - 1], width = widths[eighths - 1];

		for (row = 0; row < VFD_GLYPH_ROWS; row++) {
			KUNIT_EXPECT_EQ(test, up.rows[row], row >= top ? 0x1f : 0);
			KUNIT_EXPECT_EQ(test, right.rows[row], 0x20 - (0x20 >> width));
		}
	}
}

static void expect_distinct(struct kunit *test, u32 first, u32 last, const wchar_t *exempt)
{
	struct vfd_glyph *glyphs = kunit_kcalloc(test, last + 1, sizeof(*glyphs), GFP_KERNEL);
	u32 a, b;

	KUNIT_ASSERT_NOT_NULL(test, glyphs);
	for (a = first; a <= last; a++)
		vfd_font_glyph(a, &glyphs[a]);
	for (; *exempt; exempt++)
		memset(&glyphs[*exempt], 0, sizeof(*glyphs));

	for (a = first; a <= last; a++) {
		if (!memchr_inv(&glyphs[a], 0, sizeof(*glyphs)))
			continue;
		for (b = first; b < a; b++)
			if (!memcmp(&glyphs[a], &glyphs[b], sizeof(*glyphs)))
				KUNIT_FAIL(test, "U+%04X looks like U+%04X", a, b);
	}
}

/* Within a script no two look alike, but for a soft hyphen and D with a stroke. */
static void distinct_test(struct kunit *test)
{
	expect_distinct(test, 0x0020, 0x021b, L"\x00adĐ");
	expect_distinct(test, 0x0386, 0x03ce, L"");
	expect_distinct(test, 0x0400, 0x0491, L"");
	expect_distinct(test, 0x2070, 0x2199, L"");
}

static void twins_test(struct kunit *test)
{
	const wchar_t *twins = L"A~АВСНРаорухіΑΗΡο\x00a0\x2009–—’“Ａ！～";
	const char *ascii = "A~ABCHPaopyxiAHPo  --'\"A!~";
	const wchar_t *others = L"éЁБиΓλ°€";

	for (; *twins; twins++, ascii++) {
		KUNIT_EXPECT_EQ_MSG(test, vfd_ascii_twin(*twins), *ascii, "U+%04X", *twins);
		KUNIT_EXPECT_TRUE(test, look_alike(test, *twins, *ascii));
	}
	for (; *others; others++)
		KUNIT_EXPECT_EQ_MSG(test, vfd_ascii_twin(*others), 0, "U+%04X", *others);
}

static void nearest_test(struct kunit *test)
{
	static const struct {
		const wchar_t *text;
		const char *ascii;
	} cases[] = {
		{ L"Björk – Jóga", "Bjork - Joga" },
		{ L"it’s “Łódź”…", "it's \"Lodz\"_" },
		{ L"Ștefan Işık ßæøə", "Stefan Isik saoe" },
		{ L"Việt Nữ lǜ", "Viet Nu lu" },
		{ L"Кино ЙёїЯґў", "Kino JeiAgu" },
		{ L"Ελλάδαΐώ", "Elladaio" },
		{ L"21°C ±5€ 3×4÷™", "21oC +5E 3x4/T" },
		{ L"←→▶⏸♥█▁▓", "<>>\"*#_#" },
		{ L"↖↗↘↙", "\\/\\/" },
		{ L"1½ 1¼ 5‰ 0∞", "1? 1? 5? 0?" },
		{ L"「１２：３４」。￥", "[12:34].Y" },
	};
	unsigned int i, j;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		char ascii[32] = "";

		for (j = 0; cases[i].text[j]; j++)
			ascii[j] = vfd_ascii_nearest(cases[i].text[j]);
		KUNIT_EXPECT_STREQ(test, &ascii[0], cases[i].ascii);
	}
}

static u32 spelled(struct kunit *test, u32 ch)
{
	u32 dots[VFD_MAX_SPELLING], strokes[VFD_MAX_SPELLING];

	KUNIT_ASSERT_EQ_MSG(test, vfd_spell_for_dots(ch, dots), 1, "U+%04X", ch);
	KUNIT_ASSERT_EQ_MSG(test, vfd_spell_for_strokes(ch, strokes), 1, "U+%04X", ch);
	KUNIT_EXPECT_EQ(test, dots[0], strokes[0]);

	return dots[0];
}

static void arrows_test(struct kunit *test)
{
	static const wchar_t *const styles[] = {
		L"←↑→↓↖↗↘↙",
		L"⬅⬆➡⬇⬉⬈⬊⬋",
		L"⇐⇑⇒⇓⇖⇗⇘⇙",
		L"⇦⇧⇨⇩⬁⬀⬂⬃",
		L"⭠⭡➔⭣⭦➚➘⭩",
	};
	const wchar_t *arrows = styles[0];
	struct vfd_stroke_maps maps;
	int i, j, starburst;

	for (i = 0; i < ARRAY_SIZE(styles); i++)
		for (j = 0; arrows[j]; j++)
			KUNIT_EXPECT_EQ(test, spelled(test, styles[i][j]), (u32)arrows[j]);

	vfd_stroke_maps_init(&maps);
	for (starburst = 0; starburst < 2; starburst++) {
		for (i = 0; arrows[i]; i++) {
			u16 strokes = vfd_strokes(&maps, starburst, arrows[i]);

			KUNIT_EXPECT_NE_MSG(test, strokes, 0, "U+%04X", arrows[i]);
			for (j = 0; j < i; j++)
				KUNIT_EXPECT_NE_MSG(test, strokes,
						    vfd_strokes(&maps, starburst, arrows[j]),
						    "U+%04X and U+%04X", arrows[i], arrows[j]);
		}
	}
}

static void superscripts_test(struct kunit *test)
{
	const wchar_t *raised = L"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿ";
	const char *plain = "0123456789+-=()n";
	const wchar_t *others = L"5₅°½ª";

	for (; *raised; raised++, plain++) {
		struct vfd_glyph glyph = glyph_of(test, *raised);

		KUNIT_EXPECT_EQ(test, vfd_superscript(*raised), *plain);
		KUNIT_EXPECT_EQ(test, spelled(test, *raised), (u32)*raised);
		KUNIT_EXPECT_EQ(test, vfd_ascii_twin(*raised), 0);
		KUNIT_EXPECT_EQ(test, glyph.rows[5] | glyph.rows[6], 0);
	}
	for (; *others; others++)
		KUNIT_EXPECT_EQ(test, vfd_superscript(*others), 0);
}

static void capitals_test(struct kunit *test)
{
	const wchar_t *text = L"5 mW \x00b5s éÿł μςώ яёґ";
	const wchar_t *capitals = L"5 mW \x00b5s éÿł ΜΣΩ ЯЁҐ";

	for (; *text; text++, capitals++)
		KUNIT_EXPECT_EQ(test, vfd_capital(*text), (u32)*capitals);
}

static struct kunit_case font_cases[] = {
	KUNIT_CASE(coverage_test),
	KUNIT_CASE(missing_test),
	KUNIT_CASE(pictures_test),
	KUNIT_CASE(bars_test),
	KUNIT_CASE(distinct_test),
	KUNIT_CASE(twins_test),
	KUNIT_CASE(nearest_test),
	KUNIT_CASE(arrows_test),
	KUNIT_CASE(superscripts_test),
	KUNIT_CASE(capitals_test),
	{ }
};

static struct kunit_suite font_suite = {
	.name = "vfd-text-font",
	.test_cases = font_cases,
};

kunit_test_suite(font_suite);
