#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Sets an e-paper panel up in a Raspberry Pi's boot partition; see epaper-config(8).
set -euf -o pipefail
export LC_ALL=C

SHARE=$(dirname "$(realpath "$0")")/../share/epaper
# shellcheck source=config-txt.sh
. "$SHARE/config-txt.sh"

declare -A values=() kind=()
while read -r name choices note; do
	[[ $name == '#'* ]] || values[$name]=$choices kind[$name]=$note
done <"$SHARE/parameters"

usage() {
	cat <<-EOF
		Usage: epaper-config [--boot DIR] PANEL|CONTROLLER [PARAMETER...]
		       epaper-config [--boot DIR] --install-overlay | --remove
		       epaper-config --list | --help

		Writes the dtoverlay=epaper line for PANEL to config.txt, keeping a backup.
		Example: epaper-config epd2in13-v4 rotate=90 console=off

		The parameters are:
	EOF
	list_parameters
}

die() {
	echo "epaper-config: $*" >&2
	exit 1
}

is_parameter() {
	[[ -n $1 && -n ${values[$1]-} ]]
}

list_parameters() {
	awk '!/^(#|panel|controller)/ { print "  " $1 ($2 == "-" ? "" : "=" $2) }' "$SHARE/parameters"
}

check_parameter() {
	local name=${1%%=*} pattern

	is_parameter "$name" ||
		die "unknown parameter \"$name\". The parameters are:"$'\n'"$(list_parameters)"
	[[ $name != panel && $name != controller ]] ||
		die "cannot use \"$1\": the first argument names the panel or controller"
	case ${values[$name]} in
	-)
		[ "$1" = "$name" ] || die "$name takes no value"
		return
		;;
	# The firmware would read a leading zero as octal.
	NUMBER) pattern='=(0|[1-9][0-9]{0,8})' ;;
	NAME) pattern='=[[:alnum:]_./+-]+' ;;
	'on|off') pattern='(=(on|off|yes|no|true|false|1|0))?' ;;
	*) pattern="=(${values[$name]})" ;;
	esac
	[[ $1 =~ ^$name$pattern$ ]] || die "cannot use \"$1\": it takes $name=${values[$name]}"
}

# glass_parameter NAME: panel=NAME or controller=NAME.
glass_parameter() {
	if grep -qxFe "$1" "$SHARE/panels"; then
		echo "panel=$1"
	elif [[ $1 =~ ^(${values[controller]})$ ]]; then
		echo "controller=$1"
	else
		die "unknown panel \"$1\". The panels are:"$'\n'"$(sed 's/^/  /' "$SHARE/panels")"
	fi
}

# check_size GLASS PARAMETER...: either mistake would fail the driver's probe.
check_size() {
	local name

	if [[ $1 == panel=* ]]; then
		[[ " $*" != *' width='* && " $*" != *' height='* ]] ||
			die "a listed panel has its own size: name its controller to give another"
		return
	fi
	for name in width height width-mm height-mm; do
		[[ " $*" == *" $name="* ]] || die "unlisted glass needs $name="
	done
}

# Where both exist, /boot/config.txt only says that it has moved.
find_boot() {
	local dir

	for dir in /boot/firmware /boot; do
		[ ! -f $dir/config.txt ] || { echo $dir && return; }
	done
}

need_writable_boot() {
	[ -w "$boot" ] || die "cannot write to $boot: run as root, with it mounted read-write"
}

# replace NEW FILE: so that a full disk or a power cut leaves the old file or the new one.
replace() {
	if ! { cat "$1" >"$2.new" && sync "$2.new" && mv "$2.new" "$2"; }; then
		rm -f "$2.new"
		die "cannot write $2; it is unchanged"
	fi
	sync "${2%/*}"
}

# With os_prefix=, as on Ubuntu, each kernel has overlays of its own one level down.
overlay_dirs() {
	echo "$boot/overlays"
	find "$boot/" -mindepth 2 -maxdepth 2 -type d -name overlays
}

install_overlay() {
	local dir

	while read -r dir; do
		! cmp -s "$SHARE/epaper.dtbo" "$dir/epaper.dtbo" || continue
		need_writable_boot
		mkdir -p "$dir"
		replace "$SHARE/epaper.dtbo" "$dir/epaper.dtbo"
		echo "Installed $dir/epaper.dtbo"
	done < <(overlay_dirs)
}

