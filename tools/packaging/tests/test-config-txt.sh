#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# epaper-config on the config.txt files that people have. Contents are compared byte for byte.
set -u
# shellcheck source=../../testing/lib/tap.sh
. tools/testing/lib/tap.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tools/packaging/stage.sh config "$work/root" /usr || exit 1

readonly boot="$work/boot partition"
readonly V4='dtoverlay=epaper,panel=epd2in13-v4' INKY='dtoverlay=epaper,panel=inky-phat-red'
readonly BARE='dtoverlay=epaper,controller=ssd1680' SIZE=width=8,height=9,width-mm=2,height-mm=3
readonly SECTION='# E-paper panel, see epaper-config(8)\n[all]\n'

config() {
	"$work/root/usr/sbin/epaper-config" --boot "$boot" "$@"
}

# given TEXT: a new boot partition. Here and below, TEXT has backslash escapes.
given() {
	rm -rf "$boot"
	mkdir "$boot"
	printf %b "$1" >"$boot/config.txt"
}

# holds NAME TEXT [FILE]
holds() {
	tap_equal "$1" "$(cat -A "$boot/${3-config.txt}")" "$(printf %b "$2" | cat -A)"
}

# turns NAME BEFORE AFTER ARGUMENT...: and a second run changes nothing more.
turns() {
	given "$2"
	if config "${@:4}" >/dev/null && config "${@:4}" | grep -q 'needs no change'; then
		holds "$1" "$3"
	else
		tap_fail "$1" "it failed, or a second run changed the file again"
	fi
}

# refuses NAME BEFORE MESSAGE ARGUMENT...
refuses() {
	given "$2"
	tap_refuses "refuses $1" "$3" config "${@:4}"
	tap_equal "... and writes nothing" "$(ls "$boot"; cat -A "$boot/config.txt")" \
		"$(echo config.txt; printf %b "$2" | cat -A)"
}

# round_trip NAME TEXT
round_trip() {
	given "$2"
	config epd2in13-v4 >/dev/null && config --remove >/dev/null || echo failed >"$boot/config.txt"
	holds "removal restores $1" "$2"
}

test_adding() {
	turns "an empty file" '' "$V4\n" epd2in13-v4
	turns "no sections" 'a=1\n' "a=1\n$V4\n" epd2in13-v4
	turns "a last section of [all]" '[cm4]\na=1\n[all]\n\n' "[cm4]\na=1\n[all]\n\n$V4\n" epd2in13-v4
	turns "a last section for one model" '[pi4]\na=1\n' "[pi4]\na=1\n$SECTION$V4\n" epd2in13-v4
	turns "an include, which may leave a filter on" 'include x.txt\n' \
		"include x.txt\n$SECTION$V4\n" epd2in13-v4
	turns "no final newline" 'a=1' "a=1\n$V4\n" epd2in13-v4
	turns "CRLF" '[pi4]\r\na=1' "[pi4]\r\na=1\r\n${SECTION//\\n/\\r\\n}$V4\r\n" epd2in13-v4
	turns "a comment in Latin-1" '# caf\xe9\n' "# caf\xe9\n$V4\n" epd2in13-v4
	turns "a line that is commented out" "#$INKY\n" "#$INKY\n$V4\n" epd2in13-v4
	turns "a line under [none]" "[none]\n[pi4]\n$INKY\n" "[none]\n[pi4]\n$INKY\n$SECTION$V4\n" \
		epd2in13-v4
	turns "another overlay with a longer name" 'dtoverlay=epaper-hat\n' \
		"dtoverlay=epaper-hat\n$V4\n" epd2in13-v4
	turns "parameters, by space or comma" '' "$V4,rotate=90,invert,dither\n" \
		epd2in13-v4 rotate=90 invert,dither
}

test_line_limit() {
	local fits

	fits=waveform=$(printf 'w%.0s' {1..54})
	turns "a line of 98 characters stays whole" '' "$V4,$fits\n" epd2in13-v4 "$fits"
	turns "a line of 99 goes on with dtparam" '' "$V4\ndtparam=${fits}w,dither\n" \
		epd2in13-v4 "${fits}w" dither
	refuses "a parameter that fits no line" 'a=1\n' "98 characters" epd2in13-v4 "$fits${fits#*=}"
}

