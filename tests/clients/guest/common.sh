# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
set -eu

MAX_TRIES=120

export PATH="$PATH:/rig/bin"
connector=$(echo /sys/class/drm/card*-SPI-*)
read -r mode <"$connector/modes"
output=${connector#*-}
export mode output

# Or each picture after the third would take a colour panel 150 s.
epaperctl set min_interval_ms=0

# await NAME TEST...: a client draws when it is ready, so look until the glass passes TEST.
await() {
	local name="$1" tries=0

	shift
	until epaperctl wait && "$@"; do
		tries=$((tries + 1))
		[ $tries -lt $MAX_TRIES ] || break
		sleep 1
	done
	rig snap "$name"
	[ $tries -lt $MAX_TRIES ] || echo "the glass never reached the step '$name'" >&2
	[ $tries -lt $MAX_TRIES ]
}

# GNU cmp would go by the size of the file, which debugfs gives as 0.
shows_picture() {
	/rig/bin/cmp -s /sys/kernel/debug/rig/panel0/glass picture.glass
}

shows_more() {
	! shows_picture
}

# The picture, then a window over it, then the picture again: each step is a client's damage.
open_and_close() {
	await picture shows_picture
	"$@" &
	await window shows_more
	kill $!
	await closed shows_picture
}

# With the project's rules, for /dev/dri/epaper.
start_udev() {
	mkdir -p /etc/udev/rules.d
	cp 60-epaper.rules /etc/udev/rules.d
	/lib/systemd/systemd-udevd --daemon
	udevadm trigger --action=add --subsystem-match=drm --subsystem-match=graphics \
		--subsystem-match=spi --subsystem-match=pci
	udevadm settle
}
