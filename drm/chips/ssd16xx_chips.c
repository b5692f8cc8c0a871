// SPDX-License-Identifier: GPL-2.0-only
/*
 * Solomon's controllers. The figures are from their datasheets, with the IL3895's
 * standing in for the SSD1673's.
 */
#include "chips/ssd16xx.h"

static const struct epaper_reg_rule ssd1673_regs[] = {
	{ SSD_LUT, 29, true },
	{ SSD_GATE_VOLTAGE, 2 },
	{ SSD_SOURCE_VOLTAGE, 1 },
	{ SSD_VCOM, 1 },
	{ SSD_DUMMY_LINES, 1 },
	{ SSD_LINE_WIDTH, 1 },
	{ }
};

/* The datasheet names no voltage above the defaults, so they are the limit. */
static const struct epaper_byte_rule ssd1673_bytes[] = {
	{ SSD_GATE_VOLTAGE, 0, 0x00, 0x10 },
	{ SSD_GATE_VOLTAGE, 1, 0x00, 0x0a },
	{ SSD_SOURCE_VOLTAGE, 0, 0x00, 0x19 },
	/* The table ends at 0x9b, but every proven driver sends 0xa8. */
	{ SSD_VCOM, 0, 0x0f, 0xa8 },
	{ SSD_DUMMY_LINES, 0, 0x00, 0x7f },
	{ SSD_LINE_WIDTH, 0, 0x00, 0x0f },
	{ }
};

static const struct epaper_reg_rule ssd1680_regs[] = {
	{ SSD_LUT, 153, true },
	{ SSD_LUT_END, 1 },
	{ SSD_GATE_VOLTAGE, 1 },
	{ SSD_SOURCE_VOLTAGE, 3 },
	{ SSD_VCOM, 1 },
	{ }
};

static const struct epaper_reg_rule ssd1683_regs[] = {
	{ SSD_LUT, 227, true },
	{ SSD_LUT_END, 1 },
	{ SSD_GATE_VOLTAGE, 1 },
	{ SSD_SOURCE_VOLTAGE, 3 },
	{ SSD_VCOM, 1 },
	{ }
};

static const struct epaper_byte_rule ssd168x_bytes[] = {
	{ SSD_LUT_END, 0, 0x02, 0x02 },
	{ SSD_LUT_END, 0, 0x07, 0x07 },
	{ SSD_LUT_END, 0, 0x22, 0x22 },
	{ SSD_GATE_VOLTAGE, 0, 0x00, 0x00 },	/* 20 V */
	{ SSD_GATE_VOLTAGE, 0, 0x03, 0x17 },	/* 10 to 20 V */
	{ SSD_SOURCE_VOLTAGE, 0, 0x8e, 0xce },	/* VSH1, 2.4 to 8.8 V */
	{ SSD_SOURCE_VOLTAGE, 0, 0x23, 0x4b },	/* VSH1, 9 to 17 V */
	{ SSD_SOURCE_VOLTAGE, 1, 0x00, 0x00 },	/* VSH2, unused */
	{ SSD_SOURCE_VOLTAGE, 1, 0x8e, 0xce },
	{ SSD_SOURCE_VOLTAGE, 1, 0x23, 0x4b },
	{ SSD_SOURCE_VOLTAGE, 2, 0x0a, 0x3a },	/* VSL, -5 to -17 V */
	{ SSD_VCOM, 0, 0x08, 0x78 },		/* -0.2 to -3 V */
	{ }
};

#define SSD168X								\
	.family = &epaper_ssd16xx_family,				\
	.inks = EPAPER_UP_TO_THREE_INKS,				\
	.write_hz = 20000000,						\
	.read_hz = 2500000,						\
	.readable = EPAPER_HAS_TEMPERATURE | EPAPER_HAS_SUPPLY_LOW |	\
		    EPAPER_HAS_HV_READY | EPAPER_HAS_CHIP_REVISION |	\
		    EPAPER_HAS_WAVEFORM_REVISION | EPAPER_HAS_USER_ID |	\
		    EPAPER_HAS_RAM_READ,				\
	.nop = SSD_NOP,							\
	.vcom = { 200, 3000, 25, 0x08 },				\
	.file_bytes = ssd168x_bytes

const struct epaper_chip epaper_ssd1673 = {
	.name = "ssd1673",
	.family = &epaper_ssd16xx_family,
	.sources = 150,
	.gates = 250,
	.write_hz = 4000000,
	/* None is given; this is the later chips' limit. */
	.read_hz = 2500000,
	.readable = EPAPER_HAS_GLASS_BROKEN | EPAPER_HAS_CHIP_REVISION,
	.inks = BIT(EPAPER_INKS_BW),
	.vcom = { 200, 3000, 20, 0x0f },
	.file_regs = ssd1673_regs,
	.file_bytes = ssd1673_bytes,
	.traits = &(const struct ssd_traits){
		.first_generation = true,
		.modes = { { 0x00, 150, true } },
	},
};

const struct epaper_chip epaper_ssd1680 = {
	.name = "ssd1680",
	SSD168X,
	.sources = 176,
	.gates = 296,
	.file_regs = ssd1680_regs,
	.traits = &(const struct ssd_traits){
		.border_follow = SSD_BORDER_FOLLOW,
		/* The narrow run is S8 to S167. */
		.modes = { { 0x80, 160 }, { 0x00, 176, true } },
	},
};

const struct epaper_chip epaper_ssd1681 = {
	.name = "ssd1681",
	SSD168X,
	.sources = 200,
	.gates = 200,
	.file_regs = ssd1680_regs,
	.traits = &(const struct ssd_traits){
		.border_follow = SSD_BORDER_FOLLOW,
		.modes = { { 0x00, 200, true } },
	},
};

const struct epaper_chip epaper_ssd1683 = {
	.name = "ssd1683",
	SSD168X,
	.sources = 400,
	.gates = 300,
	.file_regs = ssd1683_regs,
	.traits = &(const struct ssd_traits){
		.coarse_temperature = true,
		.bypass_old_ram = true,
		.modes = { { 0x00, 400, true } },
	},
};

const struct epaper_chip epaper_ssd1685 = {
	.name = "ssd1685",
	SSD168X,
	.sources = 216,
	.gates = 384,
	.file_regs = ssd1683_regs,
	.traits = &(const struct ssd_traits){
		.coarse_temperature = true,
		.bypass_old_ram = true,
		.modes = {
			{ 0x80, 168 }, { 0x40, 184 },
			{ 0x00, 200, true }, { 0xc0, 216, true },
		},
	},
};
