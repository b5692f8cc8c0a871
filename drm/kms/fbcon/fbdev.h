/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_FBDEV_H
#define EPAPER_FBDEV_H

#include <linux/fb.h>

struct drm_device;
struct drm_framebuffer;

/**
 * struct epaper_fbdev - our watch on the DRM core's fbdev emulation
 * @ops: the emulation's operations, with ours in front of some
 * @inner: the emulation's own
 * @flags: EPAPER_FBDEV_* bits
 * @users: open files that hold the module; guarded by the fb_info's lock
 */
struct epaper_fbdev {
	struct fb_ops ops;
	const struct fb_ops *inner;
	unsigned long flags;
	unsigned int users;
};

enum epaper_owner {
	EPAPER_OWNER_CLIENT,
	EPAPER_OWNER_FBDEV,
	EPAPER_OWNER_NOBODY,	/* the fbdev, in which no one has drawn */
};

void epaper_fbdev_setup(struct epaper_fbdev *fbdev, struct drm_device *drm);
enum epaper_owner epaper_fbdev_owner(struct epaper_fbdev *fbdev, struct drm_framebuffer *fb,
				     bool damaged);
const void *epaper_fbdev_pixels(struct drm_device *drm);
void epaper_fbdev_mute(struct epaper_fbdev *fbdev);
void epaper_fbdev_unmute(struct epaper_fbdev *fbdev, struct drm_device *drm);
void epaper_fbdev_flush(struct drm_device *drm);
bool epaper_fbdev_has_console(struct drm_device *drm);

#endif
