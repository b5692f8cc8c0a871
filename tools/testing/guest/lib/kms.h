/* SPDX-License-Identifier: GPL-2.0-only */
/* An atomic KMS client. */
#ifndef GUEST_KMS_H
#define GUEST_KMS_H

#include <xf86drm.h>
#include <xf86drmMode.h>

#include "panel.h"

/* An XRGB8888 framebuffer. A test may fill one in by itself. */
struct buffer {
	uint32_t id, handle, pitch;
	int width, height;
	uint8_t *bytes;
};

struct client {
	const struct panel *panel;
	int fd;
	uint32_t plane, crtc, connector, mode_blob;
	drmModeModeInfo mode;
	/* The next commit need not set the mode. */
	bool active;
	/* What kms_present() draws in. */
	struct buffer *buffer;
	/* Looking these up would cost more than a commit. */
	uint32_t fb_property, damage_property;
};

struct client *kms_open(const struct panel *panel);
void kms_close(struct client *client);
/* A mapped dumb buffer of the mode's size. */
struct buffer *kms_buffer(struct client *client);
void kms_draw(struct buffer *buffer, const struct picture *picture);
uint32_t kms_property(const struct client *client, uint32_t object, const char *name);

/*
 * Commits @buffer, switching the output on if it is off. @flags are those of drmModeAtomicCommit();
 * with no @clips all is damaged. Returns 0 or a negative errno.
 */
int kms_commit(struct client *client, const struct buffer *buffer, uint32_t flags,
	       const struct drm_mode_rect *clips, int clip_count);
/* Waits for the event of DRM_MODE_PAGE_FLIP_EVENT, and returns its time in microseconds. */
long long kms_wait_flip(struct client *client);
void kms_switch_off(struct client *client);

/* Draws and commits, without waiting for the glass. */
void kms_present(struct client *client, const struct picture *picture);
/* Also waits for the glass, and checks it. */
void kms_show(struct client *client, const struct picture *picture);

#endif
