// SPDX-License-Identifier: GPL-2.0-only
/* XRGB8888 pixels to ink planes, and the comparison of planes. No I/O. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "ink/frame.h"

#define PIXEL_BYTES	4

/* BT.601's weights in 128ths, which leaves a 16-bit sum one spare bit. */
#define LUMA_RED	38
#define LUMA_GREEN	75
#define LUMA_BLUE	15
#define LUMA_SHIFT	7

/* How far a colour must be from grey to get the third ink: brown is not, orange is. */
#define COLOR_MARGIN	80

/* Linear light, with BT.709's weights in 256ths. */
#define LIGHT_FULL	4096
#define LIGHT_RED	54
#define LIGHT_GREEN	183
#define LIGHT_BLUE	19

/* The sRGB transfer function. */
static const u16 light_of[256] = {
	0, 1, 2, 4, 5, 6, 7, 9, 10, 11, 12, 14,
	15, 16, 18, 20, 21, 23, 25, 27, 29, 31, 33, 35,
	37, 40, 42, 45, 48, 50, 53, 56, 59, 62, 66, 69,
	72, 76, 79, 83, 87, 91, 95, 99, 103, 107, 112, 116,
	121, 126, 131, 136, 141, 146, 151, 156, 162, 168, 173, 179,
	185, 191, 197, 204, 210, 217, 223, 230, 237, 244, 251, 258,
	265, 273, 280, 288, 296, 304, 312, 320, 329, 337, 346, 354,
	363, 372, 381, 390, 400, 409, 419, 429, 438, 448, 458, 469,
	479, 490, 500, 511, 522, 533, 544, 556, 567, 579, 590, 602,
	614, 626, 639, 651, 664, 676, 689, 702, 715, 729, 742, 756,
	769, 783, 797, 811, 826, 840, 855, 869, 884, 899, 914, 930,
	945, 961, 976, 992, 1008, 1025, 1041, 1058, 1074, 1091, 1108, 1125,
	1142, 1160, 1177, 1195, 1213, 1231, 1249, 1268, 1286, 1305, 1324, 1343,
	1362, 1381, 1400, 1420, 1440, 1460, 1480, 1500, 1521, 1541, 1562, 1583,
	1604, 1625, 1647, 1668, 1690, 1712, 1734, 1756, 1778, 1801, 1824, 1846,
	1869, 1893, 1916, 1940, 1963, 1987, 2011, 2035, 2060, 2084, 2109, 2134,
	2159, 2184, 2210, 2235, 2261, 2287, 2313, 2339, 2366, 2392, 2419, 2446,
	2473, 2501, 2528, 2556, 2584, 2612, 2640, 2668, 2697, 2725, 2754, 2783,
	2813, 2842, 2872, 2902, 2931, 2962, 2992, 3022, 3053, 3084, 3115, 3146,
	3178, 3209, 3241, 3273, 3305, 3338, 3370, 3403, 3436, 3469, 3502, 3535,
	3569, 3603, 3637, 3671, 3705, 3740, 3775, 3810, 3845, 3880, 3916, 3951,
	3987, 4023, 4060, 4096,
};

enum ink {
	INK_BLACK,
	INK_WHITE,
	INK_COLOR,
};

/**
 * struct packer - one run of epaper_frame_pack()
 * @layout: the glass
 * @tone: the conversion
 * @frame: the destination
 * @origin: the pixel at the first source and gate
 * @source_step: bytes from a pixel to the one at the next source
 * @gate_step: bytes from a pixel to the one at the next gate
 */
struct packer {
	const struct epaper_layout *layout;
	const struct epaper_tone *tone;
	struct epaper_frame *frame;
	const u8 *origin;
	ptrdiff_t source_step;
	ptrdiff_t gate_step;
};

/* Clients choose the pitch and offset, so pixels need not be aligned. */
struct pixel_pair {
	__le64 value;
} __packed;

