// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes the DRM core's fbdev emulation fit for glass that keeps its picture,
 * wears with each change, and has no grey:
 *
 *  - The core shows the fbdev at probe and whenever a client leaves. That must
 *    not wipe the glass, so it counts only once someone has drawn in it.
 *  - The console's cursor is shown, but does not blink.
 *  - Console text is black on white or white on black, whatever its colours.
 *
 * The emulation offers drivers no hooks, so its fb_ops are wrapped.
 */
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/workqueue.h>

#include <drm/drm_device.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>

#include "compat/compat.h"
#include "ink/tone.h"
#include "kms/fbcon/fbdev.h"

#define PALETTE_SIZE	16

enum {
	EPAPER_FBDEV_WRAPPED,
	EPAPER_FBDEV_LISTENING,	/* the console's drawing is news, not a repaint */
	EPAPER_FBDEV_CONSOLE_DREW,
	EPAPER_FBDEV_USER_DREW,
	EPAPER_FBDEV_MAPPED,
};

static struct epaper_fbdev *to_epaper_fbdev(struct fb_info *info)
{
	return container_of(info->fbops, struct epaper_fbdev, ops);
}

static struct fb_info *epaper_fbdev_info(struct drm_device *drm)
{
	return drm->fb_helper ? epaper_fb_helper_info(drm->fb_helper) : NULL;
}

/* Return: the operations that do the drawing. */
static const struct fb_ops *epaper_console_draws(struct fb_info *info)
{
	struct epaper_fbdev *fbdev = to_epaper_fbdev(info);

	if (test_bit(EPAPER_FBDEV_LISTENING, &fbdev->flags))
		set_bit(EPAPER_FBDEV_CONSOLE_DREW, &fbdev->flags);

	return fbdev->inner;
}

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
	struct fb_image plain = *image;

	if (image->depth == 1) {
		bool light = epaper_palette_is_light(info, image->bg_color);

		plain.bg_color = epaper_palette_extreme(info, light);
		/* Text in its background's colour is meant to be hidden. */
		plain.fg_color = image->fg_color == image->bg_color ?
				 plain.bg_color : epaper_palette_extreme(info, !light);
	}
	epaper_console_draws(info)->fb_imageblit(info, &plain);
}

static void epaper_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct fb_fillrect plain = *rect;

	plain.color = epaper_palette_extreme(info, epaper_palette_is_light(info, rect->color));
	epaper_console_draws(info)->fb_fillrect(info, &plain);
}

static void epaper_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	epaper_console_draws(info)->fb_copyarea(info, area);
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

static ssize_t epaper_fb_write(struct fb_info *info, const char __user *buf, size_t count,
			       loff_t *pos)
{
	struct epaper_fbdev *fbdev = to_epaper_fbdev(info);

	set_bit(EPAPER_FBDEV_USER_DREW, &fbdev->flags);

	return fbdev->inner->fb_write(info, buf, count, pos);
}

static int epaper_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct epaper_fbdev *fbdev = to_epaper_fbdev(info);
	int ret;

	/* The core serializes these calls. */
	if (!test_bit(EPAPER_FBDEV_MAPPED, &fbdev->flags)) {
		ret = epaper_fbdev_guard_pages(info->par);
		if (ret)
			return ret;
		set_bit(EPAPER_FBDEV_MAPPED, &fbdev->flags);
	}

	return fbdev->inner->fb_mmap(info, vma);
}

/*
 * An open file must hold this module, but the console must not, or the module
 * could never be removed. So the operations keep the emulation as their owner.
 */
static int epaper_fb_open(struct fb_info *info, int user)
{
	struct epaper_fbdev *fbdev = to_epaper_fbdev(info);
	int ret;

	if (user && !try_module_get(THIS_MODULE))
		return -ENODEV;

	ret = fbdev->inner->fb_open(info, user);
	if (user && ret)
		module_put(THIS_MODULE);
	else if (user)
		fbdev->users++;

	return ret;
}

static int epaper_fb_release(struct fb_info *info, int user)
{
	struct epaper_fbdev *fbdev = to_epaper_fbdev(info);
	int ret = fbdev->inner->fb_release(info, user);

	if (!user) {
		clear_bit(EPAPER_FBDEV_CONSOLE_DREW, &fbdev->flags);
	} else if (fbdev->users) {
		fbdev->users--;
		module_put(THIS_MODULE);
	}

	return ret;
}

