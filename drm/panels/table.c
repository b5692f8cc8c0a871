// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panels, and the register values that their table refers to.
 *
 * The values are those that Waveshare's e-Paper library (MIT licence, commit
 * 86aa993) sends in epd2in13.py and in the files that the arrays are named after.
 */
#include <linux/string.h>

#include "chips/panel.h"
#include "chips/ssd16xx.h"
#include "chips/uc81xx.h"

/* Index of a table's byte in a register list that starts with the table. */
#define LUT(i)		(EPAPER_RECORD_HEAD + (i))

/*
 * This chip's OTP is empty. The gate and source voltages are its defaults. Its
 * datasheet lacks the soft start, but both drivers that are proven on it send one.
 */
static const u8 ssd1673_init[] = {
	SSD_SOFT_START, 3, 0xd7, 0xd6, 0x9d,
	SSD_GATE_VOLTAGE, 2, 0x10, 0x0a,
	SSD_SOURCE_VOLTAGE, 1, 0x19,
	SSD_VCOM, 1, 0xa8,
	SSD_DUMMY_LINES, 1, 0x1a,
	SSD_LINE_WIDTH, 1, 0x08,
};

/* One byte of levels for each phase, then from byte 16 the phases' lengths. */
static const u8 ssd1673_full[LUT(29)] = {
	SSD_LUT, 29,
	[LUT(0)] = 0x22, 0x55, 0xaa, 0x55, 0xaa, 0x55, 0xaa, 0x11,
	[LUT(16)] = 0x1e, 0x1e, 0x1e, 0x1e, 0x1e, 0x1e, 0x1e, 0x1e, 0x01,
};

static const u8 ssd1673_partial[LUT(29)] = {
	SSD_LUT, 29,
	[LUT(0)] = 0x18,
	[LUT(16)] = 0x0f, 0x01,
};

/*
 * An SSD1680's or SSD1681's table: the levels of 12 groups for each of the four
 * transitions and VCOM, the lengths of each group, then frame rates and flags.
 */
#define LEVELS(n)	LUT(12 * (n))
#define GROUP(n)	LUT(60 + 7 * (n))
#define RATES		LUT(144)

static const u8 epd2in13_v3_full[] = {
	SSD_LUT, 153,
	[LEVELS(0)] = 0x80, 0x4a, 0x40,
	[LEVELS(1)] = 0x40, 0x4a, 0x80,
	[LEVELS(2)] = 0x80, 0x4a, 0x40,
	[LEVELS(3)] = 0x40, 0x4a, 0x80,
	[GROUP(0)] = 0x0f,
	[GROUP(1)] = 0x0f, 0x00, 0x00, 0x0f, 0x00, 0x00, 0x02,
	[GROUP(2)] = 0x0f,
	[GROUP(3)] = 0x01,
	[RATES] = 0x22, 0x22, 0x22, 0x22, 0x22, 0x22, 0x00, 0x00, 0x00,
	SSD_LUT_END, 1, 0x22,
	SSD_GATE_VOLTAGE, 1, 0x17,
	SSD_SOURCE_VOLTAGE, 3, 0x41, 0x00, 0x32,
	SSD_VCOM, 1, 0x36,
};

static const u8 epd2in13_v3_partial[] = {
	SSD_LUT, 153,
	[LEVELS(0)] = 0x00, 0x40,
	[LEVELS(1)] = 0x80, 0x80,
	[LEVELS(2)] = 0x40, 0x40,
	[LEVELS(3)] = 0x00, 0x80,
	[GROUP(0)] = 0x14,
	[GROUP(1)] = 0x01,
	[GROUP(2)] = 0x01,
	[RATES] = 0x22, 0x22, 0x22, 0x22, 0x22, 0x22, 0x00, 0x00, 0x00,
	SSD_LUT_END, 1, 0x22,
	SSD_GATE_VOLTAGE, 1, 0x17,
	SSD_SOURCE_VOLTAGE, 3, 0x41, 0x00, 0x32,
	SSD_VCOM, 1, 0x36,
};

static const u8 epd2in9_v2_full[] = {
	SSD_LUT, 153,
	[LEVELS(0)] = 0x80, 0x66, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x40,
	[LEVELS(1)] = 0x10, 0x66, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x20,
	[LEVELS(2)] = 0x80, 0x66, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x40,
	[LEVELS(3)] = 0x10, 0x66, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x20,
	[GROUP(0)] = 0x14, 0x08, 0x00, 0x00, 0x00, 0x00, 0x02,
	[GROUP(1)] = 0x0a, 0x0a, 0x00, 0x0a, 0x0a, 0x00, 0x01,
	[GROUP(8)] = 0x14, 0x08, 0x00, 0x01, 0x00, 0x00, 0x01,
	[GROUP(9)] = 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x01,
	[RATES] = 0x44, 0x44, 0x44, 0x44, 0x44, 0x44, 0x00, 0x00, 0x00,
	SSD_LUT_END, 1, 0x22,
	SSD_GATE_VOLTAGE, 1, 0x17,
	SSD_SOURCE_VOLTAGE, 3, 0x41, 0x00, 0x32,
	SSD_VCOM, 1, 0x36,
};

static const u8 epd2in9_v2_partial[] = {
	SSD_LUT, 153,
	[LEVELS(0)] = 0x00, 0x40,
	[LEVELS(1)] = 0x80, 0x80,
	[LEVELS(2)] = 0x40, 0x40,
	[LEVELS(3)] = 0x00, 0x80,
	[GROUP(0)] = 0x0a, 0x00, 0x00, 0x00, 0x00, 0x00, 0x01,
	[GROUP(1)] = 0x01,
	[GROUP(2)] = 0x01,
	[RATES] = 0x22, 0x22, 0x22, 0x22, 0x22, 0x22, 0x00, 0x00, 0x00,
	SSD_LUT_END, 1, 0x22,
	SSD_GATE_VOLTAGE, 1, 0x17,
	SSD_SOURCE_VOLTAGE, 3, 0x41, 0xb0, 0x32,
	SSD_VCOM, 1, 0x36,
};

