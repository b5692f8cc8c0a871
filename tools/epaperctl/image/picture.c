// SPDX-License-Identifier: GPL-2.0-only
#include <png.h>
#include <stdlib.h>

#include "canvas.h"
#include "picture.h"
#include "util.h"

void picture_allocate(struct picture *picture)
{
	picture->pixels = allocate(picture->width, picture->height);
}

void picture_free(struct picture *picture)
{
	free(picture->pixels);
	picture->pixels = NULL;
}

uint32_t ink_color(enum epaper_inks inks, enum ink ink)
{
	if (ink == INK_THIRD)
		return inks == EPAPER_INKS_BWY ? 0xffff00 : 0xff0000;
	return ink == INK_WHITE ? 0xffffff : 0x000000;
}

void picture_colors(const struct picture *picture, bool swap, uint32_t colors[PICTURE_MAX_INKS])
{
	colors[INK_WHITE] = ink_color(picture->inks, swap ? INK_BLACK : INK_WHITE);
	colors[INK_BLACK] = ink_color(picture->inks, swap ? INK_WHITE : INK_BLACK);
	colors[INK_THIRD] = ink_color(picture->inks, INK_THIRD);
}

int picture_write_png(const struct picture *picture, const char *path)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = picture->width,
		.height = picture->height,
		.format = PNG_FORMAT_RGB_COLORMAP,
		.colormap_entries = picture->inks == EPAPER_INKS_BW ? INK_THIRD : INK_COUNT,
	};
	png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
	uint8_t *file = allocate(size, 1);
	uint8_t palette[INK_COUNT][RGB];
	int ret;

	for (int ink = 0; ink < INK_COUNT; ink++)
		for (int c = 0; c < RGB; c++)
			palette[ink][c] = ink_color(picture->inks, ink) >> 8 * (RGB - 1 - c);
	if (png_image_write_to_memory(&image, file, &size, 0, picture->pixels, 0, palette))
		ret = write_whole_file(path, file, size);
	else
		ret = fail("%s", image.message);
	free(file);
	return ret ? fail_in("cannot write %s", path) : 0;
}
