/* SPDX-License-Identifier: GPL-2.0-only */
/* The settings that only Solomon chips have. solomon_glasses.c names them. */
#ifndef SIM_SOLOMON_CONFIG_H
#define SIM_SOLOMON_CONFIG_H

struct sim_solomon_config {
};

/* Their own state, which every kind of reset clears. */
struct sim_solomon_core {
};

#endif
