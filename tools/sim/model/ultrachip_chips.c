// SPDX-License-Identifier: GPL-2.0-only
/* The UltraChip chips: their commands, limits and waveform tables. */
#include "ultrachip.h"

#define WAVEFORM (SIM_SHOWN | SIM_OTP_SETS)

/* With the UC8151's lengths. */
static const struct sim_command common[] = {
	SIM_COMMAND(UC_PANEL, 1, SIM_SHOWN, 0x0f),
	SIM_COMMAND(UC_VOLTAGES, 5, WAVEFORM, 0x03, 0x00, 0x26, 0x26, 0x03),
	SIM_COMMAND(UC_POWER_OFF, 0, SIM_ACTS),
	SIM_COMMAND(UC_POWER_OFF_SEQUENCE, 1, 0),
	SIM_COMMAND(UC_POWER_ON, 0, SIM_ACTS),
	SIM_COMMAND(UC_BANDGAP_ON, 0, 0),
	SIM_COMMAND(UC_SOFT_START, 3, SIM_SHOWN, 0x17, 0x17, 0x17),
	SIM_COMMAND(UC_SLEEP, 1, SIM_ACTS),
	SIM_COMMAND(UC_WRITE_FIRST, 0, SIM_RAM),
	SIM_COMMAND(UC_REFRESH, 0, SIM_ACTS),
	SIM_COMMAND(UC_WRITE_SECOND, 0, SIM_RAM),
	SIM_COMMAND(UC_AUTO, 1, SIM_ACTS),
	SIM_COMMAND(UC_LUT_VCOM, 44, WAVEFORM),
	SIM_COMMAND(UC_LUT_WW, 42, WAVEFORM),
	SIM_COMMAND(UC_LUT_KW, 42, WAVEFORM),
	SIM_COMMAND(UC_LUT_WK, 42, WAVEFORM),
	SIM_COMMAND(UC_LUT_KK, 42, WAVEFORM),
	SIM_COMMAND(UC_FRAME_RATE, 1, WAVEFORM, 0x3c),
	SIM_COMMAND(UC_READ_TEMPERATURE, 0, SIM_READS),
	SIM_COMMAND(UC_SENSOR, 1, 0),
	SIM_COMMAND(UC_SENSOR_WRITE, 3, 0),
	SIM_COMMAND(UC_SENSOR_READ, 0, SIM_READS),
	SIM_COMMAND(UC_POLARITY, 1, SIM_SHOWN, 0xd7),
	SIM_COMMAND(UC_READ_SUPPLY, 0, SIM_READS),
	SIM_COMMAND(UC_TIMING, 1, SIM_SHOWN, 0x22),
	SIM_COMMAND(UC_RESOLUTION, 3, 0),
	SIM_COMMAND(UC_START, 3, 0),
	SIM_COMMAND(UC_READ_REVISION, 0, SIM_READS),
	SIM_COMMAND(UC_READ_STATUS, 0, SIM_READS | SIM_STATUS),
	SIM_COMMAND(UC_VCOM, 1, WAVEFORM),
	SIM_COMMAND(UC_WINDOW, 7, 0),
	SIM_COMMAND(UC_PARTIAL_IN, 0, 0),
	SIM_COMMAND(UC_PARTIAL_OUT, 0, 0),
	SIM_COMMAND(UC_PROGRAM_MODE, 0, SIM_BURNS),
	SIM_COMMAND(UC_PROGRAM, 0, SIM_BURNS),
	SIM_COMMAND(UC_CASCADE, 1, 0),
	SIM_COMMAND(UC_POWER_SAVING, 1, 0),
	SIM_COMMAND(UC_SUPPLY_LEVEL, 1, 0, 0x03),
	SIM_COMMAND(UC_TEMPERATURE, 1, 0),
	{ }
};

static const struct sim_command uc8179[] = {
	/* Proven drivers leave out the level for red, and a two-ink table's last three groups. */
	{ UC_VOLTAGES, 5, 1, WAVEFORM | SIM_KNOWN, { 0x07, 0x17, 0x3a, 0x3a, 0x03 } },
	{ UC_LUT_VCOM, 60, 18, WAVEFORM | SIM_KNOWN, { } },
	{ UC_LUT_KW, 60, 18, WAVEFORM | SIM_KNOWN, { } },
	{ UC_LUT_WK, 60, 18, WAVEFORM | SIM_KNOWN, { } },
	{ UC_LUT_KK, 60, 18, WAVEFORM | SIM_KNOWN, { } },
	SIM_COMMAND(UC_SOFT_START, 4, SIM_SHOWN, 0x17, 0x17, 0x17, 0x17),
	SIM_COMMAND(UC_DUAL_SPI, 1, 0),
	SIM_COMMAND(UC_LUT_BORDER, 42, WAVEFORM),
	SIM_COMMAND(UC_FRAME_RATE, 1, WAVEFORM, 0x06),
	SIM_COMMAND(UC_POLARITY, 2, SIM_SHOWN, 0x31, 0x07),
	SIM_COMMAND(UC_END_VOLTAGE, 1, 0, 0x02),
	SIM_COMMAND(UC_RESOLUTION, 4, 0),
	SIM_COMMAND(UC_START, 4, 0),
	SIM_COMMAND(UC_WINDOW, 9, 0),
	{ }
};

