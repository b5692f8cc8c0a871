// SPDX-License-Identifier: GPL-2.0-only
/* The glass that can be fitted by name. */
#include "config.h"

/* Beside SIM_PRESET_*: what the OTP holds. */
#define PING_PONG	BIT(8)
#define FAST		BIT(9)
#define NO_PARTIAL	BIT(10)
#define EMPTY_OTP	BIT(11)
#define ONLY_FULL	BIT(12)

#define SENSOR		SIM_PRESET_SENSOR
#define PRESETS		(SIM_PRESET_SENSOR | SIM_PRESET_SOURCES)

struct glass {
	const char *name;
	struct sim_geometry geometry;
	const struct sim_times *times;
	const struct sim_pins *pins;
	unsigned long flags;
};

static const struct sim_pins bare = { 25, 17, 24, SIM_UNSET };
static const struct sim_pins waveshare = { 25, 17, 24, 18 };
static const struct sim_pins pimoroni = { 22, 27, 17, SIM_UNSET };

/*
 * From the BUSY times in GxEPD2's headers, less the power-on and power-off that its refresh
 * command includes. Where a class has no figure, that of the nearest glass stands in.
 */
static const struct sim_times gde0213b1 = { 73, 136, 3884, 3884, 268 };
static const struct sim_times gdey0213 = { 95, 140, 3267, 1382, 362 };
static const struct sim_times depg0213 = { 96, 140, 4012, 1382, 362 };
static const struct sim_times gdey029 = { 96, 140, 2919, 1479, 362 };
static const struct sim_times gdey0154 = { 96, 141, 2273, 1670, 361 };
static const struct sim_times gdey042 = { 96, 268, 3267, 776, 262 };
static const struct sim_times gdey029t71 = { 80, 80, 3840, 1538, 273 };
static const struct sim_times red213 = { 95, 140, 14354, 14354, 14354 };
static const struct sim_times red266 = { 95, 140, 16647, 16647, 16647 };
static const struct sim_times gdew026 = { 61, 40, 3308, 3308, 938 };
static const struct sim_times z19c = { 80, 39, 16788, 16788, 16788 };
static const struct sim_times z13c = { 80, 39, 17812, 17812, 17812 };
static const struct sim_times gdey075 = { 129, 40, 4108, 1171, 435 };
static const struct sim_times red075 = { 129, 40, 26332, 16840, 26332 };

static const struct glass glasses[] = {
	/* Plain glass for each controller, as a base for any other size. */
	{ "ssd1673", { SIM_SSD1673, 150, 250, SIM_BW, SIM_UNSET }, &gde0213b1, &bare, EMPTY_OTP },
	{ "ssd1680", { SIM_SSD1680, 176, 296, SIM_BW, SIM_UNSET }, &gdey0213, &bare, 0 },
	{ "ssd1681", { SIM_SSD1681, 200, 200, SIM_BW, SIM_UNSET }, &gdey0154, &bare, 0 },
	{ "ssd1683", { SIM_SSD1683, 400, 300, SIM_BW, SIM_UNSET }, &gdey042, &bare, 0 },
	{ "ssd1685", { SIM_SSD1685, 200, 384, SIM_BW, SIM_UNSET }, &gdey029t71, &bare, 0 },
	{ "uc8151", { SIM_UC8151, 160, 296, SIM_BW, SIM_UNSET }, &gdew026, &bare, ONLY_FULL },
	{ "uc8179", { SIM_UC8179, 800, 600, SIM_BW, SIM_UNSET }, &gdey075, &bare, ONLY_FULL },
	{ "uc8251", { SIM_UC8251, 176, 296, SIM_BW, SIM_UNSET }, &gdew026, &bare, ONLY_FULL },

	/* Known from a datasheet alone, which leaves ping-pong and the partial waveform open. */
	{ "hink-e0213a216", { SIM_SSD1680, 104, 212, SIM_BW, 8 }, &gdey0213, &bare, 0 },
	{ "mdeo0213b1s-bw", { SIM_SSD1680, 122, 250, SIM_BW, 8 }, &gdey0213, &bare, PING_PONG },
	{ "depg0350bns850f3", { SIM_SSD1685, 184, 384, SIM_BW, 8 }, &gdey029t71, &bare, 0 },
	{ "hink-e0213a01", { SIM_SSD1673, 122, 250, SIM_BW, 0 }, &gde0213b1, &bare, EMPTY_OTP },
	{ "hink-e0266a85", { SIM_UC8251, 152, 296, SIM_BWR, 8 }, &z13c, &bare, 0 },

	{ "epd2in13-v1", { SIM_SSD1673, 122, 250, SIM_BW, 0 }, &gde0213b1, &waveshare, EMPTY_OTP },
	{ "epd2in13-v3", { SIM_SSD1680, 122, 250, SIM_BW, 8 }, &depg0213, &waveshare,
	  PRESETS | NO_PARTIAL },
	{ "epd2in13-v4", { SIM_SSD1680, 122, 250, SIM_BW, 8 }, &gdey0213, &waveshare,
	  PRESETS | PING_PONG | FAST },
	{ "epd2in13b-v4", { SIM_SSD1680, 122, 250, SIM_BWR, 8 }, &red213, &waveshare, 0 },
	{ "epd2in66b", { SIM_SSD1680, 152, 296, SIM_BWR, 8 }, &red266, &waveshare, 0 },
	{ "epd2in7-v2", { SIM_SSD1680, 176, 264, SIM_BW, 0 }, &gdey029, &waveshare,
	  SENSOR | PING_PONG | FAST },
	{ "epd2in9-v2", { SIM_SSD1680, 128, 296, SIM_BW, 8 }, &gdey029, &waveshare,
	  PRESETS | NO_PARTIAL },
	{ "epd1in54-v2", { SIM_SSD1681, 200, 200, SIM_BW, 0 }, &gdey0154, &waveshare,
	  SIM_PRESET_KEEP },
	{ "epd4in2-v2", { SIM_SSD1683, 400, 300, SIM_BW, 0 }, &gdey042, &waveshare,
	  SENSOR | PING_PONG | FAST },
	{ "epd2in13b-v3", { SIM_UC8151, 104, 212, SIM_BWR, 0 }, &z19c, &waveshare, 0 },
	{ "epd2in9b-v3", { SIM_UC8151, 128, 296, SIM_BWR, 0 }, &z13c, &waveshare, 0 },
	{ "epd7in5-v2", { SIM_UC8179, 800, 480, SIM_BW, 0 }, &gdey075, &waveshare, FAST },
	{ "epd7in5b-v2", { SIM_UC8179, 800, 480, SIM_BWR, 0 }, &red075, &waveshare, FAST },

	{ "eink-bonnet-2in13", { SIM_SSD1680, 122, 250, SIM_BW, 8 }, &gdey0213, &pimoroni,
	  PING_PONG },
	{ "inky-phat-black", { SIM_SSD1680, 122, 250, SIM_BW, 8 }, &gdey0213, &pimoroni,
	  SENSOR | ONLY_FULL },
	{ "inky-phat-red", { SIM_SSD1680, 122, 250, SIM_BWR, 8 }, &red213, &pimoroni, SENSOR },
	{ "inky-phat-yellow", { SIM_SSD1680, 122, 250, SIM_BWY, 8 }, &red213, &pimoroni, SENSOR },
	{ "inky-what-black", { SIM_SSD1683, 400, 300, SIM_BW, 0 }, &gdey042, &pimoroni,
	  SENSOR | ONLY_FULL },
	{ "inky-what-red", { SIM_SSD1683, 400, 300, SIM_BWR, 0 }, &red266, &pimoroni, SENSOR },
	{ "inky-what-yellow", { SIM_SSD1683, 400, 300, SIM_BWY, 0 }, &red266, &pimoroni, SENSOR },

	/* The glass of GxEPD2's traces. */
	{ "gde0213b1", { SIM_SSD1673, 122, 250, SIM_BW, 0 }, &gde0213b1, &bare, EMPTY_OTP },
	{ "depg0213bn", { SIM_SSD1680, 122, 250, SIM_BW, 8 }, &depg0213, &bare,
	  NO_PARTIAL | SIM_PRESET_KEEP_LUT },
	{ "gdey0213b74", { SIM_SSD1680, 122, 250, SIM_BW, 8 }, &gdey0213, &bare, PING_PONG | FAST },
	{ "gdey029t71h", { SIM_SSD1685, 168, 384, SIM_BW, 8 }, &gdey029t71, &bare, FAST },
	{ "gdew026t0", { SIM_UC8151, 152, 296, SIM_BW, 0 }, &gdew026, &bare,
	  PING_PONG | ONLY_FULL },
	{ "gdew026m01", { SIM_UC8151, 152, 296, SIM_BW, 0 }, &gdew026, &bare,
	  PING_PONG | ONLY_FULL },
	{ "gdeh029z13", { SIM_UC8151, 128, 296, SIM_BWR, 0 }, &z13c, &bare, 0 },
};

