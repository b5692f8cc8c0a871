/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_PACK_H
#define EPAPER_PACK_H

#include <linux/types.h>

#include "ink/frame.h"
#include "ink/tone.h"

/**
 * struct epaper_layout - how a framebuffer lies on the glass
 * @transpose: sources run along the framebuffer's y, and gates along its x
 * @reverse_x: the first source is at the framebuffer's far edge
 * @reverse_y: so is the first gate
 */
struct epaper_layout {
	bool transpose;
	bool reverse_x;
	bool reverse_y;
};

void epaper_layout_init(struct epaper_layout *layout, unsigned int degrees, bool flip_x,
			bool flip_y);
bool epaper_frame_pack(struct epaper_frame *frame, const struct epaper_layout *layout,
		       const struct epaper_converter *converter, const void *pixels, size_t pitch,
		       struct epaper_rect clip);

#endif
