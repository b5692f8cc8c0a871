/* SPDX-License-Identifier: GPL-2.0-only */
/* What a host's table does to the film. */
#ifndef SIM_SOLOMON_FILM_H
#define SIM_SOLOMON_FILM_H

#include "chip.h"

enum ssd_level { SSD_GROUND, SSD_TO_BLACK, SSD_TO_WHITE, SSD_SECOND_HIGH };

/* Two phases that alternate @repeats times. */
struct ssd_pair {
	enum ssd_level level[2];
	s64 ns[2];
	int repeats;
};

/**
 * struct ssd_track - one kind of pixel on its way through a table
 * @swing_ns: the drive that takes it from white to black
 * @from_white: its darkness, from 0 to @swing_ns, if it began white
 * @from_black: and if it began black
 * @went_black: it has been black, wherever it began
 * @went_white: likewise
 * @total_ns: the time so far
 */
struct ssd_track {
	s64 swing_ns;
	s64 from_white;
	s64 from_black;
	bool went_black;
	bool went_white;
	s64 total_ns;
};

void sim_ssd_track(struct ssd_track *track, const struct ssd_pair *pairs, int count, int repeats);
void sim_ssd_host_waveform(const struct sim_panel *panel, struct sim_waveform *waveform);

/* solomon_tables.c: each follows the pixels of @kind through the table in the chip. */
void sim_ssd1608_table(const struct sim_panel *panel, int kind, struct ssd_track *track);
void sim_ssd1673_table(const struct sim_panel *panel, int kind, struct ssd_track *track);
void sim_ssd1675_table(const struct sim_panel *panel, int kind, struct ssd_track *track);
void sim_ssd1677_table(const struct sim_panel *panel, int kind, struct ssd_track *track);
void sim_ssd1680_table(const struct sim_panel *panel, int kind, struct ssd_track *track);
void sim_ssd1683_table(const struct sim_panel *panel, int kind, struct ssd_track *track);

#endif
