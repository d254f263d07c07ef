// SPDX-License-Identifier: GPL-2.0-only
/* Switch inputs and general-purpose outputs as GPIO lines. No chip has both. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/property.h>

#include "../compat.h"
#include "../core/core.h"
#include "interfaces.h"

static int vfd_switch_direction(struct gpio_chip *gc, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_IN;
}

static int vfd_switch_get(struct gpio_chip *gc, unsigned int offset)
{
	u64 levels;
	int ret;

	ret = vfd_get_input(gpiochip_get_data(gc), VFD_INPUT_SWITCHES, &levels);
	if (ret)
		return ret;

	return !!(levels & BIT(offset));
}

static int vfd_output_direction(struct gpio_chip *gc, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int vfd_output_get(struct gpio_chip *gc, unsigned int offset)
{
	struct vfd *vfd = gpiochip_get_data(gc);

	return !!((vfd->port_rest ^ READ_ONCE(vfd->port_flipped)) & BIT(offset));
}

static int vfd_output_set(struct gpio_chip *gc, unsigned int offset, int value)
{
	struct vfd *vfd = gpiochip_get_data(gc);
	int ret = vfd_lock(vfd);

	if (ret)
		return ret;

	assign_bit(offset, &vfd->port_flipped, !value != !(vfd->port_rest & BIT(offset)));
	ret = vfd_commit(vfd);
	mutex_unlock(&vfd->lock);

	return ret;
}

static void __maybe_unused vfd_output_set_void(struct gpio_chip *gc, unsigned int offset, int value)
{
	vfd_output_set(gc, offset, value);
}

int vfd_gpio_register(struct vfd *vfd)
{
	const struct vfd_chip *chip = vfd->link.chip;
	struct device *dev = vfd->dev.parent;
	struct gpio_chip *gc;

	if (!device_property_present(dev, "gpio-controller"))
		return 0;

	gc = devm_kzalloc(dev, sizeof(*gc), GFP_KERNEL);
	if (!gc)
		return -ENOMEM;

	gc->label = dev_name(&vfd->dev);
	gc->parent = dev;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	gc->can_sleep = true;

	if (chip->switches) {
		gc->ngpio = chip->switches;
		gc->get_direction = vfd_switch_direction;
		gc->get = vfd_switch_get;
	} else {
		gc->ngpio = chip->outputs;
		gc->get_direction = vfd_output_direction;
		gc->direction_output = vfd_output_set;
		gc->get = vfd_output_get;
		gc->set = vfd_gpio_setter(gc, vfd_output_set, vfd_output_set_void);
	}

	return devm_gpiochip_add_data(dev, gc, vfd);
}
