// SPDX-License-Identifier: GPL-2.0-only
/*
 * How the console looks on glass that wears with each change and has few inks: its
 * text is black on white or white on black, whatever its colours, and its cursor is
 * shown but does not blink.
 */
#include <linux/slab.h>
#include <linux/workqueue.h>

#include "ink/tone.h"
#include "kms/fbcon/internal.h"

#define PALETTE_SIZE	16

static unsigned int epaper_palette_luma(struct fb_info *info, u32 color)
{
	const u32 *palette = info->pseudo_palette;

	return epaper_luma(palette[color % PALETTE_SIZE]);
}

static bool epaper_palette_is_light(struct fb_info *info, u32 color)
{
	return epaper_palette_luma(info, color) >= EPAPER_DEFAULT_THRESHOLD;
}

/* The lightest or the darkest colour: users can change the palette. */
static u32 epaper_palette_extreme(struct fb_info *info, bool light)
{
	unsigned int flip = light ? 0 : U8_MAX;
	u32 color, best = 0;

	for (color = 1; color < PALETTE_SIZE; color++)
		if ((epaper_palette_luma(info, color) ^ flip) >
		    (epaper_palette_luma(info, best) ^ flip))
			best = color;

	return best;
}

static void epaper_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct epaper_fbdev *fbdev = to_epaper_fbdev(info);
	struct fb_image plain = *image;

	if (!epaper_console_may_draw(fbdev))
		return;

	if (image->depth == 1) {
		bool light = epaper_palette_is_light(info, image->bg_color);

		plain.bg_color = epaper_palette_extreme(info, light);
		/* Text in its background's colour is meant to be hidden. */
		plain.fg_color = image->fg_color == image->bg_color ?
				 plain.bg_color : epaper_palette_extreme(info, !light);
	}
	fbdev->inner->fb_imageblit(info, &plain);
}

static void epaper_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct epaper_fbdev *fbdev = to_epaper_fbdev(info);
	struct fb_fillrect plain = *rect;

	if (!epaper_console_may_draw(fbdev))
		return;

	plain.color = epaper_palette_extreme(info, epaper_palette_is_light(info, rect->color));
	fbdev->inner->fb_fillrect(info, &plain);
}

static void epaper_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	struct epaper_fbdev *fbdev = to_epaper_fbdev(info);

	if (epaper_console_may_draw(fbdev))
		fbdev->inner->fb_copyarea(info, area);
}

/*
 * A blink looks just like the console hiding and showing its cursor around some
 * output, but it comes from a work item inside fbcon's own data for this fbdev.
 */
static bool epaper_cursor_is_blinking(struct fb_info *info)
{
	const void *work = current_work(), *fbcon = info->fbcon_par;

	return work && fbcon && work >= fbcon && work < fbcon + ksize(fbcon);
}

/* Return: 0 to claim that it is done, or an error to have fbcon draw the cursor. */
static int epaper_fb_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	if (epaper_cursor_is_blinking(info) ||
	    !test_bit(EPAPER_FBDEV_CONSOLE_DREW, &to_epaper_fbdev(info)->flags))
		return 0;

	return -ENXIO;
}

/* Only the console calls these. */
void epaper_text_wrap(struct epaper_fbdev *fbdev)
{
	fbdev->ops.fb_fillrect = epaper_fb_fillrect;
	fbdev->ops.fb_copyarea = epaper_fb_copyarea;
	fbdev->ops.fb_imageblit = epaper_fb_imageblit;
	fbdev->ops.fb_cursor = epaper_fb_cursor;
}
