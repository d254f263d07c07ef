// SPDX-License-Identifier: GPL-2.0-only
/* The ASCII that stands in for other characters. */

#include <linux/export.h>
#include <linux/kernel.h>

#include "../compat.h"
#include "font.h"
#include "unicode.h"

#define FULL_WIDTH_FIRST	0xff01
#define FULL_WIDTH_LAST		0xff5e

struct stand_ins {
	const wchar_t *chars;
	const char *ascii;
};

static const struct stand_ins twins[] = {
	/* Cyrillic */
	{ L"АВЕЅІЈКМНОРСТХаеѕіјорсух",
	   "ABESIJKMHOPCTXaesijopcyx" },
	/* Greek */
	{ L"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧνο\u037e",
	   "ABEZHIKMNOPTYXvo;" },
	/* Dashes, then marks */
	{ L"\u00ad‐‑‒–—―−─‚ˆ˜⁄∕∣│\u212a",
	   "---------,^~//||K" },
	{ L"‘’‛′ʹʻʼ", "'''''''" },
	{ L"“”‟″", "\"\"\"\"" },
	/* Spaces */
	{ L"\u00a0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007", "         " },
	{ L"\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000", "        " },
};

/* Letters with accents need no entry: they fall back on their base. */
static const struct stand_ins neighbours[] = {
	/* Latin */
	{ L"ÆÐØÞßæðøþĐđĦħıĲĳĸĿŀŁłŉŊŋŒœŦŧſƒẞƏə",
	   "ADOPsadopDdHhiIikLlLlnNnOoTtsfSEe" },
	/* Cyrillic and Greek, by sound */
	{ L"БГДЖЗИЙЛПУФЦЧШЩЪЫЬЭЮЯЂЄЉЊЋЏҐ",
	   "BGDZZIJLPUFCCSS'Y'EUADELNCDG" },
	{ L"бвгджзийклмнптфцчшщъыьэюяђєљњћџґЎў",
	   "bvgdzzijklmnptfccss'y'euadelncdgUu" },
	{ L"ΓΔΘΛΞΠΣΦΨΩαβγδεζηθικλμξπρςστυφχψω",
	   "GDTLXPSFPOabgdezitiklmxprsstyfhpo" },
	/* The rest of Windows-1252. A degree as 'o' reads well on any segments. */
	{ L"¡¢£¤¥¦§¨©ª«¬®¯°±²³´µ¶·¸¹º»¼½¾¿×÷",
	   "!cL*Y|S\"Ca<-R-o+23'uP-,1o>423?x/" },
	{ L"€„…†‡‰‹›•™\u0384\u0385\u0387",
	   "E\"_++%<>*T'\"-" },
	/* Symbols */
	{ L"₽₴₺₹№℃℉\u2126\u212b∞≈≠≤≥√✓✔✗✘",
	   "PSLRNCFOA8~#<>vvvxx" },
	{ L"♩♪♫♬♭♯♥❤♡♦♠♣★☆☺☀●○◆□",
	   "****b#********:**o*o" },
	{ L"←↑→↓↔↕↵▲△▶▷►▸▼▽◀◁◄◂",
	   "<^>v-|<^^>>>>vv<<<<" },
	{ L"⏩⏪⏭⏮⏯⏴⏵⏶⏷⏸⏹⏺⏏■",
	   "><><><>^v\"#o^#" },
	/* Bars */
	{ L"▁▂▃▄▅▆▇█▉▊▋▌▍▎▏▐▕▀▔░▒▓",
	   "___===####|||||||\"\":##" },
	/* CJK punctuation */
	{ L"、。「」『』【】〈〉《》・ー〜｡｢｣､･ｰ￥",
	   ",.[][][]<><>--~.[],--Y" },
};

static char look_up(const struct stand_ins *table, unsigned int len, u32 ch)
{
	for (; len--; table++) {
		int i = vfd_char_index(table->chars, ch);

		if (i >= 0)
			return table->ascii[i];
	}

	return 0;
}

char vfd_ascii_twin(u32 ch)
{
	if (ch < 0x80)
		return vfd_is_control(ch) ? 0 : ch;
	if (ch >= FULL_WIDTH_FIRST && ch <= FULL_WIDTH_LAST)
		return ch - FULL_WIDTH_FIRST + '!';

	return look_up(twins, ARRAY_SIZE(twins), ch);
}
EXPORT_SYMBOL_IF_KUNIT(vfd_ascii_twin);

char vfd_ascii_nearest(u32 ch)
{
	u32 mark;

	for (; ch; ch = vfd_decompose(ch, &mark)) {
		char ascii = vfd_ascii_twin(ch) ?: look_up(neighbours, ARRAY_SIZE(neighbours), ch);

		if (ascii)
			return ascii;
	}

	return '?';
}
EXPORT_SYMBOL_IF_KUNIT(vfd_ascii_nearest);
