// SPDX-License-Identifier: GPL-2.0-only
/* The frames, and the clients' side of them. Nothing here waits for the glass. */
#include <linux/device.h>
#include <linux/mm.h>
#include <linux/property.h>
#include <linux/vmalloc.h>

#include "refresh/device.h"
#include "refresh/trace.h"

enum { LATEST, SENT, SHOWN };

static size_t epaper_glass_frame_size(const struct epaper *ep, enum epaper_inks inks)
{
	return epaper_frame_size(inks, ep->config.panel.width, ep->config.panel.height);
}

/* Only black/white glass has partial refreshes, and so a use for the frame that is shown. */
static size_t epaper_frames_size(const struct epaper *ep, enum epaper_inks inks)
{
	return (inks == EPAPER_INKS_BW ? 3 : 2) * epaper_glass_frame_size(ep, inks);
}

/* The converter's table comes first, as it must be aligned. */
size_t epaper_frames_memory(const struct epaper *ep)
{
	enum epaper_inks inks = ep->config.panel.inks;

	return PAGE_ALIGN(epaper_converter_size(inks) + epaper_frames_size(ep, inks));
}

/* Make @frame the @nth of those in @inks. */
static void epaper_frames_place(struct epaper *ep, struct epaper_frame *frame,
				enum epaper_inks inks, unsigned int nth)
{
	epaper_frame_init(frame, inks, ep->config.panel.width, ep->config.panel.height,
			  ep->frames.memory + nth * epaper_glass_frame_size(ep, inks));
}

static void epaper_frames_free(void *data)
{
	struct epaper_frames *frames = data;

	vfree(frames->converter.table);
}

int epaper_frames_init(struct epaper *ep)
{
	enum epaper_inks inks = ep->config.panel.inks;
	struct epaper_frames *frames = &ep->frames;
	const struct epaper_tone tone = {
		.threshold = EPAPER_DEFAULT_THRESHOLD,
		.dither = device_property_read_bool(ep->dev, "dither"),
		.invert = device_property_read_bool(ep->dev, "invert"),
	};

	/* The bus copies what it sends, so this need not be contiguous. */
	frames->converter.table = vmalloc(epaper_frames_memory(ep));
	if (!frames->converter.table)
		return -ENOMEM;

	frames->memory = frames->converter.table + epaper_converter_size(inks);
	epaper_converter_set(&frames->converter, inks, tone);
	epaper_frames_place(ep, &frames->latest, inks, LATEST);
	epaper_frames_place(ep, &frames->sent, inks, SENT);
	if (inks == EPAPER_INKS_BW)
		epaper_frames_place(ep, &frames->shown, inks, SHOWN);

	return devm_add_action_or_reset(ep->dev, epaper_frames_free, frames);
}

static void epaper_frames_changed(struct epaper *ep)
{
	ep->frames.drawn = true;
	ep->frames.changed = !epaper_frame_equal(&ep->frames.latest, &ep->frames.sent);
	epaper_worker_kick(ep);
}

/**
 * epaper_frames_submit() - make a picture the latest frame
 * @ep: the panel
 * @pixels: the top left pixel of the whole picture, in XRGB8888
 * @pitch: bytes from one of its rows to the next
 * @damage: where it may differ from the picture before
 * @commit: it comes from a client, not from a change of setting
 */
void epaper_frames_submit(struct epaper *ep, const void *pixels, size_t pitch,
			  struct epaper_rect damage, bool commit)
{
	bool changed;

	mutex_lock(&ep->lock);

	if (!ep->frames.in_sync)
		damage = EPAPER_RECT_ALL;
	ep->frames.in_sync = true;

	changed = epaper_frame_pack(&ep->frames.latest, &ep->config.layout, &ep->frames.converter,
				    pixels, pitch, damage) || !ep->frames.drawn;
	if (commit) {
		trace_epaper_commit(ep->dev, changed);
		ep->counters.commits++;
		ep->counters.unchanged += !changed;
		ep->counters.merged += changed && ep->frames.changed;
	}
	if (changed)
		epaper_frames_changed(ep);

	mutex_unlock(&ep->lock);
}

/* A commit went by without being packed, so the next one's damage is not enough. */
void epaper_frames_lose_sync(struct epaper *ep)
{
	mutex_lock(&ep->lock);
	ep->frames.in_sync = false;
	mutex_unlock(&ep->lock);
}

/* The caller then has the framebuffer packed anew, if one is being shown. */
void epaper_frames_set_tone(struct epaper *ep, struct epaper_tone tone)
{
	lockdep_assert_held(&ep->lock);

	/* This much can be done to the picture of a client that has gone. */
	if (tone.invert != ep->frames.converter.tone.invert && ep->frames.drawn) {
		epaper_frame_invert(&ep->frames.latest);
		epaper_frames_changed(ep);
	}
	epaper_converter_set(&ep->frames.converter, ep->frames.latest.inks, tone);
	ep->frames.in_sync = false;
}

/* For the worker: the latest frame is on its way to the glass. */
void epaper_frames_take(struct epaper *ep)
{
	struct epaper_frames *frames = &ep->frames;

	lockdep_assert_held(&ep->lock);

	epaper_frame_copy(&frames->sent, &frames->latest);
	frames->changed = false;
}
