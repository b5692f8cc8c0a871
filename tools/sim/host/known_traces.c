// SPDX-License-Identifier: GPL-2.0-only
/* Each vendor's trace: the glass that it drives, and the rules that it bends. */
#include "trace.h"

const struct known_trace known_traces[] = {
	{ "gxepd2-213", "glass=gde0213b1", 5, "length:01,45,4f unknown-command:ff unwritten:3c" },
	{ "gxepd2-213_BN", "glass=depg0213bn", 4, "" },
	{ "gxepd2-213_GDEY0213B74", "glass=gdey0213b74", 5, "length:1a" },
	{ "gxepd2-213_GDEY0213B74-hibernate", "glass=gdey0213b74", 4, "length:1a" },
	{ "gxepd2-213_GDEY0213B74-slowfull", "glass=gdey0213b74", 4, "" },
	/* Even its first refresh moves only pixels whose planes differ, from white glass. */
	{ "gxepd2-260", "glass=gdew026t0 blank", 3, "length:00" },
	{ "gxepd2-260_M01", "glass=gdew026m01", 3, "length:01" },
	{ "gxepd2-290_GDEY029T71H", "glass=gdey029t71h", 4, "length:1a" },
	{ "gxepd2-290_Z13c", "glass=gdeh029z13", 3, "" },
	{ "inky-phat-ssd1608-bw", "glass=inky-phat-black", 1,
	  "length:32 unknown-command:3a,3b unwritten:18,21,22" },
	{ "inky-phat-ssd1608-bwr", "glass=inky-phat-red", 1,
	  "length:32 unknown-command:3a,3b unwritten:18,21,22" },
	{ "inky-what-ssd1683-bw", "glass=inky-what-black", 1,
	  "unknown-command:3a,3b unwritten:18,21,22" },
	{ "inky-what-ssd1683-bwr", "glass=inky-what-red", 1,
	  "unknown-command:3a,3b unwritten:18,21,22" },
	{ "waveshare-epd1in54_V2", "glass=epd1in54-v2", 3,
	  "busy:4e,4f length:32 unwritten:01,11,21,44,45,4e,4f" },
	{ "waveshare-epd2in13", "glass=epd2in13-v1", 4,
	  "length:01,32,45,4f unknown-command:ff window:24 hv-left-on" },
	{ "waveshare-epd2in13_V3", "glass=epd2in13-v3", 3, "too-early:32 unwritten:01,11,21" },
	{ "waveshare-epd2in13_V4", "glass=epd2in13-v4", 4,
	  "too-early:01,11,24,3c,44,45,4e,4f length:18 unknown-command:80 unwritten:01,18,21,3c" },
	{ "waveshare-epd2in13b_V4", "glass=epd2in13b-v4", 1, "unwritten:22" },
	{ "waveshare-epd2in7_V2", "glass=epd2in7-v2", 4, "unwritten:01,11,18,21,3c,44,4e" },
	{ "waveshare-epd2in9_V2", "glass=epd2in9-v2", 4, "unwritten:01,11,21,3c" },
	{ "waveshare-epd2in9b_V3", "glass=epd2in9b-v3", 1, "length:00" },
	{ "waveshare-epd4in2_V2", "glass=epd4in2-v2", 3, "unwritten:01,18" },
	{ "waveshare-epd7in5_V2", "glass=epd7in5-v2", 4, "length:50 unwritten:61" },
	{ "waveshare-epd7in5b_V2", "glass=epd7in5b-v2", 2, "unwritten:61" },
	{ }
};

const struct known_trace *trace_lookup(const char *path)
{
	const char *slash = strrchr(path, '/');
	const char *name = slash ? slash + 1 : path;

	for (const struct known_trace *known = known_traces; known->name; known++) {
		size_t length = strlen(known->name);

		if (strncmp(name, known->name, length) == 0 && strcmp(name + length, ".trace") == 0)
			return known;
	}
	return NULL;
}

/* The vendors' reset pulses are of up to half a second: their boards keep the supply on. */
int trace_fit(struct rig *rig, const struct known_trace *known)
{
	int ret = rig_control(rig, known->settings);

	return ret ? ret : rig_control(rig, "reset_power=0");
}
