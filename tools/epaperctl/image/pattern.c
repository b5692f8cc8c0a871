// SPDX-License-Identifier: GPL-2.0-only
/*
 * The test pattern. A frame on the outermost pixels, with teeth at every byte boundary, shows an
 * offset; an F in the top left corner shows mirroring and rotation; a bar of each ink, with its
 * initial, shows swapped inks.
 */
#include "picture.h"
#include "util.h"

#define TOOTH_PITCH	8
#define TOOTH_LENGTH	4
#define MARGIN		8
#define GLYPH_WIDTH	5
#define GLYPH_HEIGHT	7

struct box {
	int x, y, width, height;
};

static const uint8_t glyph_b[GLYPH_HEIGHT] = { 0x1e, 0x11, 0x11, 0x1e, 0x11, 0x11, 0x1e };
static const uint8_t glyph_f[GLYPH_HEIGHT] = { 0x1f, 0x10, 0x10, 0x1e, 0x10, 0x10, 0x10 };
static const uint8_t glyph_r[GLYPH_HEIGHT] = { 0x1e, 0x11, 0x11, 0x1e, 0x14, 0x12, 0x11 };
static const uint8_t glyph_w[GLYPH_HEIGHT] = { 0x11, 0x11, 0x11, 0x15, 0x15, 0x1b, 0x11 };
static const uint8_t glyph_y[GLYPH_HEIGHT] = { 0x11, 0x11, 0x0a, 0x04, 0x04, 0x04, 0x04 };

static void fill(struct picture *picture, struct box box, enum ink ink)
{
	for (int y = MAX(box.y, 0); y < MIN(box.y + box.height, (int)picture->height); y++)
		for (int x = MAX(box.x, 0); x < MIN(box.x + box.width, (int)picture->width); x++)
			picture->pixels[(size_t)y * picture->width + x] = ink;
}

static struct box inset(struct box box, int by)
{
	return (struct box){ box.x + by, box.y + by, box.width - 2 * by, box.height - 2 * by };
}

static void fill_framed(struct picture *picture, struct box box, enum ink ink)
{
	fill(picture, box, INK_BLACK);
	fill(picture, inset(box, 1), ink);
}

/* As large as fits, in the top left corner of @box. */
static void draw_glyph(struct picture *picture, const uint8_t *glyph, struct box box, enum ink ink)
{
	int dot = MIN(box.width / GLYPH_WIDTH, box.height / GLYPH_HEIGHT);

	for (int y = 0; y < GLYPH_HEIGHT; y++)
		for (int x = 0; x < GLYPH_WIDTH; x++)
			if (glyph[y] >> (GLYPH_WIDTH - 1 - x) & 1)
				fill(picture,
				     (struct box){ box.x + x * dot, box.y + y * dot, dot, dot }, ink);
}

static void draw_frame(struct picture *picture, struct box all)
{
	for (int x = 0; x < all.width; x += TOOTH_PITCH)
		fill(picture, (struct box){ x, 0, 1, all.height }, INK_BLACK);
	for (int y = 0; y < all.height; y += TOOTH_PITCH)
		fill(picture, (struct box){ 0, y, all.width, 1 }, INK_BLACK);
	fill(picture, inset(all, TOOTH_LENGTH), INK_WHITE);
	fill(picture, (struct box){ all.width - 1, 0, 1, all.height }, INK_BLACK);
	fill(picture, (struct box){ 0, all.height - 1, all.width, 1 }, INK_BLACK);
	fill(picture, (struct box){ 0, 0, 1, all.height }, INK_BLACK);
	fill(picture, (struct box){ 0, 0, all.width, 1 }, INK_BLACK);
}

static void draw_bars(struct picture *picture, struct box area)
{
	const uint8_t *initials[INK_COUNT] = {
		[INK_WHITE] = glyph_w,
		[INK_BLACK] = glyph_b,
		[INK_THIRD] = picture->inks == EPAPER_INKS_BWY ? glyph_y : glyph_r,
	};
	int count = picture->inks == EPAPER_INKS_BW ? INK_THIRD : INK_COUNT;
	struct box bar = { area.x, area.y, area.width / count, area.height };

	for (int ink = 0; ink < count; ink++, bar.x += bar.width) {
		fill_framed(picture, bar, ink);
		draw_glyph(picture, initials[ink], inset(bar, MIN(bar.width, bar.height) / 6 + 1),
			   ink == INK_BLACK ? INK_WHITE : INK_BLACK);
	}
}

void picture_draw_test_pattern(struct picture *picture)
{
	struct box all = { 0, 0, (int)picture->width, (int)picture->height };
	struct box inside = inset(all, MARGIN);
	int half = inside.height / 2;

	draw_frame(picture, all);
	draw_glyph(picture, glyph_f,
		   (struct box){ inside.x, inside.y, inside.width * 2 / 3, half - MARGIN / 2 },
		   INK_BLACK);
	draw_bars(picture, (struct box){ inside.x, inside.y + half, inside.width, half });
}
