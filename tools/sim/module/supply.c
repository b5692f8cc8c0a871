// SPDX-License-Identifier: GPL-2.0-only
/* The board's regulator and thermal zone. */
#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/thermal.h>

#include "board.h"

#define NAME "epaper-sim"

static void set_supply(bool on)
{
	unsigned long flags = sim_board_enter();

	sim_board.supply_on = on;
	sim_board_leave(flags);
}

static int sim_supply_enable(struct regulator_dev *regulator)
{
	int ramp_ms = READ_ONCE(sim_board.config.supply_ramp_ms);

	if (ramp_ms)
		msleep(ramp_ms);
	if (READ_ONCE(sim_board.config.supply) == SIM_SUPPLY_FAILS)
		return -EIO;
	set_supply(true);
	return 0;
}

static int sim_supply_disable(struct regulator_dev *regulator)
{
	set_supply(false);
	return 0;
}

static int sim_supply_is_enabled(struct regulator_dev *regulator)
{
	return READ_ONCE(sim_board.supply_on);
}

static const struct regulator_ops sim_supply_ops = {
	.enable = sim_supply_enable,
	.disable = sim_supply_disable,
	.is_enabled = sim_supply_is_enabled,
};

static const struct regulator_desc sim_supply = {
	.name = NAME,
	.ops = &sim_supply_ops,
	.type = REGULATOR_VOLTAGE,
	.owner = THIS_MODULE,
};

static const struct regulator_init_data sim_supply_limits = {
	.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
};

static int sim_supply_probe(struct platform_device *pdev)
{
	struct regulator_config config = {
		.dev = &pdev->dev,
		.of_node = pdev->dev.of_node,
		.init_data = &sim_supply_limits,
	};

	if (!IS_ENABLED(CONFIG_REGULATOR) || sim_board.config.supply == SIM_SUPPLY_ABSENT)
		return -ENODEV;
	set_supply(false);
	return PTR_ERR_OR_ZERO(devm_regulator_register(&pdev->dev, &sim_supply, &config));
}

static const struct of_device_id sim_supply_ids[] = {
	{ .compatible = "epaper-sim,supply" },
	{ }
};

struct platform_driver sim_supply_driver = {
	.probe = sim_supply_probe,
	.driver = {
		.name = "epaper-sim-supply",
		.of_match_table = sim_supply_ids,
	},
};

static struct thermal_zone_device *zone;

static int sim_zone_get_temp(struct thermal_zone_device *unused, int *temperature)
{
	if (READ_ONCE(sim_board.config.zone_fail))
		return -EIO;
	*temperature = READ_ONCE(sim_board.config.zone_mc);
	return 0;
}

static struct thermal_zone_device_ops sim_zone_ops = {
	.get_temp = sim_zone_get_temp,
};

/* The only hwmon device should be the one under test. */
static struct thermal_zone_params sim_zone_params = {
	.no_hwmon = true,
};

int sim_zone_init(void)
{
	int ret;

#ifdef HAVE_TRIPLESS_ZONE
	zone = thermal_tripless_zone_device_register(NAME, NULL, &sim_zone_ops, &sim_zone_params);
#else
	zone = thermal_zone_device_register(NAME, 0, 0, NULL, &sim_zone_ops, &sim_zone_params,
					    0, 0);
#endif
	if (IS_ERR(zone))
		return PTR_ERR(zone);
	ret = thermal_zone_device_enable(zone);
	if (ret)
		sim_zone_exit();
	return ret;
}

void sim_zone_exit(void)
{
	thermal_zone_device_unregister(zone);
}
