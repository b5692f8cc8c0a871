// SPDX-License-Identifier: GPL-2.0-only
/* The vendors' traces for Solomon chips: the glass that each drives, and the rules it bends. */
#include "trace.h"

const struct known_trace known_solomon_traces[] = {
	{ .name = "gxepd2-213", .settings = "glass=gde0213b1", .pictures = 5,
	  .bent = "length:01,45,4f unknown-command:ff unwritten:3c" },
	{ .name = "gxepd2-213_BN", .settings = "glass=depg0213bn", .pictures = 4 },
	{ .name = "gxepd2-213_GDEY0213B74", .settings = "glass=gdey0213b74", .pictures = 5,
	  .bent = "length:1a" },
	{ .name = "gxepd2-213_GDEY0213B74-hibernate", .settings = "glass=gdey0213b74",
	  .pictures = 4,
	  .bent = "length:1a" },
	{ .name = "gxepd2-213_GDEY0213B74-slowfull", .settings = "glass=gdey0213b74",
	  .pictures = 4 },
	{ .name = "gxepd2-290_GDEY029T71H", .settings = "glass=gdey029t71h", .pictures = 4,
	  .bent = "length:1a" },
	{ .name = "inky-phat-ssd1608-bw", .settings = "glass=inky-phat-black", .pictures = 1,
	  .bent = "length:32 unknown-command:3a,3b unwritten:18,21,22" },
	{ .name = "inky-phat-ssd1608-bwr", .settings = "glass=inky-phat-red", .pictures = 1,
	  .bent = "length:32 unknown-command:3a,3b unwritten:18,21,22" },
	{ .name = "inky-what-ssd1683-bw", .settings = "glass=inky-what-black", .pictures = 1,
	  .bent = "unknown-command:3a,3b unwritten:18,21,22" },
	{ .name = "inky-what-ssd1683-bwr", .settings = "glass=inky-what-red", .pictures = 1,
	  .bent = "unknown-command:3a,3b unwritten:18,21,22" },
	{ .name = "waveshare-epd1in54_V2", .settings = "glass=epd1in54-v2", .pictures = 3,
	  .bent = "busy:4e,4f length:32 unwritten:01,11,21,44,45,4e,4f" },
	{ .name = "waveshare-epd2in13", .settings = "glass=epd2in13-v1", .pictures = 4,
	  .bent = "length:01,32,45,4f unknown-command:ff window:24 hv-left-on" },
	{ .name = "waveshare-epd2in13_V3", .settings = "glass=epd2in13-v3", .pictures = 3,
	  .bent = "too-early:32 unwritten:01,11,21" },
	{ .name = "waveshare-epd2in13_V4", .settings = "glass=epd2in13-v4", .pictures = 4,
	  .bent = "too-early:01,11,24,3c,44,45,4e,4f length:18 unknown-command:80 "
		  "unwritten:01,18,21,3c" },
	{ .name = "waveshare-epd2in13b_V4", .settings = "glass=epd2in13b-v4", .pictures = 1,
	  .bent = "unwritten:22" },
	{ .name = "waveshare-epd2in7_V2", .settings = "glass=epd2in7-v2", .pictures = 4,
	  .bent = "unwritten:01,11,18,21,3c,44,4e" },
	{ .name = "waveshare-epd2in9_V2", .settings = "glass=epd2in9-v2", .pictures = 4,
	  .bent = "unwritten:01,11,21,3c" },
	{ .name = "waveshare-epd4in2_V2", .settings = "glass=epd4in2-v2", .pictures = 3,
	  .bent = "unwritten:01,18" },
	{ }
};