static void epaper_fbdev_wrap(struct epaper_fbdev *fbdev, struct fb_info *info)
{
	if (test_and_set_bit(EPAPER_FBDEV_WRAPPED, &fbdev->flags))
		return;

	fbdev->inner = info->fbops;
	fbdev->ops = *info->fbops;
	fbdev->ops.fb_open = epaper_fb_open;
	fbdev->ops.fb_release = epaper_fb_release;
	fbdev->ops.fb_write = epaper_fb_write;
	fbdev->ops.fb_mmap = epaper_fb_mmap;
	fbdev->ops.fb_fillrect = epaper_fb_fillrect;
	fbdev->ops.fb_copyarea = epaper_fb_copyarea;
	fbdev->ops.fb_imageblit = epaper_fb_imageblit;
	fbdev->ops.fb_cursor = epaper_fb_cursor;
	/* The fbdev is registered already, and whoever sees the pointer may call. */
	smp_store_release(&info->fbops, &fbdev->ops);
}

/**
 * epaper_fbdev_owner() - tell whose picture a commit shows
 * @fbdev: the watch
 * @fb: the commit's framebuffer
 * @damaged: the commit has damage clips, as one that merely restores @fb has not
 *
 * Return: the owner.
 */
enum epaper_owner epaper_fbdev_owner(struct epaper_fbdev *fbdev, struct drm_framebuffer *fb,
				     bool damaged)
{
	struct fb_info *info = epaper_fbdev_info(fb->dev);

	if (!info || fb != fb->dev->fb_helper->fb) {
		/* What was written to the fbdev is older, and is not to come back. */
		clear_bit(EPAPER_FBDEV_USER_DREW, &fbdev->flags);
		return EPAPER_OWNER_CLIENT;
	}

	/* The console sets the mode before it first paints, from within the setup. */
	epaper_fbdev_wrap(fbdev, info);

	if (damaged && test_bit(EPAPER_FBDEV_MAPPED, &fbdev->flags))
		set_bit(EPAPER_FBDEV_USER_DREW, &fbdev->flags);
	if (test_bit(EPAPER_FBDEV_USER_DREW, &fbdev->flags) ||
	    test_bit(EPAPER_FBDEV_CONSOLE_DREW, &fbdev->flags))
		return EPAPER_OWNER_FBDEV;

	return EPAPER_OWNER_NOBODY;
}

/*
 * Where the console draws. Before Linux 6.11 the framebuffer is only a copy of
 * this, which may have been taken while the cursor was hidden.
 */
const void *epaper_fbdev_pixels(struct drm_device *drm)
{
	return epaper_fbdev_info(drm)->screen_buffer;
}

/* Until epaper_fbdev_unmute(), the console only repaints what it had. */
void epaper_fbdev_mute(struct epaper_fbdev *fbdev)
{
	clear_bit(EPAPER_FBDEV_LISTENING, &fbdev->flags);
}

void epaper_fbdev_unmute(struct epaper_fbdev *fbdev, struct drm_device *drm)
{
	if (epaper_fbdev_info(drm))
		flush_work(&drm->fb_helper->resume_work);
	set_bit(EPAPER_FBDEV_LISTENING, &fbdev->flags);
}

/* Have all that was drawn so far committed. */
void epaper_fbdev_flush(struct drm_device *drm)
{
	struct fb_info *info = epaper_fbdev_info(drm);

	if (!info)
		return;

#ifdef CONFIG_FB_DEFERRED_IO
	if (info->fbdefio)
		flush_delayed_work(&info->deferred_work);
#endif
	flush_work(&drm->fb_helper->damage_work);
}

bool epaper_fbdev_has_console(struct drm_device *drm)
{
	struct fb_info *info = epaper_fbdev_info(drm);

	return info && READ_ONCE(info->fbcon_par);
}

void epaper_fbdev_setup(struct epaper_fbdev *fbdev, struct drm_device *drm)
{
	struct fb_info *info;

	epaper_fbdev_client_setup(drm);
	info = epaper_fbdev_info(drm);
	if (info) {
		epaper_fbdev_wrap(fbdev, info);
		/* Where the console is on another screen, nothing else would set the mode. */
		info->fbops->fb_set_par(info);
	}
	epaper_fbdev_unmute(fbdev, drm);
}
