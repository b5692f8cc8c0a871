// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controllers. The figures are from their datasheets, with the IL3895's
 * standing in for the SSD1673's and the HINK-E0266A85's for the UC8251's.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "chips/panel.h"
#include "chips/ssd16xx.h"
#include "chips/uc81xx.h"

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

static const struct epaper_reg_rule uc8151_regs[] = {
	{ UC_LUT_VCOM, 44, true },
	{ UC_LUT_WW, 42, true },
	{ UC_LUT_KW, 42, true },
	{ UC_LUT_WK, 42, true },
	{ UC_LUT_KK, 42, true },
	{ UC_PLL, 1 },
	{ UC_POWER_SETTING, 5 },
	{ UC_VCOM, 1 },
	{ }
};

static const struct epaper_byte_rule uc8151_bytes[] = {
	{ UC_POWER_SETTING, 0, 0x03, 0x03 },	/* internal supplies */
	{ UC_POWER_SETTING, 1, 0x00, 0x03 },
	{ UC_POWER_SETTING, 2, 0x00, 0x3f },
	{ UC_POWER_SETTING, 3, 0x00, 0x3f },
	{ UC_POWER_SETTING, 4, 0x00, 0x3f },
	{ UC_PLL, 0, 0x09, 0x3f },
	{ UC_VCOM, 0, 0x00, 0x3a },
	{ }
};

/* Black/white glass needs only the first 42 bytes of the longer tables. */
static const struct epaper_reg_rule uc8179_regs[] = {
	{ UC_LUT_VCOM, 60, true },
	{ UC_LUT_VCOM, 42, true },
	{ UC_LUT_WW, 42, true },
	{ UC_LUT_KW, 60, true },
	{ UC_LUT_KW, 42, true },
	{ UC_LUT_WK, 60, true },
	{ UC_LUT_WK, 42, true },
	{ UC_LUT_KK, 60, true },
	{ UC_LUT_KK, 42, true },
	{ UC_LUT_BORDER, 42 },
	{ UC_PLL, 1 },
	{ UC_POWER_SETTING, 5 },
	{ UC_POWER_SETTING, 4 },
	{ UC_VCOM, 1 },
	{ }
};

static const struct epaper_byte_rule uc8179_bytes[] = {
	{ UC_POWER_SETTING, 0, 0x07, 0x07 },	/* internal supplies */
	{ UC_POWER_SETTING, 0, 0x17, 0x17 },	/* and the border's */
	{ UC_POWER_SETTING, 1, 0x00, 0x07 },
	{ UC_POWER_SETTING, 1, 0x10, 0x17 },
	{ UC_POWER_SETTING, 2, 0x00, 0x3f },
	{ UC_POWER_SETTING, 3, 0x00, 0x3f },
	{ UC_POWER_SETTING, 4, 0x00, 0x3f },
	{ UC_PLL, 0, 0x00, 0x0f },
	{ UC_VCOM, 0, 0x00, 0x4f },
	{ }
};

/* The table lengths are those of MindReset's UC8251D driver. */
static const struct epaper_reg_rule uc8251_regs[] = {
	{ UC_LUT_VCOM, 80, true },
	{ UC_LUT_WW, 56, true },
	{ UC_LUT_KW, 80, true },
	{ UC_LUT_WK, 80, true },
	{ UC_LUT_KK, 80, true },
	{ UC_PLL, 1 },
	{ UC_POWER_SETTING, 5 },
	{ UC_VCOM, 1 },
	{ }
};

static const struct epaper_byte_rule uc8251_bytes[] = {
	{ UC_POWER_SETTING, 0, 0x03, 0x03 },	/* internal supplies */
	{ UC_POWER_SETTING, 1, 0x00, 0x0a },
	{ UC_POWER_SETTING, 2, 0x00, 0x3f },
	{ UC_POWER_SETTING, 3, 0x00, 0x3f },
	{ UC_POWER_SETTING, 4, 0x00, 0x3f },
	{ UC_PLL, 0, 0x00, 0x1f },
	{ UC_VCOM, 0, 0x00, 0x7e },
	{ }
};

#define SSD168X								\
	.family = EPAPER_SSD16XX,					\
	.write_hz = 20000000,						\
	.read_hz = 2500000,						\
	.readable = EPAPER_HAS_TEMPERATURE | EPAPER_HAS_SUPPLY_LOW |	\
		    EPAPER_HAS_HV_READY | EPAPER_HAS_CHIP_REVISION |	\
		    EPAPER_HAS_WAVEFORM_REVISION | EPAPER_HAS_USER_ID |	\
		    EPAPER_HAS_RAM_READ,				\
	.nop = SSD_NOP,							\
	.vcom = { 200, 3000, 25, 0x08 },				\
	.file_bytes = ssd168x_bytes

