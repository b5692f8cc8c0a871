/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver knows about a glass. Plain data: epaperctl compiles it too. */
#ifndef EPAPER_PANEL_H
#define EPAPER_PANEL_H

#include <linux/types.h>

#include "bus/regs.h"
#include "bus/wiring.h"
#include "chips/chip.h"
#include "ink/palette.h"

/* Three-colour film is rated no higher. */
#define EPAPER_COLOR_MAX_CELSIUS	40

/* Waveform files store these values. */
enum epaper_kind {
	EPAPER_FULL,
	EPAPER_PARTIAL,
	EPAPER_FAST,
	EPAPER_GREY,
	EPAPER_KIND_COUNT
};

/* The ink of the rim around the picture: any of the glass's ink numbers, or */
#define EPAPER_BORDER_KEEP	EPAPER_MAX_INKS

enum epaper_waveform_source {
	EPAPER_WAVEFORM_NONE,
	EPAPER_WAVEFORM_OTP,
	EPAPER_WAVEFORM_HOST,
};

/* A code has bit 0 for the chip's first plane (RAM 24, or 10), and bit 1 for its second. */
#define EPAPER_GREY_CODES(white, light, dark, black)			\
	((white) << 2 * EPAPER_WHITE | (light) << 2 * EPAPER_LIGHT_GREY |	\
	 (dark) << 2 * EPAPER_DARK_GREY | (black) << 2 * EPAPER_BLACK)

static inline unsigned int epaper_grey_code(u8 codes, enum epaper_ink ink)
{
	return codes >> 2 * ink & 3;
}

/**
 * struct epaper_waveform - one way to refresh the glass
 * @source: where the look-up table comes from
 * @ms: how long it takes at room temperature, or 0 if that is not known
 * @forced_celsius: glass makers store their quick waveforms at temperatures
 *	that never occur; this one picks such a waveform. 0 uses the real one.
 * @opt_in: the vendor's own example leaves it out, so the user must ask for it
 * @grey_codes: with four greys, EPAPER_GREY_CODES() of the bits that select each ink
 * @flags: for the chip's family, whose header names them
 * @regs: written before the refresh; includes the table of a host waveform
 */
struct epaper_waveform {
	enum epaper_waveform_source source;
	u16 ms;
	u8 forced_celsius;
	bool opt_in;
	u8 grey_codes;
	u16 flags;
	struct epaper_regs regs;
};

/**
 * struct epaper_panel - a glass on a controller
 * @vendor: vendor prefix of its compatible
 * @name: the rest of the compatible
 * @twin: NULL, or the panel that is sold under the same name with other glass or
 *	another controller
 * @chip: its controller
 * @width: sources; 0 in a controller's own row, where the device tree gives the size
 * @height: gates
 * @width_mm: active area along the sources
 * @height_mm: active area along the gates
 * @inks: the inks
 * @fixed_offset: @source_offset applies, not the chip's usual wiring for the width
 * @source_offset: first wired source
 * @fixed_border: no way is proven to choose the border's ink
 * @min_celsius: lowest rated temperature
 * @max_celsius: highest rated temperature
 * @wiring: what is particular to the way its wires are used
 * @quirks: NULL, or what is particular to this glass. The chip's family knows the type.
 * @init: written ahead of each waveform's own registers
 * @waveform: by enum epaper_kind
 */
struct epaper_panel {
	const char *vendor;
	const char *name;
	const char *twin;
	const struct epaper_chip *chip;
	u16 width;
	u16 height;
	u16 width_mm;
	u16 height_mm;
	enum epaper_inks inks;
	bool fixed_offset;
	u16 source_offset;
	bool fixed_border;
	s8 min_celsius;
	s8 max_celsius;
	struct epaper_wiring wiring;
	const void *quirks;
	struct epaper_regs init;
	struct epaper_waveform waveform[EPAPER_KIND_COUNT];
};

static inline bool epaper_rated_for(const struct epaper_panel *panel, int millicelsius)
{
	return 1000 * panel->min_celsius <= millicelsius &&
	       millicelsius <= 1000 * panel->max_celsius;
}

#endif
