#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Rebuilds each initramfs that holds an epaper.ko, once the installed driver has changed or gone.
# It never fails: the installation that calls it is complete by then.
PATH=$PATH:/usr/sbin:/sbin

command -v update-initramfs >/dev/null || exit 0
for image in /boot/initrd.img-*; do
	kernel=${image#/boot/initrd.img-}
	# Backups share the prefix.
	[ -d "/lib/modules/$kernel" ] || continue
	lsinitramfs "$image" 2>/dev/null | grep -q '/epaper\.ko' || continue
	update-initramfs -u -k "$kernel" ||
		echo "epaper: warning: $image still has an old driver;" \
			"run: sudo update-initramfs -u -k $kernel" >&2
done
exit 0
