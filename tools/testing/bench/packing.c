// SPDX-License-Identifier: GPL-2.0-only
/* The driver's packing beside the kernel's converter. module/main.c does the timing. */
#include "bench.h"

#define MODULE		"/tmp/epaper_bench.ko"
#define PIXELS		"/lib/firmware/epaper-bench.xrgb"
#define WIDTH		800
#define HEIGHT		480

static struct picture *noise(int width, int height)
{
	struct picture *picture = picture_new(width, height, BLACK);
	uint32_t seed = 1;

	for (int i = 0; i < width * height; i++)
		picture->pixels[i] = next_random(&seed);
	return picture;
}

/* A title bar, and lines of strokes in several shades, as smoothed text has. */
static void draw_window(struct picture *picture, int x, int y, uint32_t paper)
{
	const int width = 420, height = 280;
	uint32_t seed = x;

	picture_fill(picture, x, y, width, 24, 0x3465a4);
	picture_fill(picture, x, y + 24, width, height - 24, paper);
	for (int line = y + 32; line < y + height - 16; line += 16)
		for (int at = x + 8; at < x + width - 8; at += 2)
			picture_fill(picture, at, line + (int)(next_random(&seed) % 4), 1,
				     (int)(next_random(&seed) % 9),
				     next_random(&seed) % 256 * 0x010101);
}

static struct picture *desktop(int width, int height)
{
	struct picture *picture = picture_new(width, height, BLACK);

	for (int y = 0; y < height; y++)
		picture_fill(picture, 0, y, width, 1, 0x204060 + y * 128 / height * 0x010101);
	picture_fill(picture, 0, 0, width, 28, 0xd3d7cf);
	draw_window(picture, 40, 60, WHITE);
	draw_window(picture, 330, 170, 0x202020);
	return picture;
}

/* Returns the module's results. Its count of white pixels shows that the work was done. */
static char *convert(const struct panel *panel, const struct picture *picture)
{
	int count = picture->width * picture->height, white = 0;
	char *results;

	CHECK_EQUAL(try_write_file(PIXELS, picture->pixels, count * sizeof(uint32_t)), 0);
	results = shell("dmesg -c >/dev/null; insmod " MODULE " width=%d height=%d && "
			"rmmod epaper_bench && dmesg | sed -n 's/.*epaper_bench://p' | tr -d '\\n'",
			picture->width, picture->height);
	for (int i = 0; i < count; i++)
		white += ink_for(panel, picture->pixels[i]) == WHITE;
	for (int degrees = 0; degrees < 360; degrees += 90)
		CHECK_EQUAL(field_number(results, format("turn%d_white", degrees)), white);
	/* Its weights differ a little. */
	CHECK_RANGE(field_number(results, "kernel_white"), white - count / 20, white + count / 20);
	return results;
}

static double per_pixel(const char *results, const char *way, int pixels)
{
	return (double)field_number(results, format("%s_ns", way)) / pixels;
}

static void compare(const struct panel *panel, const char *name, const struct picture *picture)
{
	static const struct {
		const char *way, *label;
		int target;
	} ways[] = {
		{ "turn0", "upright", 3 }, { "turn90", "turned by 90", 2 },
		{ "turn180", "turned by 180", 2 }, { "turn270", "turned by 270", 2 },
	};
	static const char *const palettes[] = {
		"bw_dither", "bwr", "bwr_dither", "bwy", "bwy_dither", "bwry", "bwry_dither",
		"spectra6", "spectra6_dither", "acep7", "acep7_dither", "grey4", "grey4_dither",
	};
	const char *results = convert(panel, picture);
	double theirs = per_pixel(results, "kernel", WIDTH * HEIGHT);

	heading(format("%s, %dx%d, instructions a pixel", name, WIDTH, HEIGHT), "epaper", "kernel",
		"ratio");
	for (size_t i = 0; i < ARRAY_SIZE(ways); i++) {
		double ours = per_pixel(results, ways[i].way, WIDTH * HEIGHT);
		int target = ways[i].target;

		row(ways[i].label, 2, ours, theirs, theirs / ours,
		    TARGET(theirs >= target * ours, "at least %d", target));
	}
	for (size_t i = 0; i < ARRAY_SIZE(palettes); i++) {
		double ours = per_pixel(results, palettes[i], WIDTH * HEIGHT);

		row(palettes[i], 2, ours, theirs, theirs / ours,
		    TARGET(ours <= 20, "at most 20 instructions"));
	}
}

static void packing(struct panel *panel)
{
	double smallest = 0;

	host_fetch(format("%s/kernel/%s/bench/tools/testing/bench/module/epaper_bench.ko",
			  getenv("BUILD"), getenv("GUEST_KERNEL")), MODULE);
	compare(panel, "desktop", desktop(WIDTH, HEIGHT));
	compare(panel, "noise", noise(WIDTH, HEIGHT));

	heading("noise by size, instructions a pixel", "upright", "turned", "kernel");
	for (int part = 4; part; part /= 2) {
		int width = WIDTH / part, height = HEIGHT / part, pixels = width * height;
		const char *results = convert(panel, noise(width, height));
		double ours = per_pixel(results, "turn0", pixels);

		row(format("%dx%d", width, height), 2, ours, per_pixel(results, "turn90", pixels),
		    per_pixel(results, "kernel", pixels),
		    smallest ? TARGET(ours <= 1.05 * smallest, "linear") : "");
		smallest = smallest ? smallest : ours;
	}
}

void add_packing_benches(void)
{
	add_test(packing, BOARD(.overlay = BARE("epd7in5-v2")), "packing");
}
