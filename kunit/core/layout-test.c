// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>
#include <linux/nls.h>
#include <linux/string.h>

#include "text/layout.h"

struct layout_case {
	const char *name;
	const char *glass;	/* a cell each: 8 plain, . with a dot, : a colon, ; both */
	const char *text;
	const char *steps[8];	/* lit punctuation is in brackets; more than one: it scrolls */
};

static const struct layout_case layout_cases[] = {
	{ "short text is padded", "8888", "Hi", { "Hi  " } },
	{ "no text", "88", "", { "  " } },
	{ "an exact fit stands still", "888", "abc", { "abc" } },
	{ "a loop has no gap", "888", "abcd", { "abc", "bcd", "cda", "dab", "abc" } },
	{ "one cell a character", "88", "é€😀", { "é€", "€😀", "😀é", "é€" } },
	{ "dots take no cell", "8:8.8", "12:34.5", { "12[:]34[.]5" } },
	{ "a comma is a dot", ".8", "1,5", { "1[.]5" } },
	{ "a dot after the last digit", "8.", "15.", { "15[.]" } },
	{ "no dot there", "888", "1.5", { "1.5" } },
	{ "a colon is not a dot", ".:88", "1:.2", { "1:.2" } },
	{ "a leading dot has no digit", "..", ".5", { ".5" } },
	{ "a second dot takes a cell", ".88", "1..2", { "1[.].2" } },
	{ "dot and colon together", ";8", "1:.2", { "1[.:]2" } },
	{ "a dot scrolls with its digit", "..", "1.23", { "1[.]2", "23", "31[.]", "1[.]2" } },
	{ "a colon needs a cell elsewhere", "8:", "12:3", { "12[:]", "2:", ":3", "31", "12[:]" } },
	{ "no digits", "", "Hi", { "" } },
};

KUNIT_ARRAY_PARAM_DESC(layout, layout_cases, name);

static void layout_print(const struct vfd_window *window, unsigned int width, char *out)
{
	static const char * const lit[] = { "", "[.]", "[:]", "[.:]" };
	unsigned int cell;

	*out = '\0';
	for (cell = 0; cell < width; cell++) {
		out += utf32_to_utf8(window->chars[cell], out, 4);
		out += sprintf(out, "%s", lit[window->punct[cell]]);
	}
}

static void layout_shows(struct kunit *test)
{
	const struct layout_case *c = test->param_value;
	struct vfd_text text = { .utf8 = (char *)c->text, .len = strlen(c->text) };
	struct vfd_layout layout = { .width = strlen(c->glass) };
	struct vfd_window window;
	unsigned int i;
	char shown[64];

	for (i = 0; i < layout.width; i++)
		layout.has_punct[i] = (strchr(".;", c->glass[i]) ? VFD_PUNCT_DOT : 0) |
				      (strchr(":;", c->glass[i]) ? VFD_PUNCT_COLON : 0);

	for (i = 0; c->steps[i]; i++) {
		vfd_lay_out(&layout, &text, &window);
		layout_print(&window, layout.width, shown);
		KUNIT_EXPECT_STREQ(test, shown, c->steps[i]);
		KUNIT_ASSERT_EQ(test, window.scrolls, !!c->steps[1]);
		text.start = window.next_start;
	}
}

static struct kunit_case layout_tests[] = {
	KUNIT_CASE_PARAM(layout_shows, layout_gen_params),
	{}
};

static struct kunit_suite layout_suite = {
	.name = "vfd-layout",
	.test_cases = layout_tests,
};

kunit_test_suite(layout_suite);
