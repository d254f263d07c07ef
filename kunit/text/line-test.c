// SPDX-License-Identifier: GPL-2.0-only
/* The line rules of Documentation/admin-guide/text.rst, on a glass of six characters. */

#include <linux/string.h>

#include "writer.h"

#define WIDTH		6
#define MAX_WRITES	5

struct script {
	const char *name;
	/* Pairs: a write, and what the glass shows after it. */
	const char *steps[2 * MAX_WRITES];
};

static const struct script scripts[] = {
	{ "echo", { "Hi\n", "Hi" } },
	{ "printf", { "Hi", "Hi" } },
	{ "CRLF", { "Hi\r\n", "Hi" } },
	{ "split CRLF", { "Hi\r", "Hi", "\n", "Hi", "\n", "" } },
	{ "a letter a write", { "H", "H", "i", "Hi", "\n", "Hi", "o", "o" } },
	{ "last line wins", { "one\ntwo\n\n", "two" } },
	{ "blank lines after earlier text", { "Hi", "Hi", "\n\n", "Hi" } },
	{ "blank lines first", { "\n\nHi", "Hi" } },
	{ "a line of spaces after text", { "Hi\n \t\n\t\r\n", "Hi" } },
	{ "a line of spaces alone", { "Hi\n", "Hi", "\t\n", " " } },
	{ "indented last line", { "Hi\n  a\n", "  a", "Hi\n  ", "  ", "b", "  b" } },
	{ "editing an indent", { "Hi\n  \ba", " a", "\nHi\n  \e[Llb", " b", "\nHi\n \fc", "c" } },
	{ "spaces wipe a progress bar", { "50%\r   \r", "   " } },
	{ "lone newline", { "\n", "" } },
	{ "lone newline after a line", { "Hi\n", "Hi", "\n", "" } },
	{ "lone CRLF", { "Hi\r\n", "Hi", "\r\n", "" } },
	{ "a setting from echo", { "\e[L-\n", UNTOUCHED, "Hi\n", "Hi", "\e[LB\r\n", "Hi" } },
	{ "a colour from echo", { "OK\n", "OK", "\e[0m\n", "OK", "\n", "" } },
	{ "a colour from print", { "OK\n", "OK", "\e[0m", "OK", "\n", "OK" } },
	{ "a newline long after", { "OK\n", "OK", "\e[0m", "OK", PAUSE "\n", "" } },
	{ "empty write", { "", UNTOUCHED } },
	{ "form feed", { "Hi", "Hi", "\f", "", "o", "o" } },
	{ "form feed after a line", { "Hi\n\f", "" } },
	{ "clear screen", { "Hi\e[2J", "", "o", "o" } },
	{ "clear(1)", { "Hi", "Hi", "\e[H\e[2J\e[3J", "", "o", "o", "\e[H\e[J", "" } },
	{ "progress", { "100%\r", "100%", "9%\r", "9%", "\r10%", "10%", "\r\e[K", "" } },
	{ "progress, erasing", { "100%", "100%", "\e[2K\e[1G9%", "9%" } },
	{ "more than fits", { "Hello, world\n", "Hello, world" } },
	{ "dots are left to the layout", { "12:34.5\n", "12:34.5" } },

	{ "imon", { "ABCDEF", "ABCDEF", "GHIJKL", "GHIJKL", "M", "M" } },
	{ "imon icons", { "\a\aAB\a\x9d", "  AB  ", "\a\aCD\b\t", "  CD  ", "x", "x" } },
	{ "imon bar", { "Hi\n", "Hi", "\a\a\a\a\a\a", "      " } },
	{ "imon, UTF-8", { "Björk", "Björk", "One   ", "One   ", "Кин", "Кин", "x", "x" } },
	{ "imon, half a character",
	  { "Ки \xd0", "Ки ", "\xbdо  .", "½о  .",
	    "Ки \xd0", "Ки Ð", "One   ", "One   " } },
	{ "imon, an icon after a letter",
	  { "ABCDEF", "ABCDEF", "caf \xe9\x9d", "caf é ", "x", "x" } },
	{ "imon, a leading accent", { "a cafe", "a cafe", ACUTE "abcd", "abcd" } },
	{ "imon arrows",
	  { "Hello ", "Hello ", "\eBack ", " Back ", "[\e]Up\e", "[ ]Up ", "[Hello", "[Hello" } },
	{ "imon, an arrow first", { "A\e]BCD", "A", "A\e]BCD", "A ]BCD" } },
	{ "imon, half an escape", { "ABCD\e[", "ABCD", "One   ", "One   " } },
	{ "imon joins a line", { "A", "A", "BCDEFG", "ABCDEFG", "One   ", "One   " } },
	{ "a slot in a screenful", { "\e[LG11f;", UNTOUCHED, "\x02\x01Play", " " SLOT_1 "Play" } },
	{ "full-width escapes work",
	  { "ABCDEF", "ABCDEF", "\e[Lx2;", "ABCDEF", "c", "ABcDEF", "\e[H1:2", "1:2DEF",
	    "\e[H3:4", "3:4DEF" } },
	{ "full-width colours", { "\e[1mAB", "AB", "\e[1mCD", "CD" } },
	{ "full-width colours after a clear",
	  { "\f", "", "\e[1mAB", "AB", "\e[1mCD", "CD", "\e[1mEF", "EF" } },
	{ "full-width tput sgr0", { "Hi\n", "Hi", "\e(B\e[m", "Hi", "\e(B\e[m", "Hi" } },
	{ "full-width lines", { "ab\bcde", "acde", "\nA\aBCD", "ABCD", "\fA\aBCD", "ABCD" } },
	{ "a piece as wide as the glass",
	  { "Volume", "Volume", " ", "Volume ", "45", "Volume 45" } },
	{ "a piece in colour", { "Volume", "Volume", "\e[1m", "Volume", "45\n", "Volume45" } },
	{ "a piece after a screenful",
	  { "ABCDEF", "ABCDEF", PAUSE "Volume", "Volume", " 45", "Volume 45" } },
	{ "a piece after blanks", { "      ", "      ", "Volume", "Volume", " 45", "Volume 45" } },
	{ "a screenful that could be read", { "Track ", "Track ", PAUSE "7\n", "7" } },
	{ "a blank screenful", { "      ", "      ", "7", "7" } },
	{ "screenfuls of UTF-8", { "Björk!", "Björk!", "Jóga!!", "Jóga!!", "x", "x" } },
	{ "rawserial", { "ABCDEF", "ABCDEF", "\n", "ABCDEF", "GHIJKL", "GHIJKL", "\n", "GHIJKL" } },
	{ "two newlines after a screenful", { "ABCDEF", "ABCDEF", "\n", "ABCDEF", "\n", "" } },
	{ "a screenful counts characters", { "Björk!", "Björk!", PAUSE "x", "x" } },
	{ "six bytes are no screenful", { "Björk", "Björk", "x", "Björkx" } },
	{ "two halves are no screenful", { "ABC", "ABC", "DEF", "ABCDEF", "G", "ABCDEFG" } },
	{ "mid-line is no screenful", { "A", "A", "BCDEFG", "ABCDEFG", "H", "ABCDEFGH" } },
	{ "a write's last line is no screenful", { "A\nBCDEFG", "BCDEFG", "H", "BCDEFGH" } },
	{ "colours in a screenful", { "\e[1mABCDEF\e[m", "ABCDEF", PAUSE "G", "G" } },
	{ "split escape is no screenful", { "ABCDEF\e[", "ABCDEF", "mG", "ABCDEFG" } },
	{ "split character is no screenful", { "ABCDEF\xc3", "ABCDEF", "\xa9", "ABCDEFé" } },
	{ "Latin-1 screenfuls",
	  { "a caf\xe9", "a café", "a caf\xe9", "a café",
	    "un th\xe9", "un thé", "\n", "un thé" } },
	{ "Latin-1 screenful, then a degree",
	  { "a caf\xe9", "a café", "\xb0K 300", "°K 300", "x", "x" } },
	{ "Latin-1 screenful ending in two", { "\xabJos\xe9\xbb", "«José»", PAUSE "x", "x" } },
	{ "UTF-8 after all", { "a caf\xc3", "a cafÃ", "\xa9", "a café", PAUSE "x", "x" } },
	{ "UTF-8 after all, and more", { "a caf\xc3", "a cafÃ", "\xa9s\n", "a cafés" } },
	{ "zero width after all", { "ABCDE\xe2", "ABCDEâ", "\x80\x8b", "ABCDE" } },
	{ "accent after a screenful", { "a cafe", "a cafe", ACUTE, "a café", PAUSE "x", "x" } },
	{ "accent and more after a screenful", { "a cafe", "a cafe", ACUTE "s", "a cafés" } },

	{ "UTF-8", { "Кино – 🎵\n", "Кино – 🎵" } },
	{ "split UTF-8", { "a\xe2", "a", "\x82", "a", "\xac", "a€" } },
	{ "split first character", { "Hi\n", "Hi", "\xd0", "Hi", "\x9a", "К" } },
	{ "BOM", { UTF8_BOM, UNTOUCHED, "Hi\n", "Hi" } },
	{ "combining accents",
	  { "e" ACUTE "и" BREVE "е" DIAERESIS "α" ACUTE "s" COMMA_BELOW, "éйёάș" } },
	{ "two accents", { "ι" DIAERESIS, "ϊ", ACUTE, "ΐ" } },
	{ "unknown marks", { ACUTE "q" ACUTE "x" MILLIONS_SIGN, "qx" } },
	{ "no accent on an ended line", { "e\n" ACUTE, "e" } },
	{ "zero width", { "a" ZERO_SPACE "b" JOINER "♥" EMOJI_STYLE LEFT_TO_RIGHT, "ab♥" } },
	{ "Windows-1252", { "\x93J\xf3ga\x94 \x80\x35\n", "“Jóga” €5" } },
	{ "both encodings", { "\xe9é\xe9\n", "ééé" } },
	{ "overlong", { "\xc0\xaf\xe0\x80\xaf\n", "À¯à€¯" } },
	{ "overlong of four", { "\xf0\x80\x80\xaf\n", "ð€€¯" } },
	{ "surrogate", { "\xed\xb0\x80\n", "í°€" } },
	{ "past Unicode", { "\xf4\x91\x80\x80\n", "ô‘€€" } },
	{ "no UTF-16 BOM", { "\xff\xff\n", "ÿÿ", "a\xff\xfe\n", "aÿþ", "\xfeu\n", "þu" } },

	{ "tab", { "a\tb", "a b" } },
	{ "backspace", { "aé\b", "a", "\b\b", "", "c", "c" } },
	{ "backspace mid-line", { "abc\e[Lx2;\b", "a c" } },
	{ "backspace after a line", { "ab\n\b", "ab" } },
	{ "backspace after a screenful", { "ABCDEF", "ABCDEF", "\bG", "ABCDEG" } },
	{ "other controls", { "a\x01\a\v\x1f\x7f\x81\xc2\x9bz", "az" } },

	{ "home", { "Hello\n", "Hello", "\e[H", "Hello", "Ye", "Yello", "\n", "Ye" } },
	{ "/dev/lcd screenfuls",
	  { "\e[LI\e[L+", "", "\e[H", "", "one   ", "one   ", "\n", "one   ",
	    "\e[H   two\n", "   two" } },
	{ "a screenful cuts the rest",
	  { "Hello, world\n", "Hello, world", "\e[HABCDEF", "ABCDEF" } },
	{ "column", { "Hello\n", "Hello", "\e[Lx1;a", "Hallo", "\e[Ly1x4;!", "Hall!" } },
	{ "column after a screenful", { "ABCDEF", "ABCDEF", "\e[Lx2y0;c", "ABcDEF" } },
	{ "column past the end", { "\e[Lx3;", UNTOUCHED, "a", "   a" } },
	{ "row alone", { "a\e[Ly0;b", "ab" } },
	{ "bad columns", { "a\e[Lx;b\e[Lx0z;c\e[Lxy0;d", "abcd" } },
	{ "ANSI columns", { "Hello\e[1;2Ha\e[5G!\e[1;1Hh", "hall!" } },
	{ "left and right", { "\e[Llab\e[Ll\e[Llc\e[Lr\e[Lrd", "cb d" } },
	{ "right stops at the edge", { "ABCDEF\e[LrG", "ABCDEFG" } },
	{ "back by a count", { "Wait 10", "Wait 10", "\e[2D11", "Wait 11", "\e[99Dw", "wait 11" } },
	{ "full-width moves",
	  { "Wait 10", "Wait 10", "\e[2D11", "Wait 11", "\e[2D12", "Wait 12" } },
	{ "on by a count", { "Wait 10\r\e[6C1", "Wait 11", "\fa\e[Cb\e[99Cc", "a b   c" } },
	{ "save and restore",
	  { "Wait \e710", "Wait 10", "\e811", "Wait 11", "\e[s!\e[u?", "Wait 11?" } },
	{ "restore with nothing saved", { "ab\e8c", "cb" } },
	{ "a slot's byte before its glyph",
	  { "\e[Lx1y0;\x01z", " " SLOT_1 "z", "\x01", " " SLOT_1 "z" } },
	{ "erase", { "Hello\e[Lx3;\e[Lk", "Hel", "\e[Lx1;\e[K", "H", "i", "Hi" } },
	{ "erase on a new file", { "\e[H\e[Lk", "" } },
	{ "reinitialise", { "Hi\e[LI", "", "o", "o" } },
	{ "unused /dev/lcd escapes", { "a\e[L*\e[Lf\e[LF\e[Ln\e[LN\e[LL\e[LRb", "ab" } },
	{ "grep --color", { "\e[01;31m\e[KHi\e[m\e[K\n\e[m\e[K", "Hi" } },
	{ "true colour", { "\e[38;2;255;255;255;48;2;100;100;100mHi", "Hi" } },
	{ "tput sgr0", { "a\e(B\e[mb", "ab" } },
	{ "other ANSI", { "a\e[?25l\e[?2J\e[1K\e7\e[2A\e[1L\e$(Bb", "ab" } },
	{ "titles", { "\e]0;Björk\aa\e]8;;x\e\\b\eP1$r\e\\c", "abc" } },
	{ "newline ends an escape", { "\e[1\na", "a", "\e]0;x\nb", "b", "\e[Lx1\nc", "c" } },
	{ "a letter ends an escape", { "\e[é", "é" } },
	{ "missing semicolon", { "\e[LG01234567890123456789012Hi", "Hi" } },
};