static inline int luma_of(int r, int g, int b)
{
	return (LUMA_RED * r + LUMA_GREEN * g + LUMA_BLUE * b) >> LUMA_SHIFT;
}

unsigned int epaper_luma(u32 xrgb)
{
	return luma_of((xrgb >> 16) & 0xff, (xrgb >> 8) & 0xff, xrgb & 0xff);
}

struct epaper_rect epaper_rect_union(struct epaper_rect a, struct epaper_rect b)
{
	if (epaper_rect_empty(a))
		return b;
	if (epaper_rect_empty(b))
		return a;

	return (struct epaper_rect){
		min(a.x1, b.x1), min(a.y1, b.y1), max(a.x2, b.x2), max(a.y2, b.y2)
	};
}

/* The glass is mounted @degrees counter-clockwise, so the picture turns clockwise. */
void epaper_layout_init(struct epaper_layout *layout, const struct epaper_panel *panel,
			unsigned int degrees, bool flip_x, bool flip_y)
{
	layout->width = panel->width;
	layout->height = panel->height;
	layout->stride = DIV_ROUND_UP(panel->width, 8);
	layout->inks = panel->inks;
	layout->transpose = degrees == 90 || degrees == 270;
	layout->reverse_x = (degrees == 90 || degrees == 180) != flip_x;
	layout->reverse_y = (degrees == 180 || degrees == 270) != flip_y;
}

/* Make a white frame of epaper_frame_size() bytes at @memory. */
void epaper_frame_init(const struct epaper_layout *layout, struct epaper_frame *frame, u8 *memory)
{
	size_t size = epaper_plane_size(layout);

	frame->white = memset(memory, 0xff, size);
	frame->color = layout->inks == EPAPER_INKS_BW ? NULL : memset(memory + size, 0, size);
}

static int excess(int value, int over)
{
	return max(value - over, 0);
}

/* Yellow glass shows red as its third ink too: it is the accent that programs draw. */
static inline enum ink nearest_ink(enum epaper_inks inks, int threshold, int r, int g, int b)
{
	if (inks != EPAPER_INKS_BW && r - max(g, b) >= COLOR_MARGIN)
		return INK_COLOR;
	if (inks == EPAPER_INKS_BWY && min(r, g) - b >= COLOR_MARGIN)
		return INK_COLOR;

	return luma_of(r, g, b) >= threshold ? INK_WHITE : INK_BLACK;
}

/* The 16x16 Bayer matrix: x ^ y and y interleaved, from the lowest bits down. */
static inline int dither_level(unsigned int x, unsigned int y)
{
	/* Four bits in reverse, with a gap above each. */
	static const u8 spread[16] = { 0, 64, 16, 80, 4, 68, 20, 84, 1, 65, 17, 81, 5, 69, 21, 85 };
	unsigned int rank = 2 * spread[(x ^ y) % 16] + spread[y % 16];

	return (2 * rank + 1) * (LIGHT_FULL / 512);
}

/* Split the light into shares of third ink, white and black; @level picks one. */
static inline enum ink dithered_ink(enum epaper_inks inks, int r, int g, int b, int level)
{
	int red = inks != EPAPER_INKS_BW ? excess(r, max(g, b)) : 0;
	int yellow = inks == EPAPER_INKS_BWY ? excess(min(r, g), b) : 0;
	int color = red + yellow;
	int white = (LIGHT_RED * (r - color) + LIGHT_GREEN * (g - yellow) + LIGHT_BLUE * b) >> 8;

	if (level < color)
		return INK_COLOR;

	return level < color + white ? INK_WHITE : INK_BLACK;
}

static const u8 *pixel_at(const struct packer *packer, unsigned int source, unsigned int gate)
{
	return packer->origin + (ptrdiff_t)source * packer->source_step +
	       (ptrdiff_t)gate * packer->gate_step;
}

