#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Usage: demo.sh KERNEL OUTPUT PANEL [IMAGE]
# Runs the demo's guest, and leaves its pictures in the directory OUTPUT.
set -euo pipefail

kernel=$1 output=$2 panel=$3 image=${4-}

export GUEST_ENV="DEMO_PANEL=$panel"
mkdir -p "$output"
if [ -n "$image" ]; then
	# The guest has none of the libraries for HEIC, SVG or colour profiles, so the image becomes
	# inks out here. demo.c lays an upright panel on its side.
	read -r width height < <("$BUILD/epaperctl" clear --panel "$panel" --preview - |
		od -An -j16 -N8 -tu4 --endian=big)
	turn=()
	[ "$height" -le "$width" ] || turn=(--rotate 90)
	"$BUILD/epaperctl" show --panel "$panel" "${turn[@]}" --preview "$BUILD/guest/demo-image" -- "$image"
	GUEST_ENV+=" DEMO_IMAGE=$BUILD/guest/demo-image"
fi

echo "Booting arm64 Linux with a simulated $panel"
# Without the verdict and the logs that a failed test has after it.
tools/testing/guest/run.sh "$kernel" demo |
	sed -u '/^\(not \)\?ok - /d; /^# kernel log:/,$d; s/^# //'
echo "The glass with the console, with the picture, and with that as its inks really look:"
for name in console picture real-inks; do
	mv "$BUILD/guest/output/demo/$name.png" "$output/$panel-$name.png"
	echo "  $output/$panel-$name.png"
done
