// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>

#include "artwork.h"
#include "gamut.h"
#include "util.h"

/* A pixel is flat if it is like those to its left and above. So many of artwork's are. */
#define MIN_FLAT_PERCENT	25

/*
 * A flat colour is a ground if it is very near to white or black and fairly common, or fairly near
 * and very common: a light grey bar on a white chart is not one.
 */
struct ground {
	uint8_t value;
	unsigned int very_near, fairly_near;
};

#define FAIRLY_COMMON_PERCENT	2
#define VERY_COMMON_PERCENT	25

/* Dots show less on black, so that dark themes can have lighter grounds. */
static const struct ground grounds[] = {
	{ .value = UINT8_MAX, .very_near = 0x0f, .fairly_near = 0x1c },
	{ .value = 0, .very_near = 0x24, .fairly_near = 0x38 },
};

/* Noise this far from a ground goes with it. Over the next values the cleaning fades out. */
#define GROUND_NOISE		4
#define GROUND_FADE		8

/* A stroke has its ground this near on both sides, and stands out from it this much. */
#define STROKE_REACH		4
#define MIN_STROKE_CONTRAST	64
/* Its colour is the strongest this near. A pixel with this much of that belongs to it. */
#define CORE_REACH		2
#define MIN_COVER_PERCENT	42
/* A stroke's colour is taken for grey, or for an ink, within these. */
#define MAX_GREY_SPREAD		48
#define MIN_STROKE_PURITY	0.4f

static unsigned int distance_from(const struct ground *ground, const uint8_t rgb[RGB])
{
	return ground->value ? UINT8_MAX - lowest_channel(rgb) : highest_channel(rgb);
}

/* Count the flat pixels, and for each ground those at each distance from it. */
static size_t count_flat(const struct raster *raster, size_t counts[][UINT8_MAX + 1])
{
	size_t flat = 0;

	for (size_t y = 1; y < raster->height; y++) {
		const uint8_t (*row)[RGB] = raster->pixels + y * raster->width;
		const uint8_t (*above)[RGB] = row - raster->width;

		for (size_t x = 1; x < raster->width; x++) {
			if (memcmp(row[x], row[x - 1], RGB) != 0 || memcmp(row[x], above[x], RGB) != 0)
				continue;
			flat++;
			for (size_t i = 0; i < COUNT_OF(grounds); i++)
				counts[i][distance_from(&grounds[i], row[x])]++;
		}
	}
	return flat;
}

static void clean_ground(struct raster *raster, const struct ground *ground, const size_t *counts)
{
	int level = (int)ground->fairly_near;

	while (level >= 0 && counts[level] * 100 < raster_count(raster) *
	       (level <= (int)ground->very_near ? FAIRLY_COMMON_PERCENT : VERY_COMMON_PERCENT))
		level--;
	for (size_t i = 0; level >= 0 && i < raster_count(raster); i++) {
		uint8_t *rgb = raster->pixels[i];
		int kept = MAX((int)distance_from(ground, rgb) - level - GROUND_NOISE, 0);

		for (int c = 0; c < RGB && kept < GROUND_FADE; c++)
			rgb[c] = ground->value + (rgb[c] - ground->value) * kept / GROUND_FADE;
	}
}

bool clean_grounds(struct raster *raster)
{
	size_t counts[COUNT_OF(grounds)][UINT8_MAX + 1] = { 0 };

	if (count_flat(raster, counts) * 100 < raster_count(raster) * MIN_FLAT_PERCENT)
		return false;
	for (size_t i = 0; i < COUNT_OF(grounds); i++)
		clean_ground(raster, &grounds[i], counts[i]);
	return true;
}

/* NULL outside the raster. */
static const uint8_t *pixel_at(const struct raster *raster, int x, int y)
{
	if (x < 0 || y < 0 || x >= (int)raster->width || y >= (int)raster->height)
		return NULL;
	return raster->pixels[(size_t)y * raster->width + x];
}

/* How many steps away the ground is, or 0 if it is out of reach. */
static int steps_to(const struct raster *raster, const struct ground *ground, int x, int y,
		    int step_x, int step_y)
{
	for (int steps = 1; steps <= STROKE_REACH; steps++) {
		const uint8_t *rgb = pixel_at(raster, x + steps * step_x, y + steps * step_y);

		if (rgb && !distance_from(ground, rgb))
			return steps;
	}
	return 0;
}

