// SPDX-License-Identifier: GPL-2.0-only
/* What a character looks like on a 7-segment digit and on a starburst. */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/kernel.h>

#include "../compat.h"
#include "strokes.h"

/* Both kinds of digit number these alike. A starburst's middle bar is G and G2. */
enum {
	VFD_STROKE_A = BIT(BIT_SEG7_A),
	VFD_STROKE_B = BIT(BIT_SEG7_B),
	VFD_STROKE_C = BIT(BIT_SEG7_C),
	VFD_STROKE_D = BIT(BIT_SEG7_D),
	VFD_STROKE_E = BIT(BIT_SEG7_E),
	VFD_STROKE_F = BIT(BIT_SEG7_F),
	VFD_STROKE_G = BIT(BIT_SEG7_G),
	VFD_STROKE_G2 = BIT(BIT_SEG14_G2),
	VFD_STROKES_RISING = BIT(BIT_SEG14_K) | BIT(BIT_SEG14_J),
	VFD_STROKES_FALLING = BIT(BIT_SEG14_H) | BIT(BIT_SEG14_M),
};

static const SEG7_DEFAULT_MAP(vfd_kernel_seg7);
static const SEG14_DEFAULT_MAP(vfd_kernel_seg14);

/* The kernel's shapes, but for those that read as a digit or as another letter. */
static u16 vfd_default_seg7(u8 ascii)
{
	switch (ascii) {
	case 'B':
	case 'D':
	case 'N':
	case 'O':
	case 'Q':
	case 'R':
	case 'Y':
		return vfd_kernel_seg7.table[ascii - 'A' + 'a'];
	case 'G':
	case 'g':
		return VFD_STROKE_A | VFD_STROKE_C | VFD_STROKE_D | VFD_STROKE_E | VFD_STROKE_F;
	case 'I':
		return VFD_STROKE_E | VFD_STROKE_F;
	case 'K':
	case 'k':
		return VFD_STROKE_A | VFD_STROKE_C | VFD_STROKE_E | VFD_STROKE_F | VFD_STROKE_G;
	case '?':
		return VFD_STROKE_A | VFD_STROKE_B | VFD_STROKE_E | VFD_STROKE_G;
	default:
		return vfd_kernel_seg7.table[ascii];
	}
}

/* Small letters are barely legible on a starburst. */
static u16 vfd_default_seg14(u8 ascii)
{
	if (ascii >= 'a' && ascii <= 'z')
		ascii -= 'a' - 'A';

	return __be16_to_cpu(vfd_kernel_seg14.table[ascii]);
}

void vfd_stroke_maps_init(struct vfd_stroke_maps *maps)
{
	unsigned int ascii;

	for (ascii = 0; ascii < ARRAY_SIZE(maps->seg7.table); ascii++) {
		maps->seg7.table[ascii] = vfd_default_seg7(ascii);
		maps->seg14.table[ascii] = __cpu_to_be16(vfd_default_seg14(ascii));
	}
}
EXPORT_SYMBOL_IF_KUNIT(vfd_stroke_maps_init);

static u16 vfd_map_strokes(const struct vfd_stroke_maps *maps, bool starburst, u8 ascii)
{
	return starburst ? __be16_to_cpu(maps->seg14.table[ascii]) : maps->seg7.table[ascii];
}

bool vfd_redrawn(const struct vfd_stroke_maps *maps, bool starburst, char ascii)
{
	return vfd_map_strokes(maps, starburst, ascii) !=
	       (starburst ? vfd_default_seg14(ascii) : vfd_default_seg7(ascii));
}

/* A 7-segment digit shows the outer strokes of these. */
u16 vfd_own_strokes(u32 ch)
{
	switch (ch) {
	case VFD_DEGREE_SIGN:
	case 0x00ba:	/* º, which is often typed for a degree sign */
		return VFD_STROKE_A | VFD_STROKE_B | VFD_STROKE_F | VFD_STROKE_G | VFD_STROKE_G2;
	case 0x2196:	/* ↖ */
		return VFD_STROKE_F | VFD_STROKE_A | VFD_STROKES_FALLING;
	case 0x2197:	/* ↗ */
		return VFD_STROKE_A | VFD_STROKE_B | VFD_STROKES_RISING;
	case 0x2198:	/* ↘ */
		return VFD_STROKE_C | VFD_STROKE_D | VFD_STROKES_FALLING;
	case 0x2199:	/* ↙ */
		return VFD_STROKE_D | VFD_STROKE_E | VFD_STROKES_RISING;
	default:
		return 0;
	}
}

u16 vfd_strokes(const struct vfd_stroke_maps *maps, bool starburst, u32 ch)
{
	char stand_in, ascii;
	u16 own;

	if (ch <= '~')
		return vfd_map_strokes(maps, starburst, ch);

	stand_in = vfd_ascii_stand_in(ch);
	ascii = stand_in ?: '?';

	/* A shape that the user has changed wins over the rules below. */
	if (vfd_redrawn(maps, starburst, ascii))
		return vfd_map_strokes(maps, starburst, ascii);

	own = vfd_own_strokes(ch);
	if (own)
		return starburst ? own : own & GENMASK(BIT_SEG7_G, BIT_SEG7_A);

	/* Notes, hearts and stars have '*', which on seven strokes is an H. */
	if (!starburst && (!stand_in || stand_in == '*'))
		return 0;

	return vfd_map_strokes(maps, starburst, ascii);
}
EXPORT_SYMBOL_IF_KUNIT(vfd_strokes);
