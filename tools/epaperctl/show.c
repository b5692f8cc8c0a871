// SPDX-License-Identifier: GPL-2.0-only
/* The commands that draw: show, clear and test. */
#include <errno.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "glass.h"
#include "image/decode.h"
#include "kms.h"

struct drawing {
	/* Gets a white picture. */
	int (*draw)(struct picture *picture, const struct options *options);
	/* A partial refresh would leave a ghost of the old picture. */
	bool needs_full_refresh;
	/* Printed once it is on the glass. */
	const char *caption;
};

static int draw_file(struct picture *picture, const struct options *options)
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

static int draw_nothing(struct picture *picture, const struct options *options)
{
	return 0;
}

static int draw_pattern(struct picture *picture, const struct options *options)
{
	picture_draw_test_pattern(picture);
	return 0;
}

static void hold_until_interrupted(void)
{
	sigset_t signals;
	int received;

	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	notice("the console is on this panel and would replace the picture; holding it until interrupted (Ctrl-C)");
	sigwait(&signals, &received);
}

/*
 * Where every refresh is a full one, asking for another would only add wear. Elsewhere the
 * request usually reaches the driver while it wakes the panel, and so costs no second refresh.
 */
static bool may_refresh_partially(const struct device *device)
{
	return sysfs_is(device->sysfs, "refresh_mode", "auto") &&
	       !sysfs_is(device->sysfs, "partial_refresh", "no");
}

static int put_on_glass(const struct device *device, const struct picture *picture,
			const struct drawing *drawing, long timeout_s)
{
	bool failed_before = glass_failed(device);
	int display = kms_show(device, picture);
	int ret;

	if (display < 0)
		return -1;
	if (drawing->needs_full_refresh && may_refresh_partially(device) && glass_refresh(device))
		notice("%s", failure());
	ret = glass_wait(device, failed_before, timeout_s);
	if (!ret && drawing->caption) {
		puts(drawing->caption);
		fflush(stdout);
	}
	if (!ret && sysfs_is(device->sysfs, "console", "1"))
		hold_until_interrupted();
	close(display);
	return ret;
}

static int run(const struct drawing *drawing, const struct options *options)
{
	struct picture picture;
	struct device device;
	int ret;

	if (options->panel) {
		picture.width = options->panel->width;
		picture.height = options->panel->height;
		picture.inks = options->panel->inks;
	} else if (device_find_one(options->device, &device)) {
		return options->preview ? fail_in("a preview needs --panel NAME or a panel") : -1;
	} else if (kms_size(&device, &picture.width, &picture.height)) {
		return -1;
	} else {
		picture.inks = device_inks(&device);
	}

	picture_allocate(&picture);
	ret = drawing->draw(&picture, options);
	if (!ret && options->preview)
		ret = picture_write_png(&picture, options->preview);
	else if (!ret)
		ret = put_on_glass(&device, &picture, drawing, options->timeout_s);
	picture_free(&picture);
	return ret;
}

int command_show(const struct options *options)
{
	return run(&(struct drawing){ draw_file, false }, options);
}

int command_clear(const struct options *options)
{
	return run(&(struct drawing){ draw_nothing, true }, options);
}

int command_test(const struct options *options)
{
	static const char caption[] =
		"The pattern is right if it has:\n"
		"  a thin frame on all four edges   (else set the overlay's offset=)\n"
		"  an upright F at the top left     (else set rotate=, hflip or vflip)\n"
		"  each ink under its initial       (else check panel= or inks=)";

	return run(&(struct drawing){ draw_pattern, true, caption }, options);
}
