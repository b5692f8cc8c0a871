// SPDX-License-Identifier: GPL-2.0-only
/* What each controller does with its look-up tables: which level it drives, and for how long. */
#include "chips/ssd16xx.h"
#include "chips/uc81xx.h"
#include "util.h"
#include "waveform.h"

#define PHASES 4

enum transition { WHITE_WHITE, WHITE_BLACK, BLACK_WHITE, BLACK_BLACK };
/* Three-colour glass is driven by the new ink alone. */
enum { TO_WHITE, TO_BLACK, TO_THIRD };

enum chip_id { SSD1673, SSD1680, SSD1681, SSD1683, SSD1685, UC8151, UC8179, UC8251, CHIP_COUNT };

struct entry {
	enum chip_id chip;
	bool color;
	struct epaper_regs regs;
	struct analysis *analysis;
};

static const uint8_t *find_bytes(struct epaper_regs regs, uint8_t reg)
{
	const uint8_t *record = epaper_regs_find(regs, reg);

	return record ? record + EPAPER_RECORD_HEAD : NULL;
}

/* A register's bytes, or else @fallback, in which case @note is set to @text. */
static const uint8_t *bytes_or(const struct entry *entry, uint8_t reg, const uint8_t *fallback,
			       const char **note, const char *text)
{
	const uint8_t *bytes = find_bytes(entry->regs, reg);

	if (!bytes)
		*note = text;
	return bytes ?: fallback;
}

static const uint8_t *voltages_or(const struct entry *entry, uint8_t reg, const uint8_t *fallback)
{
	return bytes_or(entry, reg, fallback, &entry->analysis->voltage_note,
			"the file sets no source voltages; the chip's defaults stand in");
}

static const uint8_t *timing_or(const struct entry *entry, uint8_t reg, const uint8_t *fallback)
{
	return bytes_or(entry, reg, fallback, &entry->analysis->timing_note,
			"the file sets no frame rate; the times are at the default one");
}

/* Levels are packed four to a byte, from the top. */
static enum level level_at(uint8_t levels, unsigned int index)
{
	return levels >> (PHASES - 1 - index) * 2 & 3;
}

static void add(struct drive *drive, enum level level, uint64_t frames, double frame_ms)
{
	drive->frames[level] += frames;
	drive->ms[level] += (double)frames * frame_ms;
}

/* A frame is a line time for each gate and each dummy line. Only two line times are known. */
static double ssd1673_frame_ms(const struct entry *entry)
{
	enum { GATES = 250, VENDOR_CODE = 0x08, DEFAULT_CODE = 0x0b };
	static const double vendor_us = 58.3, default_us = 78;
	static const uint8_t vendor_dummies = 0x1a, vendor_code = VENDOR_CODE;
	int dummies = *timing_or(entry, SSD_DUMMY_LINES, &vendor_dummies);
	int code = *timing_or(entry, SSD_LINE_WIDTH, &vendor_code);
	double step_us = (default_us - vendor_us) / (DEFAULT_CODE - VENDOR_CODE);

	if (code != VENDOR_CODE && code != DEFAULT_CODE)
		entry->analysis->timing_note = "this line width is not documented; the times are estimates";
	return (GATES + dummies) * (vendor_us + (code - VENDOR_CODE) * step_us) / 1000;
}

