// SPDX-License-Identifier: GPL-2.0-only
/* How each Solomon chip lays out its waveform table. A pixel's kind is 2 x RAM 26 + RAM 24. */
#include "solomon.h"

#define LEVEL_BITS	2
#define LEVEL_MASK	3

/* A byte holds four levels, of which @index 0 is in the top bits. */
static enum ssd_level level_at(u8 levels, int index)
{
	return levels >> LEVEL_BITS * (3 - index) & LEVEL_MASK;
}

/* The older chips scan the gates and some dummy lines, at a width that a register gives. */
static s64 scan_ns(const struct sim_panel *panel)
{
	const struct ssd_line_time *line = &ssd_traits(panel)->line;
	int code = panel->reg[SSD_LINE_WIDTH][0] & 0xf;

	return (s64)(ssd_gates(panel) + panel->reg[SSD_DUMMY_LINES][0]) *
	       (line->ns + (code - line->code) * line->step_ns);
}

/* The SSD1685's table. It also fits GxEPD2's time on the SSD1680, whose datasheet has none. */
static s64 rate_ns(int code)
{
	int half_hz = code <= 8 ? 50 * max(code, 1) : 75 + 50 * (code - 9);

	return div_s64(2 * SIM_SEC, half_hz);
}

/* A nibble for each group, the even one on top. */
static s64 group_rate_ns(const u8 *rates, int group)
{
	return rate_ns(rates[group / 2] >> (group % 2 ? 0 : 4) & 0xf);
}

/* Twenty phases: a byte of levels each, and from byte 20 a nibble of length, the even one below. */
void sim_ssd1608_table(const struct sim_panel *panel, int kind, struct ssd_track *track)
{
	const u8 *levels = panel->reg[SSD_LUT], *lengths = levels + 20;

	for (int i = 0; i < 10; i++, levels += 2) {
		struct ssd_pair pair = {
			.level = { level_at(levels[0], 3 - kind), level_at(levels[1], 3 - kind) },
			.ns = { scan_ns(panel) * (lengths[i] & 0xf),
				scan_ns(panel) * (lengths[i] >> 4) },
			.repeats = 1,
		};

		sim_ssd_track(track, &pair, 1, 1);
	}
}

/*
 * Ten phases: a byte of levels each, and from byte 16 a length in five bits. The top bits of two
 * lengths make the pair's repeat count.
 */
void sim_ssd1673_table(const struct sim_panel *panel, int kind, struct ssd_track *track)
{
	const u8 *levels = panel->reg[SSD_LUT], *lengths = levels + 16;

	for (int i = 0; i < 5; i++, levels += 2, lengths += 2) {
		struct ssd_pair pair = {
			.level = { level_at(levels[0], 3 - kind), level_at(levels[1], 3 - kind) },
			.ns = { scan_ns(panel) * (lengths[0] & 0x1f),
				scan_ns(panel) * (lengths[1] & 0x1f) },
			.repeats = 1,
		};

		sim_ssd_track(track, &pair, 1, (lengths[0] >> 5 | lengths[1] >> 5 << 3) + 1);
	}
}

static struct ssd_pair pair_of(u8 levels, int first, const u8 *lengths, s64 frame_ns, int repeats)
{
	return (struct ssd_pair){
		.level = { level_at(levels, first), level_at(levels, first + 1) },
		.ns = { frame_ns * lengths[0], frame_ns * lengths[1] },
		.repeats = repeats,
	};
}

/* Five tables with a byte of levels for each group; then four lengths and a count for each. */
static void follow_plain_group(const u8 *lut, int groups, int kind, int group, s64 frame_ns,
			       struct ssd_track *track)
{
	const u8 *times = &lut[5 * groups + 5 * group];
	u8 levels = lut[groups * kind + group];
	struct ssd_pair pairs[] = {
		pair_of(levels, 0, times, frame_ns, 1), pair_of(levels, 2, times + 2, frame_ns, 1),
	};

	sim_ssd_track(track, pairs, ARRAY_SIZE(pairs), times[4] + 1);
}

void sim_ssd1675_table(const struct sim_panel *panel, int kind, struct ssd_track *track)
{
	for (int group = 0; group < 7; group++)
		follow_plain_group(panel->reg[SSD_LUT], 7, kind, group, scan_ns(panel), track);
}

void sim_ssd1677_table(const struct sim_panel *panel, int kind, struct ssd_track *track)
{
	const u8 *lut = panel->reg[SSD_LUT];

	for (int group = 0; group < 10; group++)
		follow_plain_group(lut, 10, kind, group, group_rate_ns(lut + 100, group), track);
}

/*
 * Twelve groups: 12 bytes of levels for each kind of pixel; from byte 60, two lengths and a count,
 * two more and a count, and the group's count; from byte 144, the frame rates.
 */
void sim_ssd1680_table(const struct sim_panel *panel, int kind, struct ssd_track *track)
{
	const u8 *lut = panel->reg[SSD_LUT], *times = lut + 60;

	for (int group = 0; group < 12; group++, times += 7) {
		s64 frame_ns = group_rate_ns(lut + 144, group);
		u8 levels = lut[12 * kind + group];
		struct ssd_pair pairs[] = {
			pair_of(levels, 0, times, frame_ns, times[2] + 1),
			pair_of(levels, 2, times + 3, frame_ns, times[5] + 1),
		};

		sim_ssd_track(track, pairs, ARRAY_SIZE(pairs), times[6] + 1);
	}
}

/*
 * A group is a count, four phases with the level on top of the length, and a count for each pair.
 * Zero skips. After VCOM's table come red, white and black; or, with two inks, the kinds from 3
 * down to 0: the datasheet's "BW" is a set bit in RAM 26, and a clear one in RAM 24.
 */
void sim_ssd1683_table(const struct sim_panel *panel, int kind, struct ssd_track *track)
{
	static const int three_ink_tables[4] = { 3, 2, 1, 1 };
	int groups = sim_three_inks(panel) ? 8 : 6;
	int start = (sim_three_inks(panel) ? three_ink_tables[kind] : 4 - kind) * groups * 7;
	const u8 *group = &panel->reg[SSD_LUT][start];
	s64 frame_ns = rate_ns(panel->reg[SSD_LUT][224] & 0xf);

	for (; groups; groups--, group += 7) {
		struct ssd_pair pairs[2] = { { .repeats = group[5] }, { .repeats = group[6] } };

		for (int phase = 0; phase < 4; phase++) {
			pairs[phase / 2].level[phase % 2] = level_at(group[1 + phase], 0);
			pairs[phase / 2].ns[phase % 2] = frame_ns * (group[1 + phase] & 0x3f);
		}
		sim_ssd_track(track, pairs, ARRAY_SIZE(pairs), group[0]);
	}
}
