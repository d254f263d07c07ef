// SPDX-License-Identifier: GPL-2.0-only
/* A row of characters, edited at a column. */

#include <linux/errno.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../font/font.h"
#include "row.h"
#include "unicode.h"

void vfd_row_init(struct vfd_row *row)
{
	row->chars = row->short_chars;
}

void vfd_row_destroy(struct vfd_row *row)
{
	if (row->chars != row->short_chars)
		kvfree(row->chars);
}

static int grow(struct vfd_row *row)
{
	struct vfd_row_char *chars;

	chars = kvcalloc(VFD_LINE_MAX_BYTES, sizeof(*chars), GFP_KERNEL_ACCOUNT);
	if (!chars)
		return -ENOMEM;

	memcpy(chars, row->short_chars, sizeof(row->short_chars));
	row->chars = chars;

	return 0;
}

static void set_char(struct vfd_row *row, unsigned int column, u32 ch, unsigned int bytes)
{
	if (column < row->len)
		row->bytes -= row->chars[column].bytes;
	else
		row->len++;

	row->chars[column].ch = ch;
	row->chars[column].bytes = bytes;
	row->bytes += bytes;
}

bool vfd_row_has_room(const struct vfd_row *row, unsigned int bytes)
{
	unsigned int gap = row->column > row->len ? row->column - row->len : 0;

	return row->bytes + gap + bytes <= VFD_LINE_MAX_BYTES;
}

int vfd_row_put(struct vfd_row *row, u32 ch, unsigned int bytes)
{
	unsigned int freed = row->column < row->len ? row->chars[row->column].bytes : 0;

	/* Every character costs a byte or more, so this also bounds the column. */
	if (bytes > freed && !vfd_row_has_room(row, bytes - freed))
		return -EMSGSIZE;

	if (row->column >= VFD_ROW_SHORT && row->chars == row->short_chars && grow(row))
		return -ENOMEM;

	while (row->len < row->column)
		set_char(row, row->len, ' ', 1);
	set_char(row, row->column++, ch, bytes);

	return 0;
}

size_t vfd_row_append_ascii(struct vfd_row *row, const u8 *bytes, size_t len)
{
	struct vfd_row_char *end = &row->chars[row->len];
	size_t taken;

	if (row->column != row->len || row->len + len > VFD_ROW_SHORT ||
	    !vfd_row_has_room(row, len))
		return 0;

	for (taken = 0; taken < len && vfd_is_printable_ascii(bytes[taken]); taken++)
		end[taken] = (struct vfd_row_char){ .ch = bytes[taken], .bytes = 1 };

	row->len += taken;
	row->bytes += taken;
	row->column += taken;

	return taken;
}

int vfd_row_add_mark(struct vfd_row *row, u32 mark, unsigned int bytes)
{
	unsigned int column = row->column - 1;
	u32 letter;

	if (!row->column || row->column > row->len)
		return 0;

	letter = vfd_compose(row->chars[column].ch, mark);
	if (!letter)
		return 0;
	if (!vfd_row_has_room(row, bytes))
		return -EMSGSIZE;

	set_char(row, column, letter, row->chars[column].bytes + bytes);

	return 1;
}

bool vfd_row_cut(struct vfd_row *row, unsigned int len)
{
	if (row->len <= len)
		return false;

	while (row->len > len)
		row->bytes -= row->chars[--row->len].bytes;

	return true;
}

bool vfd_row_backspace(struct vfd_row *row)
{
	if (!row->column)
		return false;

	row->column--;
	if (row->column + 1 >= row->len)
		return vfd_row_cut(row, row->column);

	set_char(row, row->column, ' ', 1);

	return true;
}

void vfd_row_clear(struct vfd_row *row)
{
	row->len = 0;
	row->bytes = 0;
	row->column = 0;
}
