// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>
#include <linux/nls.h>
#include <linux/string.h>

#include "writer.h"

struct layout_case {
	const char *name;
	const char *glass;	/* a cell each: 8 plain, . with a dot, : a colon, ; both */
	const char *text;
	const char *steps[8];	/* lit punctuation is in brackets; more than one: it scrolls */
	unsigned int gap;
	u8 redrawn;
};

static const struct layout_case layout_cases[] = {
	{ "short text is padded", "8888", "Hi", { "Hi  " } },
	{ "no text", "88", "", { "  " } },
	{ "an exact fit stands still", "888", "abc", { "abc" } },
	{ "a loop with no gap", "888", "abcd", { "abc", "bcd", "cda", "dab", "abc" } },
	{ "one cell a character", "88", "é€漢", { "é€", "€漢", "漢é", "é€" } },
	{ "dots take no cell", "8:8.8", "12:34.5", { "12[:]34[.]5" } },
	{ "a comma is a dot", ".8", "1,5", { "1[.]5" } },
	{ "a dot after the last digit", "8.", "15.", { "15[.]" } },
	{ "no dot there", "888", "1.5", { "1.5" } },
	{ "a dot is not a colon", ":88", "1.2", { "1.2" } },
	{ "a leading dot gets an empty digit", "..", ".5", { " [.]5" } },
	{ "so do more dots", "...", "a...", { "a[.] [.] [.]" } },
	{ "and a leading colon", ":88", ":30", { " [:]30" } },
	{ "a second dot takes a cell", ".88", "1..2", { "1[.].2" } },
	{ "dot and colon together", ";8", "1:.2", { "1[.:]2" } },
	{ "a dot scrolls with its digit", "..", "1.23", { "1[.]2", "23", "31[.]", "1[.]2" } },
	{ "a colon needs a cell elsewhere", "8:", "12:3", { "12[:]", "2:", ":3", "31", "12[:]" } },
	{ "no digits", "", "Hi", { "" } },

	{ "a dot does for a colon", "....", "12:34", { "12[.]34" } },
	{ "but not for a second one", ";8", "1::", { "1[:]:" } },
	{ "text moves to a colon", "88:8:88", "12:34", { " 12[:]34  " } },
	{ "to both", "88:8:88", "12:34:56", { " 12[:]34[:]56" } },
	{ "to the most that it can", "8:8:8:88", "1:23:4:5", { " 1[:]23[:]4:5 " } },
	{ "past dots", "..;...", "1:2", { "  1[:]2  " } },
	{ "its padding falls off", "8888:88", "12:34  ", { "   12[:]34" } },
	{ "it stays if it would not fit", "8888:8", "12:34", { "12:34 " } },
	{ "it never moves left", ":8888", " 1:2", { " 1:2 " } },
	{ "a dark colon", "88:8:88", "12" DARK_COLON "34", { " 1234  " } },
	{ "a dark dot", "....", "12" DARK_COLON "34", { "1234" } },
	{ "a dark cell", "88888", "12" DARK_COLON "34", { "12" DARK_COLON "34" } },
	{ "other colons", "8:8:8", "12：34∶5", { "12[:]34[:]5" } },
	{ "the user's colon", "...", "1:2", { "1:2" }, .redrawn = VFD_PUNCT_COLON },
	{ "the glass's colon", "8:8", "1:2", { " 1[:]2" }, .redrawn = VFD_PUNCT_COLON },
	{ "the user's dot", "..", ".5.", { ".5[.]" }, .redrawn = VFD_PUNCT_DOT },

	{ "a gap", "88", "abc", { "ab", "bc", "c ", "  ", " a", "ab" }, 2 },
	{ "blanks count towards it", "8", "ab ", { "a", "b", " ", " ", "a" }, 2 },
	{ "so do other spaces", "8", "ab" WIDE_SPACE, { "a", "b", WIDE_SPACE, "a" }, 1 },
	{ "more blanks than it", "8", "ab  ", { "a", "b", " ", " ", "a" }, 1 },
	{ "padding does not scroll", "888", "Hi   " WIDE_SPACE, { "Hi " }, 1 },
	{ "nor do blanks alone", "88", "     ", { "  " }, 1 },
	{ "text that fits has none", "88", "ab", { "ab" }, 2 },
	{ "a dot keeps out of it", "..", ".12", { " [.]1", "12", "2 ", "  [.]", " [.]1" }, 1 },

	{ "emoji take no cell", "88", "🔥a🔥🔥b🔥", { "ab" } },
	{ "nor when scrolling", "88", "🔥a🔥bc🔥", { "ab", "bc", "ca", "ab" } },
	{ "nor hide blanks", "8", "ab 🔥", { "a", "b", " ", "a" }, 1 },
	{ "nothing but emoji", "88", "🔥🔥🔥", { "  " }, 1 },
	{ "a dot after an emoji", ".8", "1🔥.5", { "1[.]5" } },
	{ "two cells for one", "8888", "21℃", { "21°C" } },
	{ "an exponent", "888888", "10⁻¹²", { "10^⁻¹²" } },
	{ "a base", "888", "1₂", { "1_₂" } },
	{ "small digits after a letter", "8888", "m²O₂", { "m²O₂" } },
	{ "micro", "888888", "5 μs μ", { "5 µs μ" } },
	{ "they scroll apart", "88", "1℉", { "1°", "°F", "F1", "1°" } },
};