KUNIT_ARRAY_PARAM_DESC(script, scripts, name);

/* On rows of four characters. The expected text gives the number of rows. */
static const struct script row_scripts[] = {
	{ "two lines", { "Björk\nHunter\n", "Björk|Hunter" } },
	{ "one line blanks the rest", { "Hello\n", "Hello|" } },
	{ "lines move up", { "a\n", "a|", "b\n", "a|b", "c\n", "b|c", "d", "c|d", "e\n", "c|de" } },
	{ "four rows", { "a\nb\n", "a|b||", "c\nd\ne\n", "b|c|d|e", "\e[3;1Hx\n", "b|c|x|e" } },
	{ "other line ends", { "a\r\nb\r\n", "a|b", "c\n\rd\n\r", "c|d", "e\r\r\n", "d|e" } },
	{ "echo alone", { "\n", "|" } },
	{ "an empty first line", { "\nb\n", "|b" } },
	{ "an empty line moves up", { "a\nb\n", "a|b", "\n", "b|", "\n", "|" } },
	{ "but not after text", { "a\nb\n\n\t\n", "a|b", "\e[0m\n", "a|b" } },
	{ "progress below", { "Copy\n10%\r", "Copy|10%", "9%\r", "Copy|9%" } },
	{ "progress, erasing", { "a\nb\n", "a|b", "\e[2K\e[1G9%", "b|9%", "\r\e[K", "b|" } },
	{ "form feed", { "a\nb\n", "a|b", "\fc\n", "c|", "\f\nd", "|d" } },

	{ "/dev/lcd's row",
	  { "\e[Lx0y1;12:00\n", UNTOUCHED "|12:00", "\e[Lx0y1;9\n", UNTOUCHED "|9" } },
	{ "a terminal's row",
	  { "\e[2;1Hb\n", UNTOUCHED "|b", "\e[Ha\n", "a|b", "\e[2;1H\n", "a|" } },
	{ "the top row alone", { "\e[Ha\n", "a|" UNTOUCHED } },
	{ "past the last row", { "\e[9;2Ha", UNTOUCHED "| a", "\e[Ly0;b\e[Ly7;c", "  b| a c" } },
	{ "up and down", { "a\nb\n\e[2Ac\e[Bd", "c|bd" } },
	{ "save and restore", { "T\n\e7a\e[Hx\e8b", "x|b" } },
	{ "padded frames",
	  { "\e[Hone\t\ntwo\t\n", "one |two ", "\e[Hsix\t\n\t\t\t\t\n", "six |    " } },
	{ "erase below", { "a\nb\n", "a|b", "\e[J", "a|b", "\e[Hc\n", "c|b", "\e[J", "c|" } },

	{ "imon", { "ABCDEFGH", "ABCD|EFGH", "IJ\eLMN\aP", "IJ L|MN P", "x\n", "x|" } },
	{ "rawserial", { "ABCDEFGH", "ABCD|EFGH", "\n", "ABCD|EFGH", "IJKLMNOP", "IJKL|MNOP" } },
	{ "LCDproc's UTF-8",
	  { "Jö EFGH", "Jö |EFGH", "\n", "Jö |EFGH", "ABCöFGH", "ABCö|FGH" } },
	{ "Latin-1", { "ABCDcaf\xe9", "ABCD|café", "\n", "ABCD|café" } },
	{ "UTF-8 after all", { "ABCDcaf\xc3", "ABCD|cafÃ", "\xa9", "ABCD|café" } },
	{ "characters count", { "Jörgchéz", "Jörg|chéz", "\e[Lx1y1;H", "Jörg|cHéz" } },
	{ "a screenful after lines", { "a\n", "a|", "ABCDEFGH", "ABCD|EFGH" } },
	{ "a piece", { "Humidity", "Humi|dity", " 45\n", "Humidity 45|" } },
	{ "a line is no screenful", { "ABCDEFGH\n", "ABCDEFGH|" } },
	{ "nor is one row's text", { "\e[2;1HABCDEFGH", UNTOUCHED "|ABCDEFGH" } },
};

