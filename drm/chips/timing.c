// SPDX-License-Identifier: GPL-2.0-only
/*
 * What BUSY times say about a refresh. On most boards they are all that comes
 * back from the panel. No I/O.
 *
 * Each test compares two times from the same panel, so it holds for any glass
 * at any temperature. The known figures are those in GxEPD2's headers.
 */
#include <linux/kernel.h>

#include "chips/timing.h"

/* Known partial waveforms take 1/19 to 2/5 of the full one. */
#define PARTIAL_SHORTEST	25
#define PARTIAL_LONGEST		2

/* Known power-offs take at least 1/6 of the power-on. */
#define POWER_OFF_SHORTEST	12

/* Two runs of one waveform differ by the oscillator's drift and our own latency. */
#define DRIFT			8
#define LATENCY_US		20000U

/* No waveform moves ink in a single frame. */
#define FRAME_US		20000

/* Was that a partial waveform? Glass without one does nothing, or a full refresh. */
enum epaper_verdict epaper_timing_partial(struct epaper_span partial, struct epaper_span full)
{
	u32 shortest = full.min_us / PARTIAL_SHORTEST;
	u32 longest = full.max_us / PARTIAL_LONGEST;

	if (partial.max_us < shortest)
		return EPAPER_TOO_SHORT;
	if (partial.min_us > longest)
		return EPAPER_TOO_LONG;
	if (partial.min_us < shortest || partial.max_us > longest)
		return EPAPER_UNCLEAR;

	return EPAPER_PLAUSIBLE;
}

/* Did a waveform end clearly sooner than another run of it? */
bool epaper_timing_shorter(struct epaper_span span, struct epaper_span usual)
{
	return span.max_us + max(usual.min_us / DRIFT, LATENCY_US) < usual.min_us;
}

/* Did a waveform from the host end at once, as it does once the chip has lost it? */
bool epaper_timing_no_table(struct epaper_span span)
{
	return span.max_us < FRAME_US;
}

/*
 * A controller with no waveform for the temperature skips the refresh without a
 * word. The quickest known full waveform takes nine power-ons.
 */
bool epaper_timing_no_waveform(struct epaper_span full, struct epaper_span power_on)
{
	return full.max_us < power_on.min_us;
}

/* With nothing to discharge, the chip has been reset since we switched it on. */
bool epaper_timing_was_off(struct epaper_span power_off, struct epaper_span power_on)
{
	return power_off.max_us < power_on.min_us / POWER_OFF_SHORTEST;
}
