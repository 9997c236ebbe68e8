// SPDX-License-Identifier: GPL-2.0-only
/*
 * Parts that the rig's board lacks, steered by module parameters: a thermal zone
 * called "selftest", and a supply for a second panel whose node names none.
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/thermal.h>

/* Linux 6.1 */
#ifndef THERMAL_TRIP_FLAG_RW_TEMP
#define thermal_tripless_zone_device_register(name, data, ops, parameters) \
	thermal_zone_device_register(name, 0, 0, data, ops, parameters, 0, 0)
#endif

static int millicelsius = 25000;
module_param(millicelsius, int, 0644);
static bool supply_fails;
module_param(supply_fails, bool, 0644);

static bool supply_is_on;

static int zone_get_temp(struct thermal_zone_device *zone, int *temperature)
{
	*temperature = READ_ONCE(millicelsius);
	return 0;
}

static struct thermal_zone_device_ops zone_ops = { .get_temp = zone_get_temp };
static struct thermal_zone_params zone_parameters = { .no_hwmon = true };

static int supply_enable(struct regulator_dev *supply)
{
	supply_is_on = !READ_ONCE(supply_fails);
	return supply_is_on ? 0 : -EIO;
}

static int supply_disable(struct regulator_dev *supply)
{
	supply_is_on = false;
	return 0;
}

static int supply_is_enabled(struct regulator_dev *supply)
{
	return supply_is_on;
}

static const struct regulator_ops supply_ops = {
	.enable = supply_enable,
	.disable = supply_disable,
	.is_enabled = supply_is_enabled,
};

static const struct regulator_desc supply_description = {
	.name = "selftest",
	.ops = &supply_ops,
	.owner = THIS_MODULE,
};

static struct regulator_consumer_supply supply_consumer = REGULATOR_SUPPLY("power", "spi1.0");

static const struct regulator_init_data supply_data = {
	.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
	.consumer_supplies = &supply_consumer,
	.num_consumer_supplies = 1,
};

/* Like the board, this never unloads, and a failure ends the run. */
static int __init parts_init(void)
{
	struct regulator_config config = { .init_data = &supply_data };
	struct thermal_zone_device *zone;

	config.dev = root_device_register("selftest");
	if (IS_ERR(config.dev))
		return PTR_ERR(config.dev);

	zone = thermal_tripless_zone_device_register("selftest", NULL, &zone_ops, &zone_parameters);

	return PTR_ERR_OR_ZERO(zone) ?: thermal_zone_device_enable(zone) ?:
	       PTR_ERR_OR_ZERO(devm_regulator_register(config.dev, &supply_description, &config));
}
module_init(parts_init);

MODULE_DESCRIPTION("A thermal zone and a regulator for the e-paper selftests");
MODULE_LICENSE("GPL");
