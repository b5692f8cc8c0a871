/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Which ink a pixel gets. The rules are in tone.c, which turns them into tables;
 * the functions here look a pixel up, without a branch.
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

/**
 * struct epaper_planes - tests of a pixel against planes through the colour cube
 * @red: the weights of red
 * @green: of green
 * @blue: of blue
 * @verdicts: the bits that count
 * @gather: a sum of shifts that take them to the top, and whose other products miss it
 *
 * Each plane is a weighted sum of the channels and a bias, and has a field of a
 * 64-bit word, so that three multiplications work them all out. As constants they
 * would be compiled to twice as many shifts and additions.
 */
struct epaper_planes {
	u64 red;
	u64 green;
	u64 blue;
	u64 verdicts;
	u64 gather;
};

#define EPAPER_NEAREST_BITS	12
#define EPAPER_CELL_BITS	5

/* Dithered colour, at one place of the pattern, which has its own weights of red and blue. */
struct epaper_color_cell {
	u8 ink[BIT(EPAPER_CELL_BITS)];
	u64 bias;
	u64 red;
	u64 blue;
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
 * @planes: for colours: what indexes @nearest, or the inks of a cell
 * @bias: their bias for @nearest
 * @table: epaper_converter_size() bytes; the members below are its forms
 * @nearest: for colours
 * @cells: for dithered colours, by gate and then source
 * @levels: for dithered black and white, likewise: the light that makes white
 * @grey: for greys
 */
struct epaper_converter {
	enum epaper_inks inks;
	struct epaper_tone tone;
	struct epaper_planes planes;
	u64 bias;
	union {
		void *table;
		u8 *nearest;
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

static inline u64 epaper_gather(const struct epaper_planes *planes, u64 sums, unsigned int bits)
{
	return (sums & planes->verdicts) * planes->gather >> (64 - bits);
}

static inline unsigned int epaper_nearest_ink(const struct epaper_converter *converter, u8 r, u8 g,
					      u8 b)
{
	const struct epaper_planes *planes = &converter->planes;
	u64 sums = converter->bias + r * planes->red + g * planes->green + b * planes->blue;

	return converter->nearest[epaper_gather(planes, sums, EPAPER_NEAREST_BITS)];
}

static inline unsigned int epaper_dithered_ink(const struct epaper_planes *planes,
					       const struct epaper_color_cell *cell, u8 r, u8 g,
					       u8 b)
{
	u64 sums = cell->bias + r * cell->red + g * planes->green + b * cell->blue;

	return cell->ink[epaper_gather(planes, sums, EPAPER_CELL_BITS)];
}

static inline unsigned int epaper_grey_ink(const struct epaper_grey_table *table, size_t cell, u8 r,
					   u8 g, u8 b)
{
	return table->ink[(table->steps[epaper_luma_of(r, g, b)] + table->level[cell]) / 256U];
}

#endif
