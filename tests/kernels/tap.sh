# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# TAP output for shell tests. Source this file.

tap_count=0
tap_failures=0

# check NAME COMMAND...: one test, in a subshell that stops at the first failing command.
# Its output is shown only if it fails.
check() {
	tap_name=$1
	shift
	tap_count=$((tap_count + 1))
	tap_log=$(mktemp)
	# Inside a condition the shell would ignore "set -e".
	set +e
	(
		set -e
		"$@"
	) >"$tap_log" 2>&1
	tap_status=$?
	set -e
	if [ $tap_status = 0 ]; then
		echo "ok $tap_count $tap_name"
	else
		tap_failures=$((tap_failures + 1))
		echo "not ok $tap_count $tap_name"
		sed 's/^/# /' "$tap_log"
	fi
	rm "$tap_log"
}

skip() {
	tap_count=$((tap_count + 1))
	echo "ok $tap_count $1 # SKIP $2"
}

# "! COMMAND" never trips "set -e"; this does.
not() {
	if "$@"; then
		echo "should have failed: $*" >&2
		return 1
	fi
}

finish() {
	echo "1..$tap_count"
	[ $tap_failures = 0 ]
}