#define UC81XX								\
	.family = EPAPER_UC81XX,					\
	.write_hz = 10000000,						\
	.read_hz = 4000000,						\
	.readable = EPAPER_HAS_TEMPERATURE | EPAPER_HAS_SUPPLY_LOW |	\
		    EPAPER_HAS_HV_READY | EPAPER_HAS_CHIP_REVISION |	\
		    EPAPER_HAS_WAVEFORM_REVISION

const struct epaper_chip epaper_chips[EPAPER_CHIP_COUNT] = {
	[EPAPER_SSD1673] = {
		.name = "ssd1673",
		.family = EPAPER_SSD16XX,
		.sources = 150,
		.gates = 250,
		.write_hz = 4000000,
		/* None is given; this is the later chips' limit. */
		.read_hz = 2500000,
		.readable = EPAPER_HAS_GLASS_BROKEN | EPAPER_HAS_CHIP_REVISION,
		.black_white_only = true,
		.vcom = { 200, 3000, 20, 0x0f },
		.file_regs = ssd1673_regs,
		.file_bytes = ssd1673_bytes,
		.ssd = {
			.first_generation = true,
			.modes = { { 0x00, 150, true } },
		},
	},
	[EPAPER_SSD1680] = {
		.name = "ssd1680",
		SSD168X,
		.sources = 176,
		.gates = 296,
		.file_regs = ssd1680_regs,
		.ssd = {
			.border_follow = SSD_BORDER_FOLLOW,
			/* The narrow run is S8 to S167. */
			.modes = { { 0x80, 160 }, { 0x00, 176, true } },
		},
	},
	[EPAPER_SSD1681] = {
		.name = "ssd1681",
		SSD168X,
		.sources = 200,
		.gates = 200,
		.file_regs = ssd1680_regs,
		.ssd = {
			.border_follow = SSD_BORDER_FOLLOW,
			.modes = { { 0x00, 200, true } },
		},
	},
	[EPAPER_SSD1683] = {
		.name = "ssd1683",
		SSD168X,
		.sources = 400,
		.gates = 300,
		.file_regs = ssd1683_regs,
		.ssd = {
			.coarse_temperature = true,
			.bypass_old_ram = true,
			.modes = { { 0x00, 400, true } },
		},
	},
	[EPAPER_SSD1685] = {
		.name = "ssd1685",
		SSD168X,
		.sources = 216,
		.gates = 384,
		.file_regs = ssd1683_regs,
		.ssd = {
			.coarse_temperature = true,
			.bypass_old_ram = true,
			.modes = {
				{ 0x80, 168 }, { 0x40, 184 },
				{ 0x00, 200, true }, { 0xc0, 216, true },
			},
		},
	},
	[EPAPER_UC8151] = {
		.name = "uc8151",
		UC81XX,
		.sources = 160,
		.gates = 296,
		.vcom = { 100, 3000, 50 },
		.file_regs = uc8151_regs,
		.file_bytes = uc8151_bytes,
		.uc = {
			.red_low = true,
			.revision_len = 2,
			.chip_revision_at = 1,
			.lut_revision_len = 1,
		},
	},
	[EPAPER_UC8179] = {
		.name = "uc8179",
		UC81XX,
		.sources = 800,
		.gates = 600,
		.vcom = { 100, 4050, 50 },
		.file_regs = uc8179_regs,
		.file_bytes = uc8179_bytes,
		.uc = {
			.wide = true,
			.revision_len = 7,
			.chip_revision_at = 6,
			.lut_revision_at = 3,
			.lut_revision_len = 3,
		},
	},
	[EPAPER_UC8251] = {
		.name = "uc8251",
		UC81XX,
		.sources = 176,
		.gates = 296,
		.vcom = { 100, 12700, 100 },
		.file_regs = uc8251_regs,
		.file_bytes = uc8251_bytes,
		.uc = {
			.needs_status_poll = true,
			.psr_size = 0xc0,
			.psr_extra = 0x0d,
			.narrow_sources = 160,
			.revision_len = 5,
			.chip_revision_at = 1,
			.lut_revision_at = 2,
			.lut_revision_len = 3,
		},
	},
};

const struct epaper_chip *epaper_chip_find(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(epaper_chips); i++)
		if (!strcmp(epaper_chips[i].name, name))
			return &epaper_chips[i];

	return NULL;
}