KUNIT_ARRAY_PARAM_DESC(layout, layout_cases, name);

static void layout_print(const struct vfd_text *text, const struct vfd_window *window,
			 unsigned int width, char *out)
{
	static const char * const lit[] = { "", "[.]", "[:]", "[.:]" };
	unsigned int cell;

	*out = '\0';
	for (cell = 0; cell < width; cell++) {
		out += utf32_to_utf8(vfd_cell_in_view(text, window, cell)->ch, out, 4);
		out += sprintf(out, "%s", lit[window->punct[cell]]);
	}
}

static struct vfd_layout *layout_of(struct kunit *test, const char *glass)
{
	struct vfd_layout *layout = digits_layout(test, strlen(glass));
	unsigned int i;

	for (i = 0; i < layout->width; i++)
		layout->has_punct[i] = (strchr(".;", glass[i]) ? VFD_PUNCT_DOT : 0) |
				       (strchr(":;", glass[i]) ? VFD_PUNCT_COLON : 0);

	return layout;
}

static void layout_shows(struct kunit *test)
{
	const struct layout_case *c = test->param_value;
	struct vfd_layout *layout = layout_of(test, c->glass);
	struct vfd_text *text = spelled_text(test, layout, c->text);
	unsigned int i, start = 0;
	struct vfd_window window;
	char shown[64];

	layout->redrawn = c->redrawn;
	vfd_lay_out(layout, text, &window);
	KUNIT_ASSERT_EQ(test, window.scrolls, !!c->steps[1]);

	for (i = 0; c->steps[i]; i++) {
		if (window.scrolls)
			vfd_move_window(layout, text, c->gap, start, &window);
		layout_print(text, &window, layout->width, shown);
		KUNIT_EXPECT_STREQ(test, shown, c->steps[i]);

		/* The first and last steps begin a pass. */
		KUNIT_EXPECT_EQ(test, !start, !i || !c->steps[i + 1]);
		start = window.next_start;
	}
}

static void layout_measures(struct kunit *test)
{
	static const struct {
		const char *glass, *text;
		unsigned int first, end;
	} cases[] = {
		{ "8888", "", 0, 0 },
		{ "8888", " a ", 0, 3 },
		{ "....", "1.2℃🔥", 0, 4 },
		{ "..", "1.2.3.4", 0, 5 },
		{ "88:8:88", "12:34", 1, 5 },
		{ "8888:88", "12:34  ", 3, 7 },
		{ "88:8", "12:345", 0, 6 },
		{ "8888", "Hi      ", 0, 4 },
	};
	unsigned int i, first, end;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct vfd_layout *layout = layout_of(test, cases[i].glass);

		vfd_measure_text(layout, spelled_text(test, layout, cases[i].text), &first, &end);
		KUNIT_EXPECT_EQ_MSG(test, first, cases[i].first, "%s", cases[i].text);
		KUNIT_EXPECT_EQ_MSG(test, end, cases[i].end, "%s", cases[i].text);
	}
}

static struct kunit_case layout_tests[] = {
	KUNIT_CASE_PARAM(layout_shows, layout_gen_params),
	KUNIT_CASE(layout_measures),
	{}
};

static struct kunit_suite layout_suite = {
	.name = "vfd-text-layout",
	.test_cases = layout_tests,
};

kunit_test_suite(layout_suite);
