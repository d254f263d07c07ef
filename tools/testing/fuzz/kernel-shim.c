// SPDX-License-Identifier: GPL-2.0-only
/* Stand-ins for the kernel functions that the text code calls. */

#include "kernel-shim.h"

int kstrtou8(const char *s, unsigned int base, u8 *result)
{
	unsigned long value;
	char *end;

	value = strtoul(s, &end, base);
	if (end == s || *end || isspace(*s) || *s == '-' || value > 0xff)
		return -EINVAL;

	*result = value;

	return 0;
}

/* Negative for what is no Unicode scalar value. */
static int utf8_length(unicode_t ch)
{
	if (ch > 0x10ffff || (ch >= 0xd800 && ch <= 0xdfff))
		return -EILSEQ;

	return 1 + (ch >= 0x80) + (ch >= 0x800) + (ch >= 0x10000);
}

int utf8_to_utf32(const u8 *s, int len, unicode_t *ch)
{
	int i, need = 1 + (s[0] >= 0xc0) + (s[0] >= 0xe0) + (s[0] >= 0xf0);
	unicode_t value = need == 1 ? s[0] : s[0] & (0xff >> need);

	for (i = 1; i < need; i++) {
		if (i == len)
			return -EOVERFLOW;
		if (s[i] >> 6 != 2)
			return -EILSEQ;
		value = value << 6 | (s[i] & 0x3f);
	}
	if (utf8_length(value) != need)
		return -EILSEQ;

	*ch = value;

	return need;
}

int utf32_to_utf8(unicode_t ch, u8 *s, int room)
{
	int i, len = utf8_length(ch);

	if (len < 0)
		return len;
	if (len > room)
		return -EOVERFLOW;

	for (i = len - 1; i; i--, ch >>= 6)
		s[i] = 0x80 | (ch & 0x3f);
	s[0] = len == 1 ? ch : (0xff00 >> len | ch) & 0xff;

	return len;
}
