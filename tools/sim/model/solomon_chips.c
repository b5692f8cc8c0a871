// SPDX-License-Identifier: GPL-2.0-only
/* The Solomon chips: their commands, limits and waveform tables. */
#include "solomon.h"

#define WAVEFORM (SIM_SHOWN | SIM_OTP_SETS)

static const struct sim_command common[] = {
	SIM_COMMAND(SSD_PROGRAM_INIT, 0, SIM_BURNS),
	SIM_COMMAND(SSD_SLEEP, 1, SIM_ACTS),
	SIM_COMMAND(SSD_ENTRY_MODE, 1, 0, 0x03),
	SIM_COMMAND(SSD_SOFT_RESET, 0, SIM_ACTS),
	SIM_COMMAND(SSD_TEMPERATURE, 2, 0, 0x7f, 0xf0),
	SIM_COMMAND(SSD_ACTIVATE, 0, SIM_ACTS),
	SIM_COMMAND(SSD_SEQUENCE, 1, 0, 0xff),
	SIM_COMMAND(SSD_WRITE_BW, 0, SIM_RAM),
	SIM_COMMAND(SSD_PROGRAM_VCOM, 0, SIM_BURNS),
	SIM_COMMAND(SSD_VCOM, 1, WAVEFORM),
	SIM_COMMAND(SSD_READ_STATUS, 0, SIM_READS | SIM_STATUS),
	SIM_COMMAND(SSD_PROGRAM_WAVEFORM, 0, SIM_BURNS),
	SIM_COMMAND(SSD_PROGRAM_OPTIONS, 0, SIM_BURNS),
	SIM_COMMAND(SSD_PROGRAM_MODE, 0, SIM_BURNS),
	SIM_COMMAND(SSD_WINDOW_X, 2, 0),
	SIM_COMMAND(SSD_CURSOR_X, 1, 0),
	{ }
};

static const struct sim_command ssd1673[] = {
	SIM_COMMAND(SSD_GATES, 2, 0),
	SIM_COMMAND(SSD_GATE_VOLTAGE, 2, WAVEFORM, 0x10, 0x0a),
	SIM_COMMAND(SSD_SOURCE_VOLTAGE, 1, WAVEFORM, 0x19),
	/* Not in the datasheet, but Waveshare and GxEPD2 both send it. */
	SIM_COMMAND(SSD_SOFT_START, 3, SIM_SHOWN),
	SIM_COMMAND(SSD_RAM_OPTIONS, 1, SIM_SHOWN, 0x01),
	SIM_COMMAND(SSD_DETECT_BREAK, 0, SIM_ACTS),
	SIM_COMMAND(SSD_LUT, 29, WAVEFORM),
	SIM_COMMAND(SSD_DUMMY_LINES, 1, WAVEFORM, 0x06),
	SIM_COMMAND(SSD_LINE_WIDTH, 1, WAVEFORM, 0x0b),
	SIM_COMMAND(SSD_BORDER, 1, SIM_SHOWN, 0x71),
	SIM_COMMAND(SSD_WINDOW_Y, 2, 0),
	SIM_COMMAND(SSD_CURSOR_Y, 1, 0),
	{ }
};

