// SPDX-License-Identifier: GPL-2.0-only
/* The driver's packing code against a plain per-pixel reference. */
#include <linux/kernel.h>
#include <math.h>
#include <string.h>

#include "ink/frame.h"
#include "random.h"
#include "tap.h"

#define ROUNDS 1500

enum ink { BLACK, WHITE, THIRD };

/* A glass with a framebuffer of exactly the needed size, so that ASan sees any overrun. */
struct scene {
	struct epaper_layout layout;
	struct epaper_tone tone;
	struct epaper_frame frame;
	unsigned int degrees, width, height;
	bool flip_x, flip_y;
	size_t pitch;
	u8 *memory, *pixels;
};

static struct epaper_frame new_frame(const struct epaper_layout *layout)
{
	struct epaper_frame frame;

	epaper_frame_init(layout, &frame, malloc(epaper_frame_size(layout)));
	return frame;
}

static void open_scene(struct scene *scene, const struct epaper_panel *panel, size_t slack)
{
	bool turned = scene->degrees % 180;
	size_t misalignment = slack % 8;

	epaper_layout_init(&scene->layout, panel, scene->degrees, scene->flip_x, scene->flip_y);
	scene->frame = new_frame(&scene->layout);
	scene->width = turned ? panel->height : panel->width;
	scene->height = turned ? panel->width : panel->height;
	scene->pitch = 4UL * scene->width + slack;
	scene->memory = calloc(1, misalignment + scene->pitch * scene->height - slack);
	scene->pixels = scene->memory + misalignment;
}

static void close_scene(struct scene *scene)
{
	free(scene->memory);
	free(scene->frame.white);
}

static u8 *pixel(const struct scene *scene, size_t x, size_t y)
{
	return scene->pixels + y * scene->pitch + 4 * x;
}

static void put(struct scene *scene, unsigned int x, unsigned int y, u32 xrgb)
{
	u32 bytes = cpu_to_le32(xrgb);

	memcpy(pixel(scene, x, y), &bytes, sizeof(bytes));
}

static void fill(struct scene *scene, u32 xrgb)
{
	for (unsigned int y = 0; y < scene->height; y++)
		for (unsigned int x = 0; x < scene->width; x++)
			put(scene, x, y, xrgb);
}

/* Half of the pixels are greys next to the threshold, where a carry would show. */
static void scribble(struct scene *scene, struct epaper_rect rect)
{
	for (unsigned int y = rect.y1; y < min(rect.y2, scene->height); y++) {
		for (unsigned int x = rect.x1; x < min(rect.x2, scene->width); x++) {
			u32 grey = (scene->tone.threshold + random_in(0, 2) - 1) & 0xff;
			u32 noise = random_u32();

			put(scene, x, y, noise & 1 ? random_u32() : noise << 24 | grey * 0x010101);
		}
	}
}

static bool pack(struct scene *scene, struct epaper_rect clip)
{
	return epaper_frame_pack(&scene->layout, &scene->tone, &scene->frame, scene->pixels,
				 scene->pitch, clip);
}

static void random_scene(struct scene *scene, bool dither)
{
	struct epaper_panel panel = { };

	panel.width = random_in(1, 70);
	panel.height = random_in(1, 40);
	panel.inks = random_in(0, 1) ? EPAPER_INKS_BW : random_in(EPAPER_INKS_BWR, EPAPER_INKS_BWY);
	scene->degrees = 90 * random_in(0, 3);
	scene->flip_x = random_in(0, 1);
	scene->flip_y = random_in(0, 1);
	scene->tone.threshold = random_in(1, 255);
	scene->tone.invert = random_in(0, 1);
	scene->tone.dither = dither;
	open_scene(scene, &panel, random_in(0, 37));
	scribble(scene, EPAPER_RECT_ALL);
	pack(scene, EPAPER_RECT_ALL);
}

/* It may be empty, backwards or reach outside. */
static struct epaper_rect random_clip(const struct scene *scene)
{
	struct epaper_rect clip;

	clip.x1 = random_in(0, scene->width + 2);
	clip.y1 = random_in(0, scene->height + 2);
	clip.x2 = random_in(0, 9) ? random_in(clip.x1 / 2, scene->width + 9) : ~0U;
	clip.y2 = random_in(0, 9) ? random_in(clip.y1 / 2, scene->height + 9) : ~0U;
	return clip;
}

static enum ink ink_of(const struct scene *scene, unsigned int source, unsigned int gate)
{
	size_t at = (size_t)gate * scene->layout.stride + source / 8;
	unsigned int mask = 0x80 >> source % 8;
	bool white = scene->frame.white[at] & mask;

	if (scene->frame.color && (scene->frame.color[at] & mask))
		return TAP_CHECK(white) ? THIRD : BLACK;
	return white ? WHITE : BLACK;
}

