# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
set -eu

connector=$(echo /sys/class/drm/card*-SPI-*)
mode=$(head -n 1 "$connector/modes")

# modetest shows its pattern until its input ends.
{
	sleep 1
	rig settle
	rig snap modetest
} | modetest -M epaper -s "${connector#*-}:$mode"

printf '\033[H\033[2J%s\n' "epaper" >/dev/tty1
cat >/dev/tty1 <<EOF
Linux $(uname -r | cut -d. -f1,2)
$(uname -m)
$(rig get controller | cut -d, -f2)
$mode

The quick
brown fox
jumps over
the lazy dog.
EOF
rig settle
rig snap console