static const struct sim_command ssd168x[] = {
	SIM_COMMAND(SSD_GATES, 3, 0),
	SIM_COMMAND(SSD_GATE_VOLTAGE, 1, WAVEFORM),
	SIM_COMMAND(SSD_SOURCE_VOLTAGE, 3, WAVEFORM, 0x41, 0xa8, 0x32),
	SIM_COMMAND(SSD_SOFT_START, 4, SIM_SHOWN, 0x8b, 0x9c, 0x96, 0x0f),
	SIM_COMMAND(SSD_DETECT_HV, 1, SIM_ACTS),
	SIM_COMMAND(SSD_DETECT_SUPPLY, 1, SIM_ACTS, 0x04),
	SIM_COMMAND(SSD_SENSOR, 1, 0, SSD_SENSOR_EXTERNAL),
	SIM_COMMAND(SSD_READ_TEMPERATURE, 0, SIM_READS),
	SIM_COMMAND(SSD_SENSOR_COMMAND, 3, SIM_ACTS),
	SIM_COMMAND(SSD_RAM_OPTIONS, 2, SIM_SHOWN),
	SIM_COMMAND(SSD_WRITE_RED, 0, SIM_RAM),
	SIM_COMMAND(SSD_READ_RAM, 0, SIM_READS),
	SIM_COMMAND(SSD_READ_OPTIONS, 0, SIM_READS),
	SIM_COMMAND(SSD_READ_USER_ID, 0, SIM_READS),
	SIM_COMMAND(SSD_LUT, 153, WAVEFORM),
	SIM_COMMAND(SSD_OPTIONS, SSD_OPTIONS_BYTES, WAVEFORM),
	SIM_COMMAND(SSD_USER_ID, SIM_USER_ID_BYTES, 0),
	SIM_COMMAND(SSD_BORDER, 1, SIM_SHOWN, 0xc0),
	SIM_COMMAND(SSD_LUT_END, 1, WAVEFORM, 0x02),
	SIM_COMMAND(SSD_READ_PLANE, 1, 0),
	SIM_COMMAND(SSD_WINDOW_Y, 4, 0),
	SIM_COMMAND(SSD_CURSOR_Y, 2, 0),
	SIM_COMMAND(SSD_NOP, 0, 0),
	{ }
};

static const struct sim_command ssd1683_and_5[] = {
	SIM_COMMAND(SSD_TEMPERATURE, 1, 0, 0x7f),
	SIM_COMMAND(SSD_LUT, 227, WAVEFORM),
	{ }
};

/*
 * Only two line widths are known: code 8 gives 58.3 us by GxEPD2's times, and the default, 11,
 * gives the datasheet's 20 ms a frame. The rest lie on the line through them.
 */
static s64 ssd1673_frame_ns(const struct sim_panel *panel)
{
	s64 line_ns = 58333 + ((panel->reg[SSD_LINE_WIDTH][0] & 0xf) - 8) * 6597;

	return (ssd_gates(panel) + panel->reg[SSD_DUMMY_LINES][0]) * line_ns;
}

/*
 * Ten phases: a byte of levels each, and from byte 16 a length in five bits. The top bits of two
 * lengths make the pair's repeat count.
 */
static void decode_ssd1673(const struct sim_panel *panel, struct sim_waveform *waveform)
{
	const u8 *levels = panel->reg[SSD_LUT], *lengths = levels + 16;
	struct sim_track tracks[4] = { };

	for (int phase = 0; phase < 10; phase++) {
		int repeats = (lengths[phase & ~1] >> 5 | lengths[phase | 1] >> 5 << 3) + 1;
		s64 ns = ssd1673_frame_ns(panel) * (lengths[phase] & 0x1f) * repeats;

		for (int i = 0; i < 4; i++)
			sim_track_phase(&tracks[i], levels[phase] >> 2 * i & 3, ns);
	}
	sim_host_waveform(tracks, false, waveform);
}

/* The SSD1685's table. It also fits GxEPD2's time on the SSD1680, whose datasheet has none. */
static s64 frame_ns(int code)
{
	int half_hz = code <= 8 ? 50 * max(code, 1) : 75 + 50 * (code - 9);

	return div_s64(2 * SIM_SEC, half_hz);
}

/*
 * Twelve groups of four phases: 12 bytes of levels for each kind of pixel; from byte 60, seven
 * bytes of times for each group; from byte 144, a nibble of frame rate for each.
 */