/* The rule as Documentation/ABI states it. */
static enum ink reference_ink(const struct scene *scene, const u8 *bgr)
{
	int r = bgr[2], g = bgr[1], b = bgr[0];
	bool light = (38 * r + 75 * g + 15 * b) / 128 >= (int)scene->tone.threshold;

	if (scene->layout.inks != EPAPER_INKS_BW && r - g >= 80 && r - b >= 80)
		return THIRD;
	if (scene->layout.inks == EPAPER_INKS_BWY && r - b >= 80 && g - b >= 80)
		return THIRD;
	return light != scene->tone.invert ? WHITE : BLACK;
}

static enum ink ink_under(const struct scene *scene, unsigned int x, unsigned int y)
{
	unsigned int last_source = scene->layout.width - 1, last_gate = scene->layout.height - 1;
	const unsigned int sources[] = { x, last_source - y, last_source - x, y };
	const unsigned int gates[] = { y, x, last_gate - y, last_gate - x };
	unsigned int source = sources[scene->degrees / 90], gate = gates[scene->degrees / 90];

	return ink_of(scene, scene->flip_x ? last_source - source : source,
		      scene->flip_y ? last_gate - gate : gate);
}

static unsigned int wrong_pixels(const struct scene *scene)
{
	unsigned int wrong = 0;

	for (unsigned int y = 0; y < scene->height; y++)
		for (unsigned int x = 0; x < scene->width; x++)
			wrong += ink_under(scene, x, y) != reference_ink(scene, pixel(scene, x, y));
	for (unsigned int gate = 0; gate < scene->layout.height; gate++)
		for (unsigned int x = scene->layout.width; x < 8 * scene->layout.stride; x++)
			wrong += ink_of(scene, x, gate) != WHITE;
	return wrong;
}

static void matches_the_reference(void)
{
	for (int round = 0; round < ROUNDS; round++) {
		struct epaper_frame before;
		struct epaper_rect clip;
		struct scene scene;
		bool good, changed;

		random_scene(&scene, false);
		good = TAP_EQUAL(wrong_pixels(&scene), 0);

		before = new_frame(&scene.layout);
		epaper_frame_copy(&scene.layout, &before, &scene.frame);
		clip = random_clip(&scene);
		scribble(&scene, clip);
		changed = pack(&scene, clip);
		good &= TAP_EQUAL(!changed, !memcmp(before.white, scene.frame.white,
						    epaper_frame_size(&scene.layout)));
		good &= TAP_EQUAL(wrong_pixels(&scene), 0);
		good &= TAP_CHECK(!pack(&scene, EPAPER_RECT_ALL));

		free(before.white);
		close_scene(&scene);
		if (!good)
			return tap_diag("in round %d", round);
	}
}

static void a_clip_packs_no_more_than_its_bytes(void)
{
	struct epaper_panel panel = { .width = 64, .height = 32 };
	struct scene scene = { .tone.threshold = EPAPER_DEFAULT_THRESHOLD };
	struct epaper_frame white;
	struct epaper_rect rect;

	open_scene(&scene, &panel, 0);
	white = new_frame(&scene.layout);
	TAP_CHECK(pack(&scene, (struct epaper_rect){ 9, 3, 17, 5 }));
	rect = epaper_frame_diff(&scene.layout, &white, &scene.frame);
	TAP_CHECK(rect.x1 == 1 && rect.y1 == 3 && rect.x2 == 3 && rect.y2 == 5);
	free(white.white);
	close_scene(&scene);
}

static void the_difference_is_tight(void)
{
	for (int round = 0; round < ROUNDS; round++) {
		struct epaper_rect want = { ~0U, ~0U, 0, 0 }, got;
		unsigned int flips = random_in(0, 3);
		struct epaper_frame other;
		struct scene scene;

		random_scene(&scene, false);
		other = new_frame(&scene.layout);
		epaper_frame_copy(&scene.layout, &other, &scene.frame);
		for (unsigned int bit = 0; bit < flips; bit++) {
			unsigned int x = random_in(0, scene.layout.stride - 1);
			unsigned int y = random_in(0, scene.layout.height - 1);
			u8 *plane = other.color && random_in(0, 1) ? other.color : other.white;

			plane[y * scene.layout.stride + x] ^= 1 << bit;
			want = (struct epaper_rect){ min(want.x1, x), min(want.y1, y),
						     max(want.x2, x + 1), max(want.y2, y + 1) };
		}

		got = epaper_frame_diff(&scene.layout, &scene.frame, &other);
		TAP_EQUAL(epaper_frame_equal(&scene.layout, &scene.frame, &other), !flips);
		TAP_CHECK(flips ? !memcmp(&got, &want, sizeof(got)) : epaper_rect_empty(got));
		free(other.white);
		close_scene(&scene);
	}
}

