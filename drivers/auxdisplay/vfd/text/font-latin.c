// SPDX-License-Identifier: GPL-2.0-only
/* Latin letters that cannot be put together from parts. */

#include "strip.h"

const struct vfd_strip vfd_font_latin[] = {
	{ L"ÅÆÇÐØÞßåæç", {
		{ __X__, _XXXX, _XXX_, XXXX_, _XX_X, X____, _XX__, __X__, _____, _____ },
		{ _X_X_, X_X__, X___X, _X__X, X__X_, XXXX_, X__X_, _X_X_, _____, _XXXX },
		{ __X__, X_X__, X____, _X__X, X__XX, X___X, X__X_, __X__, XX_X_, X____ },
		{ _XXX_, XXXXX, X___X, XXX_X, X_X_X, X___X, X_XX_, _XXXX, __X_X, X____ },
		{ X___X, X_X__, _XXX_, _X__X, XX__X, X___X, X___X, X___X, _XXXX, _XXXX },
		{ XXXXX, X_X__, __X__, _X__X, _X__X, XXXX_, X___X, X__XX, X_X__, __X__ },
		{ X___X, X_XXX, _XX__, XXXX_, X_XX_, X____, X_XX_, _XX_X, _X_XX, _XX__ },
	} },
	{ L"ðøþĄąďđĘęĢ", {
		{ _X_X_, _____, X____, _XXX_, _____, __X_X, ___X_, XXXXX, _____, _XXXX },
		{ __X__, ____X, X____, X___X, _XXX_, __X_X, __XXX, X____, _XXX_, X____ },
		{ _X_X_, _XXX_, XXXX_, XXXXX, ____X, _XX__, ___X_, XXXX_, X___X, X__XX },
		{ ____X, X__XX, X___X, X___X, XXXXX, X_X__, _XXX_, X____, XXXXX, X___X },
		{ _XXXX, X_X_X, X___X, X___X, X___X, X_X__, X__X_, XXXXX, X____, _XXXX },
		{ X___X, _XXX_, XXXX_, ___X_, _XXXX, X_X__, X__X_, ___X_, _XXX_, __X__ },
		{ _XXX_, X____, X____, ___XX, ___X_, _XX__, _XXX_, ___XX, ___XX, _X___ },
	} },
	{ L"ģĥĦħĮįıĲĳķ", {
		{ __X__, ___X_, _X_X_, _X___, _XXX_, __X__, _____, X___X, _X__X, X____ },
		{ _X___, __X_X, XXXXX, XXX__, __X__, _____, _____, X___X, _____, X__X_ },
		{ _XXXX, X____, _X_X_, _X___, __X__, _XX__, _XX__, X___X, XX__X, XXX__ },
		{ X___X, X____, _XXX_, _XXX_, __X__, __X__, __X__, X___X, _X__X, X__X_ },
		{ _XXXX, XXXX_, _X_X_, _X__X, _XXX_, __X__, __X__, X___X, _X__X, X___X },
		{ ____X, X___X, _X_X_, _X__X, __X__, _XXX_, __X__, X_X_X, ____X, __X__ },
		{ _XXX_, X___X, _X_X_, _X__X, __XX_, ___XX, _XXX_, ___X_, __XX_, _X___ },
	} },
	{ L"ĸĺļĽľĿŀŁłņ", {
		{ _____, ___X_, _XX__, X__X_, XX__X, X____, XX___, _X___, _XX__, _____ },
		{ _____, __X__, __X__, X__X_, _X__X, X____, _X___, _X___, __X__, XXXX_ },
		{ X___X, _____, __X__, X_X__, _X_X_, X____, _X___, _X_X_, __XX_, X___X },
		{ X__X_, _XX__, _XXX_, X____, _X___, X__X_, _X_X_, _XX__, __X__, X___X },
		{ XXX__, __X__, _____, X____, _X___, X____, _X___, XX___, _XX__, X___X },
		{ X__X_, __X__, __X__, X____, _X___, X____, _X___, _X___, __X__, __X__ },
		{ X___X, _XXX_, _X___, XXXXX, XXX__, XXXXX, XXX__, _XXXX, _XXX_, _X___ },
	} },
	{ L"ŉŊŋŒœşţťŦŧ", {
		{ X____, X_XX_, _____, _XXXX, _____, _____, _X___, _X__X, XXXXX, _X___ },
		{ X____, XX__X, _____, X_X__, _____, _XXXX, XXXX_, _X__X, __X__, XXXX_ },
		{ _XXX_, X___X, XXXX_, X_X__, _X_X_, XXX__, _X___, XXX__, __X__, _X___ },
		{ _X__X, X___X, X___X, X_XXX, X_X_X, ___XX, _X__X, _X___, _XXX_, XXX__ },
		{ _X__X, X___X, X___X, X_X__, X_XXX, XXXX_, __XX_, _X___, __X__, _X___ },
		{ _X__X, X___X, ____X, X_X__, X_X__, ___X_, ___X_, _X__X, __X__, _X__X },
		{ _X__X, X_XX_, __XX_, _XXXX, _X_XX, _XX__, _XX__, __XX_, __X__, __XX_ },
	} },
	{ L"ŲųſƒșțẞƏə", {
		{ X___X, _____, __XX_, ___XX, _____, _X___, XXXX_, _XXX_, _____ },
		{ X___X, X___X, _X__X, __X__, _XXXX, XXXX_, X___X, X___X, _____ },
		{ X___X, X___X, _X___, __X__, XXX__, _X__X, X__X_, ____X, XXXX_ },
		{ X___X, X__XX, _X___, _XXX_, ___XX, __XX_, X_X__, XXXXX, ____X },
		{ _XXX_, _XX_X, _X___, __X__, XXXX_, _____, X__X_, X___X, XXXXX },
		{ __X__, ___X_, _X___, __X__, __X__, __X__, X___X, X___X, X___X },
		{ __XX_, ___XX, _X___, XX___, _X___, _X___, X_XX_, _XXX_, _XXX_ },
	} },
	{ }
};