static void decode_ssd1680(const struct sim_panel *panel, struct sim_waveform *waveform)
{
	const u8 *lut = panel->reg[SSD_LUT], *times = lut + 60;
	struct sim_track tracks[4] = { };

	for (int group = 0; group < 12; group++, times += 7) {
		s64 frame = frame_ns(lut[144 + group / 2] >> (group % 2 ? 0 : 4) & 0xf);

		for (int phase = 0; phase < 4; phase++) {
			const u8 *pair = phase < 2 ? times : times + 3;
			s64 ns = frame * pair[phase % 2] * (pair[2] + 1) * (times[6] + 1);

			for (int i = 0; i < 4; i++)
				sim_track_phase(&tracks[i],
						lut[12 * i + group] >> (6 - 2 * phase) & 3, ns);
		}
	}
	sim_host_waveform(tracks, sim_three_inks(panel), waveform);
}

/* After VCOM's table come red, white and black; or, with two inks, WW, BW, WB and BB. */
static void decode_ssd1685(const struct sim_panel *panel, struct sim_waveform *waveform)
{
	static const int two_ink_tables[4] = { 4, 2, 3, 1 }, three_ink_tables[4] = { 3, 2, 1, 1 };
	bool three = sim_three_inks(panel);
	const u8 *lut = panel->reg[SSD_LUT];
	struct sim_track tracks[4] = { };
	int groups = three ? 8 : 6;

	for (int i = 0; i < 4; i++) {
		int start = (three ? three_ink_tables[i] : two_ink_tables[i]) * groups * 7;

		sim_track_groups(&tracks[i], &lut[start], groups, 7, frame_ns(lut[224] & 0xf));
	}
	sim_host_waveform(tracks, three, waveform);
}

static const struct sim_chip ssd1673_chip = {
	.name = "ssd1673",
	.family = &sim_solomon,
	.commands = { ssd1673, common },
	.sources = 150,
	.gates = 250,
	.write_hz = 4000000,
	.read_hz = 2500000,
	.quirks = SIM_FIXED_SWAP,
	.vcom_low = 0x0f,
	/* The datasheet's table ends at 0x9b, but every proven driver sends this. */
	.vcom_high = 0xa8,
	.vcom_base_mv = -100,
	.vcom_step_mv = 20,
	.decode_lut = decode_ssd1673,
};

#define SSD168X			\
	.family = &sim_solomon,	\
	.write_hz = 20000000,	\
	.read_hz = 2500000,	\
	.vcom_low = 0x08,	\
	.vcom_high = 0x78,	\
	.vcom_step_mv = 25

static const struct sim_chip ssd1680_chip = {
	.name = "ssd1680",
	SSD168X,
	.commands = { ssd168x, common },
	.sources = 176,
	.gates = 296,
	.quirks = SIM_BORDER_RED,
	.spans = { { 0, 176 }, { 0, 176 }, { 8, 160 }, { 8, 160 } },
	.decode_lut = decode_ssd1680,
};

static const struct sim_chip ssd1681_chip = {
	.name = "ssd1681",
	SSD168X,
	.commands = { ssd168x, common },
	.sources = 200,
	.gates = 200,
	.quirks = SIM_BORDER_RED,
	.decode_lut = decode_ssd1680,
};

static const struct sim_chip ssd1683_chip = {
	.name = "ssd1683",
	SSD168X,
	.commands = { ssd1683_and_5, ssd168x, common },
	.sources = 400,
	.gates = 300,
	.quirks = SIM_RED_IN_FULL,
	.decode_lut = decode_ssd1685,
};

static const struct sim_chip ssd1685_chip = {
	.name = "ssd1685",
	SSD168X,
	.commands = { ssd1683_and_5, ssd168x, common },
	.sources = 216,
	.gates = 384,
	.quirks = SIM_RED_IN_FULL,
	/* Numbered as at 200 wide. The other widths are taken to be centred, as on the 1680. */
	.spans = { { 0, 200 }, { 8, 184 }, { 16, 168 }, { -8, 216 } },
	.decode_lut = decode_ssd1685,
};

const struct sim_chip *const sim_solomon_chips[] = {
	&ssd1673_chip,
	&ssd1680_chip,
	&ssd1681_chip,
	&ssd1683_chip,
	&ssd1685_chip,
	NULL
};
