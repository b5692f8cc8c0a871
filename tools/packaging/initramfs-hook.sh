#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# An initramfs-tools hook that leaves epaper.ko out. Plymouth's hook copies the driver of every
# display, and such a copy would be loaded in place of the installed one, long after an upgrade.
set -e

if [ "${1-}" = prereqs ]; then
	echo plymouth
	exit
fi

# It stays where someone asked for it, say for a passphrase prompt on the panel.
! grep -qs '^[[:space:]]*epaper\b' "${CONFDIR:?}/modules" || exit 0

# shellcheck source=/dev/null
. /usr/share/initramfs-tools/hook-functions
# From Debian 13 on, the modules that hooks ask for are copied later, unless this does it now.
! command -v apply_add_modules >/dev/null || apply_add_modules
find "${DESTDIR:?}" -name 'epaper.ko*' -delete
