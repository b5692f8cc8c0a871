// SPDX-License-Identifier: GPL-2.0-only
/* The glass with Solomon chips, and the settings that only they have. */
#include "chip.h"

const struct sim_setting sim_solomon_settings[] = {
	SIM_FLAG("preset_sensor", preset[SIM_PRESET_SENSOR]),
	SIM_FLAG("preset_sources", preset[SIM_PRESET_SOURCES]),
	SIM_FLAG("keep_lut", preset[SIM_PRESET_KEEP_LUT]),
	{ }
};

/*
 * From the BUSY times in GxEPD2's headers, less the power-on and power-off that its refresh
 * command includes. Where a class has no figure, that of the nearest glass stands in.
 */
#define GDE0213B1	" on_ms=73 off_ms=136 full_ms=3884 fast_ms=3884 partial_ms=268 "
#define GDEY0213	" on_ms=95 off_ms=140 full_ms=3267 fast_ms=1382 partial_ms=362 "
#define GDEY0154	" on_ms=96 off_ms=141 full_ms=2273 fast_ms=1670 partial_ms=361 "
#define GDEY042	" on_ms=96 off_ms=268 full_ms=3267 fast_ms=776 partial_ms=262 "
#define GDEY029T71	" on_ms=80 off_ms=80 full_ms=3840 fast_ms=1538 partial_ms=273 "
#define DEPG0213	" on_ms=96 off_ms=140 full_ms=4012 fast_ms=1382 partial_ms=362 "
#define RED213	" on_ms=95 off_ms=140 full_ms=14354 fast_ms=14354 partial_ms=14354 "
#define RED266	" on_ms=95 off_ms=140 full_ms=16647 fast_ms=16647 partial_ms=16647 "
#define GDEY029	" on_ms=96 off_ms=140 full_ms=2919 fast_ms=1479 partial_ms=362 "

