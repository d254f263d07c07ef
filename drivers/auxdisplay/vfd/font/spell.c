// SPDX-License-Identifier: GPL-2.0-only
/* Replaces characters that a glass cannot show with ones that it can. */

#include <linux/export.h>

#include "../compat.h"
#include "strip.h"

#define VFD_CELSIUS		0x2103
#define VFD_FAHRENHEIT		0x2109
#define VFD_HIRAGANA_FIRST	0x3041
#define VFD_HIRAGANA_LAST	0x3096
#define VFD_KATAKANA_FIRST	0x30a1
#define VFD_KATAKANA_LAST	0x30fc

/*
 * Replacements for the code points from @first on. Each character of @plain
 * replaces @step of them, and the whole string is used @cycles times. A space
 * replaces nothing. An array of these is in order, and ends with an empty one.
 */
struct vfd_char_run {
	const wchar_t *plain;
	u32 first;
	u8 step, cycles, len;
};

#define VFD_RUN(step, cycles, first, plain) \
	{ plain, first, step, cycles, sizeof(plain) / sizeof(wchar_t) - 1 }
#define VFD_FROM(first, plain)		VFD_RUN(1, 1, first, plain)
#define VFD_EVERY(step, first, plain)	VFD_RUN(step, 1, first, plain)
#define VFD_CYCLES(cycles, first, plain) VFD_RUN(1, cycles, first, plain)

#define VFD_A_TO_Z		L"ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define VFD_SMALL_A_TO_Z	L"abcdefghijklmnopqrstuvwxyz"
#define VFD_MATHS_GREEK		L"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ " \
				L"αβγδεζηθικλμνξοπρςστυφχψω εθκφρπ"

/* Bold, raised and circled characters, and the accented ones that vfd_decompose() lacks. */
static const struct vfd_char_run vfd_styled_chars[] = {
	/* Accented Latin, with small capitals and raised letters among it */
	VFD_FROM(0x01de, L"AaAaÆæ  GgKkOoOo  j   Gg  NnAaÆæØø"),
	VFD_FROM(0x0200, L"AaAaEeEeIiIiOoOoRrRrUuUu      Hh      AaEeOoOoOoOoYy"),
	VFD_FROM(0x0262, L"G       I         N           R              Y         B  H  L"),
	VFD_FROM(0x02b0, L"h jr   wy"),
	VFD_FROM(0x02da, L"°      lsx"),
	/* Greek symbols, accented Cyrillic */
	VFD_FROM(0x03d0, L"βθΥΥΥφπ"),
	VFD_FROM(0x03f0, L"κρς Θε   Σ"),
	VFD_FROM(0x04c1, L"Жж             АаАа  Ее    ЖжЗз"),
	VFD_FROM(0x04e2, L"ИиИиОо    ЭэУуУуУуЧч  Ыы"),
	/* Small capitals, raised and lowered letters */
	VFD_FROM(0x1d00, L"A   CD E  JK M O        P  TU   VWZ"),
	VFD_FROM(0x1d2c, L"AÆB DE GHIJKLMN O PRTUWa   bdeə  g kmŋo   ptu  v"),
	VFD_FROM(0x1d5d, L"βγδφχiruvβγρφχ"),
	VFD_FROM(0x1d9c, L"c ð f"),
	VFD_FROM(0x1dbb, L"z   θ"),
	/* Accented Latin */
	VFD_FROM(0x1e00, L"AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm"),
	VFD_FROM(0x1e40, L"MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRrSsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv"),
	VFD_FROM(0x1e86, L"WwWwXxXxYyZzZzZzhtwy s"),
	/* Polytonic Greek */
	VFD_EVERY(8, 0x1f00, L"αΑεΕηΗιΙοΟυΥωΩ"),
	VFD_EVERY(2, 0x1f70, L"αεηιουω"),
	VFD_EVERY(8, 0x1f80, L"αΑηΗωΩ"),
	VFD_FROM(0x1fb0, L"ααααα ααΑΑΑΑΑ’ι’  ηηη ηηΕΕΗΗΗ"),
	VFD_FROM(0x1fd0, L"ιιιι  ιιΙΙΙΙ    υυυυρρυυΥΥΥΥΡ"),
	VFD_FROM(0x1ff2, L"ωωω ωωΟΟΩΩΩ"),
	/* The superscripts and subscripts that have no picture */
	VFD_FROM(0x2071, L"i"),
	VFD_FROM(0x208a, L"+-=() aeoxəhklmnpst"),
	/* The mathematical letters that Unicode had before the rest */
	VFD_FROM(0x2102, L"C       gHHHhħIILl N   PQRRR      Z   Z   BC eEF Mo"),
	VFD_FROM(0x2139, L"i  πγΓΠ     Ddeij"),
	/* Circled */
	VFD_FROM(0x2460, L"123456789"),
	VFD_FROM(0x24b6, VFD_A_TO_Z VFD_SMALL_A_TO_Z),
	VFD_FROM(0x24ea, L"0"),
	VFD_FROM(0x2776, L"123456789"),
	VFD_FROM(0x2780, L"123456789"),
	VFD_FROM(0x278a, L"123456789"),
	/* Japanese punctuation */
	VFD_FROM(0x3001, L"､｡         ｢｣"),
	VFD_FROM(0x309b, L"ﾞﾟ"),
	/* Small capitals */
	VFD_FROM(0xa730, L"FS"),
	VFD_FROM(0xa7af, L"Q"),
	/* Mathematical */
	VFD_CYCLES(13, 0x1d400, VFD_A_TO_Z VFD_SMALL_A_TO_Z),
	VFD_FROM(0x1d6a4, L"ıj"),
	VFD_CYCLES(5, 0x1d6a8, VFD_MATHS_GREEK),
	VFD_CYCLES(5, 0x1d7ce, L"0123456789"),
	/* Squared and circled */
	VFD_FROM(0x1f130, VFD_A_TO_Z),
	VFD_FROM(0x1f150, VFD_A_TO_Z),
	VFD_FROM(0x1f170, VFD_A_TO_Z),
	/* Seven-segment digits */
	VFD_FROM(0x1fbf0, L"0123456789"),
	{ }
};

