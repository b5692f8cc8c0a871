#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Usage: overlay-names.sh panels|parameters
# Reads the overlay's source, so that a name can be checked before any tool is installed.
set -eu

source=$(dirname "$0")/../../dt-bindings/epaper-overlay.dts
case ${1-} in
panels) sed -n '/^#define PANELS/,/^$/ s/^\tX([a-z]*, *\([^,]*\),.*/\1/p' "$source" ;;
parameters) sed -n '/__overrides__/,$ s/^\t\t\([a-z0-9-]*\) = .*/\1/p' "$source" ;;
*) echo "usage: ${0##*/} panels|parameters" >&2 && exit 2 ;;
esac
