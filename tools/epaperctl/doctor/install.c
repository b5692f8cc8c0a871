// SPDX-License-Identifier: GPL-2.0-only
/* What the installation should have left on disk: the module, the overlay and its line. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "doctor.h"

#define OVERLAY_LINE		"dtoverlay=" DRIVER_NAME
/* The Raspberry Pi's firmware ignores the rest of a line. */
#define CONFIG_LINE_LIMIT	98

static bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

static bool module_is_installed(const char *release)
{
	char path[PATH_MAX], *line = NULL;
	bool found = false;
	size_t room = 0;
	FILE *file;

	snprintf(path, sizeof(path), ROOT "/lib/modules/%s/modules.dep", release);
	file = fopen(path, "re");
	if (!file)
		return false;
	while (!found && getline(&line, &room, file) > 0) {
		line[strcspn(line, ":")] = '\0';
		found = starts_with(last_part(line), DRIVER_NAME ".ko");
	}
	free(line);
	fclose(file);
	return found;
}

static void advise_on_building(const struct utsname *system)
{
	if (path_exists(ROOT "/lib/modules/%s/build", system->release)) {
		advise("Run 'sudo dkms autoinstall', or 'sudo make install' in the source tree.");
	} else if (sizeof(long) == sizeof(uint32_t) && !strcmp(system->machine, "aarch64")) {
		advise("This 32-bit system runs a 64-bit kernel, for which it has no headers.");
		advise("Put arm_64bit=0 in config.txt and reboot, or install the 64-bit system.");
	} else {
		advise("Its headers are missing: 'sudo apt install linux-headers-%s'.",
		       system->release);
		advise("Then run 'sudo dkms autoinstall'.");
	}
}

bool check_module(void)
{
	struct utsname system;

	if (path_exists(ROOT "/sys/bus/spi/drivers/%s", DRIVER_NAME)) {
		report(FINE, "The module is loaded.");
		return true;
	}
	uname(&system);
	if (module_is_installed(system.release)) {
		report(NOTE, "The module is installed, but not loaded.");
	} else {
		report(PROBLEM, "There is no module for this kernel, %s.", system.release);
		advise_on_building(&system);
	}
	return false;
}

static void check_line(const char *line, const char *section)
{
	const char *parameter = strstr(line, "panel=");
	char name[VALUE_SIZE];

	report(FINE, "config.txt has, under %s: %s", section, line);
	if (strlen(line) > CONFIG_LINE_LIMIT) {
		report(PROBLEM, "The firmware reads only %d characters of that line.",
		       CONFIG_LINE_LIMIT);
		advise("Move the last parameters to a dtparam= line below it.");
	}
	if (!parameter)
		return;
	parameter = strchr(parameter, '=') + 1;
	snprintf(name, sizeof(name), "%.*s", (int)strcspn(parameter, ", \t"), parameter);
	if (!epaper_panel_find(name)) {
		report(PROBLEM, "No panel is called '%s'.", name);
		advise("'epaperctl list --known' has the names.");
	}
}

static bool check_lines(FILE *config)
{
	char section[VALUE_SIZE] = "[all]", *buffer = NULL;
	bool found = false, ours = false;
	size_t room = 0;

	while (getline(&buffer, &room, config) > 0) {
		char *line = buffer + strspn(buffer, " \t");

		line[strcspn(line, "\r\n")] = '\0';
		if (line[0] == '[')
			snprintf(section, sizeof(section), "%s", line);
		/* Parameters belong to the overlay above them. The NUL matches too. */
		if (starts_with(line, "dtoverlay="))
			ours = starts_with(line, OVERLAY_LINE) &&
			       strchr(",: \t", line[strlen(OVERLAY_LINE)]);
		else if (!starts_with(line, "dtparam="))
			continue;
		if (ours)
			check_line(line, section);
		found |= ours;
	}
	free(buffer);
	return found;
}

bool check_config(void)
{
	/* Where there is a /boot/firmware, /boot/config.txt is only a signpost. */
	const char *boot = path_exists(ROOT "/boot/firmware/config.txt") ? ROOT "/boot/firmware" :
									   ROOT "/boot";
	char path[PATH_MAX];
	FILE *config;
	bool found;

	snprintf(path, sizeof(path), "%s/config.txt", boot);
	config = fopen(path, "re");
	if (!config)
		return false;
	found = check_lines(config);
	fclose(config);
	if (!path_exists("%s/overlays/%s.dtbo", boot, DRIVER_NAME) &&
	    !path_exists("%s/current/overlays/%s.dtbo", boot, DRIVER_NAME)) {
		report(PROBLEM, "%s/overlays/%s.dtbo is missing.", boot, DRIVER_NAME);
		advise("Install it again. On Ubuntu a kernel upgrade removes it.");
	}
	return found;
}
