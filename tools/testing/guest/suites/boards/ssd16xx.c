// SPDX-License-Identifier: GPL-2.0-only
/* The boards with Solomon's controllers. */
#include "boards.h"

static const struct product products[] = {
	{ .name = "hink-e0213a216", .flags = HAS_PARTIAL },
	{ .name = "mdeo0213b1s-bw", .flags = HAS_PARTIAL },
	{ .name = "depg0350bns850f3", .flags = HAS_PARTIAL },
	{ .name = "hink-e0213a01", .flags = HAS_PARTIAL },
	{ .name = "eink-bonnet-2in13", .flags = HAS_PARTIAL },
	{ .name = "epd1in54-v2", .traces = "waveshare-epd1in54_V2", .flags = HAS_PARTIAL },
	{ .name = "epd2in13-v1", .traces = "waveshare-epd2in13", .flags = HAS_PARTIAL },
	{ .name = "epd2in13-v3", .traces = "waveshare-epd2in13_V3", .flags = HAS_PARTIAL },
	{ .name = "epd2in13-v4", .traces = "waveshare-epd2in13_V4",
	  .flags = HAS_PARTIAL | HAS_FAST | TRY_COLD },
	{ .name = "epd2in13b-v4", .traces = "waveshare-epd2in13b_V4" },
	{ .name = "epd2in66b" },
	{ .name = "epd2in7-v2", .traces = "waveshare-epd2in7_V2",
	  .flags = HAS_PARTIAL | HAS_FAST },
	{ .name = "epd2in9-v2", .traces = "waveshare-epd2in9_V2",
	  .flags = HAS_PARTIAL | HAS_FAST | FAST_FROM_HOST | TRY_COLD },
	{ .name = "epd4in2-v2", .traces = "waveshare-epd4in2_V2",
	  .flags = HAS_PARTIAL | HAS_FAST | TRY_COLD },
	{ .name = "inky-phat-black", .traces = "inky-phat-ssd1608-bw" },
	{ .name = "inky-phat-red", .traces = "inky-phat-ssd1608-bwr" },
	{ .name = "inky-phat-yellow" },
	{ .name = "inky-what-black", .traces = "inky-what-ssd1683-bw" },
	{ .name = "inky-what-red", .traces = "inky-what-ssd1683-bwr" },
	{ .name = "inky-what-yellow" },
	{ }
};

const struct family ssd16xx_family = {
	.products = products,
	.departures = "Documentation/development/departures-ssd16xx.md",
};
