/* SPDX-License-Identifier: GPL-2.0-only */
/* The checks of "epaperctl doctor", in the order in which a picture depends on them. */
#ifndef EPAPERCTL_DOCTOR_H
#define EPAPERCTL_DOCTOR_H

#include "device.h"

enum verdict { FINE, NOTE, PROBLEM };

/* One finding, and then what to do about it. */
PRINTF_LIKE(2) void report(enum verdict verdict, const char *format, ...);
PRINTF_LIKE(1) void advise(const char *format, ...);

/* Returns whether the module is loaded. */
bool check_module(void);
/* Returns whether config.txt asks for the overlay. */
bool check_config(void);
void check_device_tree(bool module_loaded, bool overlay_configured);
void check_inky(long bus, const struct device_list *devices);
void check_panel(const struct device *device);

#endif