static const uint8_t *find_core(const struct raster *raster, const struct ground *ground, int x, int y)
{
	const uint8_t *core = pixel_at(raster, x, y);

	for (int down = -CORE_REACH; down <= CORE_REACH; down++) {
		for (int across = -CORE_REACH; across <= CORE_REACH; across++) {
			const uint8_t *rgb = pixel_at(raster, x + across, y + down);

			if (rgb && distance_from(ground, rgb) > distance_from(ground, core))
				core = rgb;
		}
	}
	return core;
}

static bool is_pure(const struct epaper_palette *palette, const uint8_t rgb[RGB])
{
	for (unsigned int ink = 0; ink < palette->count; ink++)
		if (color_of(rgb) == palette->rgb[ink])
			return true;
	return false;
}

/* The ink for a stroke of this colour, or -1 if only a mix can tell it from others. */
static int stroke_ink(const struct epaper_palette *palette, const struct ground *ground,
		      const uint8_t core[RGB])
{
	float grey = luminance((float[RGB]){ core[RED], core[GREEN], core[BLUE] });
	bool colorless = highest_channel(core) - lowest_channel(core) <= MAX_GREY_SPREAD;

	for (unsigned int ink = EPAPER_WHITE + 1; ink < palette->count && !colorless; ink++)
		if (purity(palette, ink, core) >= MIN_STROKE_PURITY)
			return (int)ink;
	if ((!colorless && palette->count > EPAPER_THIRD_INK + 1) ||
	    fabsf(grey - (float)ground->value) < MIN_STROKE_CONTRAST)
		return -1;
	return ground->value ? EPAPER_BLACK : EPAPER_WHITE;
}

/* The ink for a pixel of a thin stroke, or on the soft edge of a solid area; or else -1. */
static int redraw(const struct raster *raster, const struct epaper_palette *palette,
		  const struct ground *ground, int x, int y)
{
	int left = steps_to(raster, ground, x, y, -1, 0), right = steps_to(raster, ground, x, y, 1, 0);
	int up = steps_to(raster, ground, x, y, 0, -1), down = steps_to(raster, ground, x, y, 0, 1);
	bool thin = (left && right) || (up && down);
	const uint8_t *core;
	int ink;

	if (!left && !right && !up && !down)
		return -1;
	core = find_core(raster, ground, x, y);
	if (!thin && !(is_pure(palette, core) && (left == 1 || right == 1 || up == 1 || down == 1)))
		return -1;
	ink = stroke_ink(palette, ground, core);
	if (ink >= 0 && distance_from(ground, pixel_at(raster, x, y)) * 100 <
			distance_from(ground, core) * MIN_COVER_PERCENT)
		return ground->value ? EPAPER_WHITE : EPAPER_BLACK;
	return ink;
}

void sharpen_strokes(struct raster *raster, enum epaper_inks inks)
{
	const struct epaper_palette *palette = &epaper_palettes[inks];
	size_t size = sizeof(*raster) + raster_count(raster) * RGB, whites = 0, blacks = 0;
	const struct ground *usual, *other;
	struct raster *before;

	/* Greys draw soft edges well. */
	if (inks == EPAPER_INKS_GREY4)
		return;
	before = memcpy(allocate(size, 1), raster, size);
	for (size_t i = 0; i < raster_count(raster); i++) {
		whites += color_of(raster->pixels[i]) == palette->rgb[EPAPER_WHITE];
		blacks += color_of(raster->pixels[i]) == palette->rgb[EPAPER_BLACK];
	}
	/* The gap between two strokes looks like a stroke on the other ground. */
	usual = &grounds[blacks > whites];
	other = &grounds[blacks <= whites];

	for (size_t i = 0; i < raster_count(raster); i++) {
		int x, y, ink;

		if (is_pure(palette, before->pixels[i]))
			continue;
		x = (int)(i % raster->width);
		y = (int)(i / raster->width);
		ink = redraw(before, palette, usual, x, y);
		if (ink < 0)
			ink = redraw(before, palette, other, x, y);
		for (int c = 0; c < RGB && ink >= 0; c++)
			raster->pixels[i][c] = channel_of(palette->rgb[ink], c);
	}
	free(before);
}