static const u8 epd2in9_v2_fast[] = {
	SSD_LUT, 153,
	[LEVELS(0)] = 0x90,
	[LEVELS(1)] = 0x60,
	[LEVELS(2)] = 0x90,
	[LEVELS(3)] = 0x60,
	[GROUP(0)] = 0x19, 0x19,
	[RATES] = 0x24, 0x42, 0x22, 0x22, 0x23, 0x32, 0x00, 0x00, 0x00,
	SSD_LUT_END, 1, 0x22,
	SSD_GATE_VOLTAGE, 1, 0x17,
	SSD_SOURCE_VOLTAGE, 3, 0x41, 0xae, 0x32,
	SSD_VCOM, 1, 0x38,
};

static const u8 epd1in54_v2_full[] = {
	SSD_LUT, 153,
	[LEVELS(0)] = 0x80, 0x48, 0x40,
	[LEVELS(1)] = 0x40, 0x48, 0x80,
	[LEVELS(2)] = 0x80, 0x48, 0x40,
	[LEVELS(3)] = 0x40, 0x48, 0x80,
	[GROUP(0)] = 0x0a,
	[GROUP(1)] = 0x08, 0x01, 0x00, 0x08, 0x01, 0x00, 0x02,
	[GROUP(2)] = 0x0a,
	[RATES] = 0x22, 0x22, 0x22, 0x22, 0x22, 0x22, 0x00, 0x00, 0x00,
	SSD_LUT_END, 1, 0x22,
	SSD_GATE_VOLTAGE, 1, 0x17,
	SSD_SOURCE_VOLTAGE, 3, 0x41, 0x00, 0x32,
	SSD_VCOM, 1, 0x20,
};

static const u8 epd1in54_v2_partial[] = {
	SSD_LUT, 153,
	[LEVELS(0)] = 0x00, 0x40,
	[LEVELS(1)] = 0x80, 0x80,
	[LEVELS(2)] = 0x40, 0x40,
	[LEVELS(3)] = 0x00, 0x80,
	[GROUP(0)] = 0x0f,
	[GROUP(1)] = 0x01, 0x01,
	[RATES] = 0x22, 0x22, 0x22, 0x22, 0x22, 0x22, 0x00, 0x00, 0x00,
	SSD_LUT_END, 1, 0x02,
	SSD_GATE_VOLTAGE, 1, 0x17,
	SSD_SOURCE_VOLTAGE, 3, 0x41, 0xb0, 0x32,
	SSD_VCOM, 1, 0x28,
};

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

/* From Pimoroni's inky library (MIT licence, commit 07035b3). */
static const u8 inky_init[] = {
	SSD_VCOM, 1, 0x70,
};

#define REGS(list)	{ .data = list, .len = sizeof(list) }
#define SIZE(w, h, w_mm, h_mm) \
	.width = w, .height = h, .width_mm = w_mm, .height_mm = h_mm

#define BW		.inks = EPAPER_INKS_BW, .max_celsius = 50
#define BWR		.inks = EPAPER_INKS_BWR, .max_celsius = EPAPER_COLOR_MAX_CELSIUS
#define BWY		.inks = EPAPER_INKS_BWY, .max_celsius = EPAPER_COLOR_MAX_CELSIUS

#define FULL(...)	.waveform[EPAPER_FULL] = { __VA_ARGS__ }
#define PARTIAL(...)	.waveform[EPAPER_PARTIAL] = { __VA_ARGS__ }
#define FAST(...)	.waveform[EPAPER_FAST] = { __VA_ARGS__ }

#define OTP		.source = EPAPER_WAVEFORM_OTP
#define OTP_AT(celsius)	.source = EPAPER_WAVEFORM_OTP, .forced_celsius = celsius
#define HOST(list)	.source = EPAPER_WAVEFORM_HOST, .regs = REGS(list)
/* The maker's library leaves the sequence register at 0xff, which asks for mode 2. */
#define OTP_MODE2	.source = EPAPER_WAVEFORM_OTP, .mode2 = true

#define SSD1673_WAVEFORMS \
	.init = REGS(ssd1673_init), FULL(HOST(ssd1673_full)), PARTIAL(HOST(ssd1673_partial))

/*
 * Pimoroni calls the pHAT's chip an SSD1608, but drives it as an SSD1680: through
 * a second RAM, from S8, and from OTP.
 */
#define INKY_PHAT \
	.chip = EPAPER_SSD1680, SIZE(122, 250, 24, 49), .fixed_offset = true, \
	.source_offset = 8, .white_border = 0x01, .init = REGS(inky_init), FULL(OTP_MODE2)
#define INKY_WHAT \
	.chip = EPAPER_SSD1683, SIZE(400, 300, 85, 64), .init = REGS(inky_init), FULL(OTP_MODE2)

const struct epaper_panel epaper_panels[] = {
#define EPAPER_PANEL(prefix, model, ...) { .vendor = prefix, .name = model, __VA_ARGS__ },
#include "panels/table.def"
#undef EPAPER_PANEL
	{ }
};

const char * const epaper_inks_names[EPAPER_INKS_COUNT] = {
	[EPAPER_INKS_BW] = "bw",
	[EPAPER_INKS_BWR] = "bwr",
	[EPAPER_INKS_BWY] = "bwy",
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
