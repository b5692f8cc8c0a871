// SPDX-License-Identifier: GPL-2.0-only
/*
 * Prints the driver's own tables, for the tests to hold the other lists against.
 *
 * list-panels:			vendor, name, controller, size, inks and refresh modes
 * list-panels controllers:	controller, largest size and VCOM range
 */
#include <stdio.h>
#include <stdlib.h>

#include "panels/table.h"

static void print_panel(const struct epaper_panel *panel)
{
	const struct epaper_panel *bare = epaper_panel_find(panel->chip->name);

	printf("%s %s %s,%s %ux%u %s full%s%s\n", panel->vendor, panel->name,
	       bare->vendor, bare->name, panel->width, panel->height,
	       epaper_inks_names[panel->inks],
	       panel->waveform[EPAPER_FAST].source ? ",fast" : "",
	       panel->waveform[EPAPER_PARTIAL].source ? ",partial" : "");
}

static void print_controller(const struct epaper_panel *bare)
{
	const struct epaper_chip *chip = bare->chip;

	printf("%s,%s %ux%u %u %u\n", bare->vendor, bare->name, chip->sources, chip->gates,
	       chip->vcom.min_mv, chip->vcom.max_mv);
}

int main(int argc, char **argv)
{
	const struct epaper_panel *panel;
	bool controllers = argc > 1;

	for (panel = epaper_panels; panel->name; panel++) {
		if (panel->width && !controllers)
			print_panel(panel);
		else if (!panel->width && controllers)
			print_controller(panel);
	}

	return EXIT_SUCCESS;
}
