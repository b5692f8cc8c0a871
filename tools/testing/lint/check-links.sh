#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Usage: check-links.sh PAGE...
# Names each relative link in the Markdown pages that leads to no file, or to no heading in it.
set -uo pipefail

# anchors PAGE: its headings, as GitHub spells them in links.
anchors() {
	sed -nE '/^#+ /{s/^#+ +//; s/[^[:alnum:] _-]//g; s/ /-/g; s/.*/\L&/p}' "$1"
}

status=0
for page; do
	while IFS=: read -r line link; do
		link=${link#']('}
		link=${link%')'}
		[[ $link != *:* ]] || continue
		file=$(dirname "$page")/${link%%#*}
		[[ $link != '#'* ]] || file=$page
		if [ -e "$file" ]; then
			[[ $link == *'#'* ]] || continue
			! grep -qxFe "${link#*#}" <(anchors "$file") || continue
		fi
		echo "$page:$line: $link leads nowhere" >&2
		status=1
	done < <(grep -noE '\]\([^) ]+\)' "$page")
done
exit $status
