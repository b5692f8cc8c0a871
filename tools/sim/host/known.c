// SPDX-License-Identifier: GPL-2.0-only
/* Finding what is known about a trace. */
#include <unistd.h>

#include "trace.h"

static const struct known_trace *const families[] = {
	known_solomon_traces, known_ultrachip_traces, known_packed_traces,
};

/* NULL past the last. */
const struct known_trace *known_trace_at(int index)
{
	for (size_t i = 0; i < ARRAY_SIZE(families); i++)
		for (const struct known_trace *known = families[i]; known->name; known++)
			if (!index--)
				return known;
	return NULL;
}

const struct known_trace *trace_lookup(const char *path)
{
	const char *slash = strrchr(path, '/');
	const char *name = slash ? slash + 1 : path;
	const struct known_trace *known;

	for (int i = 0; (known = known_trace_at(i)); i++) {
		size_t length = strlen(known->name);

		if (strncmp(name, known->name, length) != 0)
			continue;
		if (strcmp(name + length, ".trace") == 0 || strcmp(name + length, ".trace.gz") == 0)
			return known;
	}
	return NULL;
}

/* Where the trace is, under the folder of reference material. Valid until the next call. */
const char *trace_path(const char *shared, const struct known_trace *known)
{
	static char path[PATH_MAX];

	sim_printf(&SIM_TEXT(path), "%s/traces/%s.trace", shared, known->name);
	if (access(path, F_OK))
		sim_printf(&SIM_TEXT(path), "%s/boards/traces/%s.trace.gz", shared, known->name);
	return path;
}

/* The vendors' reset pulses are of up to half a second: their boards keep the supply on. */
int trace_fit(struct rig *rig, const struct known_trace *known)
{
	int ret = rig_control(rig, known->settings);

	return ret ? ret : rig_control(rig, "reset_power=0");
}
