// SPDX-License-Identifier: GPL-2.0-only
/* From the running device tree to a bound driver. */
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "doctor.h"

#define TREE		ROOT "/sys/firmware/devicetree/base"
#define OPEN_LEVELS	16

/* nftw() passes no context to its callback. */
static char tree[PATH_MAX];
static char *nodes[MAX_DEVICES];
static int node_count;

static bool is_our_node(const char *path)
{
	char list[VALUE_SIZE];
	ssize_t size = sysfs_read_raw(path, "compatible", list);

	for (const char *name = list; name < list + size; name += strlen(name) + 1) {
		const char *comma = strchr(name, ',');

		if (comma && epaper_panel_find(comma + 1))
			return true;
	}
	/* What the overlay leaves when it is told of no panel that it knows. */
	return size <= 1 && !strncmp(last_part(path), DRIVER_NAME "@", strlen(DRIVER_NAME "@"));
}

static int collect_node(const char *path, const struct stat *status, int type, struct FTW *place)
{
	if (type == FTW_D && node_count < MAX_DEVICES && is_our_node(path))
		nodes[node_count++] = strdup(path);
	return 0;
}

static bool is_enabled(const char *node)
{
	char status[VALUE_SIZE];

	return !sysfs_read(node, "status", status) || !strncmp(status, "ok", strlen("ok"));
}

static bool share_chip_select(const char *node, const char *other)
{
	char reg[VALUE_SIZE], other_reg[VALUE_SIZE];
	size_t bus_length = last_part(node) - node;
	ssize_t size = sysfs_read_raw(node, "reg", reg);

	return last_part(other) == other + bus_length && !strncmp(node, other, bus_length) &&
	       size > 0 && sysfs_read_raw(other, "reg", other_reg) == size &&
	       !memcmp(reg, other_reg, size);
}

static void report_intruder(const char *spi, const char *driver, const char *node)
{
	report(PROBLEM, "The chip select %s is taken by %s (%s).", last_part(spi),
	       driver[0] ? driver : "another device", last_part(node));
	if (!strcmp(driver, "spidev"))
		advise("Move 'dtoverlay=epaper' below every other SPI line in config.txt.");
	else
		advise("Remove that device's overlay from config.txt.");
	advise("Or wire the panel to another chip select, and add spi0-1 or spi1-0 to its line.");
}

static void check_binding(const char *spi, const char *driver, bool module_loaded)
{
	const char *name = last_part(spi);

	if (!strcmp(driver, DRIVER_NAME)) {
		report(FINE, "The driver has the panel on %s.", name);
	} else if (driver[0]) {
		report(PROBLEM, "The chip select %s is taken by %s.", name, driver);
		advise("Remove what binds that driver: a driver_override, or its module.");
	} else if (module_loaded) {
		report(PROBLEM, "The driver did not take the panel on %s.", name);
		advise("The kernel log names the property, pin or supply that it could not use.");
		advise("A pin that is busy (error -16) belongs to another overlay in config.txt.");
	} else {
		report(PROBLEM, "The panel on %s has no driver.", name);
		advise("Once there is a module, 'sudo modprobe %s' loads it or says why not.",
		       DRIVER_NAME);
	}
}

/* Returns whether any SPI device has the node's chip select. */
static bool check_chip_select(const char *node, bool module_loaded)
{
	glob_t links = find_paths(ROOT "/sys/bus/spi/devices/*/of_node");
	bool found = false;

	for (size_t i = 0; i < links.gl_pathc && !found; i++) {
		char *spi = links.gl_pathv[i], other[PATH_MAX], driver[VALUE_SIZE];

		found = realpath(spi, other) && share_chip_select(node, other);
		if (!found)
			continue;
		*strrchr(spi, '/') = '\0';
		sysfs_link_name(spi, "driver", driver);
		if (!strcmp(node, other))
			check_binding(spi, driver, module_loaded);
		else
			report_intruder(spi, driver, other);
	}
	globfree(&links);
	return found;
}

static void check_node(const char *node, bool module_loaded)
{
	const char *name = node + strlen(tree);
	char compatible[VALUE_SIZE];

	if (!sysfs_read(node, "compatible", compatible) || !is_enabled(node)) {
		report(PROBLEM, "The overlay is applied, but %s is disabled or names no panel.", name);
		advise("Check panel= in config.txt against 'epaperctl list --known'.");
		return;
	}
	report(FINE, "The device tree has %s at %s.", compatible, name);
	if (!check_chip_select(node, module_loaded)) {
		report(PROBLEM, "Its SPI bus is off, or lacks that chip select.");
		advise("Remove 'dtparam=spi=off' from config.txt. For spi1-0, put");
		advise("'dtoverlay=spi1-1cs' above the panel's line.");
	}
}

void check_device_tree(bool module_loaded, bool overlay_configured)
{
	/* Resolved, as the SPI devices' links to their nodes will be. */
	if (realpath(TREE, tree))
		nftw(tree, collect_node, OPEN_LEVELS, FTW_PHYS);
	for (int i = 0; i < node_count; i++) {
		if (nodes[i])
			check_node(nodes[i], module_loaded);
		free(nodes[i]);
	}
	if (node_count)
		return;

	report(PROBLEM, "No overlay is applied: the device tree has no e-paper panel.");
	if (overlay_configured) {
		advise("Reboot. If you have, check that the line's section applies to this model;");
		advise("'sudo vclog --msg' shows what the firmware made of it.");
	} else {
		advise("Add 'dtoverlay=epaper,panel=NAME' to config.txt, and reboot:");
		advise("'sudo epaper-config NAME' adds it; 'epaperctl list --known' has the names.");
	}
}
