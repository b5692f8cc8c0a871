// SPDX-License-Identifier: GPL-2.0-only
/* The frames, and the clients' side of them. Nothing here waits for the glass. */
#include <linux/device.h>
#include <linux/mm.h>
#include <linux/property.h>
#include <linux/vmalloc.h>

#include "refresh/device.h"
#include "refresh/trace.h"

/* Pending, next and shown. */
#define FRAMES	3

size_t epaper_pending_memory(const struct epaper *ep)
{
	return PAGE_ALIGN(FRAMES * epaper_frame_size(&ep->config.layout));
}

static void epaper_pending_free(void *memory)
{
	vfree(memory);
}

int epaper_pending_init(struct epaper *ep)
{
	const struct epaper_layout *layout = &ep->config.layout;
	size_t size = epaper_frame_size(layout);
	/* The bus copies what it sends, and kmalloc() would round up to a power of two. */
	u8 *memory = vmalloc(epaper_pending_memory(ep));

	if (!memory)
		return -ENOMEM;

	epaper_frame_init(layout, &ep->pending, memory);
	epaper_frame_init(layout, &ep->next, memory + size);
	epaper_frame_init(layout, &ep->shown, memory + 2 * size);

	ep->tone = (struct epaper_tone){
		.threshold = EPAPER_DEFAULT_THRESHOLD,
		.dither = device_property_read_bool(ep->dev, "dither"),
		.invert = device_property_read_bool(ep->dev, "invert"),
	};

	return devm_add_action_or_reset(ep->dev, epaper_pending_free, memory);
}

static void epaper_pending_changed(struct epaper *ep)
{
	ep->have_frame = true;
	ep->changed = !epaper_frame_equal(&ep->config.layout, &ep->pending, &ep->next);
	epaper_refresh_kick(ep);
}

/**
 * epaper_pending_submit() - make a picture the latest frame
 * @ep: the panel
 * @pixels: the top left pixel of the whole picture, in XRGB8888
 * @pitch: bytes from one of its rows to the next
 * @damage: where it may differ from the picture before
 * @commit: it comes from a client, not from a change of setting
 */
void epaper_pending_submit(struct epaper *ep, const void *pixels, size_t pitch,
			   struct epaper_rect damage, bool commit)
{
	bool changed;

	mutex_lock(&ep->lock);

	if (!ep->in_sync)
		damage = EPAPER_RECT_ALL;
	ep->in_sync = true;

	changed = epaper_frame_pack(&ep->config.layout, &ep->tone, &ep->pending, pixels, pitch,
				    damage) || !ep->have_frame;
	if (commit) {
		trace_epaper_commit(ep->dev, changed);
		ep->counters.commits++;
		ep->counters.unchanged += !changed;
		ep->counters.merged += changed && ep->changed;
	}
	if (changed)
		epaper_pending_changed(ep);

	mutex_unlock(&ep->lock);
}

/* A commit went by without being packed, so the next one's damage is not enough. */
void epaper_pending_lose_sync(struct epaper *ep)
{
	mutex_lock(&ep->lock);
	ep->in_sync = false;
	mutex_unlock(&ep->lock);
}

/* The caller then has the framebuffer packed anew, if one is being shown. */
void epaper_pending_set_tone(struct epaper *ep, struct epaper_tone tone)
{
	lockdep_assert_held(&ep->lock);

	/* This much can be done to the picture of a client that has gone. */
	if (tone.invert != ep->tone.invert && ep->have_frame) {
		epaper_frame_invert(&ep->config.layout, &ep->pending);
		epaper_pending_changed(ep);
	}
	ep->tone = tone;
	ep->in_sync = false;
}
