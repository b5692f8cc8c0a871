/* SPDX-License-Identifier: GPL-2.0-only */
/* Replays what a vendor's driver put on the wire, and compares the pictures that result. */
#ifndef SIM_TRACE_H
#define SIM_TRACE_H

#include "rig.h"

#define TRACE_MAX_PHASES 32

/**
 * struct trace_phase - from one mark in a trace to the next
 * @name: the mark's text
 * @start: the model's time at the mark
 * @bytes: commands and data
 * @refreshes: how many it made
 * @waveform_ns: the time of those waveforms alone
 * @shown_ns: from the mark to the end of the last waveform, or 0
 * @ready_ns: from the mark until the host could begin another phase
 */
struct trace_phase {
	char name[16];
	s64 start;
	s64 bytes;
	int refreshes;
	s64 waveform_ns;
	s64 shown_ns;
	s64 ready_ns;
};

struct trace_result {
	struct trace_phase phase[TRACE_MAX_PHASES];
	int phases;
	int pictures;
	long wrong_pixels;
};

/**
 * struct known_trace - what the calibration knows about a trace
 * @name: the file's, less ".trace"
 * @settings: the glass that it was written for
 * @pictures: how many it expects
 * @bent: the rules that it breaks, as sim_print_broken() lists them
 */
struct known_trace {
	const char *name;
	const char *settings;
	int pictures;
	const char *bent;
};

/* Ends with a NULL name. */
extern const struct known_trace known_traces[];

const struct known_trace *trace_lookup(const char *path);
int trace_fit(struct rig *rig, const struct known_trace *known);
int trace_replay(struct rig *rig, const char *path, u32 hz, struct trace_result *result);

#endif