/* Ten phases: a byte of levels each, then from byte 16 their lengths and each pair's repeats. */
static void analyse_ssd1673(const struct entry *entry)
{
	enum { PHASE_COUNT = 10, LENGTHS = 16, LENGTH_BITS = 5, REPEAT_BITS = 3 };
	static const uint8_t fifteen_volts = 0x19;
	const uint8_t *lut = find_bytes(entry->regs, SSD_LUT);
	struct analysis *analysis = entry->analysis;
	double frame_ms = ssd1673_frame_ms(entry);

	if (*voltages_or(entry, SSD_SOURCE_VOLTAGE, &fifteen_volts) != fifteen_volts)
		analysis->voltage_note = "this source voltage is not documented; 15 V stands in";
	analysis->volts[LEVEL_HIGH] = 15;
	analysis->volts[LEVEL_LOW] = -15;

	for (unsigned int phase = 0; phase < PHASE_COUNT; phase++) {
		const uint8_t *pair = lut + LENGTHS + (phase & ~1U);
		uint64_t repeats = (pair[0] >> LENGTH_BITS | pair[1] >> LENGTH_BITS << REPEAT_BITS) + 1;
		unsigned int length = lut[LENGTHS + phase] & ((1 << LENGTH_BITS) - 1);

		for (unsigned int i = WHITE_WHITE; i <= BLACK_BLACK; i++)
			add(&analysis->transitions[i], level_at(lut[phase], i), length * repeats,
			    frame_ms);
	}
}

static double ssd168x_high_volts(uint8_t code)
{
	if (code >= 0x8e)
		return 2.4 + 0.1 * (code - 0x8e);
	return code ? 9 + 0.2 * (code - 0x23) : 0;
}

static void read_ssd168x_volts(const struct entry *entry)
{
	static const uint8_t defaults[] = { 0x41, 0xa8, 0x32 };
	const uint8_t *codes = voltages_or(entry, SSD_SOURCE_VOLTAGE, defaults);

	entry->analysis->volts[LEVEL_HIGH] = ssd168x_high_volts(codes[0]);
	entry->analysis->volts[LEVEL_THIRD] = ssd168x_high_volts(codes[1]);
	entry->analysis->volts[LEVEL_LOW] = -5 - 0.25 * (codes[2] - 0x0a);
}

/* The SSD1685's table. The SSD1680's datasheet has none, but its measured times fit this one. */
static double ssd168x_frame_ms(const struct entry *entry, int code)
{
	if (!code)
		entry->analysis->timing_note = "frame rate 0 is not documented; 25 Hz stands in";
	return 1000 / (code <= 8 ? 25 * MAX(code, 1) : 37.5 + 25 * (code - 9));
}

/* Twelve groups. The five tables hold only levels, and share lengths and frame rates. */
static void add_ssd1680_table(const struct entry *entry, size_t table, struct drive *drive)
{
	enum { GROUPS = 12, TIMES = 60, RATES = 144 };
	enum { A, B, REPEAT_AB, C, D, REPEAT_CD, REPEAT, GROUP_SIZE };
	const uint8_t *lut = find_bytes(entry->regs, SSD_LUT);

	for (size_t group = 0; group < GROUPS; group++) {
		const uint8_t *times = lut + TIMES + group * GROUP_SIZE;
		const uint64_t lengths[PHASES] = { times[A], times[B], times[C], times[D] };
		int rate = lut[RATES + group / 2] >> (group % 2 ? 0 : 4) & 0xf;

		for (unsigned int i = 0; i < PHASES; i++)
			if (lengths[i])
				add(drive, level_at(lut[table * GROUPS + group], i),
				    lengths[i] * (times[i < 2 ? REPEAT_AB : REPEAT_CD] + 1) *
				    (times[REPEAT] + 1), ssd168x_frame_ms(entry, rate));
	}
}

static void analyse_ssd1680(const struct entry *entry)
{
	enum { VCOM_TABLE = 4 };
	static const int mono[] = { BLACK_BLACK, BLACK_WHITE, WHITE_BLACK, WHITE_WHITE };
	static const int color[] = { TO_BLACK, TO_WHITE, TO_THIRD };
	struct analysis *analysis = entry->analysis;

	read_ssd168x_volts(entry);
	for (size_t i = 0; i < (entry->color ? COUNT_OF(color) : COUNT_OF(mono)); i++)
		add_ssd1680_table(entry, i, &analysis->transitions[entry->color ? color[i] : mono[i]]);
	add_ssd1680_table(entry, VCOM_TABLE, &analysis->vcom);
}