test_changing() {
	turns "a new panel takes the old one's place" "a=1\n$INKY\nb=2\n" "a=1\n$V4\nb=2\n" epd2in13-v4
	turns "it keeps the wiring, but not the old glass's voltages" \
		"$INKY,vcom=2000,busy-gpio=5\ndtparam=waveform=x,rotate=90\n" \
		"$V4,busy-gpio=5,rotate=90\n" epd2in13-v4
	turns "the same panel keeps its voltages" "$V4,vcom=2000,rotate=90\n" \
		"$V4,vcom=2000,rotate=180\n" epd2in13-v4 rotate=180
	turns "a new vcom leaves the same panel's waveform" "$V4,vcom=2000,waveform=x\n" \
		"$V4,waveform=x,vcom=1500\n" epd2in13-v4 vcom=1500
	turns "a parameter displaces its opposite" "$V4,power-gpio=5,no-dc,sensor=external\n" \
		"$V4,no-power,dc-gpio=6,thermal-zone=cpu\n" epd2in13-v4 no-power dc-gpio=6 thermal-zone=cpu
	turns "unlisted glass takes a panel's place" "$V4,vcom=2000\n" "$BARE,$SIZE\n" ssd1680 "$SIZE"
	turns "... keeps its size" "$BARE,$SIZE\n" "$BARE,$SIZE,hflip\n" ssd1680 hflip
	turns "... and gives way to a panel" "$BARE,$SIZE\n" "$V4\n" epd2in13-v4
	turns "the board's own dtparam stays" "$INKY\ndtparam=audio=on,invert\ndtparam=spi=on # x\n" \
		"$V4,invert\ndtparam=audio=on\ndtparam=spi=on # x\n" epd2in13-v4
	turns "another overlay's dtparam stays" "$INKY\ndtoverlay=x\ndtparam=speed=1\n" \
		"$V4\ndtoverlay=x\ndtparam=speed=1\n" epd2in13-v4
	turns "repeats become one line" "$INKY\na=1\n$V4\n$V4" "$V4\na=1\n" epd2in13-v4
	turns "a line for one model moves to [all]" "[pi3]\n$INKY,dither\n[all]\n" \
		"[pi3]\n[all]\n$V4,dither\n" epd2in13-v4
	turns "a colon, indentation and a comment" "  dtoverlay=epaper:panel=x,dither # mine\n" \
		"$V4,dither\n" epd2in13-v4
	turns "a byte order mark" "\xef\xbb\xbf$INKY\r\n" "$V4\r\n" epd2in13-v4
	turns "the only panel is meant, on any chip select" "$INKY,spi0-1\n" "$V4,spi0-1\n" epd2in13-v4
	turns "another chip select adds a panel" "$INKY\n" "$INKY\n$V4,spi0-1\n" epd2in13-v4 spi0-1
	turns "of two panels, the one on spi0-0 is meant" "$INKY,spi0-1\n$INKY\n" \
		"$INKY,spi0-1\n$V4\n" epd2in13-v4
}

test_removing() {
	round_trip "a plain file" 'a=1\n'
	round_trip "a file that ends in [all]" '[cm4]\na=1\n[all]\n'
	round_trip "a file that ends in a filter" '[pi4]\r\na=1\r\n'
	tap_ok "removal takes the overlay away" test ! -e "$boot/overlays/epaper.dtbo"
	turns "our [all] stays if later lines need it" "[pi4]\n$SECTION$V4\nb=2\n" \
		'[pi4]\n[all]\nb=2\n' --remove
	turns "every panel goes, with its parameters" \
		"$V4\ndtparam=invert,audio=on\n[pi5]\n$INKY,spi0-1\ndtparam=dither\n" \
		'dtparam=audio=on\n[pi5]\n' --remove
}

test_backups() {
	given 'a=1\n'
	config epd2in13-v4 >/dev/null
	config epd2in13-v4 >/dev/null
	config inky-phat-red >/dev/null
	holds "the first backup is the original" 'a=1\n' config.txt.epaper-1.bak
	holds "each change has its backup" "a=1\n$V4\n" config.txt.epaper-2.bak
	tap_ok "a run without a change has none" test ! -e "$boot/config.txt.epaper-3.bak"
	tap_ok "the overlay is in place" cmp "$BUILD/epaper.dtbo" "$boot/overlays/epaper.dtbo"

	ln -s /dev/full "$boot/config.txt.new"
	tap_refuses "a full disk is reported" "cannot write" config epd2in13-v4
	holds "... and config.txt is whole" "a=1\n$INKY\n"
}

test_os_prefix() {
	given 'os_prefix=current/\n'
	mkdir -p "$boot"/{current,new}/overlays
	config --install-overlay >/dev/null
	tap_ok "each kernel's own directory gets the overlay" \
		ls "$boot"/{current,new}/overlays/epaper.dtbo
	config --remove >/dev/null
	tap_equal "... and loses it again" "$(find "$boot" -name '*.dtbo')" ''
}

test_bad_input() {
	refuses "an unknown panel, and lists the known" 'a=1\n' hink-e0266a85 epd2in13
	refuses "an unknown parameter, and lists the known" 'a=1\n' busy-gpio epd2in13-v4 rotation=90
	refuses "a second panel name" 'a=1\n' 'cannot use' epd2in13-v4 panel=epd2in66b
	refuses "a value with a comment sign" 'a=1\n' 'cannot use' epd2in13-v4 'waveform=a#b'
	refuses "a value that is not on offer" 'a=1\n' 'rotate=0|90|180|270' epd2in13-v4 rotate=45
	refuses "a number with a unit" 'a=1\n' speed=NUMBER epd2in13-v4 speed=4MHz
	refuses "a number that would be read as octal" 'a=1\n' NUMBER epd2in13-v4 dc-gpio=010
	refuses "a missing value" 'a=1\n' vcom=NUMBER epd2in13-v4 vcom
	refuses "a value that would be ignored" 'a=1\n' 'no value' epd2in13-v4 no-dc=off
	refuses "a size for a listed panel" 'a=1\n' 'its own size' epd2in13-v4 width=128
	refuses "unlisted glass without a size" 'a=1\n' 'needs height=' ssd1680 width=128
	refuses "UTF-16" '\xff\xfea\0=\x001\0' UTF-16 epd2in13-v4
	refuses "no arguments" 'a=1\n' Usage
	given 'include user.txt\n'
	echo "$INKY" >"$boot/user.txt"
	tap_refuses "refuses to double a line of an included file" user.txt config epd2in13-v4
	rm "$boot/config.txt"
	tap_refuses "refuses a directory without config.txt" "no config.txt" config epd2in13-v4
}

test_adding
test_line_limit
test_changing
test_removing
test_backups
test_os_prefix
test_bad_input
tap_done
