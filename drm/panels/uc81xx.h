/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the rows of UltraChip's two-plane glass refer to. The values are those that
 * Waveshare's e-Paper library (MIT licence, commit 86aa993) sends.
 */
#ifndef EPAPER_PANELS_UC81XX_H
#define EPAPER_PANELS_UC81XX_H

#include "chips/uc81xx.h"
#include "panels/row.h"

/*
 * epd7in5_V2.py has 0x28, 0x17 for the source voltages, against its own
 * comments. These are the 15 V of Waveshare's C library and of epd7in5b_V2.py.
 * GxEPD2 uses the same supplies and soft start for the quick waveforms too.
 */
static const u8 epd7in5_init[] = {
	UC_POWER_SETTING, 4, 0x07, 0x07, 0x3f, 0x3f,
	UC_BOOSTER_START, 4, 0x17, 0x17, 0x28, 0x17,
	UC_DUAL_SPI, 1, 0x00,
	UC_TCON, 1, 0x22,
};

#endif