static void inverting_in_place_equals_packing(void)
{
	for (int round = 0; round < ROUNDS / 3; round++) {
		struct scene scene;

		random_scene(&scene, round % 2);
		epaper_frame_invert(&scene.layout, &scene.frame);
		scene.tone.invert = !scene.tone.invert;
		TAP_CHECK(!pack(&scene, EPAPER_RECT_ALL));
		close_scene(&scene);
	}
}

/* Return: how many of the 256 pixels of a flat tile get @ink. */
static int share(enum epaper_inks inks, struct epaper_tone tone, u32 xrgb, enum ink ink)
{
	struct epaper_panel panel = { .width = 16, .height = 16, .inks = inks };
	struct scene scene = { .tone = tone };
	int count = 0;

	open_scene(&scene, &panel, 0);
	fill(&scene, xrgb);
	pack(&scene, EPAPER_RECT_ALL);
	for (unsigned int i = 0; i < 256; i++)
		count += ink_of(&scene, i % 16, i / 16) == ink;
	close_scene(&scene);
	return count;
}

static void pure_inks_are_exact(void)
{
	for (unsigned int level = 0; level < 256; level++) {
		struct epaper_tone tone = { .threshold = level ?: 1, .dither = !level };

		for (enum epaper_inks inks = 0; inks < EPAPER_INKS_COUNT; inks++) {
			TAP_EQUAL(share(inks, tone, 0xff000000, BLACK), 256);
			TAP_EQUAL(share(inks, tone, 0x00ffffff, WHITE), 256);
		}
		TAP_EQUAL(share(EPAPER_INKS_BWR, tone, 0xff0000, THIRD), 256);
		TAP_EQUAL(share(EPAPER_INKS_BWY, tone, 0xffff00, THIRD), 256);
	}
}

static double linear(int value)
{
	double v = value / 255.0;

	return v <= 0.04045 ? v / 12.92 : pow((v + 0.055) / 1.055, 2.4);
}

static void dithering_is_in_linear_light(void)
{
	struct epaper_tone tone = { .threshold = 1, .dither = true };

	for (int value = 0; value < 256; value++) {
		double want = 256 * linear(value);
		u32 grey = value * 0x010101;

		TAP_CHECK(fabs(share(EPAPER_INKS_BW, tone, grey, WHITE) - want) < 0.6);
		TAP_CHECK(fabs(share(EPAPER_INKS_BWR, tone, grey, WHITE) - want) < 0.6);
		TAP_EQUAL(share(EPAPER_INKS_BWR, tone, grey, THIRD), 0);
		TAP_EQUAL(share(EPAPER_INKS_BWY, tone, grey, THIRD), 0);
		/* Dark red is red and black; pink is red and white. */
		TAP_CHECK(fabs(share(EPAPER_INKS_BWR, tone, value << 16, THIRD) - want) < 0.6);
		TAP_EQUAL(share(EPAPER_INKS_BWR, tone, value << 16, WHITE), 0);
		TAP_EQUAL(share(EPAPER_INKS_BWR, tone, grey | 0xff0000, BLACK), 0);
	}
}

static void dithering_keeps_a_change_to_its_pixel(void)
{
	for (int round = 0; round < ROUNDS / 3; round++) {
		struct scene scene, before;
		unsigned int x, y, others = 0;

		random_scene(&scene, true);
		before = scene;
		before.frame = new_frame(&scene.layout);
		epaper_frame_copy(&scene.layout, &before.frame, &scene.frame);

		x = random_in(0, scene.width - 1);
		y = random_in(0, scene.height - 1);
		put(&scene, x, y, random_u32());
		pack(&scene, (struct epaper_rect){ x, y, x + 1, y + 1 });
		TAP_CHECK(!pack(&scene, EPAPER_RECT_ALL));

		for (unsigned int j = 0; j < scene.height; j++)
			for (unsigned int i = 0; i < scene.width; i++)
				others += (i != x || j != y) &&
					  ink_under(&scene, i, j) != ink_under(&before, i, j);
		TAP_EQUAL(others, 0);
		free(before.frame.white);
		close_scene(&scene);
	}
}

int main(void)
{
	tap_run("packing matches the reference at any size, pitch, clip and rotation",
		matches_the_reference);
	tap_run("a clip packs no more than its bytes", a_clip_packs_no_more_than_its_bytes);
	tap_run("the difference of two frames is tight", the_difference_is_tight);
	tap_run("inverting in place equals packing", inverting_in_place_equals_packing);
	tap_run("pure inks are exact with every setting", pure_inks_are_exact);
	tap_run("dithering is in linear light, and grey is never red",
		dithering_is_in_linear_light);
	tap_run("dithering keeps a change to its pixel", dithering_keeps_a_change_to_its_pixel);
	return tap_done();
}