const struct sim_named_glass sim_solomon_glasses[] = {
	/* Plain glass for each controller, as a base for any other size. */
	{ .name = "ssd1673",
	  .settings = "controller=ssd1673 width=150 height=250"
		GDE0213B1 SIM_BARE_PINS "otp_full=0 otp_partial=short" },
	{ .name = "ssd1680",
	  .settings = "controller=ssd1680 width=176 height=296"
		GDEY0213 SIM_BARE_PINS },
	{ .name = "ssd1681",
	  .settings = "controller=ssd1681 width=200 height=200"
		GDEY0154 SIM_BARE_PINS },
	{ .name = "ssd1683",
	  .settings = "controller=ssd1683 width=400 height=300"
		GDEY042 SIM_BARE_PINS },
	{ .name = "ssd1685",
	  .settings = "controller=ssd1685 width=200 height=384"
		GDEY029T71 SIM_BARE_PINS },

	/* Known from a datasheet alone, which leaves ping-pong and the partial waveform open. */
	{ .name = "hink-e0213a216",
	  .settings = "controller=ssd1680 width=104 height=212 first_source=8"
		GDEY0213 SIM_BARE_PINS },
	{ .name = "mdeo0213b1s-bw",
	  .settings = "controller=ssd1680 width=122 height=250 first_source=8"
		GDEY0213 SIM_BARE_PINS "ping_pong=1" },
	{ .name = "depg0350bns850f3",
	  .settings = "controller=ssd1685 width=184 height=384 first_source=8"
		GDEY029T71 SIM_BARE_PINS },
	{ .name = "hink-e0213a01",
	  .settings = "controller=ssd1673 width=122 height=250 first_source=0"
		GDE0213B1 SIM_BARE_PINS "otp_full=0 otp_partial=short" },

	/* The boards. */
	{ .name = "epd2in13-v1",
	  .settings = "controller=ssd1673 width=122 height=250 first_source=0"
		GDE0213B1 SIM_WAVESHARE_PINS "otp_full=0 otp_partial=short" },
	{ .name = "epd2in13-v3",
	  .settings = "controller=ssd1680 width=122 height=250 first_source=8"
		DEPG0213 SIM_WAVESHARE_PINS "preset_sensor=1 preset_sources=1 otp_partial=short" },
	{ .name = "epd2in13-v4",
	  .settings = "controller=ssd1680 width=122 height=250 first_source=8"
		GDEY0213 SIM_WAVESHARE_PINS
		"preset_sensor=1 preset_sources=1 ping_pong=1 otp_fast=1" },
	{ .name = "epd2in13b-v4",
	  .settings = "controller=ssd1680 width=122 height=250 inks=bwr first_source=8"
		RED213 SIM_WAVESHARE_PINS "otp_partial=slow" },
	{ .name = "epd2in66b",
	  .settings = "controller=ssd1680 width=152 height=296 inks=bwr first_source=8"
		RED266 SIM_WAVESHARE_PINS "otp_partial=slow" },
	{ .name = "epd2in7-v2",
	  .settings = "controller=ssd1680 width=176 height=264 first_source=0"
		GDEY029 SIM_WAVESHARE_PINS "preset_sensor=1 ping_pong=1 otp_fast=1" },
	{ .name = "epd2in9-v2",
	  .settings = "controller=ssd1680 width=128 height=296 first_source=8"
		GDEY029 SIM_WAVESHARE_PINS "preset_sensor=1 preset_sources=1 otp_partial=short" },
	{ .name = "epd1in54-v2",
	  .settings = "controller=ssd1681 width=200 height=200 first_source=0"
		GDEY0154 SIM_WAVESHARE_PINS "keep_registers=1" },
	{ .name = "epd4in2-v2",
	  .settings = "controller=ssd1683 width=400 height=300 first_source=0"
		GDEY042 SIM_WAVESHARE_PINS "preset_sensor=1 ping_pong=1 otp_fast=1" },
	{ .name = "eink-bonnet-2in13",
	  .settings = "controller=ssd1680 width=122 height=250 first_source=8"
		GDEY0213 SIM_PIMORONI_PINS "ping_pong=1" },
	{ .name = "inky-phat-black",
	  .settings = "controller=ssd1680 width=122 height=250 first_source=8"
		GDEY0213 SIM_PIMORONI_PINS "preset_sensor=1 otp_partial=slow" },
	{ .name = "inky-phat-red",
	  .settings = "controller=ssd1680 width=122 height=250 inks=bwr first_source=8"
		RED213 SIM_PIMORONI_PINS "preset_sensor=1 otp_partial=slow" },
	{ .name = "inky-phat-yellow",
	  .settings = "controller=ssd1680 width=122 height=250 inks=bwy first_source=8"
		RED213 SIM_PIMORONI_PINS "preset_sensor=1 otp_partial=slow" },
	{ .name = "inky-what-black",
	  .settings = "controller=ssd1683 width=400 height=300 first_source=0"
		GDEY042 SIM_PIMORONI_PINS "preset_sensor=1 otp_partial=slow" },
	{ .name = "inky-what-red",
	  .settings = "controller=ssd1683 width=400 height=300 inks=bwr first_source=0"
		RED266 SIM_PIMORONI_PINS "preset_sensor=1 otp_partial=slow" },
	{ .name = "inky-what-yellow",
	  .settings = "controller=ssd1683 width=400 height=300 inks=bwy first_source=0"
		RED266 SIM_PIMORONI_PINS "preset_sensor=1 otp_partial=slow" },

	/* The glass of GxEPD2's traces. */
	{ .name = "gde0213b1",
	  .settings = "controller=ssd1673 width=122 height=250 first_source=0"
		GDE0213B1 SIM_BARE_PINS "otp_full=0 otp_partial=short" },
	{ .name = "depg0213bn",
	  .settings = "controller=ssd1680 width=122 height=250 first_source=8"
		DEPG0213 SIM_BARE_PINS "keep_lut=1 otp_partial=short" },
	{ .name = "gdey0213b74",
	  .settings = "controller=ssd1680 width=122 height=250 first_source=8"
		GDEY0213 SIM_BARE_PINS "ping_pong=1 otp_fast=1" },
	{ .name = "gdey029t71h",
	  .settings = "controller=ssd1685 width=168 height=384 first_source=8"
		GDEY029T71 SIM_BARE_PINS "otp_fast=1" },
	{ }
};