static const struct sim_config defaults = {
	.geometry = { SIM_SSD1680, 1, 1, SIM_BW, 0 },
	.presets = 1,
	.time_percent = 100,
	.temp_mc = 25000,
	.external_mc = 25000,
	.user_id = { 0x10, 0x32, 0x54, 0x76, 0x98, 0xba, 0xdc, 0xfe, 0x00, 0xff },
	.waveform_id = { 0x12, 0x34, 0x56, 0x78 },
	.pins = { SIM_UNSET, SIM_UNSET, SIM_UNSET, SIM_UNSET },
	.reset_power = 1,
	.busy_late_us = 500,
	.hv_limit_ms = 1000,
};

static void describe(struct sim_config *config, const struct glass *glass)
{
	config->glass = glass->name;
	config->geometry = glass->geometry;
	config->times = *glass->times;
	config->pins = *glass->pins;
	config->preset_flags = glass->flags & (PRESETS | SIM_PRESET_KEEP | SIM_PRESET_KEEP_LUT);
	config->ping_pong = !!(glass->flags & PING_PONG);
	config->otp_full = !(glass->flags & EMPTY_OTP);
	config->otp_fast = !!(glass->flags & FAST);
	if (glass->flags & (NO_PARTIAL | EMPTY_OTP))
		config->otp_partial = SIM_PARTIAL_SHORT;
	else if (glass->flags & ONLY_FULL || glass->geometry.inks != SIM_BW)
		config->otp_partial = SIM_PARTIAL_SLOW;
}

int sim_config_for_glass(struct sim_config *config, const char *name)
{
	*config = defaults;
	config->faults = SIM_NO_FAULTS;

	for (size_t i = 0; i < ARRAY_SIZE(glasses); i++) {
		if (strcmp(glasses[i].name, name) == 0) {
			describe(config, &glasses[i]);
			return 0;
		}
	}
	return strcmp(name, "none") == 0 ? 0 : -EINVAL;
}

void sim_print_glasses(struct sim_text *text)
{
	for (size_t i = 0; i < ARRAY_SIZE(glasses); i++) {
		const struct sim_geometry *geometry = &glasses[i].geometry;

		sim_printf(text, "%s %s %dx%d %s\n", glasses[i].name,
			   sim_controller_names[geometry->controller], geometry->width,
			   geometry->height, sim_inks_names[geometry->inks]);
	}
}
