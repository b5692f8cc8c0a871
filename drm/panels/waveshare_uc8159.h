/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The scripts of Waveshare's boards with a UC8159. The values and pauses are those of
 * Waveshare's e-Paper library (MIT licence, commit 86aa993).
 */
#ifndef EPAPER_PANELS_WAVESHARE_UC8159_H
#define EPAPER_PANELS_WAVESHARE_UC8159_H

#include "panels/packed.h"

static const u8 uc8159_bw_init[] = {
	PK_PAUSE, 1, PK_MS(200),
	PK_POWER_SETTING, 2, 0x37, 0x00,
	PK_PANEL_SETTING, 2, 0xcf, 0x08,
	PK_BOOSTER_2, 3, 0xc7, 0xcc, 0x28,
};

static const u8 epd5in83_powered[] = {
	PK_PLL, 1, 0x3c,
	PK_SENSOR_SELECT, 1, 0x00,
	PK_DATA_INTERVAL, 1, 0x77,
	PK_TCON, 1, 0x22,
	PK_RESOLUTION, 4, PK_HIGH(600), PK_LOW(600), PK_HIGH(448), PK_LOW(448),
	PK_VCOM, 1, 0x1e,
	PK_UNNAMED(0xe5), 1, 0x03,
};

static const u8 epd7in5_v1_powered[] = {
	PK_PLL, 1, 0x3c,
	PK_SENSOR_SELECT, 1, 0x00,
	PK_DATA_INTERVAL, 1, 0x77,
	PK_TCON, 1, 0x22,
	PK_RESOLUTION, 4, PK_HIGH(640), PK_LOW(640), PK_HIGH(384), PK_LOW(384),
	PK_VCOM, 1, 0x1e,
	PK_UNNAMED(0xe5), 1, 0x03,
};

/* epd5in83bc.py sends the last byte twice, and epd7in5bc.py once. */
static const u8 epd5in83bc_init[] = {
	PK_PAUSE, 1, PK_MS(200),
	PK_POWER_SETTING, 2, 0x37, 0x00,
	PK_PANEL_SETTING, 2, 0xcf, 0x08,
	PK_PLL, 1, 0x3a,
	PK_VCOM, 1, 0x28,
	PK_BOOSTER_2, 3, 0xc7, 0xcc, 0x15,
	PK_DATA_INTERVAL, 1, 0x77,
	PK_TCON, 1, 0x22,
	PK_FLASH_ACCESS, 1, 0x00,
	PK_RESOLUTION, 4, PK_HIGH(600), PK_LOW(600), PK_HIGH(448), PK_LOW(448),
	PK_UNNAMED(0xe5), 1, 0x03,
};

static const u8 epd7in5bc_init[] = {
	PK_PAUSE, 1, PK_MS(200),
	PK_POWER_SETTING, 2, 0x37, 0x00,
	PK_PANEL_SETTING, 2, 0xcf, 0x08,
	PK_PLL, 1, 0x3a,
	PK_VCOM, 1, 0x28,
	PK_BOOSTER_2, 3, 0xc7, 0xcc, 0x15,
	PK_DATA_INTERVAL, 1, 0x77,
	PK_TCON, 1, 0x22,
	PK_FLASH_ACCESS, 1, 0x00,
	PK_RESOLUTION, 4, PK_HIGH(640), PK_LOW(640), PK_HIGH(384), PK_LOW(384),
	PK_UNNAMED(0xe5), 1, 0x03,
};

static const u8 epd4in01f_init[] = {
	PK_PAUSE, 1, PK_MS(200),
	PK_PANEL_SETTING, 2, 0x2f, 0x00,
	PK_POWER_SETTING, 4, 0x37, 0x00, 0x05, 0x05,
	PK_POWER_OFF_SEQUENCE, 1, 0x00,
	PK_BOOSTER_2, 3, 0xc7, 0xc7, 0x1d,
	PK_SENSOR_SELECT, 1, 0x00,
	PK_DATA_INTERVAL, 1, 0x37,
	PK_TCON, 1, 0x22,
	PK_RESOLUTION, 4, PK_HIGH(640), PK_LOW(640), PK_HIGH(400), PK_LOW(400),
	PK_POWER_SAVING, 1, 0xaa,
	PK_RESOLUTION, 4, PK_HIGH(640), PK_LOW(640), PK_HIGH(400), PK_LOW(400),
};

static const u8 epd5in65f_init[] = {
	PK_PAUSE, 1, PK_MS(200),
	PK_PANEL_SETTING, 2, 0xef, 0x08,
	PK_POWER_SETTING, 4, 0x37, 0x00, 0x23, 0x23,
	PK_POWER_OFF_SEQUENCE, 1, 0x00,
	PK_BOOSTER_2, 3, 0xc7, 0xc7, 0x1d,
	PK_PLL, 1, 0x3c,
	PK_SENSOR_SELECT, 1, 0x00,
	PK_DATA_INTERVAL, 1, 0x37,
	PK_TCON, 1, 0x22,
	PK_RESOLUTION, 4, PK_HIGH(600), PK_LOW(600), PK_HIGH(448), PK_LOW(448),
	PK_POWER_SAVING, 1, 0xaa,
	PK_PAUSE, 1, PK_MS(100),
	PK_DATA_INTERVAL, 1, 0x37,
	PK_RESOLUTION, 4, PK_HIGH(600), PK_LOW(600), PK_HIGH(448), PK_LOW(448),
};

#endif
