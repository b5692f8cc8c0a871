#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Usage: demo.sh KERNEL PANEL [IMAGE]
# Runs the demo's guest, and leaves its two pictures in $BUILD/demo.
set -euo pipefail

export GUEST_ENV="DEMO_PANEL=$2"
mkdir -p "$BUILD/demo"
if [ -n "${3-}" ]; then
	# Under a plain name, since GUEST_ENV is split at spaces.
	cp --no-preserve=mode -- "$3" "$BUILD/guest/demo-image"
	GUEST_ENV+=" DEMO_IMAGE=$BUILD/guest/demo-image"
fi

echo "Booting arm64 Linux with a simulated $2"
tools/testing/guest/run.sh "$1" demo | sed '/^ok - /d; /^# kernel log:/,$d; s/^# //'
echo "The glass, with the console and with the picture:"
for name in console picture; do
	mv "$BUILD/guest/output/demo/$name.png" "$BUILD/demo/$2-$name.png"
	echo "  $BUILD/demo/$2-$name.png"
done
