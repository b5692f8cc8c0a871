# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Which kernels to build for, and where their headers come from.

readonly OLDEST_KERNEL=6.1

has_headers() {
	[ -e "/lib/modules/$1/build/include" ]
}

# not_older RELEASE RELEASE: by the leading numbers alone, since flavours have no order.
not_older() {
	printf '%s\n' "${2%%[!0-9.]*}" "${1%%[!0-9.]*}" | sort -C -V
}

# header_packages RELEASE: first the package that follows the kernel's upgrades.
header_packages() {
	case $1 in
	*-rpi-*) echo "linux-headers-rpi-${1##*-rpi-} linux-headers-$1" ;;
	*+) echo raspberrypi-kernel-headers ;;
	*-raspi) echo "linux-headers-raspi linux-headers-$1" ;;
	*) echo "linux-headers-$1" ;;
	esac
}

is_mixed_width() {
	[[ $(uname -m) == aarch64 && $(dpkg --print-architecture 2>/dev/null) == armhf ]]
}

# explain_missing_headers RELEASE
explain_missing_headers() {
	if is_mixed_width; then
		cat <<-EOF
			this 32-bit system runs the 64-bit kernel $1, and has no headers for it.
			Add the line arm_64bit=0 to config.txt, reboot, and try again; or install the
			64-bit system, which is the only way on a Pi 5.
		EOF
		return
	fi
	cat <<-EOF
		no headers for the running kernel, $1. They come with:
		    sudo apt install $(header_packages "$1")
		If apt has none for this version, upgrade the kernel, reboot, and try again.
		A kernel from rpi-update has no packaged headers.
	EOF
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
		echo "epaper: $(explain_missing_headers "$running")" >&2
	[ ! -f /etc/dkms/no-autoinstall ] || return 0
	for release in $(target_kernels "$running"); do
		[[ $(dkms status "epaper/$1" -k "$release") == *': installed'* ]] ||
			dkms install "epaper/$1" -k "$release" ||
			echo "epaper: warning: there is no driver for $release" >&2
	done
}
