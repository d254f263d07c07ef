// SPDX-License-Identifier: GPL-2.0-only
/*
 * Icons, the LED port and the brightness as LED devices. Triggers call in
 * from atomic context, so a change is only noted here and flushed later.
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/leds.h>
#include <linux/property.h>
#include <linux/string.h>

#include "../core/core.h"
#include "interfaces.h"

struct vfd_led {
	struct led_classdev cdev;
	struct vfd *vfd;
	unsigned long *bitmap;
	unsigned int bit;
};

#define to_vfd_led(c)	container_of(c, struct vfd_led, cdev)

static void vfd_led_set(struct led_classdev *cdev, enum led_brightness value)
{
	struct vfd_led *led = to_vfd_led(cdev);

	assign_bit(led->bit, led->bitmap, value);
	vfd_flush_soon(led->vfd);
}

/*
 * Unregistering detaches the trigger before it removes the attributes. A write
 * in between would attach one again, to an LED that is about to be freed.
 */
static void vfd_led_lock_out(void *data)
{
	struct led_classdev *cdev = data;

	mutex_lock(&cdev->led_access);
	led_sysfs_disable(cdev);
	mutex_unlock(&cdev->led_access);
}

static int vfd_led_register(struct vfd_led *led, struct led_init_data *init_data)
{
	struct device *dev = led->vfd->dev.parent;
	int ret;

	ret = devm_led_classdev_register_ext(dev, &led->cdev, init_data);
	if (ret)
		return ret;

	/*
	 * The LED core attaches the node after device_add(), which is what takes a
	 * reference to a software node. device_del() would drop one all the same.
	 */
	if (is_software_node(init_data->fwnode))
		device_set_node(led->cdev.dev, NULL);

	return devm_add_action_or_reset(dev, vfd_led_lock_out, &led->cdev);
}

/* The LED core only warns of these mistakes, or ignores them. */
static int vfd_check_led(struct device *dev, struct fwnode_handle *node, bool *lit)
{
	const char *text = "off";
	u32 color, number;

	fwnode_property_read_string(node, "default-state", &text);
	*lit = !strcmp(text, "on");
	if (!*lit && strcmp(text, "off"))
		return vfd_node_error(dev, node, "default-state: must be on or off\n");

	if (fwnode_property_present(node, "color") &&
	    (fwnode_property_read_u32(node, "color", &color) || color >= LED_COLOR_ID_MAX))
		return vfd_node_error(dev, node, "color: not an LED_COLOR_ID\n");

	if (fwnode_property_read_string(node, "function", &text) || !*text)
		return vfd_node_error(dev, node, "function: must name the LED\n");

	if (fwnode_property_present(node, "function-enumerator"))
		return vfd_node_cells(dev, node, "function-enumerator", &number, 1);

	return 0;
}

static int vfd_add_led(struct vfd *vfd, struct fwnode_handle *node, unsigned long *bitmap,
		       unsigned int bit)
{
	struct led_init_data init_data = {
		.fwnode = node,
		.devicename = dev_name(&vfd->dev),
		.devname_mandatory = true,
	};
	struct device *dev = vfd->dev.parent;
	struct vfd_led *led;
	bool lit;
	int ret;

	ret = vfd_check_led(dev, node, &lit);
	if (ret)
		return ret;

	led = devm_kzalloc(dev, sizeof(*led), GFP_KERNEL);
	if (!led)
		return -ENOMEM;

	led->vfd = vfd;
	led->bitmap = bitmap;
	led->bit = bit;
	led->cdev.max_brightness = 1;
	led->cdev.brightness_set = vfd_led_set;
	led->cdev.brightness = lit;
	assign_bit(bit, bitmap, lit);

	ret = vfd_led_register(led, &init_data);
	if (ret)
		return dev_err_probe(dev, ret, "%pfwP: cannot register the LED\n", node);

	return 0;
}

static int vfd_add_icon(void *data, struct fwnode_handle *node)
{
	struct vfd *vfd = data;
	int anode = vfd_glass_add_icon(vfd->glass, node);

	return anode < 0 ? anode : vfd_add_led(vfd, node, vfd->scene.icons, anode);
}

static int vfd_add_port_led(void *data, struct fwnode_handle *node)
{
	bool active_high = fwnode_property_present(node, "active-high");
	bool active_low = fwnode_property_present(node, "active-low");
	struct vfd *vfd = data;
	unsigned int pins = vfd->link.chip->port_leds;
	struct device *dev = vfd->dev.parent;
	u32 pin;
	int ret;

	ret = vfd_node_cells(dev, node, "reg", &pin, 1);
	if (ret)
		return ret;

	if (pin >= pins)
		return vfd_node_error(dev, node, "reg: pin %u is out of range, 0 to %u\n",
				      pin, pins - 1);
	if (vfd->port_used & BIT(pin))
		return vfd_node_error(dev, node, "reg: pin %u is repeated\n", pin);
	if (active_high && active_low)
		return vfd_node_error(dev, node, "active-high: contradicts active-low\n");

	vfd->port_used |= BIT(pin);
	if (active_high)
		vfd->port_rest &= ~BIT(pin);
	if (active_low)
		vfd->port_rest |= BIT(pin);

	return vfd_add_led(vfd, node, &vfd->port_flipped, pin);
}

static void vfd_backlight_set(struct led_classdev *cdev, enum led_brightness value)
{
	struct vfd *vfd = to_vfd_led(cdev)->vfd;

	vfd_set_backlight(vfd, value);
	vfd_flush_soon(vfd);
}

static enum led_brightness vfd_backlight_get(struct led_classdev *cdev)
{
	return vfd_brightness(to_vfd_led(cdev)->vfd);
}

static int vfd_add_backlight(struct vfd *vfd)
{
	struct led_init_data init_data = {
		.devicename = dev_name(&vfd->dev),
		.default_label = ":" LED_FUNCTION_BACKLIGHT,
	};
	struct vfd_led *led;

	led = devm_kzalloc(vfd->dev.parent, sizeof(*led), GFP_KERNEL);
	if (!led)
		return -ENOMEM;

	led->vfd = vfd;
	led->cdev.max_brightness = vfd->link.chip->family->max_brightness;
	led->cdev.brightness_set = vfd_backlight_set;
	led->cdev.brightness_get = vfd_backlight_get;
	led->cdev.blink_brightness = vfd->lit_brightness;
	vfd->backlight = &led->cdev;

	return vfd_led_register(led, &init_data);
}

int vfd_leds_register(struct vfd *vfd)
{
	struct device *dev = vfd->dev.parent;
	int ret;

	ret = vfd_add_backlight(vfd);
	if (ret)
		return ret;

	ret = vfd_parse_children(dev, "leds", vfd_add_icon, vfd);
	if (ret)
		return ret;

	return vfd_parse_children(dev, "port-leds", vfd_add_port_led, vfd);
}
