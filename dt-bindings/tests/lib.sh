# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What the device-tree tests share.

# shellcheck source=../../tools/testing/lib/tap.sh
. tools/testing/lib/tap.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# complaints DTB...: what our schema has against the trees. dt-validate's status says nothing.
complaints() {
	dt-validate -s "$BUILD/epaper-schema.json" -l epaper.yaml "$@" 2>&1
}

# matched DTB...: how many nodes our schema applies to; without any, silence would prove nothing.
matched() {
	complaints -M "$@" | grep -c 'schemas/epaper.yaml'
}

# check_valid NAME NODES DTB...: the trees hold NODES panels in all, and each suits the schema.
# Debian 12's dt-validate trips over the labelled /aliases of a Pi, so the trees lose that node.
check_valid() {
	local dtb

	for dtb in "${@:3}"; do
		fdtput -r "$dtb" /aliases 2>/dev/null
	done
	tap_equal "$1" "$(matched "${@:3}") nodes: $(complaints "${@:3}")" "$2 nodes: "
}

# Sets pi_trees, or ends the test as skipped.
# shellcheck disable=SC2034 # for the caller
need_pi_trees() {
	pi_trees=("$SHARED"/pi/bcm{2710-rpi-zero-2-w,2711-rpi-4-b,2712-rpi-5-b}.dtb)
	[ -d "$SHARED/pi" ] && return
	tap_skip "$1" "no Raspberry Pi device trees in $SHARED/pi"
	tap_done
}

# properties DTB NODE: one "name=value" a line, sorted, in decimal. A GPIO's controller and
# pinctrl-0 are shown by name, since phandles differ from tree to tree.
properties() {
	local dtb=$1 node=$2 name value gpio

	gpio=$(fdtget "$dtb" "$(fdtget "$dtb" /__symbols__ gpio)" phandle)
	fdtget -p "$dtb" "$node" | LC_ALL=C sort | while read -r name; do
		case $name in
		phandle) continue ;;
		pinctrl-0) value=$(busy_node "$dtb" "$node") value=${value##*/} ;;
		*-gpios) value=$(fdtget -t u "$dtb" "$node" "$name") value=${value/#$gpio /gpio } ;;
		spi-max-frequency) value=$(fdtget -t u "$dtb" "$node" "$name") ;;
		*) value=$(fdtget "$dtb" "$node" "$name") ;;
		esac
		echo "$name=$value"
	done
}

# busy_node DTB NODE: the path of the pin configuration that NODE refers to.
busy_node() {
	local gpio child

	gpio=$(fdtget "$1" /__symbols__ gpio)
	for child in $(fdtget -l "$1" "$gpio" | grep epaper); do
		[ "$(fdtget "$1" "$gpio/$child" phandle)" != "$(fdtget "$1" "$2" pinctrl-0)" ] ||
			echo "$gpio/$child"
	done
}

# describe DTB BUS CS: all that the overlay decides for the panel on that chip select.
describe() {
	local node=$2/epaper@$3

	{
		properties "$1" "$node"
		properties "$1" "$(busy_node "$1" "$node")"
		[ -z "$(fdtget -l "$1" "$node")" ] || properties "$1" "$node/panel-timing"
		echo "bus=$(fdtget "$1" "$2" status)"
		echo "spidev=$(fdtget -d okay "$1" "$2/spidev@$3" status)"
	} | LC_ALL=C sort
}

# expected [NAME=VALUE | -NAME]...: the overlay's default state with these changes.
expected() {
	local change
	local -A state=(
		[compatible]='waveshare,epd2in13-v4 solomon,ssd1680' [reg]=0 [status]=okay
		[spi-max-frequency]=4000000 [bus]=okay [spidev]=disabled
		[dc-gpios]='gpio 25 0' [reset-gpios]='gpio 17 1' [busy-gpios]='gpio 24 0'
		[enable-gpios]='gpio 18 0' [pinctrl-names]=default [pinctrl-0]=epaper-spi0-0-busy
		['brcm,pins']=24 ['brcm,function']=0 ['brcm,pull']=1
	)

	for change; do
		case $change in
		-*) unset "state[${change#-}]" ;;
		*) state[${change%%=*}]=${change#*=} ;;
		esac
	done
	for change in "${!state[@]}"; do
		echo "$change=${state[$change]}"
	done | LC_ALL=C sort
}
