# SPDX-License-Identifier: GPL-2.0-only

GUEST_PROGRAMS_pictures := $(SYSROOT)/usr/bin/modetest
