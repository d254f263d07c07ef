// SPDX-License-Identifier: GPL-2.0-only
/* The attributes that say which anodes and pins to light: the segment maps, raw and raw_port. */

#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../compat.h"
#include "../glass/digit-maps.h"
#include "sysfs.h"

/* Returns how many bytes there were. White space between them is optional. */
int vfd_parse_hex(const char *text, const char *end, u8 *bytes, unsigned int max)
{
	unsigned int len = 0;

	while (text < end) {
		if (isascii(*text) && isspace(*text)) {
			text++;
			continue;
		}
		if (len == max || end - text < 2 || hex2bin(&bytes[len++], text, 1))
			return -EINVAL;
		text += 2;
	}

	return len;
}

static ssize_t vfd_map_show(struct vfd *vfd, const void *map, size_t size, char *buf)
{
	int ret = vfd_lock(vfd);

	if (ret)
		return ret;

	memcpy(buf, map, size);
	mutex_unlock(&vfd->lock);

	return size;
}

static ssize_t vfd_map_store(struct vfd *vfd, void *map, size_t size, const char *buf,
			     size_t count)
{
	int ret = count == size ? vfd_lock(vfd) : -EINVAL;

	if (ret)
		return ret;

	memcpy(map, buf, size);
	vfd_digit_maps_changed(vfd_glass_digit_maps(vfd->glass), &vfd->glass->layout);
	vfd_redraw_text(vfd);
	ret = vfd_commit(vfd);
	mutex_unlock(&vfd->lock);

	return ret ?: count;
}

static ssize_t map_seg7_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd_stroke_maps *maps = &vfd_glass_digit_maps(to_vfd(dev)->glass)->shapes;

	return vfd_map_show(to_vfd(dev), &maps->seg7, sizeof(maps->seg7), buf);
}

static ssize_t map_seg7_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct vfd_stroke_maps *maps = &vfd_glass_digit_maps(to_vfd(dev)->glass)->shapes;

	return vfd_map_store(to_vfd(dev), &maps->seg7, sizeof(maps->seg7), buf, count);
}
static DEVICE_ATTR_RW(map_seg7);

static ssize_t map_seg14_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd_stroke_maps *maps = &vfd_glass_digit_maps(to_vfd(dev)->glass)->shapes;

	return vfd_map_show(to_vfd(dev), &maps->seg14, sizeof(maps->seg14), buf);
}

static ssize_t map_seg14_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	struct vfd_stroke_maps *maps = &vfd_glass_digit_maps(to_vfd(dev)->glass)->shapes;

	return vfd_map_store(to_vfd(dev), &maps->seg14, sizeof(maps->seg14), buf, count);
}
static DEVICE_ATTR_RW(map_seg14);

static ssize_t raw_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd *vfd = to_vfd(dev);
	unsigned int i;
	int len;

	len = vfd_lock(vfd);
	if (len)
		return len;

	for (i = 0; i < vfd->scene.raw.len; i++)
		len += sysfs_emit_at(buf, len, i ? " %02x" : "%02x", vfd->scene.raw.bytes[i]);
	mutex_unlock(&vfd->lock);

	return len + sysfs_emit_at(buf, len, "\n");
}

static ssize_t raw_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	struct vfd *vfd = to_vfd(dev);
	struct vfd_raw raw = {};
	int ret;

	ret = vfd_parse_hex(buf, buf + count, raw.bytes, sizeof(raw.bytes));
	if (ret < 0)
		return ret;
	raw.len = ret;

	ret = vfd_lock(vfd);
	if (ret)
		return ret;

	ret = vfd->glass->ops->check_raw(vfd->glass, &raw, vfd->grids);
	if (!ret) {
		vfd_set_raw(vfd, &raw);
		ret = vfd_commit(vfd);
	}
	mutex_unlock(&vfd->lock);

	return ret ?: count;
}
static DEVICE_ATTR_RW(raw);

static ssize_t raw_port_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd *vfd = to_vfd(dev);

	if (!READ_ONCE(vfd->has_raw_port))
		return sysfs_emit(buf, "\n");

	return sysfs_emit(buf, "%02x\n", READ_ONCE(vfd->raw_port));
}

static ssize_t raw_port_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct vfd *vfd = to_vfd(dev);
	u8 levels = 0;
	int len, ret;

	len = vfd_parse_hex(buf, buf + count, &levels, 1);
	if (len < 0 || levels >> vfd->link.chip->port_leds)
		return -EINVAL;

	ret = vfd_lock(vfd);
	if (ret)
		return ret;

	vfd->raw_port = levels;
	vfd->has_raw_port = len;
	ret = vfd_commit(vfd);
	mutex_unlock(&vfd->lock);

	return ret ?: count;
}
static DEVICE_ATTR_RW(raw_port);

static struct attribute *vfd_anodes_attrs[] = {
	&dev_attr_map_seg14.attr,
	&dev_attr_map_seg7.attr,
	&dev_attr_raw.attr,
	&dev_attr_raw_port.attr,
	NULL
};

static umode_t vfd_anodes_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct vfd *vfd = to_vfd(kobj_to_dev(kobj));
	struct vfd_digit_maps *maps = vfd_glass_digit_maps(vfd->glass);

	if ((attr == &dev_attr_map_seg14.attr && !(maps && maps->has_seg14)) ||
	    (attr == &dev_attr_map_seg7.attr && !(maps && maps->has_seg7)) ||
	    (attr == &dev_attr_raw_port.attr && !vfd->link.chip->port_leds))
		return 0;

	return attr->mode;
}

const struct attribute_group vfd_anodes_group = {
	.attrs = vfd_anodes_attrs,
	.is_visible = vfd_anodes_visible,
};
