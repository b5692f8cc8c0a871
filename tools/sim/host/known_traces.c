// SPDX-License-Identifier: GPL-2.0-only
/* Each vendor's trace: the glass that it drives, and the rules that it bends. */
#include "trace.h"

const struct known_trace known_traces[] = {
	{ "gxepd2-213", "glass=gde0213b1", "" },
	{ "gxepd2-213_BN", "glass=depg0213bn", "" },
	{ "gxepd2-213_GDEY0213B74", "glass=gdey0213b74", "" },
	{ "gxepd2-213_GDEY0213B74-hibernate", "glass=gdey0213b74", "" },
	{ "gxepd2-213_GDEY0213B74-slowfull", "glass=gdey0213b74", "" },
	/* Even its first refresh moves only pixels whose planes differ, from white glass. */
	{ "gxepd2-260", "glass=gdew026t0 blank", "" },
	{ "gxepd2-260_M01", "glass=gdew026m01", "" },
	{ "gxepd2-290_GDEY029T71H", "glass=gdey029t71h", "" },
	{ "gxepd2-290_Z13c", "glass=gdeh029z13", "" },
	{ "inky-phat-ssd1608-bw", "glass=inky-phat-black", "" },
	{ "inky-phat-ssd1608-bwr", "glass=inky-phat-red", "" },
	{ "inky-what-ssd1683-bw", "glass=inky-what-black", "" },
	{ "inky-what-ssd1683-bwr", "glass=inky-what-red", "" },
	{ "waveshare-epd1in54_V2", "glass=epd1in54-v2", "" },
	{ "waveshare-epd2in13", "glass=epd2in13-v1", "" },
	{ "waveshare-epd2in13_V3", "glass=epd2in13-v3", "" },
	{ "waveshare-epd2in13_V4", "glass=epd2in13-v4", "" },
	{ "waveshare-epd2in13b_V4", "glass=epd2in13b-v4", "" },
	{ "waveshare-epd2in7_V2", "glass=epd2in7-v2", "" },
	{ "waveshare-epd2in9_V2", "glass=epd2in9-v2", "" },
	{ "waveshare-epd2in9b_V3", "glass=epd2in9b-v3", "" },
	{ "waveshare-epd4in2_V2", "glass=epd4in2-v2", "" },
	{ "waveshare-epd7in5_V2", "glass=epd7in5-v2", "" },
	{ "waveshare-epd7in5b_V2", "glass=epd7in5b-v2", "" },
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
