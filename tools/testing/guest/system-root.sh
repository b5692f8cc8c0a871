#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Prints the directory of a Debian 13 root that boots under systemd, having made it if it is not in
# the cache. Packages are only unpacked, so this also does what their scripts would have done.
set -euo pipefail
shopt -s inherit_errexit
HERE=$(dirname "$(realpath "$0")")
# shellcheck source=../kernel/debian.sh
. "$HERE/../kernel/debian.sh"

# Count this up when a function below changes what it makes.
RECIPE=1
PACKAGES=(base-files bash coreutils cron dash dbus diffutils findutils fonts-dejavu-core grep gzip
	initramfs-tools kmod libc-bin libexif12 libgif7 login mawk plymouth python3-pil sed systemd
	systemd-sysv udev util-linux)
# They only fill caches, which takes long under emulation.
MASKED_UNITS=(ldconfig systemd-hwdb-update systemd-journal-catalog-update)

# The user "pi" is in the video group, and has no password.
add_accounts() {
	local stage

	sed 's/:\*:/:x:/' usr/share/base-passwd/passwd.master >etc/passwd
	sed 's/:\*:/:x:/; s/^video:.*/&pi/' usr/share/base-passwd/group.master >etc/group
	echo 'pi:x:1000:1000::/home/pi:/bin/sh' >>etc/passwd
	echo 'pi:x:1000:' >>etc/group
	sed 's/:.*/::20000::::::/' etc/passwd >etc/shadow
	for stage in auth account password session session-noninteractive; do
		echo "${stage%-*} required pam_permit.so" >"etc/pam.d/common-$stage"
	done
	cp usr/share/libc-bin/nsswitch.conf etc/
}

set_up_units() {
	local unit units=etc/systemd/system

	mkdir -p $units/{getty,multi-user}.target.wants
	ln -s /usr/lib/systemd/system/getty@.service $units/getty.target.wants/getty@tty1.service
	ln -s /usr/lib/systemd/system/cron.service $units/multi-user.target.wants/
	for unit in "${MASKED_UNITS[@]}"; do
		ln -s /dev/null "$units/$unit.service"
	done
	echo raspberrypi >etc/hostname
	# With none, this would be a first boot, which asks questions.
	md5sum <etc/hostname | cut -c 1-32 >etc/machine-id
}

# What a module imports is compiled along with it. The guest would do that for every run.
compile_python() {
	env -u PYTHONDONTWRITEBYTECODE qemu-aarch64 -L . usr/bin/python3 -I -c 'import argparse
import dataclasses, json, pathlib, runpy, shutil, socket, subprocess, tempfile, typing
from PIL import Image, ImageDraw, ImageFont
Image.preinit()'
}

make_root() {
	local packages

	use_archive trixie arm64
	mapfile -t packages < <(with_dependencies "${PACKAGES[@]}")
	unpack "$1" "${packages[@]}"
	make_links_relative "$1"
	cd "$1"
	ln -s mawk usr/bin/awk
	ln -s which.debianutils usr/bin/which
	add_accounts
	set_up_units
	compile_python
}

cached system "$RECIPE ${PACKAGES[*]}" make_root
