/* SPDX-License-Identifier: GPL-2.0-only */
/* What the suites of the console, the compositors and their buffers have in common. */
#ifndef DESKTOP_GLASS_H
#define DESKTOP_GLASS_H

#include "guest.h"

/* Lets the panel fall asleep; then, for @ms, no byte may go to it. */
void check_quiet(const struct panel *panel, int ms);
/* Fails if the panel was ever spoken to. */
void check_untouched(const struct panel *panel);
/* Saves the glass the right way up, for "make screenshots". */
void save_screenshot(const struct panel *panel, const char *name);

#endif
