/* SPDX-License-Identifier: GPL-2.0-only */
/* Image files. Every decoder streams, reads its file forwards only, and refuses a damaged one. */
#ifndef EPAPERCTL_DECODE_H
#define EPAPERCTL_DECODE_H

#include <stdio.h>

#include "canvas.h"

/* Draw @file on @canvas. The format is told from the content. */
int decode_image(FILE *file, struct canvas *canvas);

int decode_bmp(FILE *file, struct canvas *canvas);
int decode_gif(FILE *file, struct canvas *canvas);
int decode_jpeg(FILE *file, struct canvas *canvas);
int decode_png(FILE *file, struct canvas *canvas);
int decode_pnm(FILE *file, struct canvas *canvas);

/* What the decoders share. */

/* Fail because @file gave less than was needed. */
int fail_short(FILE *file);
int read_exactly(FILE *file, void *buffer, size_t size);

/* The orientation, 1 to 8 or 0 for none, in a block that starts with EXIF_SIGNATURE. */
#define EXIF_SIGNATURE		"Exif\0"
#define EXIF_SIGNATURE_SIZE	sizeof(EXIF_SIGNATURE)
int exif_orientation(const uint8_t *data, size_t size);

/* Blended on sRGB values, as browsers and editors do, so that a flattened copy looks the same. */
static inline uint8_t over_white(unsigned int value, unsigned int alpha)
{
	return UINT8_MAX - ((UINT8_MAX - value) * alpha + UINT8_MAX / 2) / UINT8_MAX;
}

#endif
