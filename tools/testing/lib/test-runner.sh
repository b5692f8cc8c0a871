#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The runner must not let a broken test program pass.
set -u
. tools/testing/lib/tap.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# verdict NAME SCRIPT WANT: WANT is the runner's last line and exit status.
verdict() {
	local output status

	printf '#!/bin/sh\n%s\n' "$2" >"$work/test"
	chmod +x "$work/test"
	output=$(tools/testing/lib/run-tests.sh -j 2 "$work/test" "$work/test")
	status=$?
	tap_equal "runner: $1" "${output##*$'\n'}: $status" "$3"
}

verdict "counts passes" 'echo "ok - a"; echo "ok - b"' "4 passed, 0 failed: 0"
verdict "counts skips apart" 'echo "ok - a # SKIP why"' "0 passed, 0 failed, 2 skipped: 0"
verdict "a failed case fails, whatever the status" 'echo "not ok - a"' "0 passed, 2 failed: 1"
verdict "a crash fails" 'echo "ok - a"; printf half; kill -SEGV $$' "2 passed, 2 failed: 1"
verdict "no case fails" 'true' "0 passed, 2 failed: 1"
TEST_TIMEOUT=0.2 verdict "a hang fails" 'exec sleep 60' "0 passed, 2 failed: 1"
tap_refuses "runner: no program fails" "no test matches" tools/testing/lib/run-tests.sh
tap_done