static const struct sim_command uc8251[] = {
	SIM_COMMAND(UC_PANEL, 2, SIM_SHOWN, 0x0f, 0x0d),
	SIM_COMMAND(UC_VOLTAGES, 5, WAVEFORM, 0x03, 0x00, 0x3f, 0x3f, 0x0d),
	SIM_COMMAND(UC_LUT_VCOM, 80, WAVEFORM),
	SIM_COMMAND(UC_LUT_WW, 56, WAVEFORM),
	SIM_COMMAND(UC_LUT_KW, 80, WAVEFORM),
	SIM_COMMAND(UC_LUT_WK, 80, WAVEFORM),
	SIM_COMMAND(UC_LUT_KK, 80, WAVEFORM),
	SIM_COMMAND(UC_FRAME_RATE, 1, WAVEFORM, 0x09),
	{ }
};

static u8 table_for(const struct sim_panel *panel, int kind)
{
	static const u8 two_inks[4] = { UC_LUT_KK, UC_LUT_KW, UC_LUT_WK, UC_LUT_WW };
	static const u8 three_inks[4] = { UC_LUT_KK, UC_LUT_WK, UC_LUT_KW, UC_LUT_KW };

	return uc_three_inks(panel) ? three_inks[kind] : two_inks[kind];
}

/* Groups of six bytes: four levels, four lengths and a repeat count. */
static void decode_six(const struct sim_panel *panel, int hz, struct sim_waveform *waveform)
{
	s64 frame_ns = div_s64(SIM_SEC, hz);
	struct sim_track tracks[4] = { };

	for (int i = 0; i < 4; i++) {
		u8 code = table_for(panel, i);
		const u8 *group = panel->reg[code];

		for (int left = panel->commands[code]->most / 6; left; left--, group += 6)
			for (int phase = 0; phase < 4; phase++)
				sim_track_phase(&tracks[i], group[0] >> (6 - 2 * phase) & 3,
						frame_ns * group[1 + phase] * group[5]);
	}
	sim_host_waveform(tracks, uc_three_inks(panel), waveform);
}

/* The rate is a multiplier and a divider of three bits each; 7 / 4 is 50 Hz. */
static void decode_uc8151(const struct sim_panel *panel, struct sim_waveform *waveform)
{
	int code = panel->reg[UC_FRAME_RATE][0];

	decode_six(panel, 200 * max(code >> 3 & 7, 1) / (7 * max(code & 7, 1)), waveform);
}

static void decode_uc8179(const struct sim_panel *panel, struct sim_waveform *waveform)
{
	static const u8 hz[16] = {
		5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 130, 150, 200
	};

	decode_six(panel, hz[panel->reg[UC_FRAME_RATE][0] & 0xf], waveform);
}

/* Only the size of a group is known. Its layout is taken to be that of the other recent chips. */
static void decode_uc8251(const struct sim_panel *panel, struct sim_waveform *waveform)
{
	int rate = panel->reg[UC_FRAME_RATE][0] & 0x1f;
	int hz = rate < 24 ? 5 * (rate + 1) : 130 + 10 * (rate - 24);
	struct sim_track tracks[4] = { };

	for (int i = 0; i < 4; i++) {
		u8 code = table_for(panel, i);

		sim_track_groups(&tracks[i], panel->reg[code], panel->commands[code]->most / 8, 8,
				 div_s64(SIM_SEC, hz));
	}
	sim_host_waveform(tracks, uc_three_inks(panel), waveform);
}

#define UC81XX				\
	.family = &sim_ultrachip,	\
	.write_hz = 10000000,		\
	.vcom_base_mv = 100

static const struct sim_chip uc8151_chip = {
	.name = "uc8151",
	UC81XX,
	.commands = { common },
	.sources = 160,
	.gates = 296,
	.read_hz = 6600000,
	.vcom_high = 0x3a,
	.vcom_step_mv = 50,
	.revision = { .chip = 0x0d, .length = 2, .chip_at = 1, .waveform_bytes = 1 },
	.decode_lut = decode_uc8151,
};

static const struct sim_chip uc8179_chip = {
	.name = "uc8179",
	UC81XX,
	.commands = { uc8179, common },
	.sources = 800,
	.gates = 600,
	.read_hz = 6600000,
	.vcom_high = 0x4f,
	.vcom_step_mv = 50,
	.revision = { .chip = 0x0c, .length = 7, .chip_at = 6,
		      .waveform_at = 3, .waveform_bytes = 3 },
	.decode_lut = decode_uc8179,
};

static const struct sim_chip uc8251_chip = {
	.name = "uc8251",
	UC81XX,
	.commands = { uc8251, common },
	.sources = 176,
	.gates = 296,
	.read_hz = 4100000,
	.quirks = SIM_STATUS_WAITS,
	.spans = { { 8, 160 } },
	.vcom_high = 0x7e,
	.vcom_step_mv = 100,
	.revision = { .chip = 0x0a, .length = 5, .chip_at = 1,
		      .waveform_at = 2, .waveform_bytes = 3 },
	.decode_lut = decode_uc8251,
};

const struct sim_chip *const sim_ultrachip_chips[] = {
	&uc8151_chip,
	&uc8179_chip,
	&uc8251_chip,
	NULL
};
