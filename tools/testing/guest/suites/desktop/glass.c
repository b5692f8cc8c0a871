// SPDX-License-Identifier: GPL-2.0-only
#include "glass.h"

#define RIM		6
#define RIM_COLOUR	0xb0b0b0

void check_quiet(const struct panel *panel, int ms)
{
	long long bytes;

	wait_asleep(panel);
	bytes = sim_number(panel, "bytes");
	sleep_ms(ms);
	CHECK_EQUAL(sim_number(panel, "bytes"), bytes);
}

void check_untouched(const struct panel *panel)
{
	sleep_ms(2000);
	CHECK_EQUAL(sim_number(panel, "bytes"), 0);
}

/* The rim sets white glass off from a white page. */
void save_screenshot(const struct panel *panel, const char *name)
{
	struct picture *shot = picture_new(panel->width + 2 * RIM, panel->height + 2 * RIM,
					   RIM_COLOUR);
	struct picture *glass = sim_glass(panel);

	CHECK(panel->rotation == 0 || panel->rotation == 90);
	for (int y = 0; y < panel->height; y++)
		for (int x = 0; x < panel->width; x++)
			PIXEL(shot, RIM + x, RIM + y) = panel->rotation ?
				PIXEL(glass, glass->width - 1 - y, x) : PIXEL(glass, x, y);
	picture_save(shot, name);
	free(glass);
	free(shot);
}
