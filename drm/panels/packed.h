/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the rows of packed-pixel glass share. A script's first pause comes on top of the 10
 * ms that follow every reset.
 */
#ifndef EPAPER_PANELS_PACKED_H
#define EPAPER_PANELS_PACKED_H

#include "chips/packed.h"
#include "panels/row.h"

#define PK_QUIRKS(...)	.quirks = &(const struct epaper_packed_quirks){ __VA_ARGS__ }
#define POWERS_FIRST(...) PK_QUIRKS(.powers_first = true, __VA_ARGS__)
#define OTP_WITH(list)	OTP, .regs = REGS(list)
#define OTP_POWERED(list) OTP_WITH(list), .flags = PK_WHEN_POWERED

#define BWRY		.inks = EPAPER_INKS_BWRY, .max_celsius = EPAPER_COLOR_MAX_CELSIUS
#define SPECTRA6	.inks = EPAPER_INKS_SPECTRA6, .max_celsius = EPAPER_COLOR_MAX_CELSIUS
#define ACEP7		.inks = EPAPER_INKS_ACEP7, .max_celsius = EPAPER_COLOR_MAX_CELSIUS

/* Waveshare's usual pulse, and the longest that boards whose reset cuts the supply take. */
#define RESET_2MS	.wiring.reset_ms = 2
/* Pimoroni's recent boards. */
#define INKY_WIRING	.wiring.reset_ms = 30, .wiring.framing = EPAPER_FRAMING_HELD

/* Both vendors send these. */
#define JD79668_INIT \
	PK_KEY_4D, 1, 0x78, \
	PK_PANEL_SETTING, 2, 0x0f, 0x29, \
	PK_BOOSTER_2, 7, 0x0d, 0x12, 0x24, 0x25, 0x12, 0x29, 0x10, \
	PK_PLL, 1, 0x08, \
	PK_DATA_INTERVAL, 1, 0x37, \
	PK_SIZE(400, 300), \
	PK_UNNAMED(0xae), 1, 0xcf, \
	PK_UNNAMED(0xb0), 1, 0x13, \
	PK_UNNAMED(0xbd), 1, 0x07, \
	PK_UNNAMED(0xbe), 1, 0xfe, \
	PK_UNNAMED(0xe9), 1, 0x01

#define KEY_AA_INIT(setting, boost, width, height) \
	PK_KEY_AA, 6, 0x49, 0x55, 0x20, 0x08, 0x09, 0x18, \
	PK_POWER_SETTING, 1, 0x3f, \
	PK_PANEL_SETTING, 2, (setting), 0x69, \
	PK_BOOSTER_1, 4, 0x40, 0x1f, 0x1f, 0x2c, \
	PK_BOOSTER_3, 4, 0x6f, 0x1f, 0x1f, 0x22, \
	PK_BOOSTER_2, 4, 0x6f, 0x1f, (boost), (boost), \
	PK_POWER_OFF_SEQUENCE, 4, 0x00, 0x54, 0x00, 0x44, \
	PK_TCON, 2, 0x02, 0x00, \
	PK_PLL, 1, 0x08, \
	PK_DATA_INTERVAL, 1, 0x3f, \
	PK_SIZE(width, height), \
	PK_POWER_SAVING, 1, 0x2f

/* Waveshare's pause; Inky's is longer. */
static const u8 el133uf1_powered[] = { PK_PAUSE(50) };

#endif
