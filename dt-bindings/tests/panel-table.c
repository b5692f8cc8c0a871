// SPDX-License-Identifier: GPL-2.0-only
/* The times in the manual's table of panels are those that the driver gets from the models. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "guest.h"
#include "../../tools/testing/guest/suites/manual/table.h"

#define MANUAL "Documentation/panels.md"

enum column { NAME, PRODUCT, SIZE, INKS, CONTROLLER, FULL, FAST, PARTIAL };

/* Changes one pixel, and holds the waveform against @cell to the last digit that it has. */
static void check_time(struct client *client, struct picture *picture, const char *mode,
		       const char *kind, const char *cell)
{
	const char *point = strchr(cell, '.');
	struct refresh refresh;
	double seconds;

	if (!strcmp(cell, "-"))
		return;
	CHECK(point);
	set_attr(client->panel, "refresh_mode", "%s", mode);
	wait_idle(client->panel);
	PIXEL(picture, 0, 0) ^= WHITE;
	kms_present(client, picture);
	wait_idle(client->panel);

	refresh = sim_refresh(client->panel, -1);
	seconds = (double)(refresh.end_us - refresh.start_us) / 1e6;
	if (fabs(seconds - strtod(cell, NULL)) > 0.51 * pow(10, -(double)strlen(point + 1)))
		fail("the %s refresh took %.3f s, and " MANUAL " says %s", kind, seconds, cell);
}

static void has_its_times(struct panel *panel)
{
	struct picture *picture = picture_new(panel->width, panel->height, WHITE);
	struct client *client = kms_open(panel);
	char *const *cells = board->data;

	check_time(client, picture, "full", "full", cells[FULL]);
	check_time(client, picture, "auto", "partial", cells[PARTIAL]);
	check_time(client, picture, "fast", "fast", cells[FAST]);
	kms_close(client);
}

void suite(void)
{
	for (struct row *row = read_table(MANUAL, "## The panels"); row; row = row->next) {
		const char *name = strtok(row->cells[NAME], "`");

		add_test(has_its_times,
			 BOARD(.overlay = format("panel=%s,console=off", name), .data = row->cells),
			 "%s", name);
	}
}
