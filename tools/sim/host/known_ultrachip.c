// SPDX-License-Identifier: GPL-2.0-only
/* The vendors' traces for UltraChip chips: the glass that each drives, and the rules it bends. */
#include "trace.h"

const struct known_trace known_ultrachip_traces[] = {
	/* Even its first refresh moves only pixels whose planes differ, from white glass. */
	{ .name = "gxepd2-260", .settings = "glass=gdew026t0 blank", .pictures = 3,
	  .bent = "length:00" },
	{ .name = "gxepd2-260_M01", .settings = "glass=gdew026m01", .pictures = 3,
	  .bent = "length:01" },
	{ .name = "gxepd2-290_Z13c", .settings = "glass=gdeh029z13", .pictures = 3 },
	{ .name = "waveshare-epd2in9b_V3", .settings = "glass=epd2in9b-v3", .pictures = 1,
	  .bent = "length:00",
	  .forces = "inks=bwy" },
	{ .name = "waveshare-epd7in5_V2", .settings = "glass=epd7in5-v2", .pictures = 4,
	  .bent = "length:50 unwritten:61" },
	{ .name = "waveshare-epd7in5b_V2", .settings = "glass=epd7in5b-v2", .pictures = 2,
	  .bent = "unwritten:61" },
	{ }
};
