// SPDX-License-Identifier: GPL-2.0-only
/* The commands that draw: show, clear and test. */
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "commands.h"
#include "draw.h"
#include "glass.h"
#include "kms.h"
#include "util.h"

struct drawing {
	/* Gets a white picture. */
	int (*draw)(struct picture *picture, const struct options *options);
	/* A partial refresh would leave a ghost of the old picture. */
	bool needs_full_refresh;
	/* Printed once it is on the glass. */
	const char *caption;
};

static void hold_until_interrupted(void)
{
	sigset_t signals;
	int received;

	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	notice("the console is on this panel and would replace the picture; holding it until interrupted (Ctrl-C)");
	sigwait(&signals, &received);
}

/*
 * Where every refresh is a full one, asking for another would only add wear. Elsewhere the
 * request usually reaches the driver while it wakes the panel, and so costs no second refresh.
 */
static bool may_refresh_partially(const struct device *device)
{
	return sysfs_is(device->sysfs, "refresh_mode", "auto") &&
	       !sysfs_is(device->sysfs, "partial_refresh", "no");
}

static int put_on_glass(const struct device *device, const struct picture *picture,
			const struct drawing *drawing, long timeout_s)
{
	bool failed_before = glass_failed(device);
	int display = kms_show(device, picture);
	int ret;

	if (display < 0)
		return -1;
	if (drawing->needs_full_refresh && may_refresh_partially(device) && glass_refresh(device))
		notice("%s", failure());
	ret = glass_wait(device, failed_before, timeout_s);
	if (!ret && drawing->caption) {
		puts(drawing->caption);
		fflush(stdout);
	}
	if (!ret && sysfs_is(device->sysfs, "console", "1"))
		hold_until_interrupted();
	close(display);
	return ret;
}

static int run(const struct drawing *drawing, const struct options *options)
{
	struct picture picture;
	struct device device;
	int ret;

	if (draw_prepare(&picture, &device, options))
		return -1;
	ret = drawing->draw(&picture, options);
	if (!ret && options->preview)
		ret = draw_preview(&picture, options);
	else if (!ret)
		ret = put_on_glass(&device, &picture, drawing, options->timeout_s);
	picture_free(&picture);
	return ret;
}

int command_show(const struct options *options)
{
	return run(&(struct drawing){ draw_file, false }, options);
}

int command_clear(const struct options *options)
{
	return run(&(struct drawing){ draw_nothing, true }, options);
}

int command_test(const struct options *options)
{
	static const char caption[] =
		"The pattern is right if it has:\n"
		"  a thin frame on all four edges   (else set the overlay's offset=)\n"
		"  an upright F at the top left     (else set rotate=, hflip or vflip)\n"
		"  each ink under its initial       (else check panel= or inks=)";

	return run(&(struct drawing){ draw_pattern, true, caption }, options);
}