save_config() {
	local config=$boot/config.txt number=1

	if config_print | cmp -s - "$config"; then
		echo "$config needs no change."
		return
	fi
	need_writable_boot
	while [ -e "$config.epaper-$number.bak" ]; do
		number=$((number + 1))
	done
	replace "$config" "$config.epaper-$number.bak"
	replace <(config_print) "$config"
	echo "Changed $config; the old one is config.txt.epaper-$number.bak."
	diff "$config.epaper-$number.bak" "$config" | sed -n 's/^</  -/p; s/^>/  +/p' || true
}

# chip_select DEFAULT PARAMETER...
chip_select() {
	printf '%s\n' "$@" | sed -n 's/^\(spi[0-9]-[0-9]\).*/\1/p' | tail -n 1
}

# entries_on CHIP_SELECT: those that apply everywhere come first.
entries_on() {
	local entry

	for entry in "${!applies[@]}" "${!entries[@]}"; do
		# shellcheck disable=SC2086 # a list of parameters
		[ "$(chip_select spi0-0 ${entries[entry]})" != "$1" ] || echo "$entry"
	done
}

# The chip select that is meant where none is named: that of the panel already there.
default_chip_select() {
	local all=("${entries[@]}")

	# shellcheck disable=SC2086 # a list of parameters
	if [ -n "$(entries_on spi0-0)" ]; then echo spi0-0; else chip_select spi0-0 ${all[0]-}; fi
}

# inherited OLD_PARAMETERS GLASS NEW_PARAMETER...: the old ones that still hold.
inherited() {
	local old=$1 glass=$2 replaced=' ' name parameter

	shift
	for name in "${@%%=*}"; do
		replaced+="$name ${kind[$name]} "
	done
	for parameter in $old; do
		name=${parameter%%=*}
		[[ $replaced != *" $name "* ]] || continue
		[[ ${kind[$name]} == glass && " $old " != *" $glass "* ]] || echo "$parameter"
	done
}

# set_panel PANEL PARAMETER...
set_panel() {
	local wanted where=end parameter select old entry kept=()

	wanted=("$(glass_parameter "$1")")
	for parameter in $(tr , ' ' <<<"${*:2}"); do
		check_parameter "$parameter"
		wanted+=("$parameter")
	done

	config_read "$boot/config.txt"
	config_check_includes "$boot"
	select=$(chip_select "$(default_chip_select)" "${wanted[@]}")
	mapfile -t old < <(entries_on "$select")
	if [ ${#old[@]} -gt 0 ]; then
		[ -z "${applies[old[0]]-}" ] || where=${old[0]}
		mapfile -t kept < <(inherited "${entries[old[0]]}" "${wanted[@]}")
	fi
	check_size "${wanted[@]}" "${kept[@]}"
	for entry in "${old[@]}"; do
		config_drop "$entry"
	done
	config_put "$where" "${wanted[0]}" "${kept[@]}" "${wanted[@]:1}"
	install_overlay
	save_config
}

remove() {
	local entry

	config_read "$boot/config.txt"
	for entry in "${!entries[@]}"; do
		config_drop "$entry"
	done
	config_drop_section
	save_config
	overlay_dirs | xargs -d '\n' -I{} rm -f {}/epaper.dtbo
}

if [ "${1-}" = --boot ]; then
	boot=${2-}
	[ -f "$boot/config.txt" ] || die "no config.txt in \"$boot\""
	shift 2
else
	boot=$(find_boot)
fi

case ${1-} in
--help | -h) usage ;;
--list) cat "$SHARE/panels" ;;
# Packages call these two on any machine; where there is no config.txt, there is nothing to do.
--install-overlay) [ -z "$boot" ] || install_overlay ;;
--remove) [ -z "$boot" ] || remove ;;
'' | -*) usage >&2 && exit 2 ;;
*)
	[ -n "$boot" ] || die "no config.txt in /boot/firmware or /boot: is this a Raspberry Pi?"
	set_panel "$@"
	;;
esac
