// SPDX-License-Identifier: GPL-2.0-only
/* The commands that bring no picture of their own: refresh, wait and console. */
#include <unistd.h>

#include "commands.h"
#include "console.h"
#include "glass.h"
#include "turn.h"

int command_refresh(const struct options *options)
{
	struct device device;
	bool failed_before;

	if (device_find_one(options->device, &device))
		return -1;
	failed_before = glass_failed(&device);
	return glass_refresh(&device) ?: glass_wait(&device, failed_before, options->timeout_s);
}

int command_wait(const struct options *options)
{
	struct device device;

	return device_find_one(options->device, &device) ?:
	       glass_wait(&device, false, options->timeout_s);
}

int command_console(const struct options *options)
{
	struct device device;
	bool failed_before;
	int turn, ret;

	if (options->place)
		return console_place();
	if (device_find_one(options->device, &device))
		return -1;
	turn = turn_take(&device, options->timeout_s);
	if (turn < 0)
		return -1;
	failed_before = glass_failed(&device);
	ret = console_give_back(&device);
	/* The console gives way to any picture, so none need wait for it. */
	close(turn);
	if (ret || options->no_wait)
		return ret;
	return glass_wait(&device, failed_before, options->timeout_s);
}
