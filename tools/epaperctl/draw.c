// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "draw.h"
#include "image/decode.h"
#include "kms.h"
#include "util.h"

int draw_prepare(struct picture *picture, struct device *device, const struct options *options)
{
	if (options->panel) {
		picture->width = options->panel->width;
		picture->height = options->panel->height;
		picture->inks = options->panel->inks;
	} else if (device_find_one(options->device, device)) {
		return options->preview ? fail_in("a preview needs --panel NAME or a panel") : -1;
	} else if (kms_size(device, &picture->width, &picture->height)) {
		return -1;
	} else {
		picture->inks = device_inks(device);
	}
	picture_allocate(picture);
	return 0;
}

int draw_file(struct picture *picture, const struct options *options)
{
	const char *path = options->operands[0];
	bool piped = !strcmp(path, "-");
	const struct layout layout = {
		.width = picture->width,
		.height = picture->height,
		.placement = options->placement,
		.quarter_turns = options->quarter_turns,
	};
	struct canvas canvas;
	FILE *file;
	int ret;

	if (options->preview && same_file(piped ? "/dev/stdin" : path, options->preview))
		return fail("%s is the image itself; give the preview another name",
			    options->preview);
	file = piped ? stdin : fopen(path, "rbe");
	if (!file)
		return fail("%s: %s", path, strerror(errno));
	canvas_init(&canvas, &layout);
	ret = isatty(fileno(file)) ? fail("a terminal, not an image") : decode_image(file, &canvas);
	if (!ret)
		picture_from_canvas(picture, &canvas, !options->no_dither);
	canvas_free(&canvas);
	fclose(file);
	return ret ? fail_in("%s", piped ? "standard input" : path) : 0;
}

int draw_nothing(struct picture *picture, const struct options *options)
{
	return 0;
}

int draw_pattern(struct picture *picture, const struct options *options)
{
	picture_draw_test_pattern(picture);
	return 0;
}

int draw_preview(const struct picture *picture, const struct options *options)
{
	return picture_write_png(picture, options->preview);
}
