#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Lists the panels from the overlay's source, so that a name can be checked before any tool is
# installed.
exec sed -n '/^#define PANELS/,/^$/ s/^\tX([a-z]*, *\([^,]*\),.*/\1/p' \
	"$(dirname "$0")/../../dt-bindings/epaper-overlay.dts"
