/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_DEVICETREE_H
#define EPAPER_DEVICETREE_H

#include "chips/config.h"

struct device;

int epaper_config_read(struct epaper_config *config, struct device *dev,
		       const struct epaper_panel *panel);

#endif
