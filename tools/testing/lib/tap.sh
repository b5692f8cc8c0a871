# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# Test results in the form that run-tests.sh counts. Source this file, and end with tap_done.

tap_failed_cases=0

# tap_diag TEXT...: print details.
tap_diag() {
	printf '%s\n' "$*" | sed 's/^/# /'
}

# tap_pass NAME
tap_pass() {
	printf 'ok - %s\n' "$1"
}

# tap_fail NAME [DETAILS]
tap_fail() {
	printf 'not ok - %s\n' "$1"
	[ -z "${2-}" ] || tap_diag "$2"
	tap_failed_cases=$((tap_failed_cases + 1))
}

# tap_skip NAME WHY
tap_skip() {
	tap_pass "$1 # SKIP $2"
}

# tap_ok NAME COMMAND...: passes if the command does; its output is shown only if it fails.
# The command runs in a subshell, and "set -e" has no effect in it.
tap_ok() {
	tap_name=$1
	shift
	if tap_output=$("$@" 2>&1); then
		tap_pass "$tap_name"
	else
		tap_fail "$tap_name" "status $? from: $*
$tap_output"
	fi
}

# tap_refuses NAME TEXT COMMAND...: passes if the command fails and its output has TEXT.
tap_refuses() {
	tap_name=$1 tap_text=$2
	shift 2
	if tap_output=$("$@" 2>&1); then
		tap_fail "$tap_name" "succeeded: $*"
	else
		tap_contains "$tap_name" "$tap_output" "$tap_text"
	fi
}

# tap_equal NAME GOT WANT
tap_equal() {
	if [ "$2" = "$3" ]; then
		tap_pass "$1"
	else
		tap_fail "$1" "got:  $2
want: $3"
	fi
}

# tap_contains NAME GOT TEXT
tap_contains() {
	case $2 in
	*"$3"*) tap_pass "$1" ;;
	*) tap_fail "$1" "no \"$3\" in: $2" ;;
	esac
}

# tap_done: exit with the verdict.
tap_done() {
	exit $((tap_failed_cases > 0))
}