KUNIT_ARRAY_PARAM_DESC(row_script, row_scripts, name);

static void run_script(struct writer *w, const struct script *script)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(script->steps) && script->steps[i]; i += 2)
		KUNIT_ASSERT_STREQ_MSG(w->test, writer_puts(w, script->steps[i]),
				       script->steps[i + 1], "write %u", i / 2 + 1);
}

static void script_test(struct kunit *test)
{
	run_script(writer_open(test, WIDTH), test->param_value);
}

static void row_script_test(struct kunit *test)
{
	const struct script *script = test->param_value;
	unsigned int rows = 1;
	const char *c;

	for (c = script->steps[1]; *c; c++)
		rows += *c == '|';

	run_script(writer_open_rows(test, 4, rows), script);
}

static void nul_is_ignored_test(struct kunit *test)
{
	struct writer *w = writer_open(test, WIDTH);

	KUNIT_ASSERT_EQ(test, writer_write(w, "a\0b\e\0c\e[L\0d", 11, false), 0);
	KUNIT_EXPECT_STREQ(test, w->shown, "abcd");
}

static void last_write_releases_bytes_test(struct kunit *test)
{
	struct writer *w = writer_open(test, WIDTH);

	KUNIT_EXPECT_STREQ(test, writer_puts(w, "caf\xe9"), "caf");
	KUNIT_ASSERT_EQ(test, writer_write(w, "", 0, true), 0);
	KUNIT_EXPECT_STREQ(test, w->shown, "café");
}

