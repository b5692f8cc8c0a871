#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The driver's tables, the schema, the overlay and the manual say the same.
set -u
# shellcheck source=lib.sh
. dt-bindings/tests/lib.sh

readonly SCHEMA=dt-bindings/epaper.yaml OVERLAY=$BUILD/epaper.dtbo PANELS=Documentation/panels.md
readonly PARAMETERS=tools/packaging/parameters

# same NAME WANT GOT: the same lines in any order, and at least one.
same() {
	tap_equal "$1" "$(diff <(sort <<<"${2:-(nothing to compare)}") <(sort <<<"$3"))" ''
}

# rows FILE HEADING: the table rows under the heading that start with a name, as a|b|c.
rows() {
	sed -n "/^$2/,/^# /{/^| \`/p; /^## /{/^$2/!q}}" "$1" | tr -d '`' |
		sed 's/^| //; s/ |$//; s/ *| */|/g'
}

# names FILE HEADING: all the names in the first column.
names() {
	rows "$@" | cut -d'|' -f1 | tr -s ', ' '\n'
}

schema_compatibles() {
	sed -n '/^  compatible:/,/^$/p' $SCHEMA | awk '
		/- const:/ { for (; n; n--) print name[n], $3 }
		$1 == "-" && $2 ~ /,/ { name[++n] = $2 }
		END { for (; n; n--) print name[n] }'
}

schema_limits() {
	sed -n '/^allOf:/,/^additionalProperties/p' $SCHEMA | awk '
		$1 == "const:" && $2 ~ /,/ { chip = $2; n = 0 }
		chip && $1 ~ /^m..imum:/ { v[++n] = $2; if (n == 4) print chip, v[1] "x" v[2], v[3], v[4] }'
}

overlay_compatibles() {
	local fragment

	for fragment in $(fdtget -l "$OVERLAY" /); do
		fdtget "$OVERLAY" "/$fragment/__dormant__" compatible 2>/dev/null
	done
}

# The D/C line tells the two pin sets apart.
overlay_pins() {
	local name

	for name in $panel_names; do
		case $(fdtget "$OVERLAY" "/fragment@$name/__dormant__" dc-gpios) in
		*' 25 0') echo "$name W" ;;
		*' 22 0') echo "$name P" ;;
		esac
	done
}

# A mode that a panel lacks has a dash for its time.
manual_panels() {
	rows $PANELS '## The panels' | awk -F'|' '{
		print $1, tolower($5), $3, $4, ($6 == "-" ? "" : "full") \
			($7 == "-" ? "" : ",fast") ($8 == "-" ? "" : ",partial") }'
}

panels=$("$BUILD/list-panels") controllers=$("$BUILD/list-panels" controllers)
panel_names=$(cut -d' ' -f2 <<<"$panels")
compatibles=$(awk '{ print $1 "," $2, $3 }' <<<"$panels"; cut -d' ' -f1 <<<"$controllers")
parameters=$(fdtget -p "$OVERLAY" /__overrides__)

same "the schema has the driver's compatibles" "$compatibles" "$(schema_compatibles)"
same "the overlay has the driver's compatibles" "$compatibles" "$(overlay_compatibles)"
same "the schema has the controllers' limits" "$controllers" "$(schema_limits)"
same "the installer knows the panels" "$panel_names" "$(tools/packaging/panel-names.sh)"
same "the installer knows the parameters" "$parameters" \
	"$(awk '!/^#/ { print $1 }' $PARAMETERS)"
same "the installer knows the controllers" "$(sed 's/^[a-z]*,//; s/ .*//' <<<"$controllers")" \
	"$(awk '$1 == "controller" { print $2 }' $PARAMETERS | tr '|' '\n')"
same "the installer knows the choices of each parameter" \
	"$(sed -n 's/^\t\t\([a-z-]*\) = .*{\([a-z0-9,-]*\)}";$/\1 \2/p' dt-bindings/*.dts)" \
	"$(awk '$1 !~ /^(controller|busy-pull)$/ && $2 ~ /\|/ && $2 != "on|off" { print $1, $2 }' \
		$PARAMETERS | tr '|' ,)"

same "the manual has each panel's controller, size, inks and refresh modes" \
	"$(sed 's/^[^ ]* //; s/ [a-z]*,/ /' <<<"$panels")" "$(manual_panels)"
same "the manual has each panel's pins" "$(overlay_pins)" \
	"$(rows $PANELS '## The panels' | awk -F'|' '{ print $1, $9 }')"
same "the manual claims a trace where the simulator replays one" \
	"$(sed -n 's/.*"glass=\([^" ]*\).*/\1/p' tools/sim/host/known_*.c |
		grep -xF "$panel_names" | sort -u)" \
	"$(rows $PANELS '## The panels' | grep "vendor's trace$" | cut -d'|' -f1)"
same "the manual has the overlay's parameters" "$parameters" \
	"$(names Documentation/overlay.md '#')"
same "the manual has the schema's properties" \
	"$(sed -n '/^properties:/,/^required:/s/^  \([a-z0-9-]*\):$/\1/p' $SCHEMA)" \
	"$(names Documentation/device-tree.md '## Properties')"
same "the manual has the controllers' limits" "$controllers" \
	"$(rows Documentation/device-tree.md '## Controllers' | sed 's/|/ /g; s/ to / /')"

tap_done
