// SPDX-License-Identifier: GPL-2.0-only
/* The user's own glyphs for dot matrix: by code point, and by slot. */

#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../compat.h"
#include "../glass/glyphs.h"
#include "sysfs.h"

#define VFD_MAX_CODE_POINT	0x10ffff

static struct vfd_glyphs *vfd_glyphs_of(struct device *dev)
{
	return vfd_glass_glyphs(to_vfd(dev)->glass);
}

/* Returns 0 for no glyph at all, or a positive number. */
static int vfd_parse_glyph(const char *text, const char *end, struct vfd_glyph *glyph)
{
	int row, rows = vfd_parse_hex(text, end, glyph->rows, VFD_GLYPH_ROWS);

	for (row = 0; row < rows; row++)
		if (glyph->rows[row] >> VFD_GLYPH_COLUMNS)
			return -EINVAL;

	return !rows || rows == VFD_GLYPH_ROWS ? rows : -EINVAL;
}

static ssize_t glyphs_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd *vfd = to_vfd(dev);
	struct vfd_user_glyphs *table;
	unsigned int i;
	int len;

	len = vfd_lock(vfd);
	if (len)
		return len;

	table = vfd_glyphs_of(dev)->user;
	for (i = 0; table && i < table->count; i++)
		len += sysfs_emit_at(buf, len, "U+%04X %7ph\n", table->entries[i].ch,
				     table->entries[i].glyph.rows);
	mutex_unlock(&vfd->lock);

	return len;
}

/* Reads "U+00E9" and returns what follows it. Only a character that can be text will do. */
static const char *vfd_parse_code_point(const char *text, const char *end, u32 *ch)
{
	const char *digits = text + 2;

	if (end - text < 2 || toupper(text[0]) != 'U' || text[1] != '+')
		return NULL;

	*ch = 0;
	for (text = digits; text < end && text < digits + 6 && isxdigit(*text); text++)
		*ch = *ch << 4 | hex_to_bin(*text);

	if (text < end && !isspace(*text))
		return NULL;

	switch (*ch) {
	case 0x00 ... 0x1f:
	case 0x7f ... 0x9f:
	case 0xd800 ... 0xdfff:
	case VFD_SLOT_CHAR ... VFD_SLOT_CHAR + VFD_MAX_SLOTS - 1:
		return NULL;
	default:
		return *ch <= VFD_MAX_CODE_POINT ? text : NULL;
	}
}

static int vfd_edit_glyph(struct vfd_user_glyphs *table, const char *line, const char *end)
{
	struct vfd_glyph glyph;
	int rows, index;
	u32 ch;

	line = vfd_parse_code_point(line, end, &ch);
	rows = line ? vfd_parse_glyph(line, end, &glyph) : -EINVAL;
	if (rows < 0)
		return rows;

	index = vfd_find_user_glyph(table, ch);
	if (!rows) {
		if (index >= 0)
			table->entries[index] = table->entries[--table->count];
		return 0;
	}

	if (index < 0) {
		if (table->count == VFD_MAX_USER_GLYPHS)
			return -ENOSPC;
		index = table->count++;
	}

	table->entries[index].ch = ch;
	table->entries[index].glyph = glyph;
	return 0;
}

static int vfd_edit_glyphs(struct vfd_user_glyphs *table, const char *text, size_t count)
{
	int ret;

	if (strlen(text) != count)
		return -EINVAL;

	/* Editors on Windows start a file with a byte-order mark. */
	text += str_has_prefix(text, "\xef\xbb\xbf");

	while (*(text = skip_spaces(text))) {
		const char *end = text + strcspn(text, "\r\n");

		ret = vfd_edit_glyph(table, text, end);
		if (ret)
			return ret;
		text = end;
	}

	return 0;
}

