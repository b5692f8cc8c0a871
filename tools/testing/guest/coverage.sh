#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Usage: coverage.sh OBJECTS COUNTS
# Adds up the gcov counts that the guests left in the subdirectories of COUNTS. Prints the line
# coverage of each file in drm/, and lists the lines that never ran in COUNTS/missed.txt.
set -euo pipefail
shopt -s nullglob

objects=$(realpath "$1")
counts=("$2"/*/drv.gcda)
[ ${#counts[@]} -gt 0 ] || { echo "${0##*/}: no guest left counts in $2" >&2 && exit 1; }

for boot in "${counts[@]%/*}"; do
	find "$objects/drm" -name '*.gcno' -printf '%P\n' | while read -r notes; do
		ln -sf "$objects/drm/$notes" "$boot/${notes//\//-}"
	done
	(cd "$boot" && aarch64-linux-gnu-gcov --stdout ./*.gcda 2>/dev/null)
done | awk -F: -v ours="$objects/" -v missed="sort -t: -k1,1 -k2,2n >'$2/missed.txt'" '
	$3 == "Source" { file = index($4, ours) == 1 ? substr($4, length(ours) + 1) : "" }
	file && $1 ~ /^ *([0-9]+\*?|#####|=====)$/ {
		line = file ":" $2 + 0
		ran[line] += $1 ~ /[0-9]/
		text[line] = substr($0, length($1 $2) + 3)
	}
	function row(name, hit, all) {
		return sprintf("%-28s %5d of %5d  %5.1f%%", name, hit, all, 100 * hit / all)
	}
	END {
		for (line in ran) {
			split(line, place)
			lines[place[1]]++
			hits[place[1]] += ran[line] > 0
			if (!ran[line])
				print line ":" text[line] | missed
		}
		for (file in lines) {
			print row(file, hits[file], lines[file]) | "sort"
			all_lines += lines[file]
			all_hits += hits[file]
		}
		close("sort")
		print row("lines that ran", all_hits, all_lines)
	}'
echo "The others are in $2/missed.txt"
