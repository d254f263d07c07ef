// SPDX-License-Identifier: GPL-2.0-only
/* A line of characters that a writer is editing. */

#include <linux/errno.h>
#include <linux/slab.h>

#include "writer.h"

static int vfd_line_grow(struct vfd_line *line, unsigned int len)
{
	unsigned int capacity = min_t(unsigned int, 2 * len + VFD_MAX_CELLS, VFD_LINE_MAX_BYTES);
	struct vfd_char *chars;

	chars = krealloc_array(line->chars, capacity, sizeof(*chars), GFP_KERNEL_ACCOUNT);
	if (!chars)
		return -ENOMEM;

	line->chars = chars;
	line->capacity = capacity;

	return 0;
}

/* Overwrites or adds characters. Spaces fill any gap before them. */
int vfd_line_put(struct vfd_line *line, unsigned int column, const struct vfd_char *chars,
		 unsigned int count)
{
	unsigned int i, end = column + count, len = line->len, bytes = line->bytes;

	for (i = column; i < min(end, len); i++)
		bytes -= line->chars[i].bytes;
	for (i = 0; i < count; i++)
		bytes += chars[i].bytes;
	if (column > len)
		bytes += column - len;

	/* Every character costs a byte or more, so this also bounds the column. */
	if (bytes > VFD_LINE_MAX_BYTES)
		return -EMSGSIZE;
	if (end > line->capacity && vfd_line_grow(line, end))
		return -ENOMEM;

	for (; len < column; len++)
		line->chars[len] = (struct vfd_char){ ' ', 1 };
	for (i = 0; i < count; i++)
		line->chars[column + i] = chars[i];

	line->len = max(len, end);
	line->bytes = bytes;

	return 0;
}

/* Replaces @to from @column on with @from from @start on. A line can move left in itself. */
int vfd_line_copy(struct vfd_line *to, unsigned int column, const struct vfd_line *from,
		  unsigned int start)
{
	unsigned int count = from->len - start;
	int ret = count ? vfd_line_put(to, column, from->chars + start, count) : 0;

	vfd_line_cut(to, column + count);

	return ret;
}

/* Returns whether anything was cut. */
bool vfd_line_cut(struct vfd_line *line, unsigned int len)
{
	if (line->len <= len)
		return false;

	while (len && line->len > len)
		line->bytes -= line->chars[--line->len].bytes;
	if (!len)
		line->bytes = 0;
	line->len = len;

	return true;
}
