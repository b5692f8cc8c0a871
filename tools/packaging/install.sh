#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Usage: install.sh install PANEL|'' PACKAGE...
#        install.sh uninstall
# "make install" and "make uninstall". Run from the top, with VERSION set.
set -euo pipefail
umask 022
PATH=$PATH:/usr/sbin:/sbin

readonly HERE=tools/packaging PREFIX=/usr/local
readonly MANIFEST=$PREFIX/share/epaper/manifest CONFIG=$PREFIX/sbin/epaper-config
readonly INSTALL_PACKAGES=tools/testing/lib/install-packages.sh
RUNNING=$(uname -r)
# shellcheck source=headers.sh
. $HERE/headers.sh

die() {
	echo "epaper: $*" >&2
	exit 1
}

step() {
	echo "==> $*"
}

has_apt() {
	command -v apt-get >/dev/null
}

has_config_txt() {
	[ -f /boot/firmware/config.txt ] || [ -f /boot/config.txt ]
}

check_panel() {
	local panels

	panels=$($HERE/panel-names.sh)
	grep -qxFe "$1" <<<"$panels" ||
		die "unknown panel \"$1\". The panels are:"$'\n'"  ${panels//$'\n'/$'\n'  }"
	has_config_txt || die "PANEL= needs a Raspberry Pi's config.txt in /boot/firmware or /boot"
}

check_system() {
	[ "$(id -u)" = 0 ] || die "this needs root: run it with sudo"
	[[ $(pwd -P) != /usr/src/epaper-[0-9]* ]] ||
		die "move this directory out of /usr/src: DKMS's copy of the source would replace it"
	! dpkg-query -W -f '${db:Status-Status}\n' epaper-dkms 2>/dev/null | grep -qvx \
		-e not-installed -e config-files ||
		die "the package epaper-dkms is installed; remove it with: apt purge epaper-dkms"
}

install_headers() {
	local package

	# In a chroot, the running kernel is the host's and none of our business.
	[ -d "/lib/modules/$RUNNING" ] || [ -z "$(target_kernels "$RUNNING")" ] || return 0
	not_older "$RUNNING" $OLDEST_KERNEL ||
		die "Linux $RUNNING is too old: the driver needs $OLDEST_KERNEL or later"
	! has_headers "$RUNNING" || return 0

	if has_apt && ! is_mixed_width; then
		for package in $(header_packages "$RUNNING"); do
			# A package that apt lacks is explained below.
			has_headers "$RUNNING" || $INSTALL_PACKAGES "$package" || true
		done
	fi
	has_headers "$RUNNING" || die "$(explain_missing_headers "$RUNNING")"
}

# DKMS would only say that a directive does not match.
check_kernel_config() {
	local config=/lib/modules/$1/build/.config options option

	options=$(sed -n 's/^BUILD_EXCLUSIVE_CONFIG="\(.*\)"/\1/p' dkms.conf)
	for option in $options; do
		[ ! -f "$config" ] || grep -q "^$option=[ym]" "$config" ||
			die "Linux $1 was built without $option, which the driver needs"
	done
}

build_and_stage() {
	step "Building epaperctl and the overlay"
	MAKEFLAGS='' make -s -j"$(nproc)" "BUILD=$BUILD" overlays "$BUILD/epaperctl"
	$HERE/stage.sh config "$work/root" $PREFIX
	$HERE/stage.sh tools "$work/root" $PREFIX
}

# DKMS has to forget a version before it builds it anew, so prove the new source first.
trial_build() {
	step "Checking that the new driver builds, before the installed one is removed"
	cp -r "$work/root/usr/src/epaper-$VERSION" "$work/trial"
	MAKEFLAGS='' make -s -j"$(nproc)" -C "/lib/modules/$1/build" M="$work/trial" modules ||
		die "the driver does not build for $1; the installed one is left as it is"
}

remove_module() {
	local dir

	for dir in /var/lib/dkms/epaper/*/source; do
		[ -L "$dir" ] || continue
		dir=${dir%/source}
		dkms remove "epaper/${dir##*/}" --all
		rm -rf "/usr/src/epaper-${dir##*/}"
	done
}

remove_files() {
	[ -f $MANIFEST ] || return 0
	xargs -r -d '\n' rm -f <$MANIFEST
	rm -rf $PREFIX/share/epaper
}

# File by file: the directories that exist keep their owners and modes.
install_files() {
	local file

	mkdir -p ${MANIFEST%/*}
	find "$work/root" -type f -printf '/%P\n' >$MANIFEST
	while read -r file; do
		install -D -m "$(stat -c %a "$work/root$file")" "$work/root$file" "$file"
	done <$MANIFEST
}

# install_module KERNEL...: only the first must succeed.
install_module() {
	local kernel

	dkms add "epaper/$VERSION"
	for kernel; do
		step "Building the driver for $kernel"
		MAKEFLAGS='' dkms install "epaper/$VERSION" -k "$kernel" && continue
		[ "$kernel" != "$1" ] ||
			die "DKMS failed for $kernel: see /var/lib/dkms/epaper/$VERSION/build/make.log"
		echo "epaper: warning: there is no driver for $kernel" >&2
	done
}

reload_udev() {
	[ ! -S /run/udev/control ] || udevadm control --reload || true
}

say_what_is_next() {
	local user=${SUDO_USER-root}

	if [ "$user" != root ] && ! id -nG "$user" | grep -qw video; then
		echo "To use the panel without root: sudo usermod -aG video $user"
	fi
	if [ -n "$1" ]; then
		echo "Installed. Reboot, then try: epaperctl test"
	elif has_config_txt; then
		echo "Installed. To choose or change the panel: sudo epaper-config PANEL. Then reboot."
	else
		echo "Installed. There is no config.txt here, so add the panel to your device tree."
	fi
}

# do_install PANEL PACKAGE...
do_install() {
	local panel=$1 kernels

	[ -z "$panel" ] || check_panel "$panel"
	check_system
	install_headers
	mapfile -t kernels < <(target_kernels "$RUNNING" | grep -xF "$RUNNING"
		target_kernels "$RUNNING" | grep -vxF "$RUNNING")
	check_kernel_config "${kernels[0]}"
	if has_apt; then
		$INSTALL_PACKAGES "${@:2}"
	elif ! command -v dkms >/dev/null; then
		die "there is no apt here: install your system's equivalents of ${*:2}"
	fi

	work=$(mktemp -d)
	trap 'rm -rf "$work"' EXIT
	# Root is to leave nothing in the user's checkout.
	export BUILD=$work/build
	$HERE/stage.sh source "$work/root" $PREFIX
	[ ! -d /var/lib/dkms/epaper ] || trial_build "${kernels[0]}"
	build_and_stage
	remove_module
	remove_files
	install_files
	install_module "${kernels[@]}"
	reload_udev
	$CONFIG "${panel:---install-overlay}"
	say_what_is_next "$panel"
}

do_uninstall() {
	check_system
	[ ! -x $CONFIG ] || $CONFIG --remove
	remove_module
	remove_files
	reload_udev
	echo "Uninstalled. A driver that is loaded stays so until the next boot."
}

"do_$1" "${@:2}"