/* Emoji, arrows and dingbats that are like a symbol of the font. */
static const struct vfd_char_run vfd_styled_symbols[] = {
	VFD_FROM(0x203c, L"!            ?"),
	VFD_FROM(0x21a9, L"↵→"),
	VFD_FROM(0x21d0, L"←↑→↓↔↕↖↗↘↙"),
	VFD_FROM(0x21da, L"←→←→↑↓←↑→↓←→←↑→↓"),
	VFD_FROM(0x23eb, L"▲▼"),
	VFD_FROM(0x25aa, L"■□"),
	VFD_FROM(0x25fb, L"□■□■       ★          ✓"),
	VFD_FROM(0x263b, L"☺☀"),
	VFD_FROM(0x26aa, L"○●"),
	VFD_FROM(0x2705, L"✓               ✗✗"),
	VFD_FROM(0x2726, L"★★★★★★★★★★★****"),
	VFD_FROM(0x274c, L"✗ ✗    ??"),
	VFD_FROM(0x2755, L"! !   ''\"\"    ♥ ♥        <>"),
	VFD_FROM(0x2794, L"→+-÷↘→↗"),
	VFD_EVERY(21, 0x279b, L"→"),
	VFD_FROM(0x27b1, L"→→→↘→↗↘→↗→→→→→"),
	VFD_FROM(0x27f5, L"←→↔←→↔"),
	VFD_FROM(0x2934, L"↗↘"),
	VFD_FROM(0x2b00, L"↗↖↘↙↔←↑↓↗↖↘↙↔↕↘↗↙↖"),
	VFD_FROM(0x2b1b, L"■□"),
	VFD_FROM(0x2b50, L"★    ○          ←↑→↓↔↕↖↗↘↙"),
	VFD_FROM(0x2b95, L"→"),
	VFD_FROM(0x3030, L"~"),
	VFD_FROM(0xffe9, L"←↑→↓"),
	VFD_FROM(0x1f31e, L"☀★"),
	VFD_FROM(0x1f3b5, L"♪♫     ♪"),
	VFD_EVERY(13, 0x1f493, L"♥"),
	VFD_FROM(0x1f4b2, L"$"),
	VFD_FROM(0x1f505, L"☀☀"),
	VFD_FROM(0x1f534, L"●●♦♦♦♦▲▼▲▼"),
	VFD_FROM(0x1f5a4, L"♥"),
	VFD_FROM(0x1f600, L"☺☺☺☺☺☺☺☺ ☺☺☺☺☺☺"),
	VFD_FROM(0x1f642, L"☺"),
	VFD_FROM(0x1f7e0, L"●●●●●■■■■■■■"),
	VFD_CYCLES(18, 0x1f800, L"←↑→↓"),
	VFD_FROM(0x1f850, L"←↑→↓↖↗↘↙↔↕"),
	VFD_CYCLES(5, 0x1f860, L"←↑→↓↖↗↘↙"),
	VFD_FROM(0x1f90d, L"♥♥"),
	VFD_FROM(0x1f9e1, L"♥"),
	VFD_FROM(0x1fa75, L"♥♥♥"),
	{ }
};

