#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "make install" and "make uninstall" in a fresh clone, with real DKMS.
set -u
# shellcheck source=fake-pi.sh
. tools/packaging/tests/fake-pi.sh

# with_command NAME SCRIPT COMMAND...: run COMMAND with a stand-in for the program NAME.
# shellcheck disable=SC2317 # called through tap_refuses
with_command() {
	local bin

	bin=$(mktemp -d)
	printf '#!/bin/sh\n%s\n' "$2" >"$bin/$1"
	chmod +x "$bin/$1"
	PATH=$bin:$PATH "${@:3}"
}

# without_headers RELEASE TEXT: apt, which has none either, is not really asked.
without_headers() {
	boot_into "$1"
	tap_refuses "no headers for $1" "$2" with_command apt-get 'exit 100' make install
	rmdir "/lib/modules/$1"
}

check_refusals() {
	tap_refuses "an unknown panel gets the list" hink-e0266a85 make install PANEL=epd2in13
	tap_refuses "a user is told to use sudo" sudo with_command id 'echo 1000' make install
	without_headers 6.12.47+rpt-rpi-2712 'apt install linux-headers-rpi-2712'
	without_headers 6.1.21-v7l+ 'apt install raspberrypi-kernel-headers'
	without_headers 6.8.0-1004-raspi 'apt install linux-headers-raspi'
	without_headers "${NEW%-*}-other" "apt install linux-headers-${NEW%-*}-other"
	without_headers 5.15.84-v8+ 'too old'
	boot_into 6.12.47+rpt-rpi-v8
	tap_refuses "a 32-bit system on the 64-bit kernel" arm_64bit=0 \
		with_command dpkg 'echo armhf' make install
	rmdir /lib/modules/6.12.47+rpt-rpi-v8
	boot_into "$OLD"
	check_nothing_left
}

check_broken_upgrade() {
	sed -i '1i #error broken' drm/epaper_compat.h
	tap_refuses "a driver that does not build is refused" "left as it is" make install
	check_modules "... and the installed one stays" "$VERSION" "$NEW"
	git checkout -q drm
}

life_cycle() {
	check_refusals

	add_headers "$OLD_KERNEL"
	tap_ok "make install" make install PANEL=hink-e0266a85
	check_modules "DKMS has built the module" "$VERSION" "$OLD"
	check_files /usr/local "$VERSION"
	check_panel_line "config.txt has the panel" hink-e0266a85
	tap_equal "... and a backup" "$(cat $CONFIG_TXT.epaper-1.bak)" "$STOCK_CONFIG"
	tap_equal "root leaves nothing in the clone" "$(git status --short --ignored)" ''

	mv "$CLONE" "$CLONE.away"
	check_kernel_upgrade
	mv "$CLONE.away" "$CLONE"
	check_broken_upgrade

	pull_next_version
	tap_ok "make install of the next version" make install
	check_modules "it replaces the old one" $NEXT_VERSION "$NEW"
	check_panel_line "without PANEL=, the panel stays" hink-e0266a85

	tap_ok "make uninstall" make uninstall
	check_nothing_left
	tap_ok "make uninstall with nothing installed" make uninstall
}

enter_fake_pi
life_cycle
tap_done
