// SPDX-License-Identifier: GPL-2.0-only
/* The commands that steer the driver: set, refresh and wait. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "glass.h"
#include "settings.h"

/* The ranges are the driver's; knowing them here gives a better message. */
const struct setting settings[] = {
	{ "refresh_mode", SETTING_MODE, 0, 0, "auto, full or fast" },
	{ "dither", SETTING_SWITCH, 0, 1, "ordered dithering, for other programs" },
	{ "threshold", SETTING_NUMBER, 1, 255, "the darkest grey that is white" },
	{ "invert", SETTING_SWITCH, 0, 1, "swap black and white, for other programs" },
	{ "cleanup_partials", SETTING_NUMBER, 0, 10000,
	  "partial refreshes before a full one in a pause" },
	{ "max_partials", SETTING_NUMBER, 0, 10000,
	  "partial refreshes before a full one is forced" },
	{ "wear_burst", SETTING_NUMBER, 1, 1000, "refreshes allowed at once" },
	{ "wear_interval_s", SETTING_NUMBER, 0, 86400,
	  "seconds for each one after those; 0 is no limit" },
	{ "max_age_s", SETTING_NUMBER, 0, 31536000,
	  "seconds, from 60, until a still picture is redrawn; 0 is never" },
	{ 0 }
};

struct change {
	const struct setting *setting;
	char value[VALUE_SIZE];
	char old_value[VALUE_SIZE];
};

static int find_setting(char *name, struct change *change)
{
	char known[VALUE_SIZE] = "";

	for (char *dash = strchr(name, '-'); dash; dash = strchr(dash, '-'))
		*dash = '_';
	for (change->setting = settings; change->setting->name; change->setting++) {
		if (!strcmp(name, change->setting->name))
			return 0;
		append(known, sizeof(known), " %s", change->setting->name);
	}
	return fail("unknown setting '%s'; there are:%s", name, known);
}

static int parse_value(const char *text, struct change *change)
{
	static const char *const modes[] = { "auto", "full", "fast" };
	static const char *const off_on[] = { "0", "1", "off", "on", "no", "yes", "false", "true" };
	const struct setting *setting = change->setting;
	long number;

	if (setting->type == SETTING_MODE) {
		if (find_word(text, modes, COUNT_OF(modes)) < 0)
			return fail("%s takes %s, not '%s'", setting->name, setting->help, text);
		snprintf(change->value, sizeof(change->value), "%s", text);
		return 0;
	}
	if (setting->type == SETTING_SWITCH) {
		number = find_word(text, off_on, COUNT_OF(off_on));
		if (number < 0)
			return fail("%s takes on or off, not '%s'", setting->name, text);
		number %= 2;
	} else if (!parse_number(text, setting->min, setting->max, &number)) {
		return fail("%s takes a number from %ld to %ld, not '%s'", setting->name,
			    setting->min, setting->max, text);
	}
	snprintf(change->value, sizeof(change->value), "%ld", number);
	return 0;
}

/* NAME=VALUE or NAME VALUE. Returns the number of changes. */
static int parse_changes(const struct options *options, struct change *changes)
{
	int count = 0;

	for (int i = 0; i < options->operand_count; i++, count++) {
		char *name = options->operands[i];
		char *value = strchr(name, '=');

		if (value)
			*value++ = '\0';
		else if (++i < options->operand_count)
			value = options->operands[i];
		if (find_setting(name, &changes[count]))
			return -1;
		if (!value)
			return fail("%s needs a value", name);
		if (parse_value(value, &changes[count]))
			return -1;
	}
	return count;
}

static int apply_change(const struct device *device, struct change *change)
{
	const char *name = change->setting->name;

	sysfs_read(device->sysfs, name, change->old_value);
	if (sysfs_write(device->sysfs, name, change->value))
		return 0;
	if (errno == EOPNOTSUPP)
		return fail("this panel has no %s refresh", change->value);
	if (errno == EINVAL || errno == ERANGE)
		return fail("%s is out of the driver's range for %s: %s", change->value, name,
			    change->setting->help);
	return fail("cannot set %s: %s", name, device_strerror(errno));
}

/* All or none. */
static int apply_changes(const struct device *device, struct change *changes, int count)
{
	for (int i = 0; i < count; i++) {
		if (!apply_change(device, &changes[i]))
			continue;
		while (i--)
			sysfs_write(device->sysfs, changes[i].setting->name, changes[i].old_value);
		return -1;
	}
	return 0;
}

static void list_settings(const struct device *device)
{
	char value[VALUE_SIZE];

	for (const struct setting *setting = settings; setting->name; setting++)
		if (sysfs_read(device->sysfs, setting->name, value))
			printf("%-17s %-6s %s\n", setting->name, value, setting->help);
}

int command_set(const struct options *options)
{
	struct change *changes = allocate(options->operand_count, sizeof(*changes));
	int count = parse_changes(options, changes);
	struct device device;
	int ret = count < 0 ? -1 : device_find_one(options->device, &device);

	if (!ret && count)
		ret = apply_changes(&device, changes, count);
	else if (!ret)
		list_settings(&device);
	free(changes);
	return ret;
}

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
