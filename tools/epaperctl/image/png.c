// SPDX-License-Identifier: GPL-2.0-only
/* PNG, through libpng. */
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "decode.h"
#include "util.h"

#define RGBA 4

struct reader {
	png_structp png;
	png_infop info;
	uint8_t *rgba, *rgb;
};

/* The pixels that one pass of an interlaced file holds. */
struct pass {
	unsigned int x, x_step, y, y_step;
};

static void on_error(png_structp png, png_const_charp message)
{
	set_failure("%s", message);
	png_longjmp(png, 1);
}

/* Warnings are about chunks that do not hold pixels, such as a colour profile. */
static void on_warning(png_structp png, png_const_charp message)
{
}

static void on_read(png_structp png, png_bytep data, size_t size)
{
	if (read_exactly(png_get_io_ptr(png), data, size))
		png_longjmp(png, 1);
}

static int find_orientation(const struct reader *reader)
{
	png_uint_32 size;
	png_bytep tiff;
	uint8_t *block;
	int orientation;

	if (!png_get_eXIf_1(reader->png, reader->info, &size, &tiff))
		return 0;
	block = allocate(EXIF_SIGNATURE_SIZE + size, 1);
	memcpy(block, EXIF_SIGNATURE, EXIF_SIGNATURE_SIZE);
	memcpy(block + EXIF_SIGNATURE_SIZE, tiff, size);
	orientation = exif_orientation(block, EXIF_SIGNATURE_SIZE + size);
	free(block);
	return orientation;
}

static void ask_for_srgb_with_alpha(png_structp png)
{
	png_set_alpha_mode(png, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, UINT8_MAX, PNG_FILLER_AFTER);
}

static void read_pass(const struct reader *reader, struct pass pass, struct canvas *canvas)
{
	size_t width = canvas->x.source;

	/* libpng leaves out a pass that has no pixels. */
	if (pass.x >= width)
		return;
	memset(reader->rgb, 0, width * RGB);
	for (unsigned int y = pass.y; y < canvas->y.source; y += pass.y_step) {
		const uint8_t *rgba = reader->rgba;

		png_read_row(reader->png, reader->rgba, NULL);
		for (size_t x = pass.x; x < width; x += pass.x_step, rgba += RGBA)
			for (int c = 0; c < RGB; c++)
				reader->rgb[x * RGB + c] = over_white(rgba[c], rgba[RGB]);
		canvas_add_row(canvas, y, reader->rgb);
	}
}

static int read_png(struct reader *reader, struct canvas *canvas)
{
	png_structp png = reader->png;
	png_uint_32 width, height;

	/* canvas_place() has the limits, and the better message. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	png_read_info(png, reader->info);
	width = png_get_image_width(png, reader->info);
	height = png_get_image_height(png, reader->info);
	if (canvas_place(canvas, width, height, find_orientation(reader)))
		return -1;

	ask_for_srgb_with_alpha(png);
	png_read_update_info(png, reader->info);
	reader->rgba = allocate(width, RGBA);
	reader->rgb = allocate(width, RGB);
	canvas_start(canvas, width, height);
	if (png_get_interlace_type(png, reader->info) == PNG_INTERLACE_NONE)
		read_pass(reader, (struct pass){ .x_step = 1, .y_step = 1 }, canvas);
	else
		for (int i = 0; i < PNG_INTERLACE_ADAM7_PASSES; i++)
			read_pass(reader, (struct pass){
				PNG_PASS_START_COL(i), PNG_PASS_COL_OFFSET(i),
				PNG_PASS_START_ROW(i), PNG_PASS_ROW_OFFSET(i),
			}, canvas);
	png_read_end(png, NULL);
	return 0;
}

/* Apart from its caller, whose variables would be undefined after the jump. */
static int try_png(struct reader *reader, struct canvas *canvas)
{
	if (setjmp(png_jmpbuf(reader->png)))
		return -1;
	return read_png(reader, canvas);
}

int decode_png(FILE *file, struct canvas *canvas)
{
	struct reader reader = { 0 };
	int ret;

	reader.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
	reader.info = png_create_info_struct(reader.png);
	png_set_read_fn(reader.png, file, on_read);
	ret = reader.info ? try_png(&reader, canvas) : fail("libpng does not start");
	png_destroy_read_struct(&reader.png, &reader.info, NULL);
	free(reader.rgba);
	free(reader.rgb);
	return ret;
}
