# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Records what commands do. test_commands.py holds the expectations.
set -eu

board=0
mkdir steps
trap 'rig save steps' EXIT

# Sets $refreshes and $clock_ms. It starts no process, as each costs the guest dearly.
read_board() {
	local key value

	refreshes=0 clock_ms=0
	[ -e /sys/bus/spi/devices/spi$board.0 ] || return 0
	while read -r key value; do
		case $key in
		refreshes) refreshes=$value ;;
		board_now_ns) clock_ms=$((value / 1000000)) ;;
		esac
	done </sys/kernel/debug/rig/panel$board/status
}

# record NAME COMMAND...: its output, exit status and duration.
record() {
	local name="$1" status=0 start_ms

	shift
	read_board
	start_ms=$clock_ms
	"$@" >"steps/$name.out" 2>"steps/$name.err" || status=$?
	read_board
	echo "$status $((clock_ms - start_ms))" >"steps/$name.result"
}

# watch NAME COMMAND...: also the glass at its exit, and the refreshes until the panel rests.
watch() {
	local before

	read_board
	before=$refreshes
	record "$@"
	rig -p $board snap "$1"
	sleep 5
	rig -p $board settle
	read_board
	echo $((refreshes - before)) >"steps/$1.refreshes"
}

as_nobody() {
	echo 'nobody:x:65534:65534::/:/bin/sh' >>/etc/passwd
	su nobody -c "PATH=$PATH; $*"
}