/* Each table has its own groups, and a repeat count of zero skips. */
static void add_ssd1683_table(const struct entry *entry, size_t table, struct drive *drive)
{
	enum { REPEAT, A, B, C, D, REPEAT_AB, REPEAT_CD, GROUP_SIZE };
	enum { RATE = 224, LENGTH_BITS = 6 };
	const uint8_t *lut = find_bytes(entry->regs, SSD_LUT);
	double frame_ms = ssd168x_frame_ms(entry, lut[RATE] & 0xf);
	size_t groups = entry->color ? 8 : 6;

	for (size_t i = 0; i < groups; i++) {
		const uint8_t *group = lut + (table * groups + i) * GROUP_SIZE;

		for (int phase = A; phase <= D; phase++)
			add(drive, group[phase] >> LENGTH_BITS,
			    (uint64_t)(group[phase] & ((1 << LENGTH_BITS) - 1)) *
			    group[phase <= B ? REPEAT_AB : REPEAT_CD] * group[REPEAT], frame_ms);
	}
}

static void analyse_ssd1683(const struct entry *entry)
{
	static const int mono[] = { WHITE_WHITE, BLACK_WHITE, WHITE_BLACK, BLACK_BLACK };
	static const int color[] = { TO_THIRD, TO_WHITE, TO_BLACK };
	struct analysis *analysis = entry->analysis;

	read_ssd168x_volts(entry);
	add_ssd1683_table(entry, 0, &analysis->vcom);
	for (size_t i = 0; i < (entry->color ? COUNT_OF(color) : COUNT_OF(mono)); i++)
		add_ssd1683_table(entry, 1 + i,
				  &analysis->transitions[entry->color ? color[i] : mono[i]]);
}

static double uc_frame_hz(const struct entry *entry)
{
	static const uint8_t uc8179_hz[] = {
		5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 130, 150, 200,
	};
	static const uint8_t fifty_hz[CHIP_COUNT] = {
		[UC8151] = 0x3c, [UC8179] = 0x06, [UC8251] = 0x09,
	};
	int code = *timing_or(entry, UC_PLL, &fifty_hz[entry->chip]);

	if (entry->chip == UC8179)
		return uc8179_hz[code % COUNT_OF(uc8179_hz)];
	if (entry->chip == UC8251)
		return code < 24 ? 5 * (code + 1) : 130 + 10 * (code - 24);
	/* A multiplier and a divider of three bits each; 7 / 1 is 200 Hz. */
	return 200.0 / 7 * (code >> 3) / MAX(code & 7, 1);
}

static void read_uc_volts(const struct entry *entry)
{
	enum { HIGH = 2, LOW, THIRD, SIZE, UC8151_TOP_CODE = 0x2b };
	static const uint8_t defaults[CHIP_COUNT][SIZE] = {
		[UC8151] = { [HIGH] = 0x26, 0x26, 0x03 },
		[UC8179] = { [HIGH] = 0x3a, 0x3a, 0x03 },
		[UC8251] = { [HIGH] = 0x3f, 0x3f, 0x0d },
	};
	const uint8_t *record = epaper_regs_find(entry->regs, UC_POWER_SETTING);
	const uint8_t *codes = voltages_or(entry, UC_POWER_SETTING, defaults[entry->chip]);

	for (int i = HIGH; i < SIZE; i++) {
		int code = record && i < record[1] ? codes[i] : defaults[entry->chip][i];

		if (entry->chip == UC8151)
			code = MIN(code, UC8151_TOP_CODE);
		entry->analysis->volts[LEVEL_HIGH + i - HIGH] = (2.4 + 0.2 * code) * (i == LOW ? -1 : 1);
	}
}

/* A group is a byte of levels, four lengths and a repeat count. */
static void add_uc_group(const uint8_t *group, double frame_ms, struct drive *drive)
{
	for (unsigned int i = 0; i < PHASES; i++)
		add(drive, level_at(group[0], i), (uint64_t)group[1 + i] * group[1 + PHASES], frame_ms);
}