/* The kana without voicing marks. The few that half-width lacks get one that sounds the same. */
static const struct vfd_char_pairs vfd_half_width_kana[] = {
	{ L"アイウエオカキクケコサシスセソタチツテトナニヌネノ",
	  L"ｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉ" },
	{ L"ハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン",
	  L"ﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜｲｴｦﾝ" },
	{ L"ァィゥェォッャュョヮヵヶ・ー\x3099\x309a",
	  L"ｧｨｩｪｫｯｬｭｮﾜｶｹ･ｰﾞﾟ" },
	{ }
};

static const struct vfd_char_pairs vfd_irregular_capitals[] = {
	{ L"ςάέήίόύώϊϋΐΰΆΈΉΊΌΎΏґ",
	  L"ΣΑΕΗΙΟΥΩΪΫΪΫΑΕΗΙΟΥΩҐ" },
	{ }
};

/* What @run makes of @ch, or 0. */
static u32 vfd_unstyle(const struct vfd_char_run *run, u32 ch)
{
	for (; run->plain && ch >= run->first; run++) {
		u32 offset = ch - run->first;

		if (offset < run->step * run->cycles * run->len) {
			u32 plain = run->plain[offset / run->step % run->len];

			return plain == ' ' ? 0 : plain;
		}
	}

	return 0;
}

static bool vfd_is_pictograph(u32 ch)
{
	switch (ch) {
	case 0x231a ... 0x231b:
	case 0x2328:
	case 0x2388:
	case 0x23e9 ... 0x23fa:
	case 0x2600 ... 0x27bf:
	case 0x2b00 ... 0x2b5f:
	case 0x303d:
	case 0x3297:
	case 0x3299:
	case 0x1f000 ... 0x1faff:
	case 0x1fc00 ... 0x1fffd:
		return true;
	default:
		return false;
	}
}

static unsigned int vfd_spell_plainly(u32 ch, u32 *cells)
{
	u32 plain = vfd_unstyle(vfd_styled_chars, ch) ?: vfd_unstyle(vfd_styled_symbols, ch);

	cells[0] = plain ?: ch;

	/* An emoji is decoration: better left out than shown as a question mark. */
	return plain || !vfd_is_pictograph(ch) || vfd_ascii_stand_in(ch);
}

/* ROMs and the font have only half-width katakana, whose voicing marks take a cell. */
unsigned int vfd_spell_for_dots(u32 ch, u32 cells[VFD_MAX_SPELLING])
{
	u32 mark;

	if (ch >= VFD_HIRAGANA_FIRST && ch <= VFD_HIRAGANA_LAST)
		ch += VFD_KATAKANA_FIRST - VFD_HIRAGANA_FIRST;
	if (ch < VFD_KATAKANA_FIRST || ch > VFD_KATAKANA_LAST)
		return vfd_spell_plainly(ch, cells);

	cells[0] = vfd_translate(vfd_half_width_kana, ch);
	if (cells[0])
		return 1;

	cells[0] = vfd_translate(vfd_half_width_kana, vfd_decompose(ch, &mark));
	cells[1] = vfd_translate(vfd_half_width_kana, mark);

	return 2;
}
EXPORT_SYMBOL_IF_KUNIT(vfd_spell_for_dots);

unsigned int vfd_spell_for_strokes(u32 ch, u32 cells[VFD_MAX_SPELLING])
{
	if (ch != VFD_CELSIUS && ch != VFD_FAHRENHEIT)
		return vfd_spell_plainly(ch, cells);

	cells[0] = VFD_DEGREE_SIGN;
	cells[1] = ch == VFD_CELSIUS ? 'C' : 'F';

	return 2;
}
EXPORT_SYMBOL_IF_KUNIT(vfd_spell_for_strokes);

u32 vfd_capital(u32 ch)
{
	switch (ch) {
	case 0x03b1 ... 0x03c1:
	case 0x03c3 ... 0x03c9:
	case 0x0430 ... 0x044f:
		return ch - 0x20;
	case 0x0450 ... 0x045f:
		return ch - 0x50;
	default:
		return vfd_translate(vfd_irregular_capitals, ch) ?: ch;
	}
}
EXPORT_SYMBOL_IF_KUNIT(vfd_capital);