/* Return: the bits that changed. */
static inline u8 store(u8 *byte, u8 value)
{
	u8 changed = *byte ^ value;

	*byte = value;
	return changed;
}

/* Each ink has a byte of the result, in which a bit stands for a source, the first in bit 7. */
static __always_inline u32 pack_byte(const struct packer *packer, unsigned int x, unsigned int y,
				     enum epaper_inks inks, bool dither)
{
	unsigned int source = 8 * x, end = min(source + 8, packer->layout->width);
	const u8 *bgr = pixel_at(packer, source, y);
	u32 bits = 0;

	for (; source < end; source++, bgr += packer->source_step) {
		enum ink ink;

		if (dither)
			ink = dithered_ink(inks, light_of[bgr[2]], light_of[bgr[1]],
					   light_of[bgr[0]], dither_level(source, y));
		else
			ink = nearest_ink(inks, packer->tone->threshold, bgr[2], bgr[1], bgr[0]);
		bits = 2 * bits + (1U << 8 * ink);
	}

	return bits << (8 * x + 8 - end);
}

/* The constants take the choices out of the loop over the pixels. */
static u32 pack_any_byte(const struct packer *packer, unsigned int x, unsigned int y)
{
	enum epaper_inks inks = packer->layout->inks;

	if (inks == EPAPER_INKS_BWR && !packer->tone->dither)
		return pack_byte(packer, x, y, EPAPER_INKS_BWR, false);
	if (!packer->tone->dither)
		return pack_byte(packer, x, y, inks, false);
	if (inks == EPAPER_INKS_BW)
		return pack_byte(packer, x, y, EPAPER_INKS_BW, true);

	return pack_byte(packer, x, y, inks, true);
}

/* The general case, a pixel at a time. */
static u8 pack_pixels(const struct packer *packer, struct epaper_rect rect)
{
	enum ink dark = packer->tone->invert ? INK_WHITE : INK_BLACK;
	unsigned int x, y;
	u8 changed = 0;

	for (y = rect.y1; y < rect.y2; y++) {
		for (x = rect.x1; x < rect.x2; x++) {
			size_t at = (size_t)y * packer->layout->stride + x;
			u32 bits = pack_any_byte(packer, x, y);

			changed |= store(packer->frame->white + at, ~(bits >> 8 * dark));
			if (packer->frame->color)
				changed |= store(packer->frame->color + at, bits >> 8 * INK_COLOR);
		}
	}

	return changed;
}

#define BOTH(value)	((value) * 0x100000001ULL)

/* What carries a luma sum into the top bit of its half just when it reaches the threshold. */
static u64 bias_of(const struct epaper_tone *tone)
{
	u32 bias = (0x8000 - (tone->threshold << LUMA_SHIFT)) << 16;

	return BOTH(bias);
}

/*
 * Threshold two neighbouring pixels at once, without a branch or SIMD registers.
 * The multiplications leave each one's luma sum in bits 16 to 31 of its half;
 * the other partial products stay below that, or fall off the end.
 *
 * Return: bit 31 set if the first pixel is white, and bit 63 if the second is.
 */
static inline u64 white_pair(const u8 *pixels, u64 bias)
{
	u64 pair = le64_to_cpu(((const struct pixel_pair *)pixels)->value);
	u64 sums = (pair & BOTH(0x00ff00ff)) * (LUMA_BLUE << 16 | LUMA_RED) +
		   (pair & BOTH(0x0000ff00)) * (LUMA_GREEN << 8);

	return (sums + bias) & BOTH(0x80000000);
}

