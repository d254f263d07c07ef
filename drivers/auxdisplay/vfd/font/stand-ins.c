// SPDX-License-Identifier: GPL-2.0-only
/* The ASCII that stands in for other characters. */

#include <linux/export.h>

#include "../compat.h"
#include "strip.h"

#define VFD_FULL_WIDTH_FIRST	0xff01
#define VFD_FULL_WIDTH_LAST	0xff5e

static const struct vfd_char_pairs vfd_twins[] = {
	/* Cyrillic */
	{ L"АВЕЅІЈКМНОРСТХаеѕіјорсух",
	  L"ABESIJKMHOPCTXaesijopcyx" },
	/* Greek */
	{ L"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧνο\x0374\x037e",
	  L"ABEZHIKMNOPTYXvo';" },
	/* Dashes, then marks */
	{ L"\x00ad‐‑‒–—―−─ｰ‚ˆ˜⁄∕∣│∶\x212a",
	  L"----------,^~//||:K" },
	{ L"‘’‛′ʹʻʼ", L"'''''''" },
	{ L"“”‟″", L"\"\"\"\"" },
	/* Spaces */
	{ L"\x00a0\x2000\x2001\x2002\x2003\x2004\x2005\x2006\x2007", L"         " },
	{ L"\x2008\x2009\x200a\x2028\x2029\x202f\x205f\x3000", L"        " },
	{ }
};

static const struct vfd_char_pairs vfd_superscripts[] = {
	{ L"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿ",
	  L"0123456789+-=()n" },
	{ }
};

/*
 * Letters with accents need no entry: they fall back on their base. Fractions,
 * per mille and infinity get '?', because the ASCII that looks most like them
 * would make another number.
 */
static const struct vfd_char_pairs vfd_stand_ins[] = {
	/* Latin */
	{ L"ÆÐØÞßæðøþĐđĦħıĲĳĸĿŀŁłŉŊŋŒœŦŧſƒẞƏə",
	  L"ADOPsadopDdHhiIikLlLlnNnOoTtsfSEe" },
	/* Cyrillic and Greek, by sound */
	{ L"БГДЖЗИЙЛПУФЦЧШЩЪЫЬЭЮЯЂЄЉЊЋЏҐ",
	  L"BGDZZIJLPUFCCSS'Y'EUADELNCDG" },
	{ L"бвгджзийклмнптфцчшщъыьэюяђєљњћџґЎў",
	  L"bvgdzzijklmnptfccss'y'euadelncdgUu" },
	{ L"ΓΔΘΛΞΠΣΦΨΩαβγδεζηθικλμξπρςστυφχψω",
	  L"GDTLXPSFPOabgdezitiklmxprsstyfhpo" },
	/* The rest of Windows-1252 */
	{ L"¡¢£¤¥¦§¨©ª«¬®¯°±´µ¶·¸º»¼½¾¿×÷",
	  L"!cL*Y|S\"Ca<-R-o+'uP-,o>????x/" },
	{ L"€„…†‡‰‹›•™\x0384\x0385\x0387",
	  L"E\"_++?<>*T'\"-" },
	/* Subscripts */
	{ L"₀₁₂₃₄₅₆₇₈₉",
	  L"0123456789" },
	/* Symbols */
	{ L"₽₴₺₹№℃℉\x2126\x212b∞≈≠≤≥√✓✔✗✘",
	  L"PSLRNCFOA?~#<>vvvxx" },
	{ L"♩♪♫♬♭♯♥❤♡♦♠♣★☆☺☀●○◆□",
	  L"****b#********:**o*o" },
	{ L"←↑→↓↔↕↖↗↘↙↵▲△▶▷►▸▼▽◀◁◄◂",
	  L"<^>v-|\\/\\/<^^>>>>vv<<<<" },
	{ L"⏩⏪⏭⏮⏯⏴⏵⏶⏷⏸⏹⏺⏏■",
	  L"><><><>^v\"#o^#" },
	/* Bars */
	{ L"▁▂▃▄▅▆▇█▉▊▋▌▍▎▏▐▕▀▔░▒▓",
	  L"___===####|||||||\"\":##" },
	/* CJK punctuation */
	{ L"、。「」『』【】〈〉《》・ー〜｡｢｣､･￥",
	  L",.[][][]<><>--~.[],-Y" },
	{ }
};

char vfd_ascii_twin(u32 ch)
{
	if (ch < 0x80)
		return ch >= ' ' && ch <= '~' ? ch : 0;
	if (ch >= VFD_FULL_WIDTH_FIRST && ch <= VFD_FULL_WIDTH_LAST)
		return ch - VFD_FULL_WIDTH_FIRST + '!';

	return vfd_translate(vfd_twins, ch);
}
EXPORT_SYMBOL_IF_KUNIT(vfd_ascii_twin);

char vfd_superscript(u32 ch)
{
	return ch < 0x80 ? 0 : vfd_translate(vfd_superscripts, ch);
}
EXPORT_SYMBOL_IF_KUNIT(vfd_superscript);

char vfd_ascii_stand_in(u32 ch)
{
	u32 mark;

	for (; ch; ch = vfd_decompose(ch, &mark)) {
		char ascii = vfd_ascii_twin(ch) ?: vfd_superscript(ch) ?:
			     vfd_translate(vfd_stand_ins, ch);

		if (ascii)
			return ascii;
	}

	return 0;
}

char vfd_ascii_nearest(u32 ch)
{
	return vfd_ascii_stand_in(ch) ?: '?';
}
EXPORT_SYMBOL_IF_KUNIT(vfd_ascii_nearest);