static void utf16_test(struct kunit *test)
{
	struct writer *w = writer_open(test, WIDTH);

	writer_puts(w, "Hi\n");
	KUNIT_EXPECT_EQ(test, writer_write(w, "\xff\xfeH\0i\0", 6, false), -EILSEQ);
	KUNIT_EXPECT_EQ(test, writer_write(w, "\xfe\xff\0H\0i", 6, false), -EILSEQ);
	KUNIT_EXPECT_EQ(test, writer_write(w, "\0\0\xfe\xff", 4, false), -EILSEQ);
	KUNIT_EXPECT_STREQ(test, writer_puts(w, "\xff"), "Hi");
	KUNIT_EXPECT_EQ(test, writer_write(w, "\xfe", 1, false), -EILSEQ);
	KUNIT_EXPECT_STREQ(test, writer_puts(w, "ok"), "ok");
}

/* One write of @first, and then of @text, @count times over. */
static int write_after(struct writer *w, const char *first, const char *text, unsigned int count)
{
	char *bytes = kunit_kmalloc(w->test, strlen(first) + count * strlen(text), GFP_KERNEL);
	size_t len = strlen(first);

	KUNIT_ASSERT_NOT_NULL(w->test, bytes);
	memcpy(bytes, first, len);
	for (; count--; len += strlen(text))
		memcpy(bytes + len, text, strlen(text));

	return writer_write(w, bytes, len, false);
}

