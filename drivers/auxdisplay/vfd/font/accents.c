// SPDX-License-Identifier: GPL-2.0-only
/* Letters that are a base and a mark: joining the two, parting them, and drawing them. */

#include "strip.h"

#define VFD_MARK_ROWS	2

/*
 * Unicode's canonical compositions for the letters of the font. Vietnamese and
 * pinyin are here too, so that they have a nearest ASCII.
 */
static const struct vfd_accent {
	u16 mark;
	const wchar_t *bases;
	const wchar_t *letters;
} vfd_accents[] = {
	/* grave */
	{ 0x0300, L"AEIOUaeiouÜüЕИеи",
		  L"ÀÈÌÒÙàèìòùǛǜЀЍѐѝ" },
	{ 0x0300, L"WwÂâĂăÊêÔôƠơƯưYy",
		  L"ẀẁẦầẰằỀềỒồỜờỪừỲỳ" },
	/* acute */
	{ 0x0301, L"AEIOUYaeiouyCcLlNnRrS",
		  L"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚ" },
	{ 0x0301, L"sZzÜü¨ΑΕΗΙΟΥΩϊαεηιϋου",
		  L"śŹźǗǘ΅ΆΈΉΊΌΎΏΐάέήίΰόύ" },
	{ 0x0301, L"ωГКгкWwÂâĂăÊêÔôƠơƯư",
		  L"ώЃЌѓќẂẃẤấẮắẾếỐốỚớỨứ" },
	/* circumflex */
	{ 0x0302, L"AEIOUaeiouCcGgH",
		  L"ÂÊÎÔÛâêîôûĈĉĜĝĤ" },
	{ 0x0302, L"hJjSsWwYyẠạẸẹỌọ",
		  L"ĥĴĵŜŝŴŵŶŷẬậỆệỘộ" },
	/* tilde */
	{ 0x0303, L"ANOanoIiUuÂâĂăEeÊêÔôƠơƯưYy",
		  L"ÃÑÕãñõĨĩŨũẪẫẴẵẼẽỄễỖỗỠỡỮữỸỹ" },
	/* macron */
	{ 0x0304, L"AaEeIiOoUuÜü",
		  L"ĀāĒēĪīŌōŪūǕǖ" },
	/* breve */
	{ 0x0306, L"AaEeGgIiOoUuУИиуẠạ",
		  L"ĂăĔĕĞğĬĭŎŏŬŭЎЙйўẶặ" },
	/* dot above */
	{ 0x0307, L"CcEeGgIZz",
		  L"ĊċĖėĠġİŻż" },
	/* diaeresis */
	{ 0x0308, L"AEIOUaeiouyYΙΥιυЕІеіWw",
		  L"ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёїẄẅ" },
	/* hook above */
	{ 0x0309, L"AaÂâĂăEeÊêIiOoÔôƠơUuƯưYy",
		  L"ẢảẨẩẲẳẺẻỂểỈỉỎỏỔổỞởỦủỬửỶỷ" },
	/* ring above */
	{ 0x030a, L"AaUu",
		  L"ÅåŮů" },
	/* double acute */
	{ 0x030b, L"OoUu",
		  L"ŐőŰű" },
	/* caron */
	{ 0x030c, L"CcDdEeLlNnRrSs",
		  L"ČčĎďĚěĽľŇňŘřŠš" },
	{ 0x030c, L"TtZzAaIiOoUuÜü",
		  L"ŤťŽžǍǎǏǐǑǒǓǔǙǚ" },
	/* horn */
	{ 0x031b, L"OoUu",
		  L"ƠơƯư" },
	/* dot below */
	{ 0x0323, L"AaEeIiOoƠơUuƯưYy",
		  L"ẠạẸẹỊịỌọỢợỤụỰựỴỵ" },
	/* comma below */
	{ 0x0326, L"SsTt",
		  L"ȘșȚț" },
	/* cedilla */
	{ 0x0327, L"CcGgKkLlNnRrSsTt",
		  L"ÇçĢģĶķĻļŅņŖŗŞşŢţ" },
	/* ogonek */
	{ 0x0328, L"AaEeIiUu",
		  L"ĄąĘęĮįŲų" },
	/* long solidus overlay */
	{ 0x0338, L"=",
		  L"≠" },
	/* voiced kana */
	{ 0x3099, L"うかきくけこさしすせそたちつてとはひふへほ",
		  L"ゔがぎぐげござじずぜぞだぢづでどばびぶべぼ" },
	{ 0x3099, L"ウカキクケコサシスセソタチツテトハヒフヘホワヰヱヲ",
		  L"ヴガギグゲゴザジズゼゾダヂヅデドバビブベボヷヸヹヺ" },
	/* semi-voiced kana */
	{ 0x309a, L"はひふへほハヒフヘホ",
		  L"ぱぴぷぺぽパピプペポ" },
	{ }
};

/*
 * Letters cut down to leave two rows for a mark. Small letters that have the
 * shape of their capital are lower or narrower still, to tell the two apart.
 */
