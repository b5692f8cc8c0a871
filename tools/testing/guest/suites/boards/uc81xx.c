// SPDX-License-Identifier: GPL-2.0-only
/* The boards with UltraChip's two-plane controllers and their relatives. */
#include "boards.h"

static const struct product products[] = {
	{ .name = "hink-e0266a85" },
	{ .name = "epd1in02", .traces = "waveshare-epd1in02", .flags = HAS_PARTIAL },
	{ .name = "epd1in54b-v1", .traces = "waveshare-epd1in54b", .border = "undriven" },
	{ .name = "epd1in54c", .traces = "waveshare-epd1in54c" },
	{ .name = "epd2in13b-v1", .traces = "waveshare-epd2in13bc" },
	{ .name = "epd2in13c", .traces = "waveshare-epd2in13bc" },
	{ .name = "epd2in13b-v3", .traces = "waveshare-epd2in13b_V3" },
	{ .name = "epd2in13d", .traces = "waveshare-epd2in13d waveshare-epd2in13d-partial",
	  .flags = HAS_PARTIAL | PARTIAL_ON_REQUEST },
	{ .name = "epd2in7-v1", .traces = "waveshare-epd2in7 waveshare-epd2in7-4gray",
	  .flags = HAS_GREY },
	{ .name = "epd2in7b-v1", .traces = "waveshare-epd2in7b" },
	{ .name = "epd2in9b-v1", .traces = "waveshare-epd2in9bc" },
	{ .name = "epd2in9c", .traces = "waveshare-epd2in9bc" },
	{ .name = "epd2in9b-v3", .traces = "waveshare-epd2in9b_V3" },
	{ .name = "epd2in9d", .traces = "waveshare-epd2in9d waveshare-epd2in9d-partial",
	  .flags = HAS_PARTIAL },
	{ .name = "epd3in52", .traces = "waveshare-epd3in52 waveshare-epd3in52-partial",
	  .flags = HAS_PARTIAL | PARTIAL_ON_REQUEST },
	{ .name = "epd3in52b", .traces = "waveshare-epd3in52b", .border = "undriven" },
	{ .name = "epd4in2-v1", .traces = "waveshare-epd4in2",
	  .flags = HAS_PARTIAL | PARTIAL_ON_REQUEST | HAS_GREY },
	{ .name = "epd4in2b-v1", .traces = "waveshare-epd4in2bc", .border = "undriven" },
	{ .name = "epd4in2c", .traces = "waveshare-epd4in2bc", .border = "undriven" },
	{ .name = "epd4in2b-v2-old", .traces = "waveshare-epd4in2b_V2_old-uc8276",
	  .border = "undriven" },
	{ .name = "epd4in2b-v2-uc8276", .traces = "waveshare-epd4in2b_V2-uc8276",
	  .border = "undriven" },
	{ .name = "epd5in83-v2", .traces = "waveshare-epd5in83_V2 waveshare-epd5in83_V2-4gray",
	  .flags = HAS_PARTIAL | HAS_FAST | HAS_GREY },
	{ .name = "epd5in83b-v2", .traces = "waveshare-epd5in83b_V2" },
	{ .name = "epd7in5-v2-old", .traces = "waveshare-epd7in5_V2_old",
	  .flags = HAS_PARTIAL | HAS_FAST | FAST_FROM_HOST },
	{ .name = "epd7in5-v2", .traces = "waveshare-epd7in5_V2 waveshare-epd7in5_V2-4gray",
	  .flags = HAS_PARTIAL | HAS_FAST | HAS_GREY | TRY_COLD },
	{ .name = "epd7in5b-v2-old", .traces = "waveshare-epd7in5b_V2_old" },
	{ .name = "epd7in5b-v2", .traces = "waveshare-epd7in5b_V2", .flags = HAS_FAST },
	{ .name = "epd10in85", .traces = "waveshare-epd10in85 waveshare-epd10in85-partial",
	  .flags = HAS_PARTIAL },
	{ }
};

const struct family uc81xx_family = {
	.products = products,
	.departures = "Documentation/development/departures-uc81xx.md",
};