static ssize_t glyphs_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct vfd_glyphs *glyphs = vfd_glyphs_of(dev);
	struct vfd *vfd = to_vfd(dev);
	struct vfd_user_glyphs *table;
	int ret;

	ret = vfd_lock(vfd);
	if (ret)
		return ret;

	/* Edit a copy, so that one bad line leaves all as it was. */
	table = kzalloc(sizeof(*table), GFP_KERNEL);
	if (table && glyphs->user)
		*table = *glyphs->user;

	ret = table ? vfd_edit_glyphs(table, buf, count) : -ENOMEM;
	if (!ret) {
		swap(table, glyphs->user);
		vfd_redraw_text(vfd);
		ret = vfd_commit(vfd);
	}
	mutex_unlock(&vfd->lock);
	kfree(table);

	return ret ?: count;
}
static DEVICE_ATTR_RW(glyphs);

static struct attribute *vfd_glyphs_attrs[] = {
	&dev_attr_glyphs.attr,
	NULL
};

const struct attribute_group vfd_glyphs_group = {
	.attrs = vfd_glyphs_attrs,
};

static unsigned int vfd_attr_slot(const struct device_attribute *attr);

static ssize_t vfd_cgram_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd_slots *slots = vfd_glyphs_of(dev)->slots;
	unsigned int slot = vfd_attr_slot(attr);
	struct vfd *vfd = to_vfd(dev);
	int ret;

	ret = vfd_lock(vfd);
	if (ret)
		return ret;

	if (slots->held & BIT(slot))
		ret = sysfs_emit(buf, "%7ph\n", slots->glyphs[slot].rows);
	else
		ret = sysfs_emit(buf, "\n");
	mutex_unlock(&vfd->lock);

	return ret;
}

static ssize_t vfd_cgram_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	struct vfd_slots *slots = vfd_glyphs_of(dev)->slots;
	unsigned int slot = vfd_attr_slot(attr);
	struct vfd *vfd = to_vfd(dev);
	struct vfd_glyph glyph;
	int rows, ret;

	rows = vfd_parse_glyph(buf, buf + count, &glyph);
	if (rows < 0)
		return rows;

	if (slots->for_icons & BIT(slot))
		return -EBUSY;

	ret = vfd_lock(vfd);
	if (ret)
		return ret;

	if (rows)
		ret = vfd_hold_slot(vfd, slot, &glyph);
	else
		vfd_slots_release(slots, BIT(slot));
	if (!ret) {
		vfd_redraw_text(vfd);
		ret = vfd_commit(vfd);
	}
	mutex_unlock(&vfd->lock);

	return ret ?: count;
}

#define VFD_CGRAM(slot)	__ATTR(slot, 0644, vfd_cgram_show, vfd_cgram_store)

static struct device_attribute vfd_cgram[VFD_MAX_SLOTS] = {
	VFD_CGRAM(0), VFD_CGRAM(1), VFD_CGRAM(2), VFD_CGRAM(3),
	VFD_CGRAM(4), VFD_CGRAM(5), VFD_CGRAM(6), VFD_CGRAM(7),
	VFD_CGRAM(8), VFD_CGRAM(9), VFD_CGRAM(10), VFD_CGRAM(11),
	VFD_CGRAM(12), VFD_CGRAM(13), VFD_CGRAM(14), VFD_CGRAM(15),
};

static unsigned int vfd_attr_slot(const struct device_attribute *attr)
{
	return attr - vfd_cgram;
}

static struct attribute *vfd_cgram_attrs[] = {
	&vfd_cgram[0].attr, &vfd_cgram[1].attr, &vfd_cgram[2].attr, &vfd_cgram[3].attr,
	&vfd_cgram[4].attr, &vfd_cgram[5].attr, &vfd_cgram[6].attr, &vfd_cgram[7].attr,
	&vfd_cgram[8].attr, &vfd_cgram[9].attr, &vfd_cgram[10].attr, &vfd_cgram[11].attr,
	&vfd_cgram[12].attr, &vfd_cgram[13].attr, &vfd_cgram[14].attr, &vfd_cgram[15].attr,
	NULL
};

static umode_t vfd_cgram_visible(struct kobject *kobj, struct attribute *attr, int slot)
{
	return slot < vfd_glyphs_of(kobj_to_dev(kobj))->slots->count ? attr->mode : 0;
}

const struct attribute_group vfd_cgram_group = {
	.name = "cgram",
	.attrs = vfd_cgram_attrs,
	.is_visible = vfd_cgram_visible,
};
