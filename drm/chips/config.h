/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_CONFIG_H
#define EPAPER_CONFIG_H

#include <linux/types.h>

#include "ink/frame.h"
#include "chips/panel.h"

struct device;

enum epaper_border {
	EPAPER_BORDER_WHITE,
	EPAPER_BORDER_BLACK,
	EPAPER_BORDER_COLOR,
	EPAPER_BORDER_KEEP,
};

/**
 * struct epaper_config - a row of the panel table with the device tree's additions
 * @panel: the row, with the size and inks in force
 * @listed: it is a panel's row, not a controller's
 * @chip: the controller
 * @layout: how a framebuffer lies on the glass
 * @source_mode: Solomon only: the code of the run of sources that is driven
 * @first_column: Solomon only: the byte of a RAM row at which the glass begins
 * @border: the ink of the rim
 * @vcom_mv: magnitude of VCOM, or 0 for the waveform's own
 * @external_sensor: the controller has an I2C temperature sensor
 * @thermal_zone: name of the zone that gives the temperature, or NULL
 * @firmware: name of a waveform file, or NULL
 * @fbdev: the panel gets an fbdev
 */
struct epaper_config {
	struct epaper_panel panel;
	bool listed;
	const struct epaper_chip *chip;
	struct epaper_layout layout;
	u8 source_mode;
	u8 first_column;
	enum epaper_border border;
	u32 vcom_mv;
	bool external_sensor;
	const char *thermal_zone;
	const char *firmware;
	bool fbdev;
};

/* Some chips skip their first sources by themselves where the glass is narrow. */
static inline unsigned int epaper_least_offset(const struct epaper_config *config)
{
	return config->panel.width <= config->chip->uc.narrow_sources ? 8 : 0;
}

int epaper_config_read(struct epaper_config *config, struct device *dev,
		       const struct epaper_panel *panel);

#endif
