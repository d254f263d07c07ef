// SPDX-License-Identifier: GPL-2.0-only
/* The attributes for the text and its scrolling. */

#include <linux/device.h>

#include "sysfs.h"

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd *vfd = to_vfd(dev);
	int ret;

	ret = vfd_lock(vfd);
	if (ret)
		return ret;

	ret = vfd_format_text(vfd, buf, PAGE_SIZE - 1);
	mutex_unlock(&vfd->lock);

	return ret;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	return vfd_show_message(to_vfd(dev), buf, count, true) ?: count;
}
static DEVICE_ATTR_RW(message);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_vfd(dev)->glass->layout.width);
}
static DEVICE_ATTR_RO(num_chars);

static ssize_t num_rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_vfd(dev)->glass->rows);
}
static DEVICE_ATTR_RO(num_rows);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_vfd(dev)->scroll.step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	return vfd_store_number(dev, buf, UINT_MAX, vfd_set_scroll_step) ?: count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t scroll_gap_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_vfd(dev)->scroll.gap));
}

static ssize_t scroll_gap_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	return vfd_store_number(dev, buf, VFD_MAX_SCROLL_GAP, vfd_set_scroll_gap) ?: count;
}
static DEVICE_ATTR_RW(scroll_gap);

static ssize_t scroll_pause_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_vfd(dev)->scroll.pause_ms));
}

static ssize_t scroll_pause_ms_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	return vfd_store_number(dev, buf, UINT_MAX, vfd_set_scroll_pause) ?: count;
}
static DEVICE_ATTR_RW(scroll_pause_ms);

static ssize_t scroll_count_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_vfd(dev)->scroll.count));
}

static ssize_t scroll_count_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	return vfd_store_number(dev, buf, UINT_MAX, vfd_set_scroll_count) ?: count;
}
static DEVICE_ATTR_RW(scroll_count);

static ssize_t scrolling_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_vfd(dev)->scroll.running));
}
static DEVICE_ATTR_RO(scrolling);

static struct attribute *vfd_text_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_num_chars.attr,
	&dev_attr_num_rows.attr,
	&dev_attr_scroll_count.attr,
	&dev_attr_scroll_gap.attr,
	&dev_attr_scroll_pause_ms.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_scrolling.attr,
	NULL
};

const struct attribute_group vfd_text_group = {
	.attrs = vfd_text_attrs,
};
