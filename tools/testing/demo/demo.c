// SPDX-License-Identifier: GPL-2.0-only
/* "make demo": the console, then a picture through epaperctl, each saved as the glass shows it. */
#include <sys/wait.h>

#include "panels/table.h"
#include "guest.h"
#include "scene.h"

#define REFRESH_MS 600000

static void save_glass(const struct panel *panel, const char *name)
{
	struct picture *glass = sim_glass(panel);
	struct picture *upright = picture_new(panel->width, panel->height, GREY);

	for (int y = 0; y < panel->height; y++)
		for (int x = 0; x < panel->width; x++)
			PIXEL(upright, x, y) = panel->rotation ? PIXEL(glass, glass->width - 1 - y, x) :
								 PIXEL(glass, x, y);
	CHECK_EQUAL(picture_count(upright, GREY), 0);
	picture_save(upright, name);
}

static void show_console(const struct panel *panel)
{
	set_attr(panel, "invert", "1");
	shell("for c in 'uname -sm' 'cd %s' 'cat panel inks'; do echo \"# $c\"; $c; done >/dev/tty1;"
	      "printf '# ' >/dev/tty1", panel->sysfs);
	WAIT_UNTIL(sim_number(panel, "refreshes"), REFRESH_MS);
	wait_asleep(panel);
	wait_idle(panel);
	save_glass(panel, "console");
}

static void demo(struct panel *panel)
{
	const char *image = getenv("DEMO_IMAGE");
	long long refreshes;
	pid_t pid;

	note("Writing to the console");
	show_console(panel);
	refreshes = sim_number(panel, "refreshes");
	if (image)
		host_fetch(image, "IMAGE");
	else
		render_scene("IMAGE", panel->width, panel->height);

	note("Running epaperctl show");
	/* It holds the picture against the console, and says so once that is on the glass. */
	pid = spawn("exec epaperctl show IMAGE");
	WAIT_UNTIL(strstr(output_of(pid), "holding") || waitpid(pid, NULL, WNOHANG), REFRESH_MS);
	if (!strstr(output_of(pid), "holding"))
		fail("%s", output_of(pid));
	CHECK(sim_number(panel, "refreshes") > refreshes);
	save_glass(panel, "picture");
}

void suite(void)
{
	const char *name = getenv("DEMO_PANEL");
	const struct epaper_panel *panel = name ? epaper_panel_find(name) : NULL;

	CHECK(panel && panel->width);
	add_test(demo, BOARD(.overlay = format("panel=%s,rotate=%d", name,
					       panel->height > panel->width ? 90 : 0)), "%s", name);
}
