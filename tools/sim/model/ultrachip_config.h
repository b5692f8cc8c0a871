/* SPDX-License-Identifier: GPL-2.0-only */
/* The settings that only UltraChip chips have. ultrachip_glasses.c names them. */
#ifndef SIM_ULTRACHIP_CONFIG_H
#define SIM_ULTRACHIP_CONFIG_H

struct sim_ultrachip_config {
};

/* Their own state, which every kind of reset clears. */
struct sim_ultrachip_core {
};

#endif
