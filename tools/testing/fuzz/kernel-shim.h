/* SPDX-License-Identifier: GPL-2.0-only */
/* Just enough of the kernel for the driver's text/ and font/ to build in user space. */

#ifndef KERNEL_SHIM_H
#define KERNEL_SHIM_H

#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u32 unicode_t;

#define U16_MAX			0xffff
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define BIT(n)			(0x1UL << (n))
#define GENMASK(high, low)	(BIT((high) + 1) - BIT(low))
#define min(a, b)		({ __auto_type _a = (a); typeof(_a) _b = (b); _a < _b ? _a : _b; })
#define max(a, b)		({ __auto_type _c = (a); typeof(_c) _d = (b); _c > _d ? _c : _d; })
#define min_t(type, a, b)	min((type)(a), b)
#define max3(a, b, c)		({ __auto_type _e = max(a, b); max(_e, c); })
#define clamp(value, low, high)	min(max(value, low), high)
#define swap(a, b)		vfd_shim_swap(&(a), &(b))
#define vfd_shim_swap(a, b) \
	({ __auto_type _x = (a); __auto_type _y = (b); __auto_type _t = *_x; *_x = *_y; *_y = _t; })
#define fallthrough		__attribute__((__fallthrough__))

#define GFP_KERNEL		0
#define GFP_KERNEL_ACCOUNT	0
#define krealloc_array(old, n, size, flags) ((void)(flags), reallocarray(old, n, size))
#define kvmalloc(size, flags)	((void)(flags), malloc(size))
#define kzalloc(size, flags)	((void)(flags), calloc(1, size))
#define kfree			free
#define kvfree			free

int kstrtou8(const char *s, unsigned int base, u8 *result);
int utf8_to_utf32(const u8 *s, int len, unicode_t *ch);
int utf32_to_utf8(unicode_t ch, u8 *s, int room);

#endif
