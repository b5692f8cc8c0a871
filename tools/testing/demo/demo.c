// SPDX-License-Identifier: GPL-2.0-only
/* "make demo": the console, then a picture through epaperctl, each saved as the glass shows it. */
#include <stdio.h>

#include "panels/table.h"
#include "guest.h"
#include "scene.h"

#define REFRESH_MS 600000

/* The simulator names inks by their pure colours, which no glass has. */
static void save_in_real_inks(const struct picture *picture, const char *name)
{
	shell("epaperctl show - --no-dither --rotate 0 --real-inks --preview real.png <%s",
	      picture_file(picture));
	picture_save(picture_load("real.png"), name);
}

static struct picture *upright_glass(const struct panel *panel)
{
	struct picture *glass = sim_glass(panel);
	struct picture *upright = picture_new(panel->width, panel->height, GREY);

	for (int y = 0; y < panel->height; y++)
		for (int x = 0; x < panel->width; x++)
			PIXEL(upright, x, y) = panel->rotation ? PIXEL(glass, glass->width - 1 - y, x) :
								 PIXEL(glass, x, y);
	CHECK_EQUAL(picture_count(upright, GREY), 0);
	return upright;
}

static void show_console(const struct panel *panel)
{
	set_attr(panel, "invert", "1");
	shell("for c in 'uname -sm' 'cd %s' 'cat panel inks'; do echo \"# $c\"; $c; done >/dev/tty1;"
	      "printf '# ' >/dev/tty1", panel->sysfs);
	WAIT_UNTIL(sim_number(panel, "refreshes"), REFRESH_MS);
	wait_asleep(panel);
	wait_idle(panel);
	picture_save(upright_glass(panel), "console");
}

static void demo(struct panel *panel)
{
	const char *image = getenv("DEMO_IMAGE");
	long long refreshes;

	note("Writing to the console");
	show_console(panel);
	refreshes = sim_number(panel, "refreshes");
	if (image)
		host_fetch(image, "IMAGE");
	else
		render_scene("IMAGE", panel->width, panel->height);

	note("Running epaperctl show");
	shell("epaperctl show IMAGE");
	CHECK(sim_number(panel, "refreshes") > refreshes);
	picture_save(upright_glass(panel), "picture");
	save_in_real_inks(upright_glass(panel), "real-inks");
}

void suite(void)
{
	const char *name = getenv("DEMO_PANEL");
	const struct epaper_panel *panel = name ? epaper_panel_find(name) : NULL;

	CHECK(panel && panel->width);
	add_test(demo, BOARD(.overlay = format("panel=%s,rotate=%d,console=on", name,
					       panel->height > panel->width ? 90 : 0)), "%s", name);
}