/* Sources run along framebuffer rows: four pairs make a byte. */
static u8 pack_along_rows(const struct packer *packer, struct epaper_rect rect)
{
	bool backwards = packer->source_step < 0;
	unsigned int low_shift = backwards ? 25 : 24, high_shift = backwards ? 56 : 57;
	u8 flip = packer->tone->invert ? 0xff : 0, changed = 0;
	ptrdiff_t step = 2 * packer->source_step;
	u64 bias = bias_of(packer->tone);
	unsigned int x, y;

	for (y = rect.y1; y < rect.y2; y++) {
		u8 *row = packer->frame->white + (size_t)y * packer->layout->stride;
		const u8 *first = pixel_at(packer, backwards, y);

		for (x = rect.x1; x < rect.x2; x++) {
			const u8 *from = first + 4 * step * (ptrdiff_t)x;
			u64 bits = white_pair(from, bias) |
				   white_pair(from + step, bias) >> 2 |
				   white_pair(from + 2 * step, bias) >> 4 |
				   white_pair(from + 3 * step, bias) >> 6;

			changed |= store(row + x, (bits >> low_shift | bits >> high_shift) ^ flip);
		}
	}

	return changed;
}

/* Sources run across framebuffer rows: a pair from each of eight rows makes two bytes. */
static u8 pack_across_rows(const struct packer *packer, struct epaper_rect rect)
{
	bool backwards = packer->gate_step < 0;
	unsigned int this_shift = backwards ? 56 : 24, next_shift = backwards ? 24 : 56;
	ptrdiff_t step = packer->source_step, gate_step = packer->gate_step;
	u8 flip = packer->tone->invert ? 0xff : 0, changed = 0;
	size_t stride = packer->layout->stride;
	u64 bias = bias_of(packer->tone);
	unsigned int x, y;

	for (x = rect.x1; x < rect.x2; x++) {
		const u8 *first = pixel_at(packer, 8 * x, backwards);
		u8 *column = packer->frame->white + x;

		for (y = rect.y1; y < rect.y2; y += 2) {
			const u8 *from = first + gate_step * (ptrdiff_t)y;
			u64 bits = white_pair(from, bias) |
				   white_pair(from + step, bias) >> 1 |
				   white_pair(from + 2 * step, bias) >> 2 |
				   white_pair(from + 3 * step, bias) >> 3 |
				   white_pair(from + 4 * step, bias) >> 4 |
				   white_pair(from + 5 * step, bias) >> 5 |
				   white_pair(from + 6 * step, bias) >> 6 |
				   white_pair(from + 7 * step, bias) >> 7;

			changed |= store(column + y * stride, (bits >> this_shift) ^ flip);
			changed |= store(column + (y + 1) * stride, (bits >> next_shift) ^ flip);
		}
	}

	return changed;
}

/* Pairs for the bulk; single pixels for a last byte with padding and for an odd row. */
static u8 pack_black_white(const struct packer *packer, struct epaper_rect rect)
{
	struct epaper_rect bulk = rect;
	u8 changed;

	bulk.x2 = min(rect.x2, packer->layout->width / 8);
	if (packer->layout->transpose) {
		bulk.y2 -= (rect.y2 - rect.y1) % 2;
		changed = pack_across_rows(packer, bulk);
	} else {
		changed = pack_along_rows(packer, bulk);
	}
	changed |= pack_pixels(packer, (struct epaper_rect){ bulk.x2, rect.y1, rect.x2, rect.y2 });
	changed |= pack_pixels(packer, (struct epaper_rect){ rect.x1, bulk.y2, bulk.x2, rect.y2 });

	return changed;
}

/* The bytes of a plane that hold the framebuffer's @clip. */
static struct epaper_rect plane_rect(const struct epaper_layout *layout, struct epaper_rect clip)
{
	unsigned int width = layout->width, height = layout->height;
	struct epaper_rect r = clip;

	if (layout->transpose)
		r = (struct epaper_rect){ clip.y1, clip.x1, clip.y2, clip.x2 };
	r.x2 = min(r.x2, width);
	r.y2 = min(r.y2, height);
	if (epaper_rect_empty(r))
		return (struct epaper_rect){ };

