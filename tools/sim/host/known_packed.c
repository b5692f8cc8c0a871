// SPDX-License-Identifier: GPL-2.0-only
/* The vendors' traces for packed-pixel chips: the glass that each drives, and the rules it bends. */
#include "trace.h"

const struct known_trace known_packed_traces[] = {
	{ }
};
