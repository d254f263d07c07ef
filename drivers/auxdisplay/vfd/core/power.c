// SPDX-License-Identifier: GPL-2.0-only
/* A display's supplies and reset line. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/notifier.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "core.h"

/* Princeton's figure. It also covers a module's converter starting up. */
#define VFD_POWER_UP_MS		200
/* A bound on following vin-supply, which a wrong tree could make a loop. */
#define VFD_MAX_SUPPLY_DEPTH	8

/* A supply that is always on, or shared, may stay on when we disable it. */
static int vfd_supply_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct vfd_supply *supply = container_of(notifier, struct vfd_supply, notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		WRITE_ONCE(supply->was_off, true);

	return NOTIFY_OK;
}

static bool vfd_names_own_gpio(struct device *dev, struct fwnode_handle *node, const char *name)
{
	struct fwnode_handle *provider = fwnode_find_reference(node, name, 0);

	if (IS_ERR(provider))
		return false;

	fwnode_handle_put(provider);
	return provider == dev_fwnode(dev);
}

/* Whether one of the chip's own outputs switches this supply, or one that feeds it. */
static bool vfd_switches_own_supply(struct device *dev, const char *property)
{
	struct fwnode_handle *node = fwnode_handle_get(dev_fwnode(dev));
	unsigned int depth;
	bool own = false;

	for (depth = 0; depth < VFD_MAX_SUPPLY_DEPTH && !own; depth++) {
		struct fwnode_handle *supply = fwnode_find_reference(node, property, 0);

		if (IS_ERR(supply))
			break;

		fwnode_handle_put(node);
		node = supply;
		property = "vin-supply";
		own = vfd_names_own_gpio(dev, node, "gpio") ||
		      vfd_names_own_gpio(dev, node, "gpios") ||
		      vfd_names_own_gpio(dev, node, "enable-gpios");
	}
	fwnode_handle_put(node);

	return own;
}

static int vfd_get_supply(struct device *dev, const char *name, const char *property,
			  struct vfd_supply *supply)
{
	struct regulator *regulator;

	/* The supply would wait for our GPIO lines, and we for the supply, for ever. */
	if (vfd_switches_own_supply(dev, property))
		return dev_err_probe(dev, -EINVAL,
				     "%s: cannot be switched by this chip's own output\n",
				     property);

	/* Optional, as only a supply that we switch calls for a delay and a reset. */
	regulator = devm_regulator_get_optional(dev, name);
	if (regulator == ERR_PTR(-ENODEV))
		return 0;
	if (IS_ERR(regulator))
		return dev_err_probe(dev, PTR_ERR(regulator), "%s: not available\n", property);

	supply->regulator = regulator;
	supply->was_off = true;
	supply->notifier.notifier_call = vfd_supply_event;

	return devm_regulator_register_notifier(regulator, &supply->notifier);
}

int vfd_power_init(struct vfd_power *power, struct device *dev)
{
	int ret;

	power->needs_reset = true;

	if (vfd_names_own_gpio(dev, dev_fwnode(dev), "reset-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "reset-gpios: cannot be this chip's own output\n");

	power->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(power->reset))
		return dev_err_probe(dev, PTR_ERR(power->reset), "reset-gpios: not available\n");

	ret = vfd_get_supply(dev, "vdd", "vdd-supply", &power->vdd);
	if (ret)
		return ret;

	return vfd_get_supply(dev, "vdisp", "vdisp-supply", &power->vdisp);
}

bool vfd_power_will_wait(const struct vfd_power *power)
{
	return READ_ONCE(power->vdd.was_off) || READ_ONCE(power->vdisp.was_off);
}

/* Either supply may be what powers the logic, so both get the wait and the reset. */
int vfd_supply_enable(struct vfd_power *power, struct vfd_supply *supply)
{
	int ret;

	if (supply->enabled)
		return 0;

	/* A chip may power up in any state, lit included, so it waits in reset. */
	if (READ_ONCE(supply->was_off))
		gpiod_set_value_cansleep(power->reset, 1);

	if (supply->regulator) {
		ret = regulator_enable(supply->regulator);
		if (ret)
			return ret;
	}
	supply->enabled = true;

	if (READ_ONCE(supply->was_off)) {
		WRITE_ONCE(supply->was_off, false);
		msleep(VFD_POWER_UP_MS);
		power->needs_reset = true;
	}

	return 0;
}

void vfd_supply_disable(struct vfd_supply *supply)
{
	if (supply->enabled && supply->regulator)
		regulator_disable(supply->regulator);
	supply->enabled = false;
}

void vfd_reset_if_needed(struct vfd *vfd)
{
	const struct vfd_timing *timing = vfd->bus.timing;
	struct vfd_power *power = &vfd->power;

	if (!power->needs_reset)
		return;

	if (power->reset) {
		gpiod_set_value_cansleep(power->reset, 1);
		fsleep(timing->reset_pulse_us);
		gpiod_set_value_cansleep(power->reset, 0);
		fsleep(timing->reset_recovery_us);
	}

	power->needs_reset = false;
	vfd_mark_dirty(vfd);
}

void vfd_power_off(struct vfd_power *power)
{
	vfd_supply_disable(&power->vdisp);
	vfd_supply_disable(&power->vdd);

	/* A chip that still has power would lose its text in reset, or leave standby. */
	if (READ_ONCE(power->vdd.was_off))
		gpiod_set_value_cansleep(power->reset, 1);
}
