// SPDX-License-Identifier: GPL-2.0-only
/*
 * XRGB8888 pixels to a frame: the walk over the framebuffer, a column of eight
 * pixels at a time. Rectangles called "columns" count those along their x.
 */
#include <linux/kernel.h>

#include "ink/pack.h"

#define PIXEL_BYTES	4

/* The functions that make an ink of a pixel, each of which gets a loop of its own. */
enum way {
	BY_THRESHOLD,
	BY_LIGHT,
	BY_GREY,
	BY_NEAREST,
	BY_CELL,
};

/**
 * struct packer - one run of epaper_frame_pack()
 * @converter: the conversion
 * @frame: the destination
 * @origin: the pixel at the first source and gate
 * @source_step: bytes from a pixel to the one at the next source
 * @gate_step: bytes from a pixel to the one at the next gate
 */
struct packer {
	const struct epaper_converter *converter;
	struct epaper_frame *frame;
	const u8 *origin;
	ptrdiff_t source_step;
	ptrdiff_t gate_step;
};

/* Clients choose the pitch and offset, so pixels need not be aligned. */
struct pixel_pair {
	__le64 value;
} __packed;

/* The glass is mounted @degrees counter-clockwise, so the picture turns clockwise. */
void epaper_layout_init(struct epaper_layout *layout, unsigned int degrees, bool flip_x,
			bool flip_y)
{
	layout->transpose = degrees == 90 || degrees == 270;
	layout->reverse_x = (degrees == 90 || degrees == 180) != flip_x;
	layout->reverse_y = (degrees == 180 || degrees == 270) != flip_y;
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

/* @cell is the pixel's place in the dither's pattern. */
static __always_inline u32 ink_at(const struct epaper_converter *converter, enum way way,
				  const u8 *bgr, size_t cell)
{
	const struct epaper_tone *tone = &converter->tone;
	u8 r = bgr[2], g = bgr[1], b = bgr[0];

	switch (way) {
	case BY_THRESHOLD:
		return (epaper_luma_of(r, g, b) >= tone->threshold) != tone->invert;
	case BY_LIGHT:
		return (epaper_light(r, g, b) >= converter->levels[cell]) != tone->invert;
	case BY_GREY:
		return epaper_grey_ink(converter->grey, cell, r, g, b);
	case BY_NEAREST:
		return epaper_nearest_ink(converter, r, g, b);
	default:
		return epaper_dithered_ink(&converter->planes, &converter->cells[cell], r, g, b);
	}
}

static __always_inline u32 two_inks(const struct epaper_converter *converter, enum way way,
				    unsigned int bits, const u8 *bgr, ptrdiff_t step, size_t cell)
{
	return ink_at(converter, way, bgr, cell) << bits |
	       ink_at(converter, way, bgr + step, cell + 1);
}

/* Four at a time quarters the loop's own cost; more would run out of registers. */
static __always_inline u32 column_inks(const struct epaper_converter *converter, enum way way,
				       unsigned int bits, const u8 *bgr, ptrdiff_t step,
				       size_t cell)
{
	u32 inks = 0;

	do {
		inks = inks << 2 * bits | two_inks(converter, way, bits, bgr, step, cell);
		bgr += 2 * step;
		inks = inks << 2 * bits | two_inks(converter, way, bits, bgr, step, cell + 2);
		bgr += 2 * step;
		cell += 4;
	} while (cell % EPAPER_COLUMN_PIXELS);

	return inks;
}

/* Likewise, where only the first @count pixels are on the glass. */
static __always_inline u32 last_inks(const struct epaper_converter *converter, enum way way,
				     unsigned int bits, const u8 *bgr, ptrdiff_t step, size_t cell,
				     unsigned int count)
{
	unsigned int i;
	u32 inks = 0;

	for (i = 0; i < EPAPER_COLUMN_PIXELS; i++, bgr += step)
		inks = inks << bits | (i < count ? ink_at(converter, way, bgr, cell + i) :
						   EPAPER_WHITE);

	return inks;
}

/* A column has as many bytes as a pixel has bits, and is aligned to that. */
static __always_inline u32 store_column(u8 *to, unsigned int bits, u32 inks)
{
	u32 before;

	if (bits == 1)
		return store(to, inks);

	if (bits == 2) {
		before = be16_to_cpu(*(__be16 *)to);
		*(__be16 *)to = cpu_to_be16(inks);
	} else {
		before = be32_to_cpu(*(__be32 *)to);
		*(__be32 *)to = cpu_to_be32(inks);
	}

	return before ^ inks;
}

static __always_inline bool pack_by(const struct packer *packer, struct epaper_rect columns,
				    enum way way, unsigned int bits)
{
	/* Copies, as the compiler must assume that each byte stored may change the originals. */
	const struct epaper_converter converter = *packer->converter;
	const struct epaper_frame frame = *packer->frame;
	unsigned int first = EPAPER_COLUMN_PIXELS * columns.x1, x, y;
	unsigned int whole = min(columns.x2, frame.width / EPAPER_COLUMN_PIXELS);
	ptrdiff_t step = packer->source_step;
	u32 changed = 0, inks;

	for (y = columns.y1; y < columns.y2; y++) {
		u8 *to = frame.data + (size_t)y * frame.stride + (size_t)columns.x1 * bits;
		size_t cell = y % EPAPER_TILE * EPAPER_TILE + first % EPAPER_TILE;
		const u8 *bgr = pixel_at(packer, first, y);

		for (x = columns.x1; x < whole; x++) {
			inks = column_inks(&converter, way, bits, bgr, step, cell);
			changed |= store_column(to, bits, inks);
			to += bits;
			bgr += EPAPER_COLUMN_PIXELS * step;
			cell ^= EPAPER_COLUMN_PIXELS;
		}
		if (x < columns.x2) {
			inks = last_inks(&converter, way, bits, bgr, step, cell,
					 frame.width % EPAPER_COLUMN_PIXELS);
			changed |= store_column(to, bits, inks);
		}
	}

	return changed;
}

/* The general case. The constants take the choices out of the loop over the pixels. */
static bool pack_pixels(const struct packer *packer, struct epaper_rect columns)
{
	const struct epaper_palette *palette = &epaper_palettes[packer->frame->inks];
	bool dither = packer->converter->tone.dither;

	if (palette->bits == 1)
		return dither ? pack_by(packer, columns, BY_LIGHT, 1) :
				pack_by(packer, columns, BY_THRESHOLD, 1);
	if (packer->frame->inks == EPAPER_INKS_GREY4)
		return pack_by(packer, columns, BY_GREY, 2);
	if (palette->bits == 2)
		return dither ? pack_by(packer, columns, BY_CELL, 2) :
				pack_by(packer, columns, BY_NEAREST, 2);

	return dither ? pack_by(packer, columns, BY_CELL, 4) :
			pack_by(packer, columns, BY_NEAREST, 4);
}

#define BOTH(value)	((value) * 0x100000001ULL)

/* What carries a luma sum into the top bit of its half just when it reaches the threshold. */
static u64 bias_of(const struct epaper_tone *tone)
{
	u32 bias = (0x8000 - (tone->threshold << EPAPER_LUMA_SHIFT)) << 16;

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
	u64 sums = (pair & BOTH(0x00ff00ff)) * (EPAPER_LUMA_BLUE << 16 | EPAPER_LUMA_RED) +
		   (pair & BOTH(0x0000ff00)) * (EPAPER_LUMA_GREEN << 8);

	return (sums + bias) & BOTH(0x80000000);
}

/* Sources run along framebuffer rows: four pairs make a byte. */
static u8 pack_along_rows(const struct packer *packer, struct epaper_rect columns)
{
	bool backwards = packer->source_step < 0;
	unsigned int low_shift = backwards ? 25 : 24, high_shift = backwards ? 56 : 57;
	u8 flip = packer->converter->tone.invert ? 0xff : 0, changed = 0;
	ptrdiff_t step = 2 * packer->source_step;
	u64 bias = bias_of(&packer->converter->tone);
	unsigned int x, y;

	for (y = columns.y1; y < columns.y2; y++) {
		u8 *row = packer->frame->data + (size_t)y * packer->frame->stride;
		const u8 *first = pixel_at(packer, backwards, y);

		for (x = columns.x1; x < columns.x2; x++) {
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
static u8 pack_across_rows(const struct packer *packer, struct epaper_rect columns)
{
	bool backwards = packer->gate_step < 0;
	unsigned int this_shift = backwards ? 56 : 24, next_shift = backwards ? 24 : 56;
	ptrdiff_t step = packer->source_step, gate_step = packer->gate_step;
	u8 flip = packer->converter->tone.invert ? 0xff : 0, changed = 0;
	size_t stride = packer->frame->stride;
	u64 bias = bias_of(&packer->converter->tone);
	unsigned int x, y;

	for (x = columns.x1; x < columns.x2; x++) {
		const u8 *first = pixel_at(packer, 8 * x, backwards);
		u8 *column = packer->frame->data + x;

		for (y = columns.y1; y < columns.y2; y += 2) {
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

/* Pairs for the bulk; single pixels for a last column with padding and for an odd row. */
static u8 pack_black_white(const struct packer *packer, struct epaper_rect all, bool transpose)
{
	struct epaper_rect bulk = all;
	u8 changed;

	bulk.x2 = min(all.x2, packer->frame->width / EPAPER_COLUMN_PIXELS);
	if (transpose) {
		bulk.y2 -= (all.y2 - all.y1) % 2;
		changed = pack_across_rows(packer, bulk);
	} else {
		changed = pack_along_rows(packer, bulk);
	}
	changed |= pack_pixels(packer, (struct epaper_rect){ bulk.x2, all.y1, all.x2, all.y2 });
	changed |= pack_pixels(packer, (struct epaper_rect){ all.x1, bulk.y2, bulk.x2, all.y2 });

	return changed;
}

/* The columns and rows of @frame that hold the framebuffer's @clip. */
static struct epaper_rect columns_of(const struct epaper_frame *frame,
				     const struct epaper_layout *layout, struct epaper_rect clip)
{
	unsigned int width = frame->width, height = frame->height;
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

	return (struct epaper_rect){
		r.x1 / EPAPER_COLUMN_PIXELS, r.y1, epaper_columns(r.x2), r.y2
	};
}

/**
 * epaper_frame_pack() - convert part of a framebuffer to ink
 * @frame: the destination
 * @layout: how the framebuffer lies on it
 * @converter: the conversion, set for the frame's palette
 * @pixels: the top left pixel of a whole XRGB8888 picture
 * @pitch: bytes from one of its rows to the next
 * @clip: the pixels to convert. It is cut to the picture and widened to whole columns.
 *
 * Return: whether @frame changed.
 */
bool epaper_frame_pack(struct epaper_frame *frame, const struct epaper_layout *layout,
		       const struct epaper_converter *converter, const void *pixels, size_t pitch,
		       struct epaper_rect clip)
{
	struct epaper_rect columns = columns_of(frame, layout, clip);
	struct packer packer = {
		.converter = converter,
		.frame = frame,
		.origin = pixels,
		.source_step = layout->transpose ? (ptrdiff_t)pitch : PIXEL_BYTES,
		.gate_step = layout->transpose ? PIXEL_BYTES : (ptrdiff_t)pitch,
	};

	packer.origin = pixel_at(&packer, layout->reverse_x ? frame->width - 1 : 0,
				 layout->reverse_y ? frame->height - 1 : 0);
	if (layout->reverse_x)
		packer.source_step = -packer.source_step;
	if (layout->reverse_y)
		packer.gate_step = -packer.gate_step;

	if (frame->inks == EPAPER_INKS_BW && !converter->tone.dither)
		return pack_black_white(&packer, columns, layout->transpose);

	return pack_pixels(&packer, columns);
}
