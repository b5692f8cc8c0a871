/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BOARDS_H
#define BOARDS_H

#include "guest.h"
#include "../manual/table.h"

#define PANELS_PAGE		"Documentation/panels.md"
#define DIFFERENCES_PAGE	"Documentation/development/vendor-differences.md"

#define HAS_PARTIAL		0x1
#define HAS_FAST		0x2
#define HAS_POWER_LINE		0x4
/* The fast waveform is the driver's, which the models cannot tell from a full one. */
#define FAST_FROM_HOST		0x8

/* What the vendor's library does with a board. @trace is NULL where none was recorded. */
struct product {
	const char *name, *trace;
	unsigned int flags;
};

enum difference_column { BOARDS, REFRESHES, REGISTER, VENDOR, OURS, WHY };

struct row *read_differences(void);
/* Shows the pictures of the product's trace. The board's number says to sleep between them. */
void follows_the_trace(struct panel *panel);

#endif
