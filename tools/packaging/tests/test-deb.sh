#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The Debian packages from a fresh clone, with lintian, apt and real DKMS.
set -u
# shellcheck source=fake-pi.sh
. tools/packaging/tests/fake-pi.sh

# shellcheck disable=SC2317 # called through tap_ok
install_debs() {
	apt-get install -qy --no-install-recommends -o Dpkg::Options::=--path-include='*' \
		"$CLONE"/build/deb/*.deb
}

check_conflict() {
	tap_refuses "make install leaves the packages alone" "apt purge" make install
	tap_refuses "make uninstall does too" "apt purge" make uninstall
}

life_cycle() {
	tap_ok "make deb" make deb
	tap_equal "lintian has nothing to say" \
		"$(lintian --allow-root --display-info --show-overrides build/deb/*.changes 2>&1)" ''

	add_headers "$OLD_KERNEL"
	tap_ok "the packages install" install_debs
	check_modules "DKMS has built the module" "$VERSION" "$OLD"
	check_files /usr "$VERSION"
	tap_ok "epaper-config sets a panel up" epaper-config inky-what-red
	check_conflict
	check_kernel_upgrade

	pull_next_version
	tap_ok "make deb of the next version" env DEB_BUILD_OPTIONS='noopt noautodbgsym' make deb
	tap_ok "the packages upgrade" install_debs
	check_modules "the new module replaces the old one" $NEXT_VERSION "$NEW"
	check_panel_line "the panel stays" inky-what-red

	tap_ok "the packages are purged" dpkg --purge epaper-dkms epaper-tools
	check_nothing_left
}

enter_fake_pi
life_cycle
tap_done
