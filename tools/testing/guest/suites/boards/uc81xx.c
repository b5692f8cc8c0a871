// SPDX-License-Identifier: GPL-2.0-only
/* The boards with UltraChip's two-plane controllers and their relatives. */
#include "boards.h"

static const struct product products[] = {
	{ .name = "hink-e0266a85" },
	{ .name = "epd2in13b-v3" },
	{ .name = "epd2in9b-v3", .traces = "waveshare-epd2in9b_V3" },
	{ .name = "epd7in5-v2", .traces = "waveshare-epd7in5_V2",
	  .flags = HAS_PARTIAL | HAS_FAST | TRY_COLD },
	{ .name = "epd7in5b-v2", .traces = "waveshare-epd7in5b_V2", .flags = HAS_FAST },
	{ }
};

const struct family uc81xx_family = {
	.products = products,
	.departures = "Documentation/development/departures-uc81xx.md",
};
