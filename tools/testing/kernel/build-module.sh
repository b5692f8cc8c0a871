#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Usage: build-module.sh KERNEL driver|sim OUTPUT [KBUILD_ARGUMENT...]
# Cross-builds epaper.ko or the simulator's module in the directory OUTPUT. Run from the top.
set -euo pipefail

kernel=$(tools/testing/kernel/fetch.sh kernel "$1")
case $2 in
driver) sources=(Kbuild drm) subdirectory= ;;
sim) sources=(tools/sim) subdirectory=/tools/sim ;;
*) echo "${0##*/}: no module \"$2\": there are driver and sim" >&2 && exit 1 ;;
esac
mkdir -p "$3"
output=$(realpath "$3")
shift 3

exec 9>"$output/lock"
flock 9

# Before 6.13, kbuild writes its objects beside the sources: give it a tree of links to them.
find "$output" -xtype l -delete
find "${sources[@]}" -type f ! -name '.*' ! -name '*.o' ! -name '*.ko' ! -name '*.mod*' \
	! -name Module.symvers ! -name modules.order | while read -r file; do
	[ "$output/$file" -ef "$file" ] || {
		mkdir -p "$(dirname "$output/$file")"
		ln -sf "$PWD/$file" "$output/$file"
	}
done

# Kbuild takes a second or two to find that there is nothing to do.
stamp=$output/built
if [ "$(cat "$stamp" 2>/dev/null)" = "$kernel $*" ] &&
	[ -z "$(find "${sources[@]}" "$kernel/make" -newer "$stamp" -print -quit)" ]; then
	exit 0
fi
rm -f "$stamp"
echo "$kernel $*" >"$stamp.new"
echo "Building ${output#"$PWD"/}" >&2
# Our make's variables are not meant for kbuild.
MAKEFLAGS='' "$kernel/make" -s -j"${JOBS:-2}" M="$output$subdirectory" W=1 KCFLAGS=-Werror \
	KDOC_WERROR=1 "$@" modules
mv "$stamp.new" "$stamp"
