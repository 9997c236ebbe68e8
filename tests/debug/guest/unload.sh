#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Unload the driver, so that the rig's scan finds whatever it leaked, and save its line counts.
set -eu

[ ! -d /sys/module/epaper ] || rmmod epaper

# The kernel keeps and adds up the counts of unloaded modules. Its files claim to be empty.
mkdir /tmp/counts
find /sys/kernel/debug/gcov -name 'epaper_*.gcda' | while read -r file; do
	cat "$file" >"/tmp/counts/${file##*/}"
done
rig save /tmp/counts