/* No datasheet shows this layout. It is read from the tables of MindReset's UC8251D driver. */
static void add_uc8251_group(const uint8_t *group, double frame_ms, struct drive *drive)
{
	enum { REPEAT, LEVELS, A, B, REPEAT_AB, C, D, REPEAT_CD };
	const uint64_t lengths[PHASES] = { group[A], group[B], group[C], group[D] };

	for (unsigned int i = 0; i < PHASES; i++)
		add(drive, level_at(group[LEVELS], i),
		    lengths[i] * group[i < 2 ? REPEAT_AB : REPEAT_CD] * group[REPEAT], frame_ms);
}

static void add_uc_table(const struct entry *entry, uint8_t reg, struct drive *drive)
{
	enum { MONO_GROUPS = 7 };
	const uint8_t *record = epaper_regs_find(entry->regs, reg);
	bool uc8251 = entry->chip == UC8251;
	size_t group_size = uc8251 ? 8 : 6, groups = record[1] / group_size;
	double frame_ms = 1000 / uc_frame_hz(entry);

	for (size_t i = 0; i < groups && (entry->color || i < MONO_GROUPS); i++)
		(uc8251 ? add_uc8251_group : add_uc_group)(record + EPAPER_RECORD_HEAD +
							   i * group_size, frame_ms, drive);
}

static void analyse_uc(const struct entry *entry)
{
	struct analysis *analysis = entry->analysis;
	struct drive *transitions = analysis->transitions;

	read_uc_volts(entry);
	add_uc_table(entry, UC_LUT_VCOM, &analysis->vcom);
	if (!entry->color)
		add_uc_table(entry, UC_LUT_WW, &transitions[WHITE_WHITE]);
	add_uc_table(entry, UC_LUT_KW, &transitions[entry->color ? TO_THIRD : BLACK_WHITE]);
	add_uc_table(entry, UC_LUT_WK, &transitions[entry->color ? TO_WHITE : WHITE_BLACK]);
	add_uc_table(entry, UC_LUT_KK, &transitions[entry->color ? TO_BLACK : BLACK_BLACK]);
	if (entry->chip == UC8251)
		analysis->timing_note = analysis->timing_note ?
			"this chip's table layout is inferred, and the frame rate is its default" :
			"this chip's table layout is inferred, not documented";
}

void waveform_analyse(const struct epaper_chip *chip, enum epaper_inks inks,
		      struct epaper_regs regs, struct analysis *analysis)
{
	static const char *const names[EPAPER_INKS_COUNT][MAX_TRANSITIONS] = {
		[EPAPER_INKS_BW] = {
			"white to white", "white to black", "black to white", "black to black",
		},
		[EPAPER_INKS_BWR] = { "to white", "to black", "to red" },
		[EPAPER_INKS_BWY] = { "to white", "to black", "to yellow" },
	};
	static void (*const analysers[CHIP_COUNT])(const struct entry *entry) = {
		[SSD1673] = analyse_ssd1673,
		[SSD1680] = analyse_ssd1680,
		[SSD1681] = analyse_ssd1680,
		[SSD1683] = analyse_ssd1683,
		[SSD1685] = analyse_ssd1683,
		[UC8151] = analyse_uc,
		[UC8179] = analyse_uc,
		[UC8251] = analyse_uc,
	};
	static const struct epaper_chip *const chips[CHIP_COUNT] = {
		&epaper_ssd1673, &epaper_ssd1680, &epaper_ssd1681, &epaper_ssd1683, &epaper_ssd1685,
		&epaper_uc8151, &epaper_uc8179, &epaper_uc8251,
	};
	struct entry entry = { 0, inks != EPAPER_INKS_BW, regs, analysis };

	while (entry.chip < CHIP_COUNT - 1 && chips[entry.chip] != chip)
		entry.chip++;
	*analysis = (struct analysis){ .vcom.name = "VCOM" };
	for (int i = 0; i < MAX_TRANSITIONS; i++)
		analysis->transitions[i].name = names[inks][i];
	analysers[entry.chip](&entry);
}
