/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The panel's area, onto which a decoder pours an image row by row. Each pixel of the canvas is
 * the mean, in linear light, of the part of the image that it covers, so memory depends on the
 * panel and not on the image. The sums are exact integers: rows may come in any order, and
 * interlaced, bottom-up and turned files give the very same pixels as plain ones.
 */
#ifndef EPAPERCTL_CANVAS_H
#define EPAPERCTL_CANVAS_H

#include <stdbool.h>
#include <stdint.h>

#define IMAGE_MAX_MEGAPIXELS	120
#define IMAGE_MAX_SIDE		65535
#define RGB			3

enum placement {
	PLACE_FIT,	/* all of the image, with white margins */
	PLACE_FILL,	/* all of the panel, cropping the image */
	PLACE_CENTER,	/* pixel for pixel */
};

struct layout {
	unsigned int width, height;
	enum placement placement;
	unsigned int quarter_turns;	/* clockwise, after the file's own orientation */
};

/* One direction of the image as it is stored, and where that falls on the canvas. */
struct axis {
	unsigned int source;	/* pixels that the decoder delivers */
	unsigned int canvas;	/* pixels of the canvas */
	int64_t scaled;		/* pixels that the image takes up; may exceed the canvas */
	int64_t offset;		/* where the image starts; negative if it is cropped */
	bool reversed;
};

struct canvas {
	struct layout layout;
	struct axis x, y;
	bool transposed;
	struct span *spans;	/* the source columns under each canvas column */
	uint64_t *row;		/* one source row, scaled */
	uint64_t *sums;
};

void canvas_init(struct canvas *canvas, const struct layout *layout);
void canvas_free(struct canvas *canvas);

/* Lay out an image with an EXIF @orientation (0 for none). Fails if it is empty or too large. */
int canvas_place(struct canvas *canvas, uint32_t width, uint32_t height, int orientation);
/* Get ready for rows. The size is the placed one, or less if the decoder shrinks the image. */
void canvas_start(struct canvas *canvas, unsigned int width, unsigned int height);
/* Add sRGB pixels. Black adds nothing, so a row may come in several interlaced parts. */
void canvas_add_row(struct canvas *canvas, unsigned int y, const uint8_t *rgb);

/* The linear colour, 0 to 1, of a pixel as the panel shows it. */
void canvas_pixel(const struct canvas *canvas, unsigned int x, unsigned int y, float rgb[RGB]);

#endif
