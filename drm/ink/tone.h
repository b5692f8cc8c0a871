/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Which ink a pixel gets. The rules are in tone.c, which turns them into tables;
 * the functions here look a pixel up, without a branch.
 *
 * Several of them test a pixel against a few planes through the colour cube at
 * once. Each plane is a weighted sum of red, green and blue, and has a field of
 * a 64-bit word, so that three multiplications work them all out. A bias puts
 * the verdict into a field's top bits, and one more multiplication, by a sum of
 * shifts whose other products miss them, gathers those into an index.
 */
#ifndef EPAPER_TONE_H
#define EPAPER_TONE_H

#include <linux/bits.h>
#include <linux/types.h>

#include "ink/frame.h"

#define EPAPER_DEFAULT_THRESHOLD	128

/* BT.601's weights in 128ths, which leaves a 16-bit sum one spare bit. */
#define EPAPER_LUMA_RED		38
#define EPAPER_LUMA_GREEN	75
#define EPAPER_LUMA_BLUE	15
#define EPAPER_LUMA_SHIFT	7

/* Linear light, with BT.709's weights in 256ths. */
#define EPAPER_LIGHT_FULL	4096
#define EPAPER_LIGHT_RED	54
#define EPAPER_LIGHT_GREEN	183
#define EPAPER_LIGHT_BLUE	19

/* The side of the ordered dither's pattern. */
#define EPAPER_TILE		16

/* The user's settings. @threshold is 1 to 255, and unused for greys and while dithering. */
struct epaper_tone {
	unsigned int threshold;
	bool dither;
	bool invert;
};

/*
 * The nearest colour. The fields, and what the index takes of each:
 *
 *	bit 48  luma - threshold          its sign
 *	bit 32  green - blue - margin     its sign
 *	bit 16  red - blue                five bits
 *	bit 0   red - green               five bits
 */
#define EPAPER_NEAREST_BITS	12
#define EPAPER_NEAREST(luma, green_blue, red_blue, red_green) \
	(((u64)(luma) << 48) + ((u64)(green_blue) << 32) + ((u64)(red_blue) << 16) + \
	 (u64)(red_green))

struct epaper_nearest_table {
	u64 bias;
	u8 ink[BIT(EPAPER_NEAREST_BITS)];
};

/*
 * Dithered colour, at one place of the pattern. The index is the signs of:
 *
 *	bit 48  how far the hue is beyond orange towards red, against a spread
 *	bit 32  the same towards yellow
 *	bit 20  red - level
 *	bit 10  green - level
 *	bit 0   blue - level
 */
#define EPAPER_CELL_BITS	5
#define EPAPER_CELL(to_red, to_yellow, red, green, blue) \
	(((u64)(to_red) << 48) + ((u64)(to_yellow) << 32) + ((u64)(red) << 20) + \
	 ((u64)(green) << 10) + (u64)(blue))
#define EPAPER_SPREADS		32

struct epaper_color_cell {
	u64 bias;
	u64 spread;
	u8 ink[BIT(EPAPER_CELL_BITS)];
};

/*
 * Greys. @steps has for each luma how far it is from black, in 256ths of the way
 * from one grey to the next. @level is what is added to that before rounding down.
 */
struct epaper_grey_table {
	u16 steps[256];
	u8 level[EPAPER_TILE * EPAPER_TILE];
	u8 ink[4];
};

/**
 * struct epaper_converter - a tone, made ready for a palette
 * @inks: the palette
 * @tone: the settings
 * @table: epaper_converter_size() bytes; the members below are its forms
 * @nearest: for colours
 * @cells: for dithered colours, by gate and then source
 * @levels: for dithered black and white, likewise: the light that makes white
 * @grey: for greys
 */
struct epaper_converter {
	enum epaper_inks inks;
	struct epaper_tone tone;
	union {
		void *table;
		struct epaper_nearest_table *nearest;
		struct epaper_color_cell *cells;
		u32 *levels;
		struct epaper_grey_table *grey;
	};
};

extern const u16 epaper_light_of[256];

size_t epaper_converter_size(enum epaper_inks inks);
void epaper_converter_set(struct epaper_converter *converter, enum epaper_inks inks,
			  struct epaper_tone tone);
void epaper_frame_invert(struct epaper_frame *frame);
void epaper_frame_regrey(struct epaper_frame *to, const struct epaper_frame *from);

static inline unsigned int epaper_luma_of(unsigned int r, unsigned int g, unsigned int b)
{
	return (EPAPER_LUMA_RED * r + EPAPER_LUMA_GREEN * g + EPAPER_LUMA_BLUE * b) >>
	       EPAPER_LUMA_SHIFT;
}

static inline unsigned int epaper_luma(u32 xrgb)
{
	return epaper_luma_of((xrgb >> 16) & 0xff, (xrgb >> 8) & 0xff, xrgb & 0xff);
}

/* In 256ths of the unit of epaper_light_of[]. */
static inline u32 epaper_light(u8 r, u8 g, u8 b)
{
	return EPAPER_LIGHT_RED * epaper_light_of[r] + EPAPER_LIGHT_GREEN * epaper_light_of[g] +
	       EPAPER_LIGHT_BLUE * epaper_light_of[b];
}

static inline unsigned int epaper_nearest_ink(const struct epaper_nearest_table *table, u8 r, u8 g,
					      u8 b)
{
	u64 sums = table->bias + r * EPAPER_NEAREST(EPAPER_LUMA_RED, 0, 1, 1) +
		   g * EPAPER_NEAREST(EPAPER_LUMA_GREEN, 1, 0, -1) +
		   b * EPAPER_NEAREST(EPAPER_LUMA_BLUE, -1, -1, 0);
	u64 verdicts = sums & EPAPER_NEAREST(0x8000, 0x200, 0x1f0, 0x1f0);

	return table->ink[verdicts * (BIT_ULL(48) | BIT_ULL(37) | BIT_ULL(21) | BIT_ULL(0)) >>
			  (64 - EPAPER_NEAREST_BITS)];
}

/* @orange: the palette has it, so the hue matters. */
static inline unsigned int epaper_dithered_ink(const struct epaper_color_cell *cell, u8 r, u8 g,
					       u8 b, bool orange)
{
	const int hue = orange ? EPAPER_SPREADS : 0;
	u64 sums = cell->bias + r * EPAPER_CELL(hue, -hue, 1, 0, 0) +
		   g * EPAPER_CELL(-2 * hue, 2 * hue, 0, 1, 0) +
		   b * EPAPER_CELL(hue, -hue, 0, 0, 1) + (orange ? ((u64)b - r) * cell->spread : 0);
	u64 verdicts = sums & EPAPER_CELL(0x8000, 0x8000, 0x100, 0x100, 0x100);

	return cell->ink[verdicts * (BIT_ULL(51) | BIT_ULL(42) | BIT_ULL(33) | BIT_ULL(15) |
				     BIT_ULL(0)) >> (64 - EPAPER_CELL_BITS)];
}

static inline unsigned int epaper_grey_ink(const struct epaper_grey_table *table, size_t cell, u8 r,
					   u8 g, u8 b)
{
	return table->ink[(table->steps[epaper_luma_of(r, g, b)] + table->level[cell]) / 256U];
}

#endif
