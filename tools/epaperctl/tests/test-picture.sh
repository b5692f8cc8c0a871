#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Placing, scaling and dithering.
# shellcheck disable=SC2317 # functions are called through tap_ok
. tools/epaperctl/tests/lib.sh
. "$TOP/tools/epaperctl/tests/images.sh"

# gives EXPECTED-PPM FILE [OPTION...]
gives() {
	preview "${@:2}" | cmp - "$1"
}

# covers NAME 'R G B' PERMILLE FILE [OPTION...]: that ink covers so much of the glass, within 0.5%.
covers() {
	local got

	preview "${@:4}" --fill >shown.ppm
	# shellcheck disable=SC2086 # three numbers
	got=$(($(count shown.ppm $2) * 1000 / (152 * 296)))
	tap_ok "$1" test $((got - $3)) -ge -5 -a $((got - $3)) -le 5
}
white='255 255 255' red='255 0 0'

art 152 296 >art.ppm
for option in --fit --fill --center --centre --no-dither; do
	tap_ok "art in the panel's inks stays exact with $option" gives art.ppm art.ppm $option
done
art 400 300 '255 255 0' >yellow.ppm
tap_ok "so does art with yellow" gives yellow.ppm yellow.ppm --panel inky-what-yellow
art 122 250 '0 0 0' >mono.ppm
tap_ok "and black and white art" gives mono.ppm mono.ppm --panel waveshare,epd2in13-v4
for turn in 90:-ccw 180:-r180 270:-cw; do
	tap_ok "--rotate ${turn%:*} turns clockwise" gives art.ppm <(pamflip "${turn#*:}" art.ppm) --rotate "${turn%:*}"
done
tap_ok "art at three times the size comes back exact" gives art.ppm <(pamenlarge 3 art.ppm)
art 76 148 >half.ppm
tap_ok "art at half the size is doubled" gives <(pamenlarge 2 half.ppm) half.ppm

make-image photo 152 100 >photo.ppm
pnmpaste photo.ppm 0 0 art.ppm >mixed.ppm
tap_ok "no error spills from a photograph into art" \
	cmp <(preview mixed.ppm | pamcut -top 100) <(pamcut -top 100 art.ppm)

pamcut -height 100 art.ppm >wide.ppm
tap_ok "--fit leaves white margins" gives <(pnmpad -white -top 98 -bottom 98 wide.ppm) wide.ppm
tap_ok "--fill crops both sides" gives art.ppm <(pnmpad -black -left 40 -right 40 art.ppm) --fill
tap_ok "--center does not enlarge" \
	gives <(pnmpad -white -left 38 -right 38 -top 74 -bottom 74 half.ppm) half.ppm --center
tap_ok "--center crops" gives art.ppm <(pnmpad -black -left 9 -right 9 -top 5 -bottom 5 art.ppm) --center
covers "one pixel fills the glass" "$red" 1000 <(ppmmake red 1 1)
covers "so does the longest line" "$red" 1000 <(ppmmake red 65535 1)
tap_equal "which fits as one row" "$(count <(preview <(ppmmake red 65535 1)) 255 0 0)" 152

# Averaged as sRGB values, a chequerboard would come out 21% white.
covers "scaling keeps the light of a fine chequerboard" "$white" 500 <(pbmmake -gray 608 1184)
covers "also by an odd factor" "$white" 500 <(pbmmake -gray 701 1003)
covers "also in a 12-megapixel JPEG" "$white" 500 <(pbmmake -gray 3000 4000 | pamdepth -quiet 255 | cjpeg -quality 100)
covers "a 27-megapixel JPEG, which the decoder halves, keeps its tone" "$white" 216 \
	<(pgmmake 0.502 4500 6000 | cjpeg)
for grey in 3a:42 80:216 bc:503 e0:745; do
	value=${grey%:*}
	covers "sRGB grey $value is dithered to its light" "$white" "${grey#*:}" <(ppmmake "rgb:$value/$value/$value" 8 8)
done
# libpng takes sRGB for a gamma of 2.2, so half the light arrives as 186.
covers "a PNG that is stored in linear light" "$white" 491 <(pgmmake -maxval 65535 0.5 8 8 | pnmtopng -gamma 1)
covers "green counts by its luminance" "$white" 715 <(ppmmake rgb:00/ff/00 8 8)
covers "red on black/white glass too" "$white" $((213 * 122 * 250 / (152 * 296))) <(ppmmake red 8 8) --panel epd2in13-v4
# The datasheet's red, with its black and white stretched to sRGB's.
covers "the colour of the real red ink is solid red" "$red" 1000 <(ppmmake rgb:d0/00/00 8 8)
covers "dark red is red among black" "$red" 368 <(ppmmake rgb:80/00/00 8 8)
covers "pink is red among white" "$red" 504 <(ppmmake rgb:ff/bc/bc 8 8)
tap_equal "and has no black" "$(count shown.ppm 0 0 0)" 0
pnmcat -lr <(ppmmake rgb:c0/40/40 20 296) <(pgmramp -tb 132 296) >ramp.ppm
tap_equal "grey is never red, even beside red" "$(count <(preview ramp.ppm | pamcut -left 20) 255 0 0)" 0
covers "without dithering, grey 127 is black" "$white" 0 <(ppmmake rgb:7f/7f/7f 8 8) --no-dither
covers "and 128 is white" "$white" 1000 <(ppmmake rgb:80/80/80 8 8) --no-dither

epaperctl clear --panel epd7in5b-v2 --preview clear.png
tap_ok "clear is all white" cmp <(pngtopnm clear.png | ppmtoppm) <(ppmmake white 800 480)
epaperctl test --panel hink-e0266a85 --preview - | pngtopnm >test.ppm
tap_equal "the test pattern has a frame on its outermost pixels" \
	$(($(count test.ppm 0 0 0) - $(count <(pamcut -left 1 -right -2 -top 1 -bottom -2 test.ppm) 0 0 0))) \
	$((2 * (152 + 296) - 4))
tap_equal "it has all three inks" "$(ppmhist -noheader test.ppm | wc -l)" 3
tap_equal "no mirroring or turn leaves it the same" \
	"$(for flip in -null -lr -tb -r180; do pamflip $flip test.ppm | cksum; done | sort -u | wc -l)" 4

tap_done
