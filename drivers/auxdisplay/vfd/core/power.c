// SPDX-License-Identifier: GPL-2.0-only
/* Supplies, reset, system sleep and shutdown. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/spi/spi.h>

#include "display.h"

static int vfd_get_supply(struct device *dev, const char *name, struct regulator **supply)
{
	/* Optional, as only a supply that we switch calls for delays and a reset. */
	struct regulator *regulator = devm_regulator_get_optional(dev, name);

	if (!IS_ERR(regulator))
		*supply = regulator;
	else if (PTR_ERR(regulator) != -ENODEV)
		return dev_err_probe(dev, PTR_ERR(regulator), "%s-supply: not available\n", name);

	return 0;
}

int vfd_power_init(struct vfd *vfd)
{
	struct vfd_power *power = &vfd->power;
	struct device *dev = vfd->dev.parent;

	power->retain = device_property_present(dev, "retain-state-shutdown");

	power->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(power->reset))
		return dev_err_probe(dev, PTR_ERR(power->reset), "reset-gpios: not available\n");

	return vfd_get_supply(dev, "vdd", &power->vdd) ?:
	       vfd_get_supply(dev, "vdisp", &power->vdisp);
}

int vfd_power_logic(struct vfd *vfd)
{
	const struct vfd_timing *timing = &vfd->link.chip->family->timing;
	struct vfd_power *power = &vfd->power;
	int ret;

	if (power->logic_on)
		return 0;

	if (power->vdd) {
		ret = regulator_enable(power->vdd);
		if (ret)
			return ret;
		msleep(timing->power_up_ms);
	}

	if (power->reset) {
		gpiod_set_value_cansleep(power->reset, 1);
		fsleep(timing->reset_pulse_us);
		gpiod_set_value_cansleep(power->reset, 0);
		fsleep(timing->reset_recovery_us);
	}

	power->logic_on = true;
	vfd->link.known = false;

	return 0;
}

/* Comes after the first update, so that the glass never shows what the RAM woke up with. */
int vfd_power_display(struct vfd *vfd)
{
	struct vfd_power *power = &vfd->power;
	int ret;

	if (power->display_on || !power->vdisp)
		return 0;

	ret = regulator_enable(power->vdisp);
	power->display_on = !ret;

	return ret;
}

void vfd_power_off(struct vfd *vfd)
{
	struct vfd_power *power = &vfd->power;

	if (power->display_on)
		regulator_disable(power->vdisp);

	/* A chip that keeps its supply stays out of reset, which would end its standby. */
	if (power->logic_on && power->vdd) {
		gpiod_set_value_cansleep(power->reset, 1);
		regulator_disable(power->vdd);
	}

	power->display_on = false;
	power->logic_on = false;
}

/* For unbind and shutdown. Whatever the interfaces ask for after this is refused. */
void vfd_halt(struct spi_device *spi)
{
	struct vfd *vfd = spi_get_drvdata(spi);

	if (vfd_lock(vfd))
		return;

	if (vfd->power.retain && device_is_registered(&vfd->dev)) {
		/* An LED change may still be on its way. */
		vfd_flush(vfd);
	} else {
		/* No retry can follow, so have one now. */
		if (vfd_send_standby(vfd))
			vfd_send_standby(vfd);
		vfd_power_off(vfd);
	}

	vfd->gone = true;
	mutex_unlock(&vfd->lock);
}
EXPORT_SYMBOL_GPL(vfd_halt);

static int vfd_suspend(struct device *dev)
{
	struct vfd *vfd = dev_get_drvdata(dev);
	int ret = vfd_lock(vfd);

	if (ret)
		return ret;

	ret = vfd_send_standby(vfd);
	if (!ret) {
		vfd_power_off(vfd);
		vfd->asleep = true;
	}
	mutex_unlock(&vfd->lock);

	return ret;
}

static int vfd_resume(struct device *dev)
{
	struct vfd *vfd = dev_get_drvdata(dev);
	int ret = vfd_lock(vfd);

	if (ret)
		return ret;

	vfd->asleep = false;
	return vfd_flush_unlock(vfd);
}

const struct dev_pm_ops vfd_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(vfd_suspend, vfd_resume)
};
EXPORT_SYMBOL_GPL(vfd_pm_ops);
