/* SPDX-License-Identifier: GPL-2.0-only */
/* A guest that has what "make install" puts in place, and boots it. The board must be @systemd. */
#ifndef SYSTEM_SYSTEMD_H
#define SYSTEM_SYSTEMD_H

#include "guest.h"

/* Goes before a command that is to run as the user "pi", who is in the video group. */
#define AS_USER		"setpriv --reuid=pi --regid=pi --init-groups "

/* The files only: the module is in every guest. This also serves a board that is @userland. */
void install_product(void);
/* Returns once the boot is complete. Fails if a unit does. */
void start_systemd(void);
void check_no_unit_failed(void);

#endif
