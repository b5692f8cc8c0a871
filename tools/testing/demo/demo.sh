#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Usage: demo.sh KERNEL OUTPUT PANEL [IMAGE]
# Runs the demo's guest, and leaves its two pictures in the directory OUTPUT.
set -euo pipefail

kernel=$1 output=$2 panel=$3 image=${4-}

export GUEST_ENV="DEMO_PANEL=$panel"
mkdir -p "$output"
if [ -n "$image" ]; then
	# Under a plain name, since GUEST_ENV is split at spaces.
	cp --no-preserve=mode -- "$image" "$BUILD/guest/demo-image"
	GUEST_ENV+=" DEMO_IMAGE=$BUILD/guest/demo-image"
fi

echo "Booting arm64 Linux with a simulated $panel"
# Without the verdict and the logs that a failed test has after it.
tools/testing/guest/run.sh "$kernel" demo |
	sed -u '/^\(not \)\?ok - /d; /^# kernel log:/,$d; s/^# //'
echo "The glass, with the console and with the picture:"
for name in console picture; do
	mv "$BUILD/guest/output/demo/$name.png" "$output/$panel-$name.png"
	echo "  $output/$panel-$name.png"
done
