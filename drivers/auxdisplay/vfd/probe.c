// SPDX-License-Identifier: GPL-2.0-only
/* Puts a display together from its chip, its glass and its interfaces. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/lockdep.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "core/core.h"
#include "interfaces/interfaces.h"

static void vfd_free(struct device *dev)
{
	struct vfd *vfd = to_vfd(dev);

	mutex_destroy(&vfd->lock);
	lockdep_unregister_key(&vfd->lock_class);
	vfd_rows_free(vfd);
	kfree(vfd);
}

static void vfd_put(void *data)
{
	struct vfd *vfd = data;

	put_device(&vfd->dev);
}

static struct vfd *vfd_alloc(struct spi_device *spi, const struct vfd_chip *chip)
{
	struct vfd *vfd = kzalloc(sizeof(*vfd), GFP_KERNEL);

	if (!vfd)
		return NULL;

	mutex_init(&vfd->lock);
	/* An output may be another display's reset, and is then set under that one's lock. */
	lockdep_register_key(&vfd->lock_class);
	if (chip->outputs)
		lockdep_set_class(&vfd->lock, &vfd->lock_class);

	vfd->asleep = true;
	vfd->link.chip = chip;
	vfd->port_rest = chip->port_rest;
	vfd_flush_init(vfd);
	vfd_background_init(vfd);
	vfd_show_init(vfd);

	device_initialize(&vfd->dev);
	device_set_pm_not_required(&vfd->dev);
	vfd->dev.parent = &spi->dev;
	vfd->dev.release = vfd_free;
	spi_set_drvdata(spi, vfd);

	return devm_add_action_or_reset(&spi->dev, vfd_put, vfd) ? NULL : vfd;
}

static bool vfd_node_has(struct device *dev, const char *name)
{
	struct fwnode_handle *child = device_get_named_child_node(dev, name);

	fwnode_handle_put(child);
	return child || device_property_present(dev, name);
}

/* Refuses a node that describes something that this chip does not have. */
static int vfd_check_properties(struct device *dev, const struct vfd_chip *chip)
{
	const struct {
		const char *name;
		const char *feature;
		bool supported;		/* if false, only a glass that lists it takes it */
	} checks[] = {
		{ "digits", "segment outputs" },
		{ "display-width-chars", "dot matrix" },
		{ "first-text-grid", "dot matrix" },
		{ "right-to-left", "dot matrix" },
		{ "left-to-right", "dot matrix" },
		{ "no-cursor", "dot matrix" },
		{ "cursor-output", "ADRAM outputs" },
		{ "dot-output", "starburst outputs" },
		{ "colon-output", "starburst outputs" },
		{ "port-leds", "LED port", chip->port_leds },
		{ "linux,keymap", "key matrix", chip->key_rows },
		{ "gpio-controller", "general-purpose pins", chip->switches || chip->outputs },
		{ "reset-gpios", "reset pin", chip->family->timing.reset_pulse_us },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(checks); i++)
		if (!checks[i].supported && vfd_node_has(dev, checks[i].name) &&
		    match_string(chip->glass->properties, -1, checks[i].name) < 0)
			return dev_err_probe(dev, -EINVAL, "%s: this chip has no %s\n",
					     checks[i].name, checks[i].feature);

	return 0;
}

static int vfd_parse_rows(struct device *dev, struct vfd_link *link)
{
	u32 least = link->chip->min_rows ?: 1, most = link->chip->max_rows ?: 1;
	int ret;

	link->rows = most;
	ret = vfd_property_u32(dev, "display-height-chars", 0, U32_MAX, &link->rows);
	if (ret || (link->rows >= least && link->rows <= most))
		return ret;

	if (least == most)
		return dev_err_probe(dev, -EINVAL, "display-height-chars: this chip has %u row%s\n",
				     most, most == 1 ? "" : "s");

	return dev_err_probe(dev, -EINVAL, "display-height-chars: this chip has %u to %u rows\n",
			     least, most);
}

