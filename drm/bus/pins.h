/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_PINS_H
#define EPAPER_PINS_H

#include <linux/gpio/consumer.h>

int epaper_pin_get(struct device *dev, const char *name, enum gpiod_flags flags,
		   struct gpio_desc **line);
int epaper_pin_get_optional(struct device *dev, const char *name, enum gpiod_flags flags,
			    struct gpio_desc **line);

#endif
