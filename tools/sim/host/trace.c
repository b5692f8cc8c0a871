// SPDX-License-Identifier: GPL-2.0-only
/*
 * A trace has one event a line, "<microseconds> <event> [argument]". Its times hold the host's
 * fixed delays and the wire time at the recorded clock, but no wait for BUSY. The delays are kept;
 * wire time is worked out anew, so that the clock can be changed.
 */
#include <err.h>

#include "trace.h"

/* A day, so that no sum of times overflows. */
#define MAX_TIME_US (86400LL * 1000000)

struct replay {
	struct rig *rig;
	struct trace_result *result;
	const char *path;
	u32 forced_hz;
	u32 recorded_hz;
	s64 recorded_ns;	/* the trace's own time at the end of the last event */
};

static s64 phase_age(const struct replay *replay, const struct trace_phase *phase)
{
	return replay->rig->panel->now - phase->start;
}

/* A phase opens with the counters negated, so that adding them here leaves the difference. */
static void end_phase(struct replay *replay)
{
	const struct sim_records *records = &replay->rig->panel->records;
	struct trace_phase *phase;

	if (!replay->result->phases)
		return;
	phase = &replay->result->phase[replay->result->phases - 1];
	phase->bytes += records->bytes;
	phase->refreshes += records->refreshes;
	phase->waveform_ns += records->waveform_ns;
	phase->ready_ns = phase_age(replay, phase);
	if (phase->refreshes)
		phase->shown_ns = sim_last_refresh(replay->rig->panel)->end - phase->start;
}

static const char *mark(struct replay *replay, const char *name)
{
	const struct sim_panel *panel = replay->rig->panel;
	struct trace_phase *phase;

	if (replay->result->phases == TRACE_MAX_PHASES)
		return "too many phases";
	end_phase(replay);
	phase = &replay->result->phase[replay->result->phases++];
	*phase = (struct trace_phase){
		.start = panel->now,
		.bytes = -panel->records.bytes,
		.refreshes = -panel->records.refreshes,
		.waveform_ns = -panel->records.waveform_ns,
	};
	sim_printf(&SIM_TEXT(phase->name), "%s", name);
	return NULL;
}

static const char *set_clock(struct replay *replay, const char *argument)
{
	int hz;

	if (kstrtoint(argument, 10, &hz) || hz <= 0)
		return "not a clock";
	replay->recorded_hz = hz;
	replay->rig->hz = replay->forced_hz ? replay->forced_hz : replay->recorded_hz;
	return NULL;
}

/* The bytes take the place of their digits. */
static const char *send_bytes(struct replay *replay, bool data, char *digits)
{
	int count = (int)(strlen(digits) / 2);

	if (!count || sim_parse_hex((u8 *)digits, digits, count))
		return "not whole bytes in hex";
	rig_write(replay->rig, data, (u8 *)digits, count);
	replay->recorded_ns += rig_wire_ns((s64)count * BITS_PER_BYTE, replay->recorded_hz);
	return NULL;
}

/* The glass is written as the same kind of PPM, so the two can be compared as they are. */
static const char *compare(struct replay *replay, FILE *file)
{
	const struct sim_geometry *geometry = &replay->rig->panel->config.geometry;
	const char *ours = rig_text(replay->rig, sim_print_picture);

	for (int lines = 0; lines < 3; lines += *ours++ == '\n')
		if (fgetc(file) != *ours)
			return "the picture is not a binary PPM of the glass's size";
	for (int left = geometry->width * geometry->height; left; left--, ours += 3) {
		char theirs[3];

		if (fread(theirs, sizeof(theirs), 1, file) != 1)
			return "the picture is cut short";
		replay->result->wrong_pixels += memcmp(theirs, ours, sizeof(theirs)) != 0;
	}
	replay->result->pictures++;
	return NULL;
}

/* Pictures lie beside the trace. */
static const char *expect(struct replay *replay, const char *name)
{
	const char *slash = strrchr(replay->path, '/');
	const char *problem;
	char path[PATH_MAX];
	FILE *file;

	sim_printf(&SIM_TEXT(path), "%.*s%s", slash ? (int)(slash + 1 - replay->path) : 0,
		   replay->path, name);
	file = fopen(path, "rb");
	if (!file)
		return "cannot open the picture";
	problem = compare(replay, file);
	fclose(file);
	return problem;
}

static const char *run_event(struct replay *replay, const char *event, char *argument)
{
	if (strcmp(event, "wait") == 0) {
		rig_wait(replay->rig);
		return NULL;
	}
	if (!argument)
		return "no argument";
	if (strcmp(event, "cmd") == 0 || strcmp(event, "data") == 0)
		return send_bytes(replay, event[0] == 'd', argument);
	if (strcmp(event, "mark") == 0)
		return mark(replay, argument);
	if (strcmp(event, "clock") == 0)
		return set_clock(replay, argument);
	if (strcmp(event, "expect") == 0)
		return expect(replay, argument);
	if (strcmp(event, "reset") != 0)
		return "unknown event";
	if (strcmp(argument, "0") != 0 && strcmp(argument, "1") != 0)
		return "not a level";
	sim_set_reset(replay->rig->panel, argument[0] == '1');
	return NULL;
}

/* Returns what is wrong with the line, or NULL. */
static const char *run_line(struct replay *replay, char *line)
{
	char *stamp = sim_next_word(&line);
	char *event = sim_next_word(&line);
	char *end;
	s64 us, delay;

	if (!stamp || stamp[0] == '#')
		return NULL;
	us = strtoll(stamp, &end, 10);
	if (*end || us < 0 || us > MAX_TIME_US || !event)
		return "not a time and an event";

	/* Times are rounded to microseconds: anything less is no delay. */
	delay = us * NSEC_PER_USEC - replay->recorded_ns;
	if (delay >= NSEC_PER_USEC)
		rig_delay(replay->rig, delay);
	replay->recorded_ns = us * NSEC_PER_USEC;
	return run_event(replay, event, sim_next_word(&line));
}

/* @hz replaces the recorded clock unless it is 0. Says what is wrong on standard error. */
int trace_replay(struct rig *rig, const char *path, u32 hz, struct trace_result *result)
{
	struct replay replay = { rig, result, path, hz, rig->hz, 0 };
	const char *problem = NULL;
	FILE *file = fopen(path, "r");
	char *line = NULL;
	size_t size = 0;
	int number = 0;

	*result = (struct trace_result){ };
	if (!file) {
		warn("%s", path);
		return -ENOENT;
	}
	rig->hz = hz ? hz : rig->hz;
	while (!problem && getline(&line, &size, file) > 0) {
		number++;
		problem = run_line(&replay, line);
	}
	if (!problem && ferror(file))
		problem = "cannot be read";
	free(line);
	fclose(file);
	if (problem) {
		warnx("%s:%d: %s", path, number, problem);
		return -EINVAL;
	}

	end_phase(&replay);
	sim_check(rig->panel, "the end of the trace");
	return 0;
}
