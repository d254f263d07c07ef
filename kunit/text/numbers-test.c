// SPDX-License-Identifier: GPL-2.0-only
/* Which new texts scroll on, and from where. */

#include <kunit/test.h>
#include <linux/string.h>

#include "writer.h"

#define MAX_BYTES	32

/* A bar marks how far each has scrolled. */
static const struct change {
	const char *name, *before, *after;
	enum vfd_change change;
} changes[] = {
	{ "the same", "Björk |Jóga", "Björk |Jóga", VFD_CHANGE_NONE },
	{ "seconds", "Jó|ga 0:58", "Jó|ga 0:59", VFD_CHANGE_FEW_DIGITS },
	{ "at the start", "|9 left", "|10 left", VFD_CHANGE_FEW_DIGITS },
	{ "after a longer number", "9:59 Jó|ga", "10:00 Jó|ga", VFD_CHANGE_FEW_DIGITS },
	{ "after a shorter one", "100% Jó|ga", "99% Jó|ga", VFD_CHANGE_FEW_DIGITS },
	{ "inside a number", "up 1|2:34 h", "up 1|2:35 h", VFD_CHANGE_FEW_DIGITS },
	{ "inside one that shrinks", "up 100|0h", "up 9|h", VFD_CHANGE_FEW_DIGITS },
	{ "padding", "CPU  9% |ok", "CPU 10% |ok", VFD_CHANGE_FEW_DIGITS },
	{ "a sign and a point", "0°C |out", "-0.5°C |out", VFD_CHANGE_FEW_DIGITS },
	{ "a blinking colon", "12:3|4 Mon", "12" DARK_COLON "3|4 Mon", VFD_CHANGE_FEW_DIGITS },
	{ "and back", "12" DARK_COLON "3|4 Mon", "12:3|4 Mon", VFD_CHANGE_FEW_DIGITS },
	{ "in the gap", "Track 9|", "Track 10|", VFD_CHANGE_FEW_DIGITS },
	{ "padding at the end", "9 le|ft   ", "10 le|ft  ", VFD_CHANGE_FEW_DIGITS },
	{ "the last of many digits", "17|66332800", "17|66332801", VFD_CHANGE_FEW_DIGITS },
	{ "another caller", "030|1234567", "089|7654321", VFD_CHANGE_MANY_DIGITS },
	{ "another address", "IP |10.0.0.5", "IP |192.168.1.7", VFD_CHANGE_MANY_DIGITS },
	{ "a piece", "A - |B 0:58", "A - ", VFD_CHANGE_CUT_SHORT },
	{ "another word", "Play |12", "Stop 12", VFD_CHANGE_TEXT },
	{ "more text", "Play |12", "Play 12 s", VFD_CHANGE_TEXT },
	{ "less text", "Play |12 s", "Play 12", VFD_CHANGE_CUT_SHORT },
	{ "a number comes", "a |b", "a 1 b", VFD_CHANGE_TEXT },
	{ "a number goes", "a |1 b", "a b", VFD_CHANGE_TEXT },
	{ "other punctuation", "a - |b", "a + b", VFD_CHANGE_TEXT },
	{ "a blank", "1|2", "", VFD_CHANGE_CUT_SHORT },
};

KUNIT_ARRAY_PARAM_DESC(change, changes, name);

/* Spells @marked without its bar, and leaves in @bar the cell where that was. */
static struct vfd_text *unmark(struct kunit *test, const char *marked, unsigned int *bar)
{
	struct vfd_layout *layout = digits_layout(test, 0);
	const char *rest = strchrnul(marked, '|');
	char text[MAX_BYTES];

	strscpy(text, marked, rest - marked + 1);
	*bar = spelled_text(test, layout, text)->num_cells;
	strlcat(text, rest + !!*rest, sizeof(text));

	return spelled_text(test, layout, text);
}

static void change_test(struct kunit *test)
{
	const struct change *change = test->param_value;
	unsigned int start, expected;
	struct vfd_text *before = unmark(test, change->before, &start);
	struct vfd_text *after = unmark(test, change->after, &expected);

	KUNIT_ASSERT_EQ(test, vfd_compare_texts(before, after, &start), change->change);
	if (strchr(change->after, '|'))
		KUNIT_EXPECT_EQ(test, start, expected);
}

static struct kunit_case numbers_cases[] = {
	KUNIT_CASE_PARAM(change_test, change_gen_params),
	{ }
};

static struct kunit_suite numbers_suite = {
	.name = "vfd-text-numbers",
	.test_cases = numbers_cases,
};

kunit_test_suite(numbers_suite);
