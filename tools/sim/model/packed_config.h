/* SPDX-License-Identifier: GPL-2.0-only */
/* The settings that only packed-pixel chips have. packed_glasses.c names them. */
#ifndef SIM_PACKED_CONFIG_H
#define SIM_PACKED_CONFIG_H

struct sim_packed_config {
};

/* Their own state, which every kind of reset clears. */
struct sim_packed_core {
};

#endif
