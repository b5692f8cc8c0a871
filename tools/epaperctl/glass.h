/* SPDX-License-Identifier: GPL-2.0-only */
/* Waiting for a frame to reach the glass. */
#ifndef EPAPERCTL_GLASS_H
#define EPAPERCTL_GLASS_H

#include "device.h"

/* Whether the last refresh failed. */
bool glass_failed(const struct device *device);

/*
 * Return once the latest frame is on the glass, or fail with the driver's reason. If it
 * @failed_before the caller's own request, the driver's next attempt decides instead.
 * A @timeout_s of 0 allows for the wear limit and the slowest refreshes.
 */
int glass_wait(const struct device *device, bool failed_before, long timeout_s);

/* Ask for a full refresh. */
int glass_refresh(const struct device *device);

#endif
