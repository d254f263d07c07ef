// SPDX-License-Identifier: GPL-2.0-only
/* What all kinds of glass share: icons, and the length of the scan. */

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/minmax.h>

#include "glass.h"

struct vfd_glass *vfd_glass_parse(struct device *dev, const struct vfd_link *link)
{
	const struct vfd_glass_ops *ops = link->chip->glass;
	struct vfd_glass *glass;
	int ret;

	glass = devm_kzalloc(dev, ops->size, GFP_KERNEL);
	if (!glass)
		return ERR_PTR(-ENOMEM);

	glass->ops = ops;
	glass->dev = dev;
	glass->link = link;
	glass->rows = link->rows;
	glass->min_grids = link->chip->min_grids;
	glass->max_grids = link->chip->max_grids;

	ret = ops->parse(glass);
	return ret ? ERR_PTR(ret) : glass;
}

/* Returns the icon's bit in &vfd_scene.icons. */
int vfd_glass_add_icon(struct vfd_glass *glass, struct fwnode_handle *node)
{
	u32 pair[2];
	int ret;

	ret = vfd_node_cells(glass->dev, node, "reg", pair, ARRAY_SIZE(pair));
	if (ret)
		return ret;

	ret = glass->ops->add_icon(glass, node, pair[0], pair[1]);
	if (ret < 0)
		return ret;
	if (__test_and_set_bit(ret, glass->used))
		return vfd_node_error(glass->dev, node,
				      "reg: anode <%u %u> belongs to a digit or another icon\n",
				      pair[0], pair[1]);

	glass->icons_end = max_t(unsigned int, glass->icons_end, ret + 1);
	return ret;
}

bool vfd_glass_can_scan(struct vfd_glass *glass, unsigned int grids)
{
	return grids >= glass->min_grids && grids <= glass->max_grids &&
	       (!glass->ops->lost_anode || glass->ops->lost_anode(glass, grids) < 0);
}

/*
 * Returns how many grids to scan. The shortest scan is the brightest, so that
 * is the default. Too short a scan overdrives a glass, so an unknown one gets
 * the longest.
 */
int vfd_glass_choose_scan(struct vfd_glass *glass)
{
	bool unknown = !glass->layout.width && bitmap_empty(glass->used, VFD_MAX_ANODES);
	const struct vfd_chip *chip = glass->link->chip;
	u32 grids = unknown ? glass->max_grids : glass->min_grids;
	struct device *dev = glass->dev;
	u32 least = 0;
	int ret;

	ret = vfd_property_u32(dev, "min-scan-grids", 1, glass->max_grids, &least);
	if (ret)
		return ret;

	ret = vfd_property_u32(dev, "scan-grids", 1, glass->max_grids, &grids);
	if (ret)
		return ret;

	grids = max3(grids, least, (u32)chip->min_grids);
	if (grids < glass->min_grids)
		return dev_err_probe(dev, -EINVAL, "scan-grids: the glass needs at least %u\n",
				     glass->min_grids);
	if (!vfd_glass_can_scan(glass, grids))
		return dev_err_probe(dev, -EINVAL,
				     "%s: the pin of bit %u is needed as a grid to scan %u grids\n",
				     grids == least ? "min-scan-grids" : "scan-grids",
				     glass->ops->lost_anode(glass, grids), grids);

	glass->min_grids = max(glass->min_grids, least);
	return grids;
}
