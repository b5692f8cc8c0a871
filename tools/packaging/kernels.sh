# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Which kernels to build for.

readonly OLDEST_KERNEL=6.1

has_headers() {
	[ -e "/lib/modules/$1/build/include" ]
}

# not_older RELEASE RELEASE: by the leading numbers alone, since flavours have no order.
not_older() {
	printf '%s\n' "${2%%[!0-9.]*}" "${1%%[!0-9.]*}" | sort -C -V
}

# target_kernels RUNNING: it, and those that a reboot or another Pi model may bring up.
target_kernels() {
	local dir release

	for dir in /lib/modules/*; do
		release=${dir##*/}
		if has_headers "$release" && not_older "$release" $OLDEST_KERNEL &&
			{ not_older "$release" "$1" || [ ! -d "/lib/modules/$1" ]; }; then
			echo "$release"
		fi
	done
}

# complete_package VERSION: what DKMS leaves undone for the Debian package. It names no remedy for
# missing headers, and builds for only one of the newest kernels, though each Pi model has its own.
complete_package() {
	local running release

	running=$(uname -r)
	[ ! -d "/lib/modules/$running" ] || has_headers "$running" ||
		epaper-config --explain-headers "$running" >&2
	[ ! -f /etc/dkms/no-autoinstall ] || return 0
	for release in $(target_kernels "$running"); do
		[[ $(dkms status "epaper/$1" -k "$release") == *': installed'* ]] ||
			dkms install "epaper/$1" -k "$release" ||
			echo "epaper: warning: there is no driver for $release" >&2
	done
}
