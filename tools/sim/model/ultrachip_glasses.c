// SPDX-License-Identifier: GPL-2.0-only
/* The glass with UltraChip chips, and the settings that only they have. */
#include "chip.h"

const struct sim_setting sim_ultrachip_settings[] = {
	{ }
};

/*
 * From the BUSY times in GxEPD2's headers, less the power-on and power-off that its refresh
 * command includes. Where a class has no figure, that of the nearest glass stands in.
 */
#define GDEW026	" on_ms=61 off_ms=40 full_ms=3308 fast_ms=3308 partial_ms=938 "
#define GDEY075	" on_ms=129 off_ms=40 full_ms=4108 fast_ms=1171 partial_ms=435 "
#define Z13C	" on_ms=80 off_ms=39 full_ms=17812 fast_ms=17812 partial_ms=17812 "
#define Z19C	" on_ms=80 off_ms=39 full_ms=16788 fast_ms=16788 partial_ms=16788 "
#define RED075	" on_ms=129 off_ms=40 full_ms=26332 fast_ms=16840 partial_ms=26332 "

const struct sim_named_glass sim_ultrachip_glasses[] = {
	/* Plain glass for each controller, as a base for any other size. */
	{ .name = "uc8151",
	  .settings = "controller=uc8151 width=160 height=296"
		GDEW026 SIM_BARE_PINS "otp_partial=slow" },
	{ .name = "uc8179",
	  .settings = "controller=uc8179 width=800 height=600"
		GDEY075 SIM_BARE_PINS "otp_partial=slow" },
	{ .name = "uc8251",
	  .settings = "controller=uc8251 width=176 height=296"
		GDEW026 SIM_BARE_PINS "otp_partial=slow" },

	/* Known from a datasheet alone, which leaves ping-pong and the partial waveform open. */
	{ .name = "hink-e0266a85",
	  .settings = "controller=uc8251 width=152 height=296 inks=bwr first_source=8"
		Z13C SIM_BARE_PINS "otp_partial=slow" },

	/* The boards. */
	{ .name = "epd2in13b-v3",
	  .settings = "controller=uc8151 width=104 height=212 inks=bwr first_source=0"
		Z19C SIM_WAVESHARE_PINS "otp_partial=slow" },
	{ .name = "epd2in9b-v3",
	  .settings = "controller=uc8151 width=128 height=296 inks=bwr first_source=0"
		Z13C SIM_WAVESHARE_PINS "otp_partial=slow" },
	{ .name = "epd7in5-v2",
	  .settings = "controller=uc8179 width=800 height=480 first_source=0"
		GDEY075 SIM_WAVESHARE_PINS "otp_fast=1" },
	{ .name = "epd7in5b-v2",
	  .settings = "controller=uc8179 width=800 height=480 inks=bwr first_source=0"
		RED075 SIM_WAVESHARE_PINS "otp_fast=1 otp_partial=slow" },

	/* The glass of GxEPD2's traces. */
	{ .name = "gdew026t0",
	  .settings = "controller=uc8151 width=152 height=296 first_source=0"
		GDEW026 SIM_BARE_PINS "ping_pong=1 otp_partial=slow" },
	{ .name = "gdew026m01",
	  .settings = "controller=uc8151 width=152 height=296 first_source=0"
		GDEW026 SIM_BARE_PINS "ping_pong=1 otp_partial=slow" },
	{ .name = "gdeh029z13",
	  .settings = "controller=uc8151 width=128 height=296 inks=bwr first_source=0"
		Z13C SIM_BARE_PINS "otp_partial=slow" },
	{ }
};
