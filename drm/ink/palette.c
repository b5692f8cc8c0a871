// SPDX-License-Identifier: GPL-2.0-only
#include "ink/palette.h"

#define BLACK_WHITE	[EPAPER_BLACK] = 0x000000, [EPAPER_WHITE] = 0xffffff
#define FOUR_INKS	BLACK_WHITE, [EPAPER_YELLOW] = 0xffff00, [EPAPER_RED] = 0xff0000
#define SIX_INKS	FOUR_INKS, [EPAPER_BLUE] = 0x0000ff, [EPAPER_GREEN] = 0x00ff00

const struct epaper_palette epaper_palettes[EPAPER_INKS_COUNT] = {
	[EPAPER_INKS_BW] = { .count = 2, .bits = 1, .rgb = { BLACK_WHITE } },
	[EPAPER_INKS_BWR] = {
		.count = 3, .bits = 2, .rgb = { BLACK_WHITE, [EPAPER_THIRD_INK] = 0xff0000 },
	},
	[EPAPER_INKS_BWY] = {
		.count = 3, .bits = 2, .rgb = { BLACK_WHITE, [EPAPER_THIRD_INK] = 0xffff00 },
	},
	[EPAPER_INKS_BWRY] = { .count = 4, .bits = 2, .rgb = { FOUR_INKS } },
	[EPAPER_INKS_SPECTRA6] = { .count = 6, .bits = 4, .rgb = { SIX_INKS } },
	[EPAPER_INKS_ACEP7] = {
		.count = 7, .bits = 4, .rgb = { SIX_INKS, [EPAPER_ORANGE] = 0xff8000 },
	},
	[EPAPER_INKS_GREY4] = {
		.count = 4, .bits = 2,
		.rgb = {
			BLACK_WHITE, [EPAPER_DARK_GREY] = 0x555555, [EPAPER_LIGHT_GREY] = 0xaaaaaa,
		},
	},
};

const char * const epaper_inks_names[EPAPER_INKS_COUNT] = {
	[EPAPER_INKS_BW] = "bw",
	[EPAPER_INKS_BWR] = "bwr",
	[EPAPER_INKS_BWY] = "bwy",
	[EPAPER_INKS_BWRY] = "bwry",
	[EPAPER_INKS_SPECTRA6] = "spectra6",
	[EPAPER_INKS_ACEP7] = "acep7",
	[EPAPER_INKS_GREY4] = "grey4",
};
