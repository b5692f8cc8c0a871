#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "doctor" on mock systems, each with one thing wrong.
. tools/epaperctl/tests/lib.sh
. "$TOP/tools/epaperctl/tests/tree.sh"

# finds NAME PROBLEMS TEXT...: doctor counts so many, exits accordingly, and prints each TEXT.
finds() {
	local output status text

	output=$(epaperctl doctor 2>&1)
	status=$?
	if [ "$(grep -c ^PROBLEM <<<"$output") $status" != "$2 $(($2 > 0))" ]; then
		tap_fail "$1" "status $status, and not $2 problems:"$'\n'"$output"
		return
	fi
	for text in "${@:3}"; do
		[[ $output == *"$text"* ]] || break
	done
	tap_contains "$1" "$output" "$text"
}

working
echo '<3>epaper spi0.0: a message' >>klog
finds "a working system" 0 "Raspberry Pi 4" "$(uname -r)" "under [all]: dtoverlay=epaper,panel=epd2in13-v4"$'\n' \
	"The self-test passed" "The console is on this panel" "  epaper spi0.0: a message" "No problem was found"
tap_equal "the report has no control character, and no other part of the log" \
	"$(epaperctl doctor | grep -c -e '[[:cntrl:]]' -e private)" 0
rm klog
finds "an unreadable kernel log" 0 "'sudo epaperctl doctor' adds it"

installed
finds "no overlay" 1 "No overlay is applied" "sudo epaper-config NAME"
put boot/firmware 'config.txt=#dtoverlay=epaper\ndtoverlay=epaper-other,panel=x'
finds "lines that are not ours" 1 "sudo epaper-config NAME"
configured panel=epd2in13-v4
finds "no reboot yet" 1 "No overlay is applied" "Reboot."
rm boot/firmware/overlays/epaper.dtbo
finds "no overlay file" 2 "overlays/epaper.dtbo is missing"
configured panel=epd2in13_V4
put "$BUS/epaper@0" reg=0
finds "a misspelt panel" 2 "No panel is called 'epd2in13_V4'" "names no panel"
working
put boot/firmware "config.txt=dtoverlay=epaper,panel=epd2in13-v4$(printf ',rotate=90%.0s' {1..7})"
finds "a line that the firmware cuts" 1 "only 98 characters"

configured panel=epd2in13-v4
add_node epaper@0 0 waveshare,epd2in13-v4
finds "SPI is off" 1 "Its SPI bus is off"
add_spi epaper@0 0
finds "a failed probe" 1 "The driver did not take the panel on spi0.0"
rmdir sys/bus/spi/drivers/epaper
finds "a module that is not loaded" 1 "installed, but not loaded" "sudo modprobe epaper"
put "lib/modules/$(uname -r)" modules.dep=kernel/drivers/gpu/drm/tiny/repaper.ko:
finds "no module and no headers" 2 "no module for this kernel" "apt install linux-headers-$(uname -r)"
put "lib/modules/$(uname -r)/build"
finds "no module" 2 "Run 'sudo dkms autoinstall', or"

for other in spidev:"below every other SPI line" mcp251x:"Remove that device's overlay"; do
	configured panel=epd2in13-v4
	add_node epaper@0 0 waveshare,epd2in13-v4
	add_node other@0 0 maker,other
	add_spi other@0 0 "${other%:*}"
	finds "${other%:*} on the chip select" 1 "spi0.0 is taken by ${other%:*}" "${other#*:}"
done
working
add_node spidev@1 1 spidev
add_spi spidev@1 1 spidev
finds "spidev on the other chip select" 0 "The driver has the panel on spi0.0"

while IFS=: read -r result problems text; do
	put "$PANEL" "selftest.result=$result"
	finds "self-test: $result" "$problems" "$text"
done <<'END'
busy-silent:1:BUSY never moves
busy-stuck:1:BUSY is stuck
mismatch:1:speed=1000000
bus:1:The SPI controller reports an error
supply:1:supply cannot be switched on
unreadable:0:the data line floats
passed-no-readback:0:cannot read the RAM back
END
put "$PANEL" selftest.errno=13
finds "no right to the self-test" 0 "adduser \$USER video"

while IFS=: read -r attributes problems text; do
	working
	# shellcheck disable=SC2086 # several attributes
	put "$PANEL" $attributes
	finds "$attributes" "$problems" "$text"
done <<'END'
state=failed error=Ouch error_code=interrupted:2:The last refresh failed: Ouch
state=delayed delay_ms=90001:0:for 91 s more
supply_low=1:1:supply voltage is low
hv_ready=0:1:high voltage does not come up
glass_broken=1:1:broken glass
supply_low=0 hv_ready=1 glass_broken=0:0:No problem
of_node/firmware-name=my.epwf:1:my.epwf is not in use
of_node/firmware-name=my.epwf waveform=file:0:No problem
END
put "$PANEL/hwmon/hwmon3" temp1_input=-5000 temp1_rated_min=0 temp1_rated_max=50000
finds "cold glass" 1 "-5 C, outside its rated 0 to 50 C"

working
put dev fb1=0
put sys/class/graphics/fb0 name=vc4drmfb
finds "the console on HDMI" 0 "another framebuffer, fb0 (vc4drmfb)" "con2fbmap 1 1" "fbcon=map:1"
rm -r "${PANEL:?}/graphics"
finds "no console" 0 "console=off"
hold 1 systemd
hold 4194304 labwc
finds "a compositor" 0 "open in labwc (pid 4194304)."

# eeprom WIDTH-HEIGHT-IN-HEX VARIANT [SIZE]: the record of Pimoroni's library.
eeprom() {
	{ bytes "$1" 01 0c "$(printf %02x "$2")" 15 && printf '2021-03-30 08:58:28.9' &&
		head -c $((${3-4096} - 29)) /dev/zero | tr '\0' '\377'; } >dev/i2c-1
}

installed
finds "I2C is off" 1 "do_i2c 0"
: >dev/i2c-1
finds "no EEPROM" 1 "No Inky's EEPROM was found"
head -c 256 /dev/zero >dev/i2c-1
finds "another board's EEPROM" 1 "No Inky's EEPROM was found"
for inky in 10:phat-black 11:phat-red 12:phat-yellow 17:what-black 18:what-red 19:what-yellow; do
	eeprom fa007a00 "${inky%:*}"
	finds "an Inky of variant ${inky%:*}" 1 "dtoverlay=epaper,panel=inky-${inky#*:}"$'\n'
done
eeprom 90012c01 18
put . eeprom-at=7
finds "an EEPROM that was left in mid-record" 1 400x300 inky-what-red
mv dev/i2c-1 dev/i2c-3
says "--i2c-bus" 1 inky-what-red epaperctl doctor --i2c-bus 3
eeprom 5802c001 14
finds "an Inky with another controller" 2 "does not support"
working
eeprom fa007a00 11
finds "an Inky under another name" 1 "names another panel" "panel=inky-phat-red"
put "$PANEL" panel=inky-phat-red
finds "an Inky that is set up" 0 "250x122, display variant 11"

tap_done
