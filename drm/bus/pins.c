// SPDX-License-Identifier: GPL-2.0-only
/*
 * Claiming GPIO lines, and saying why one cannot be had. A strict pin controller
 * refuses a pin that another function has with a bare -EINVAL, and tells no
 * consumer who that is. The device tree often does.
 */
#include <linux/device.h>
#include <linux/of.h>
#include <linux/string.h>

#include "bus/pins.h"

#define NAME_SIZE	24
#define HOLDER_SIZE	64

/* The Raspberry Pi's two ways to list pins, in a state's node or in those below it. */
static bool epaper_state_has_pin(const struct device_node *state, u32 pin)
{
	struct device_node *child;
	char name[NAME_SIZE];
	u32 listed;
	int i;

	for (i = 0; !of_property_read_u32_index(state, "brcm,pins", i, &listed); i++)
		if (listed == pin)
			return true;

	snprintf(name, sizeof(name), "gpio%u", pin);
	if (of_property_match_string(state, "pins", name) >= 0)
		return true;

	for_each_child_of_node(state, child) {
		if (epaper_state_has_pin(child, pin)) {
			of_node_put(child);
			return true;
		}
	}

	return false;
}

static bool epaper_node_has_pin(const struct device_node *node, const struct of_phandle_args *gpio)
{
	struct device_node *state, *parent;
	bool found = false;
	int i;

	for (i = 0; !found && (state = of_parse_phandle(node, "pinctrl-0", i)); i++) {
		parent = of_get_parent(state);
		found = parent == gpio->np && epaper_state_has_pin(state, gpio->args[0]);
		of_node_put(parent);
		of_node_put(state);
	}

	return found;
}

static void epaper_name_holder(struct device *dev, const struct of_phandle_args *gpio, char *holder)
{
	struct device_node *node;

	strscpy(holder, "another function or driver", HOLDER_SIZE);
	for_each_node_with_property(node, "pinctrl-0") {
		if (node != dev_of_node(dev) && of_device_is_available(node) &&
		    epaper_node_has_pin(node, gpio)) {
			snprintf(holder, HOLDER_SIZE, "%pOFP", node);
			of_node_put(node);
			return;
		}
	}
}

static int epaper_pin_refused(struct device *dev, const char *name, int error)
{
	char property[NAME_SIZE], holder[HOLDER_SIZE];
	struct of_phandle_args gpio;

	snprintf(property, sizeof(property), "%s-gpios", name);
	if ((error != -EINVAL && error != -EBUSY) ||
	    of_parse_phandle_with_args(dev_of_node(dev), property, "#gpio-cells", 0, &gpio))
		return dev_err_probe(dev, error, "cannot get %s\n", property);

	epaper_name_holder(dev, &gpio, holder);
	of_node_put(gpio.np);

	return dev_err_probe(dev, error, "cannot get %s: GPIO %u is held by %s%s\n", property,
			     gpio.args[0], holder, strcmp(name, "enable") ? "" :
			     "; free it, or add no-power to the overlay if the board works without PWR");
}

/* @line is NULL if the device tree has none. */
int epaper_pin_get_optional(struct device *dev, const char *name, enum gpiod_flags flags,
			    struct gpio_desc **line)
{
	*line = devm_gpiod_get_optional(dev, name, flags);

	return IS_ERR(*line) ? epaper_pin_refused(dev, name, PTR_ERR(*line)) : 0;
}

int epaper_pin_get(struct device *dev, const char *name, enum gpiod_flags flags,
		   struct gpio_desc **line)
{
	int ret = epaper_pin_get_optional(dev, name, flags, line);

	if (!ret && !*line)
		return dev_err_probe(dev, -EINVAL, "%s-gpios is missing\n", name);

	return ret;
}
