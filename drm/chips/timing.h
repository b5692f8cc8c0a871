/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_JUDGE_H
#define EPAPER_JUDGE_H

#include <linux/types.h>

/*
 * How long BUSY was asserted. Polling, a lost interrupt or a late assertion
 * leave only bounds. Both are 0 if it never was.
 */
struct epaper_span {
	u32 min_us;
	u32 max_us;
};

enum epaper_verdict {
	EPAPER_PLAUSIBLE,
	EPAPER_TOO_SHORT,
	EPAPER_TOO_LONG,
	EPAPER_UNCLEAR,
};

enum epaper_verdict epaper_judge_partial(struct epaper_span partial, struct epaper_span full);
bool epaper_judge_shorter(struct epaper_span span, struct epaper_span usual);
bool epaper_judge_no_table(struct epaper_span span);
bool epaper_judge_no_waveform(struct epaper_span full, struct epaper_span power_on);
bool epaper_judge_was_off(struct epaper_span power_off, struct epaper_span power_on);

#endif
