#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "make install" and "make uninstall" in a fresh clone, with real DKMS; then the next boot.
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

# add_unfit_kernel RELEASE OPTION...
add_unfit_kernel() {
	mkdir -p "/lib/modules/$1/build/include"
	printf 'CONFIG_%s=y\n' "${@:2}" >"/lib/modules/$1/build/.config"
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
	add_unfit_kernel 6.12.0-cloud DRM
	boot_into 6.12.0-cloud
	tap_refuses "a kernel without SPI" "without CONFIG_SPI" make install
	rm -r /lib/modules/6.12.0-cloud
	boot_into "$OLD"
	cp -r . "/usr/src/epaper-$VERSION"
	tap_refuses "a clone where DKMS's copy belongs" "out of /usr/src" \
		make -C "/usr/src/epaper-$VERSION" install
	rm -r "/usr/src/epaper-$VERSION"
	check_nothing_left
}

# check_excluded RELEASE OPTION...
check_excluded() {
	add_unfit_kernel "$@"
	tap_refuses "DKMS does not try $1" BUILD_EXCLUSIVE dkms build "epaper/$VERSION" -k "$1"
	rm -r "/lib/modules/${1:?}"
}

check_broken_upgrade() {
	echo '#error broken' >drm/epaper.c
	tap_refuses "a driver that does not build is refused" "left as it is" make install
	check_modules "... and the installed one stays" "$VERSION" "$OLD" "$NEW"
	git checkout -q drm
}

# shellcheck disable=SC2317 # called through tap_ok
save_for_boot() {
	cp "$(modinfo -k "$NEW" -n epaper)" /out/epaper.ko &&
		tar -cf /out/rules.tar -C /usr/local/lib/udev/rules.d . &&
		sed -n 's/^dtoverlay=epaper,//p' "$CONFIG_TXT" >/out/parameters
}

# shellcheck disable=SC2317 # called through enter_fake_pi
boot_installed() {
	local dir=$BUILD/packaging

	make -s KERNEL=6.12 guest-installed &&
		GUEST_ENV="INSTALLED=$dir INSTALLED_OVERLAY=$(cat "$dir/parameters")" \
		GUEST_DRIVER=$dir/epaper.ko tools/testing/guest/run.sh 6.12 installed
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
	check_second_kernel
	mv "$CLONE.away" "$CLONE"
	tap_ok "its module can be found for the boot" save_for_boot
	check_excluded 5.15.0-old DRM SPI
	check_excluded 6.12.0-cloud DRM

	pull_next_version
	check_broken_upgrade
	tap_ok "make install of the next version" make install
	check_upgraded hink-e0266a85

	tap_ok "make uninstall" make uninstall
	check_nothing_left
	tap_ok "make uninstall with nothing installed" make uninstall
}

enter_fake_pi boot_installed
# epaperctl is built twice, and its speed is of no interest here.
export CFLAGS=-O0
life_cycle
tap_done