static int write_repeated(struct writer *w, const char *text, unsigned int count)
{
	return write_after(w, "", text, count);
}

static void longest_line_test(struct kunit *test)
{
	struct writer *w = writer_open(test, WIDTH);

	writer_puts(w, UTF8_BOM "\e[1m");
	KUNIT_ASSERT_EQ(test, write_repeated(w, "a", 4095), 0);
	KUNIT_EXPECT_EQ(test, strlen(writer_puts(w, "\e[m\r\n")), 4095);

	KUNIT_ASSERT_EQ(test, write_repeated(w, "\x80", 4095), 0);
	KUNIT_EXPECT_EQ(test, strlen(writer_puts(w, "\n")), 4095 * strlen("€"));

	KUNIT_EXPECT_EQ(test, strlen(writer_puts(w, "\e[Lx4094;\e[2Ka")), 4095);
}

static void too_long_test(struct kunit *test)
{
	static const struct {
		const char *first, *repeated;
		unsigned int count;
	} cases[] = {
		{ "", "a", 4096 },
		{ "", "é", 2048 },
		{ "", "\xe9", 4096 },
		{ "", "\t", 4096 },
		{ "a\n", " ", 4096 },
		{ "a", "e" ACUTE, 1365 },
		{ "\e[Lx4095;", "a", 1 },
		{ "\e[Lx4294967296;", "a", 1 },
		{ "\e[", "1", 4096 },
		{ "\e]", "a", 4096 },
		{ "\e(", " ", 4096 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct writer *w = writer_open(test, WIDTH);
		int ret;

		writer_puts(w, "Hi\n");
		ret = write_after(w, cases[i].first, cases[i].repeated, cases[i].count);
		KUNIT_EXPECT_EQ_MSG(test, ret, -EMSGSIZE, "case %u", i);
		KUNIT_EXPECT_STREQ(test, writer_puts(w, "\n"), "Hi");
		KUNIT_EXPECT_STREQ(test, writer_puts(w, "ok"), "ok");
	}
}

static void limit_spans_writes_test(struct kunit *test)
{
	struct writer *w = writer_open(test, WIDTH);

	KUNIT_ASSERT_EQ(test, write_repeated(w, "a", 4000), 0);
	KUNIT_EXPECT_EQ(test, write_repeated(w, "b", 96), -EMSGSIZE);
	KUNIT_EXPECT_STREQ(test, writer_puts(w, "ok"), "ok");
}

static void redrawing_never_fills_the_line_test(struct kunit *test)
{
	struct writer *w = writer_open(test, WIDTH);

	KUNIT_EXPECT_EQ(test, write_repeated(w, "\e[Hé", 5000), 0);
	KUNIT_EXPECT_EQ(test, write_repeated(w, "e" ACUTE "\b", 5000), 0);
	KUNIT_EXPECT_STREQ(test, w->shown, "é");
	KUNIT_EXPECT_EQ(test, write_repeated(w, "ab\n", 5000), 0);
	KUNIT_EXPECT_STREQ(test, w->shown, "ab");
}

static struct kunit_case line_cases[] = {
	KUNIT_CASE_PARAM(script_test, script_gen_params),
	KUNIT_CASE_PARAM(row_script_test, row_script_gen_params),
	KUNIT_CASE(nul_is_ignored_test),
	KUNIT_CASE(last_write_releases_bytes_test),
	KUNIT_CASE(utf16_test),
	KUNIT_CASE(longest_line_test),
	KUNIT_CASE(too_long_test),
	KUNIT_CASE(limit_spans_writes_test),
	KUNIT_CASE(redrawing_never_fills_the_line_test),
	{ }
};

static struct kunit_suite line_suite = {
	.name = "vfd-text-line",
	.test_cases = line_cases,
};

kunit_test_suite(line_suite);
