// SPDX-License-Identifier: GPL-2.0-only
/* The boards with packed pixels. */
#include "boards.h"

static const struct product products[] = {
	{ }
};

const struct family packed_family = {
	.products = products,
	.departures = "Documentation/development/departures-packed.md",
};
