// SPDX-License-Identifier: GPL-2.0-only
/* A line of characters that a writer is editing. */

#include <linux/errno.h>
#include <linux/slab.h>

#include "writer.h"

static int vfd_line_grow(struct vfd_line *line, unsigned int column)
{
	unsigned int capacity = min(2 * column + VFD_MAX_CELLS, VFD_LINE_MAX_BYTES + 1U);
	struct vfd_line_char *chars;

	chars = krealloc_array(line->chars, capacity, sizeof(*chars), GFP_KERNEL_ACCOUNT);
	if (!chars)
		return -ENOMEM;

	line->chars = chars;
	line->capacity = capacity;

	return 0;
}

/* Overwrites or adds a character. Spaces fill any gap before it. */
int vfd_line_put(struct vfd_line *line, unsigned int column, u32 ch, unsigned int bytes)
{
	unsigned int total = line->bytes + bytes;

	if (column < line->len)
		total -= line->chars[column].bytes;
	else
		total += column - line->len;

	/* Every character costs a byte or more, so this also bounds the column. */
	if (total > VFD_LINE_MAX_BYTES)
		return -EMSGSIZE;
	if (column >= line->capacity && vfd_line_grow(line, column))
		return -ENOMEM;

	while (line->len < column)
		line->chars[line->len++] = (struct vfd_line_char){ ' ', 1 };

	line->chars[column] = (struct vfd_line_char){ ch, bytes };
	line->len = max(line->len, column + 1);
	line->bytes = total;

	return 0;
}

/* Replaces @to from @column on with @from from @start on. A line can move left in itself. */
int vfd_line_copy(struct vfd_line *to, unsigned int column, const struct vfd_line *from,
		  unsigned int start)
{
	int ret = 0;

	for (; start < from->len && !ret; start++)
		ret = vfd_line_put(to, column++, from->chars[start].ch, from->chars[start].bytes);
	vfd_line_cut(to, column);

	return ret;
}

/* Returns whether anything was cut. */
bool vfd_line_cut(struct vfd_line *line, unsigned int len)
{
	if (line->len <= len)
		return false;

	while (line->len > len)
		line->bytes -= line->chars[--line->len].bytes;

	return true;
}

struct vfd_text *vfd_line_to_text(const struct vfd_line *line)
{
	unsigned int i, len = line->len, non_ascii = 0;
	struct vfd_text *text;

	for (i = 0; i < len; i++)
		non_ascii += line->chars[i].ch >= 0x80;

	text = vfd_text_alloc(len, non_ascii);
	for (i = 0; text && i < len; i++)
		text->chars[i] = line->chars[i].ch;

	return text;
}
