// SPDX-License-Identifier: GPL-2.0-only
#include <linux/string.h>

#include "panels/pimoroni_packed.h"
#include "panels/pimoroni_ssd16xx.h"
#include "panels/table.h"
#include "panels/uc81xx.h"
#include "panels/waveshare_bwry.h"
#include "panels/waveshare_color.h"
#include "panels/waveshare_ssd16xx.h"
#include "panels/waveshare_uc8159.h"

const struct epaper_panel epaper_panels[] = {
#define EPAPER_PANEL(prefix, model, board, ...) { .vendor = prefix, .name = model, __VA_ARGS__ },
#include "panels/table.def"
#undef EPAPER_PANEL
	{ }
};

/* @name is a compatible without its vendor prefix. */
const struct epaper_panel *epaper_panel_find(const char *name)
{
	const struct epaper_panel *panel;

	for (panel = epaper_panels; panel->name; panel++)
		if (!strcmp(panel->name, name))
			return panel;

	return NULL;
}

const struct epaper_chip *epaper_chip_find(const char *name)
{
	const struct epaper_panel *panel;

	for (panel = epaper_panels; panel->name; panel++)
		if (!strcmp(panel->chip->name, name))
			return panel->chip;

	return NULL;
}
