// SPDX-License-Identifier: GPL-2.0-only
/* A display's supplies and reset line. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/jiffies.h>
#include <linux/notifier.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "core.h"

/* Princeton's figure. It also covers a module's converter starting up. */
#define VFD_POWER_UP_MS		200
/* A bound on following vin-supply, which a wrong tree could make a loop. */
#define VFD_MAX_SUPPLY_DEPTH	8

/* A shared supply may stay on when we disable it, and come on when we do not enable it. */
static int vfd_supply_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct vfd_supply *supply = container_of(notifier, struct vfd_supply, notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		WRITE_ONCE(supply->was_off, true);
	if (event & REGULATOR_EVENT_ENABLE)
		vfd_flush_soon(supply->vfd);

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

static bool vfd_switched_by_chip(struct device *dev, struct fwnode_handle *regulator)
{
	return vfd_names_own_gpio(dev, regulator, "gpio") ||
	       vfd_names_own_gpio(dev, regulator, "gpios") ||
	       vfd_names_own_gpio(dev, regulator, "enable-gpios");
}

/* The regulator core sends no event for such a cut, and has no call that tells of it. */
static bool vfd_cut_in_suspend(struct device *dev, struct fwnode_handle *regulator)
{
	struct fwnode_handle *state;
	bool cut = false;

	fwnode_for_each_child_node(regulator, state)
		cut |= fwnode_property_present(state, "regulator-off-in-suspend");

	return cut;
}

/* Whether @test holds for the supply that @property names, or for one that feeds it. */
static bool vfd_any_feeding(struct device *dev, const char *property,
			    bool (*test)(struct device *dev, struct fwnode_handle *regulator))
{
	struct fwnode_handle *node = fwnode_handle_get(dev_fwnode(dev));
	unsigned int depth;
	bool found = false;

	for (depth = 0; depth < VFD_MAX_SUPPLY_DEPTH && !found; depth++) {
		struct fwnode_handle *supply = fwnode_find_reference(node, property, 0);

		if (IS_ERR(supply))
			break;

		fwnode_handle_put(node);
		node = supply;
		property = "vin-supply";
		found = test(dev, node);
	}
	fwnode_handle_put(node);

	return found;
}

static void vfd_cancel_flush(void *data)
{
	struct vfd *vfd = data;

	cancel_delayed_work_sync(&vfd->background.flush_work);
}

static int vfd_get_supply(struct vfd *vfd, const char *name, const char *property,
			  struct vfd_supply *supply)
{
	struct device *dev = vfd->dev.parent;
	struct regulator *regulator;
	int ret;

	/* The supply would wait for our GPIO lines, and we for the supply, for ever. */
	if (vfd_any_feeding(dev, property, vfd_switched_by_chip))
		return dev_err_probe(dev, -EINVAL,
				     "%s: cannot be switched by this chip's own output\n",
				     property);

	/* Optional, as only a supply that we switch calls for a delay and a reset. */
	regulator = devm_regulator_get_optional(dev, name);
	if (regulator == ERR_PTR(-ENODEV))
		return 0;
	if (IS_ERR(regulator))
		return dev_err_probe(dev, PTR_ERR(regulator), "%s: not available\n", property);

	supply->vfd = vfd;
	supply->regulator = regulator;
	supply->off_in_suspend = vfd_any_feeding(dev, property, vfd_cut_in_suspend);
	supply->was_off = true;
	supply->notifier.notifier_call = vfd_supply_event;

	/* The notifier outlives vfd_teardown(), and can queue a flush until it is gone. */
	ret = devm_add_action(dev, vfd_cancel_flush, vfd);
	if (ret)
		return ret;

	return devm_regulator_register_notifier(regulator, &supply->notifier);
}

int vfd_power_init(struct vfd *vfd)
{
	struct vfd_power *power = &vfd->power;
	struct device *dev = vfd->dev.parent;
	int ret;

	power->needs_reset = true;

	if (vfd_names_own_gpio(dev, dev_fwnode(dev), "reset-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "reset-gpios: cannot be this chip's own output\n");

	power->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(power->reset))
		return dev_err_probe(dev, PTR_ERR(power->reset), "reset-gpios: not available\n");

	ret = vfd_get_supply(vfd, "vdd", "vdd-supply", &power->vdd);
	if (ret)
		return ret;

	/* With no logic supply described, a module's enable pin may switch the logic too. */
	power->vdd.feeds_logic = true;
	power->vdisp.feeds_logic = !power->vdd.regulator;

	return vfd_get_supply(vfd, "vdisp", "vdisp-supply", &power->vdisp);
}

bool vfd_power_will_wait(const struct vfd_power *power)
{
	return READ_ONCE(power->vdd.was_off) || READ_ONCE(power->vdisp.was_off);
}

/* A chip may power up in any state, lit included, so it waits in reset. */
static void vfd_hold_reset(struct vfd_supply *supply)
{
	struct vfd_power *power = &supply->vfd->power;

	if (supply->feeds_logic && READ_ONCE(supply->was_off)) {
		gpiod_set_value_cansleep(power->reset, 1);
		power->needs_reset = true;
	}
}

static void vfd_start_settling(struct vfd_supply *supply)
{
	struct vfd_power *power = &supply->vfd->power;
	unsigned int ms = supply->vfd->link.chip->power_up_ms ?: VFD_POWER_UP_MS;

	WRITE_ONCE(supply->was_off, false);
	power->settling = true;
	power->settled_at = jiffies + msecs_to_jiffies(ms) + 1;
	vfd_mark_dirty(supply->vfd);
}

int vfd_supply_enable(struct vfd_supply *supply)
{
	int ret;

	if (supply->enabled)
		return 0;

	if (supply->regulator) {
		vfd_hold_reset(supply);
		ret = regulator_enable(supply->regulator);
		if (ret)
			return ret;

		if (READ_ONCE(supply->was_off))
			vfd_start_settling(supply);
	}
	supply->enabled = true;

	return 0;
}

/* For a supply that we do not need: another user may have switched it on. */
void vfd_supply_follow(struct vfd_supply *supply)
{
	if (READ_ONCE(supply->was_off) && regulator_is_enabled(supply->regulator) > 0) {
		vfd_hold_reset(supply);
		vfd_start_settling(supply);
	}
}

void vfd_supply_disable(struct vfd_supply *supply)
{
	if (supply->enabled && supply->regulator)
		regulator_disable(supply->regulator);
	supply->enabled = false;
}

static void vfd_reset(struct vfd *vfd)
{
	const struct vfd_timing *timing = vfd->bus.timing;
	struct vfd_power *power = &vfd->power;

	if (power->reset) {
		gpiod_set_value_cansleep(power->reset, 1);
		fsleep(timing->reset_pulse_us);
		gpiod_set_value_cansleep(power->reset, 0);
		fsleep(timing->reset_recovery_us);
	}

	power->needs_reset = false;
	vfd_mark_dirty(vfd);
}

/* Returns how many jiffies the supplies still need. If none, resets a chip that needs it. */
int vfd_power_settle(struct vfd *vfd)
{
	struct vfd_power *power = &vfd->power;

	if (power->settling) {
		long left = power->settled_at - jiffies;

		if (left > 0)
			return left;
		power->settling = false;
	}

	if (power->needs_reset)
		vfd_reset(vfd);

	return 0;
}

void vfd_power_off(struct vfd_power *power)
{
	vfd_supply_disable(&power->vdisp);
	vfd_supply_disable(&power->vdd);

	/* A chip that still has power would lose its text in reset, or leave standby. */
	if (READ_ONCE(power->vdd.was_off))
		gpiod_set_value_cansleep(power->reset, 1);
}

void vfd_power_suspend(struct vfd_power *power)
{
	if (power->vdd.off_in_suspend)
		WRITE_ONCE(power->vdd.was_off, true);
	if (power->vdisp.off_in_suspend)
		WRITE_ONCE(power->vdisp.was_off, true);

	vfd_power_off(power);
}