	if (layout->reverse_x)
		r = (struct epaper_rect){ width - r.x2, r.y1, width - r.x1, r.y2 };
	if (layout->reverse_y)
		r = (struct epaper_rect){ r.x1, height - r.y2, r.x2, height - r.y1 };

	return (struct epaper_rect){ r.x1 / 8, r.y1, DIV_ROUND_UP(r.x2, 8), r.y2 };
}

/**
 * epaper_frame_pack() - convert part of a framebuffer to ink
 * @layout: the glass
 * @tone: the conversion
 * @frame: the destination
 * @pixels: the top left pixel of a whole XRGB8888 picture
 * @pitch: bytes from one of its rows to the next
 * @clip: the pixels to convert. It is cut to the picture and widened to whole bytes.
 *
 * Return: whether @frame changed.
 */
bool epaper_frame_pack(const struct epaper_layout *layout, const struct epaper_tone *tone,
		       struct epaper_frame *frame, const void *pixels, size_t pitch,
		       struct epaper_rect clip)
{
	struct epaper_rect rect = plane_rect(layout, clip);
	struct packer packer = {
		.layout = layout,
		.tone = tone,
		.frame = frame,
		.origin = pixels,
		.source_step = layout->transpose ? (ptrdiff_t)pitch : PIXEL_BYTES,
		.gate_step = layout->transpose ? PIXEL_BYTES : (ptrdiff_t)pitch,
	};

	packer.origin = pixel_at(&packer, layout->reverse_x ? layout->width - 1 : 0,
				 layout->reverse_y ? layout->height - 1 : 0);
	if (layout->reverse_x)
		packer.source_step = -packer.source_step;
	if (layout->reverse_y)
		packer.gate_step = -packer.gate_step;

	if (layout->inks == EPAPER_INKS_BW && !tone->dither)
		return pack_black_white(&packer, rect);

	return pack_pixels(&packer, rect);
}

/* Swap black and white, as packing with the other value of invert would have. */
void epaper_frame_invert(const struct epaper_layout *layout, struct epaper_frame *frame)
{
	u8 padding = (1 << (8 * layout->stride - layout->width)) - 1;
	size_t size = epaper_plane_size(layout), at;

	for (at = 0; at < size; at++)
		frame->white[at] = ~frame->white[at] | (frame->color ? frame->color[at] : 0);
	for (at = layout->stride - 1; at < size; at += layout->stride)
		frame->white[at] |= padding;
}

void epaper_frame_copy(const struct epaper_layout *layout, struct epaper_frame *to,
		       const struct epaper_frame *from)
{
	memcpy(to->white, from->white, epaper_frame_size(layout));
}

bool epaper_frame_equal(const struct epaper_layout *layout, const struct epaper_frame *a,
			const struct epaper_frame *b)
{
	return !memcmp(a->white, b->white, epaper_frame_size(layout));
}

static struct epaper_rect plane_diff(const struct epaper_layout *layout, const u8 *a, const u8 *b)
{
	struct epaper_rect all = { };
	unsigned int y;

	for (y = 0; y < layout->height; y++, a += layout->stride, b += layout->stride) {
		struct epaper_rect row = { 0, y, layout->stride, y + 1 };

		if (!memcmp(a, b, layout->stride))
			continue;
		while (a[row.x1] == b[row.x1])
			row.x1++;
		while (a[row.x2 - 1] == b[row.x2 - 1])
			row.x2--;
		all = epaper_rect_union(all, row);
	}

	return all;
}

/* Return: the smallest part of the planes outside which @a and @b are equal. */
struct epaper_rect epaper_frame_diff(const struct epaper_layout *layout,
				     const struct epaper_frame *a, const struct epaper_frame *b)
{
	struct epaper_rect rect = plane_diff(layout, a->white, b->white);

	if (a->color)
		rect = epaper_rect_union(rect, plane_diff(layout, a->color, b->color));

	return rect;
}
