/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_FRAME_H
#define EPAPER_FRAME_H

#include <linux/types.h>

#include "chips/panel.h"

#define EPAPER_DEFAULT_THRESHOLD 128

/**
 * struct epaper_layout - the glass, and how a framebuffer lies on it
 * @width: sources
 * @height: gates
 * @stride: bytes in a row of a plane
 * @inks: the inks
 * @transpose: sources run along the framebuffer's y, and gates along its x
 * @reverse_x: the first source is at the framebuffer's far edge
 * @reverse_y: so is the first gate
 */
struct epaper_layout {
	unsigned int width;
	unsigned int height;
	unsigned int stride;
	enum epaper_inks inks;
	bool transpose;
	bool reverse_x;
	bool reverse_y;
};

/**
 * struct epaper_frame - a picture in ink
 * @white: a row for each gate and a bit for each source, the first in bit 7.
 *	Clear for black; set for white, for the third ink and for padding.
 * @color: likewise, set for the third ink. NULL on black/white glass.
 */
struct epaper_frame {
	u8 *white;
	u8 *color;
};

/* How pixels become ink. @threshold is 1 to 255, and unused while dithering. */
struct epaper_tone {
	unsigned int threshold;
	bool dither;
	bool invert;
};

/* In a framebuffer x counts pixels, in a plane bytes. The ends are exclusive. */
struct epaper_rect {
	unsigned int x1, y1, x2, y2;
};

#define EPAPER_RECT_ALL ((struct epaper_rect){ 0, 0, ~0U, ~0U })

static inline bool epaper_rect_empty(struct epaper_rect rect)
{
	return rect.x1 >= rect.x2 || rect.y1 >= rect.y2;
}

static inline struct epaper_rect epaper_layout_rect(const struct epaper_layout *layout)
{
	return (struct epaper_rect){ 0, 0, layout->stride, layout->height };
}

static inline size_t epaper_plane_size(const struct epaper_layout *layout)
{
	return (size_t)layout->stride * layout->height;
}

static inline size_t epaper_frame_size(const struct epaper_layout *layout)
{
	return epaper_plane_size(layout) * (layout->inks == EPAPER_INKS_BW ? 1 : 2);
}

struct epaper_rect epaper_rect_union(struct epaper_rect a, struct epaper_rect b);
unsigned int epaper_luma(u32 xrgb);

void epaper_layout_init(struct epaper_layout *layout, const struct epaper_panel *panel,
			unsigned int degrees, bool flip_x, bool flip_y);

void epaper_frame_init(const struct epaper_layout *layout, struct epaper_frame *frame, u8 *memory);
bool epaper_frame_pack(const struct epaper_layout *layout, const struct epaper_tone *tone,
		       struct epaper_frame *frame, const void *pixels, size_t pitch,
		       struct epaper_rect clip);
void epaper_frame_invert(const struct epaper_layout *layout, struct epaper_frame *frame);
void epaper_frame_copy(const struct epaper_layout *layout, struct epaper_frame *to,
		       const struct epaper_frame *from);
bool epaper_frame_equal(const struct epaper_layout *layout, const struct epaper_frame *a,
			const struct epaper_frame *b);
struct epaper_rect epaper_frame_diff(const struct epaper_layout *layout,
				     const struct epaper_frame *a, const struct epaper_frame *b);

#endif
