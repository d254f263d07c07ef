// SPDX-License-Identifier: GPL-2.0-only
/* The attributes for settings. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "sysfs.h"

static int vfd_apply(struct vfd *vfd, vfd_setter_fn set, unsigned int value)
{
	int ret = vfd_lock(vfd);

	if (ret)
		return ret;

	set(vfd, value);
	ret = vfd_commit(vfd);
	mutex_unlock(&vfd->lock);

	return ret;
}

int vfd_store_number(struct device *dev, const char *buf, unsigned int max, vfd_setter_fn set)
{
	unsigned int value;

	if (kstrtouint(buf, 10, &value) || value > max)
		return -EINVAL;

	return vfd_apply(to_vfd(dev), set, value);
}

static ssize_t max_brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_vfd(dev)->link.chip->family->max_brightness);
}
static DEVICE_ATTR_RO(max_brightness);

static ssize_t brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vfd_brightness(to_vfd(dev)));
}

static ssize_t brightness_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	unsigned int max = to_vfd(dev)->link.chip->family->max_brightness;

	return vfd_store_number(dev, buf, max, vfd_unblank_at) ?: count;
}
static DEVICE_ATTR_RW(brightness);

static ssize_t blanked_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_vfd(dev)->blanked));
}

static ssize_t blanked_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	return vfd_store_number(dev, buf, 1, vfd_set_blanked) ?: count;
}
static DEVICE_ATTR_RW(blanked);

static ssize_t cursor_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int cursor = READ_ONCE(to_vfd(dev)->scene.cursor);

	return cursor == VFD_NO_CURSOR ? sysfs_emit(buf, "off\n") : sysfs_emit(buf, "%d\n", cursor);
}

static void vfd_set_cursor(struct vfd *vfd, unsigned int cell)
{
	vfd->scene.cursor = cell;
	vfd->cursor_follows = false;
}

static ssize_t cursor_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct vfd *vfd = to_vfd(dev);
	unsigned int cells = vfd->glass->rows * vfd->glass->layout.width;

	if (sysfs_streq(buf, "off"))
		return vfd_apply(vfd, vfd_set_cursor, VFD_NO_CURSOR) ?: count;

	return vfd_store_number(dev, buf, cells - 1, vfd_set_cursor) ?: count;
}
static DEVICE_ATTR_RW(cursor);

static ssize_t blink_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_vfd(dev)->blink_ms));
}

static ssize_t blink_ms_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	return vfd_store_number(dev, buf, UINT_MAX, vfd_set_blink) ?: count;
}
static DEVICE_ATTR_RW(blink_ms);

static ssize_t lamp_test_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_vfd(dev)->scene.lamp_test));
}

static void vfd_set_lamp_test(struct vfd *vfd, unsigned int on)
{
	vfd->scene.lamp_test = on;
}

static ssize_t lamp_test_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	return vfd_store_number(dev, buf, 1, vfd_set_lamp_test) ?: count;
}
static DEVICE_ATTR_RW(lamp_test);

static void vfd_forget_sent(struct vfd *vfd, unsigned int unused)
{
	vfd_mark_dirty(vfd);
}

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	if (!sysfs_streq(buf, "1"))
		return -EINVAL;

	return vfd_apply(to_vfd(dev), vfd_forget_sent, 0) ?: count;
}
static DEVICE_ATTR_WO(refresh);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_vfd(dev)->background.refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	return vfd_store_number(dev, buf, UINT_MAX, vfd_set_refresh) ?: count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t scan_grids_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_vfd(dev)->grids));
}

static void vfd_set_scan(struct vfd *vfd, unsigned int grids)
{
	/* The raw picture was checked against the old scan. */
	vfd_set_raw(vfd, &(struct vfd_raw){});
	if (grids != vfd->grids)
		vfd_mark_dirty(vfd);
	vfd->grids = grids;
}

static ssize_t scan_grids_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct vfd *vfd = to_vfd(dev);
	unsigned int grids;

	if (kstrtouint(buf, 10, &grids) || !vfd_glass_can_scan(vfd->glass, grids))
		return -EINVAL;

	return vfd_apply(vfd, vfd_set_scan, grids) ?: count;
}
static DEVICE_ATTR_RW(scan_grids);

static struct attribute *vfd_settings_attrs[] = {
	&dev_attr_blanked.attr,
	&dev_attr_blink_ms.attr,
	&dev_attr_brightness.attr,
	&dev_attr_cursor.attr,
	&dev_attr_lamp_test.attr,
	&dev_attr_max_brightness.attr,
	&dev_attr_refresh.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_scan_grids.attr,
	NULL
};

static umode_t vfd_settings_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	if (attr == &dev_attr_cursor.attr && !to_vfd(kobj_to_dev(kobj))->glass->has_cursor)
		return 0;

	return attr->mode;
}

const struct attribute_group vfd_settings_group = {
	.attrs = vfd_settings_attrs,
	.is_visible = vfd_settings_visible,
};