static int vfd_parse(struct vfd *vfd)
{
	const struct vfd_family *family = vfd->link.chip->family;
	struct device *dev = vfd->dev.parent;
	u32 level = family->max_brightness;
	int ret;

	ret = vfd_check_properties(dev, vfd->link.chip);
	if (ret)
		return ret;

	ret = vfd_parse_rows(dev, &vfd->link);
	if (ret)
		return ret;

	ret = vfd_property_u32(dev, "default-brightness", 0, family->max_brightness, &level);
	if (ret)
		return ret;

	vfd->lit_brightness = family->max_brightness;
	vfd_set_brightness(vfd, level);
	vfd->retain = device_property_present(dev, "retain-state-shutdown");

	vfd->link.priv = devm_kzalloc(dev, family->priv_size, GFP_KERNEL);
	if (!vfd->link.priv)
		return -ENOMEM;

	if (family->parse) {
		ret = family->parse(dev, &vfd->link);
		if (ret)
			return ret;
	}

	vfd->glass = vfd_glass_parse(dev, &vfd->link);
	return PTR_ERR_OR_ZERO(vfd->glass) ?: vfd_rows_create(vfd);
}

static int vfd_show_defaults(struct vfd *vfd)
{
	struct device *dev = vfd->dev.parent;
	const char *message;
	u32 refresh_ms = 0;
	int ret;

	ret = vfd_property_u32(dev, "refresh-period-ms", 0, U32_MAX, &refresh_ms);
	if (ret)
		return ret;

	if (device_property_present(dev, "default-message")) {
		ret = device_property_read_string(dev, "default-message", &message);
		if (!ret)
			ret = vfd_show_message(vfd, message, strlen(message), false);
		if (ret)
			return dev_err_probe(dev, ret, "default-message: not a line of text\n");
	}

	mutex_lock(&vfd->lock);
	vfd_set_refresh(vfd, refresh_ms);
	ret = vfd_start(vfd);
	mutex_unlock(&vfd->lock);
	if (ret)
		return dev_err_probe(dev, ret, "cannot reach the chip\n");

	return 0;
}

/* NULL if driver_override has sent us another kind of device. */
static const struct vfd_chip *vfd_match_chip(struct spi_device *spi)
{
	const struct spi_device_id *id = spi_get_device_id(spi);

	return device_get_match_data(&spi->dev) ?: id ? (const void *)id->driver_data : NULL;
}

int vfd_probe(struct spi_device *spi)
{
	const struct vfd_chip *chip = vfd_match_chip(spi);
	struct vfd *vfd;
	int ret;

	if (!chip)
		return dev_err_probe(&spi->dev, -ENODEV, "compatible: not a chip of this driver\n");

	vfd = vfd_alloc(spi, chip);
	if (!vfd)
		return -ENOMEM;

	ret = vfd_parse(vfd);
	if (ret)
		return ret;

	ret = vfd_bus_init(&vfd->bus, spi, &chip->family->timing);
	if (ret)
		return ret;

	ret = vfd_power_init(vfd);
	if (ret)
		return ret;

	ret = vfd_class_prepare(vfd);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(&spi->dev, vfd_teardown, vfd);
	if (ret)
		return ret;

	ret = vfd_leds_register(vfd);
	if (ret)
		return ret;

	/* Icons are part of the wiring, so this follows the LEDs. */
	ret = vfd_glass_choose_scan(vfd->glass);
	if (ret < 0)
		return ret;
	vfd->grids = ret;

	ret = vfd_keypad_register(vfd);
	if (ret)
		return ret;

	ret = vfd_gpio_register(vfd);
	if (ret)
		return ret;

	ret = vfd_show_defaults(vfd);
	if (ret)
		return ret;

	ret = vfd_linedisp_register(vfd);
	if (ret)
		return ret;

	/* Last, so that whoever waits for /dev/vfdN finds all the rest there. */
	return vfd_class_publish(vfd);
}
EXPORT_SYMBOL_GPL(vfd_probe);
