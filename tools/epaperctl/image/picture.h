/* SPDX-License-Identifier: GPL-2.0-only */
/* What the glass is to show: one ink for each pixel. */
#ifndef EPAPERCTL_PICTURE_H
#define EPAPERCTL_PICTURE_H

#include <stdbool.h>
#include <stdint.h>

#include "panels/table.h"

struct canvas;

enum ink { INK_WHITE, INK_BLACK, INK_THIRD, INK_COUNT };

#define PICTURE_MAX_INKS 7

struct picture {
	unsigned int width, height;
	enum epaper_inks inks;
	uint8_t *pixels;
};

/* Give a picture that has its size and inks its pixels, all white. */
void picture_allocate(struct picture *picture);
void picture_free(struct picture *picture);

/* The pure colour, as 0xRRGGBB, that stands for an ink. */
uint32_t ink_color(enum epaper_inks inks, enum ink ink);
/* The pure colour of every ink number of @picture; with @swap, black and white change places. */
void picture_colors(const struct picture *picture, bool swap, uint32_t colors[PICTURE_MAX_INKS]);
int picture_write_png(const struct picture *picture, const char *path);

/* Turn a canvas of the picture's size into inks: by error diffusion, or each pixel by itself. */
void picture_from_canvas(struct picture *picture, const struct canvas *canvas, bool dither);
void picture_draw_test_pattern(struct picture *picture);

#endif
