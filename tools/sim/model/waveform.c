// SPDX-License-Identifier: GPL-2.0-only
/* What a waveform does to the film, and how long it takes. */
#include "chip.h"

/* Glass makers keep their special waveforms at temperatures that no panel survives. */
#define FAST_FROM	(80 * SIM_DEGREE)
#define PARTIAL_FROM	(105 * SIM_DEGREE)

/*
 * A drive in one direction settles a pixel if it lasts this long. Proven tables use one frame of
 * 20 ms to touch up a pixel that stays, and at least 100 ms to move one.
 */
#define SETTLES_NS	(60 * SIM_MS)

enum level { LEVEL_GROUND, LEVEL_TO_BLACK, LEVEL_TO_WHITE, LEVEL_TO_THIRD };

enum sim_band sim_band_at(int temperature)
{
	if (temperature >= SIM_NO_TEMPERATURE)
		return SIM_BAND_NONE;
	if (temperature >= PARTIAL_FROM)
		return SIM_BAND_PARTIAL;
	return temperature >= FAST_FROM ? SIM_BAND_FAST : SIM_BAND_NORMAL;
}

static void set_waveform(struct sim_waveform *waveform, enum sim_kind kind, int ms, bool three_inks)
{
	waveform->kind = kind;
	waveform->ns = ms * SIM_MS;
	for (int i = 0; i < 4; i++) {
		bool white = i & SIM_NEW_WHITE;

		if (kind == SIM_KIND_NONE ||
		    (kind == SIM_KIND_PARTIAL && white == !!(i & SIM_OLD_WHITE)))
			waveform->ink[i] = SIM_KEEP;
		else if (three_inks && i & SIM_THIRD_SET)
			waveform->ink[i] = SIM_THIRD;
		else
			waveform->ink[i] = white ? SIM_WHITE : SIM_BLACK;
	}
}

void sim_otp_waveform(struct sim_panel *panel, enum sim_band band, bool three_inks,
		      struct sim_waveform *waveform)
{
	const struct sim_config *config = &panel->config;
	const struct sim_times *times = &config->times;

	if (band == SIM_BAND_NONE || !config->otp_full) {
		sim_report(panel, SIM_RULE_NO_WAVEFORM, SIM_NO_COMMAND,
			   "none loaded, or none in the OTP for %d degrees",
			   panel->core.temperature / SIM_DEGREE);
		set_waveform(waveform, SIM_KIND_NONE, 0, false);
	} else if (band == SIM_BAND_FAST) {
		set_waveform(waveform, SIM_KIND_FAST, times->fast_ms, three_inks);
		/* Other glass gets its hottest normal waveform, which is too weak. */
		for (int i = 0; i < 4 && !config->otp_fast; i++)
			waveform->ink[i] = SIM_UNDEFINED;
	} else if (band == SIM_BAND_NORMAL || config->otp_partial == SIM_PARTIAL_SLOW) {
		set_waveform(waveform, SIM_KIND_FULL, times->full_ms, three_inks);
	} else if (config->otp_partial == SIM_PARTIAL_YES) {
		set_waveform(waveform, SIM_KIND_PARTIAL, times->partial_ms, false);
	} else {
		/* Not the host's fault: it cannot know but by trying. */
		set_waveform(waveform, SIM_KIND_NONE, 0, false);
	}
}

/* @ns includes the phase's repeats. */
void sim_track_phase(struct sim_track *track, int level, s64 ns)
{
	track->total_ns += ns;
	if (level == LEVEL_GROUND || !ns)
		return;

	track->run_ns = level == track->level ? track->run_ns + ns : ns;
	track->level = level;
	if (track->run_ns < SETTLES_NS)
		return;
	track->went_black |= level != LEVEL_TO_WHITE;
	track->went_white |= level == LEVEL_TO_WHITE;
	track->ink = level == LEVEL_TO_WHITE ? SIM_WHITE : SIM_BLACK;
}

/*
 * The layout of the newer chips of both makers. A group is a repeat count, four phases with the
 * level in the top two bits and the frames below, and a repeat count for each pair of phases.
 * A count of zero skips.
 */
void sim_track_groups(struct sim_track *track, const u8 *lut, int groups, int size, s64 frame_ns)
{
	for (int group = 0; group < groups; group++, lut += size)
		for (int phase = 0; phase < 4; phase++)
			sim_track_phase(track, lut[1 + phase] >> 6, frame_ns * lut[0] *
					(lut[1 + phase] & 0x3f) * lut[5 + phase / 2]);
}

/* Sum up the four @tracks. A waveform is partial if it flashes no pixel that stays. */
void sim_host_waveform(const struct sim_track *tracks, bool three_inks,
		       struct sim_waveform *waveform)
{
	const struct sim_track *black = &tracks[0], *white = &tracks[SIM_OLD_WHITE | SIM_NEW_WHITE];
	bool moves = false;

	waveform->ns = 0;
	for (int i = 0; i < 4; i++) {
		bool driven = tracks[i].went_black || tracks[i].went_white;

		waveform->ink[i] = driven ? tracks[i].ink : SIM_KEEP;
		if (driven && three_inks && i & SIM_THIRD_SET)
			waveform->ink[i] = SIM_THIRD;
		waveform->ns = max(waveform->ns, tracks[i].total_ns);
		moves |= driven;
	}

	if (!moves)
		waveform->kind = SIM_KIND_NONE;
	else if (three_inks || black->went_white || white->went_black)
		waveform->kind = SIM_KIND_FULL;
	else
		waveform->kind = SIM_KIND_PARTIAL;
}