static const struct vfd_strip vfd_accent_bodies[] = {
	{ L"ACDEGHIJKL", {
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _XXX_, _XXX_, XXXX_, XXXXX, _XXXX, X___X, _XXX_, __XXX, X___X, X____ },
		{ X___X, X___X, X___X, X____, X____, X___X, __X__, ___X_, X__X_, X____ },
		{ XXXXX, X____, X___X, XXXX_, X__XX, XXXXX, __X__, ___X_, XXX__, X____ },
		{ X___X, X___X, X___X, X____, X___X, X___X, __X__, X__X_, X__X_, X____ },
		{ X___X, _XXX_, XXXX_, XXXXX, _XXXX, X___X, _XXX_, _XX__, X___X, XXXXX },
	} },
	{ L"NORSTUWYZa", {
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ X___X, _XXX_, XXXX_, _XXXX, XXXXX, X___X, X___X, X___X, XXXXX, _XXX_ },
		{ XX__X, X___X, X___X, X____, __X__, X___X, X_X_X, _X_X_, ___X_, ____X },
		{ X_X_X, X___X, XXXX_, _XXX_, __X__, X___X, X_X_X, __X__, __X__, _XXXX },
		{ X__XX, X___X, X__X_, ____X, __X__, X___X, XX_XX, __X__, _X___, X___X },
		{ X___X, _XXX_, X___X, XXXX_, __X__, _XXX_, X___X, __X__, XXXXX, _XXXX },
	} },
	{ L"cegijnorsu", {
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _____, _XXX_, _XXXX, _____, _____, _____, _____, _____, __XXX, _____ },
		{ _XXXX, X___X, X___X, _XX__, __XX_, XXXX_, _XXX_, X_XX_, _X___, X___X },
		{ X____, XXXXX, _XXXX, __X__, ___X_, X___X, X___X, XX__X, __XX_, X___X },
		{ X____, X____, ____X, __X__, X__X_, X___X, X___X, X____, ____X, X__XX },
		{ _XXXX, _XXX_, _XXX_, _XXX_, _XX__, X___X, _XXX_, X____, _XXX_, _XX_X },
	} },
	{ L"wyzГИгиĸαε", {
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _____, X___X, _____, XXXXX, X___X, _____, _____, _____, _____, _XXXX },
		{ X___X, X___X, XXXX_, X____, X__XX, XXXX_, X___X, X__X_, _XX_X, X____ },
		{ X_X_X, _XXXX, __X__, X____, X_X_X, X____, X__XX, XXX__, X__X_, _XXX_ },
		{ X_X_X, ____X, _X___, X____, XX__X, X____, X_X_X, X_X__, X__X_, X____ },
		{ _X_X_, _XXX_, XXXX_, X____, X___X, X____, XX__X, X__X_, _XX_X, _XXXX },
	} },
	{ L"ηιυω", {
		{ _____, _____, _____, _____ },
		{ _____, _____, _____, _____ },
		{ X_XX_, _____, _____, _____ },
		{ XX__X, _X___, X__X_, _X_X_ },
		{ X___X, _X___, X___X, X___X },
		{ X___X, _X_X_, X___X, X_X_X },
		{ ____X, __X__, _XXX_, _X_X_ },
	} },
	{ }
};

static const struct vfd_strip vfd_accent_marks[] = {
	{ L"\x0300\x0301\x0302\x0303\x0304\x0306\x0307\x0308\x030a\x030b", {
		{ _X___, ___X_, __X__, _XX_X, _XXX_, _X__X, __X__, _X_X_, _XXX_, _X__X },
		{ __X__, __X__, _X_X_, X__X_, _____, __XX_, _____, _____, _X_X_, X__X_ },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
		{ _____, _____, _____, _____, _____, _____, _____, _____, _____, _____ },
	} },
	{ L"\x030c\x0326\x0327\x0328", {
		{ _X_X_, _____, _____, _____ },
		{ __X__, _____, _____, _____ },
		{ _____, _____, _____, _____ },
		{ _____, _____, _____, _____ },
		{ _____, _____, _____, _____ },
		{ _____, __X__, ___X_, ___X_ },
		{ _____, _X___, _XX__, ___XX },
	} },
	{ }
};

u32 vfd_compose(u32 base, u32 mark)
{
	const struct vfd_accent *accent;

	for (accent = vfd_accents; accent->mark; accent++) {
		int i = accent->mark == mark ? vfd_char_index(accent->bases, base) : -1;

		if (i >= 0)
			return accent->letters[i];
	}

	return 0;
}

u32 vfd_decompose(u32 ch, u32 *mark)
{
	const struct vfd_accent *accent;

	for (accent = vfd_accents; accent->mark; accent++) {
		int i = vfd_char_index(accent->letters, ch);

		if (i >= 0) {
			*mark = accent->mark;
			return accent->bases[i];
		}
	}

	return 0;
}

bool vfd_accented_glyph(u32 base, u32 mark, struct vfd_glyph *glyph)
{
	struct vfd_glyph body;
	unsigned int row, lift;

	if (!vfd_strip_find(vfd_accent_bodies, base, &body) ||
	    !vfd_strip_find(vfd_accent_marks, mark, glyph))
		return false;

	/* The letter moves up to make room for a mark in the bottom rows. */
	lift = glyph->rows[VFD_GLYPH_ROWS - 1] ? VFD_MARK_ROWS : 0;
	for (row = VFD_MARK_ROWS; row < VFD_GLYPH_ROWS; row++)
		glyph->rows[row - lift] |= body.rows[row];

	return true;
}
