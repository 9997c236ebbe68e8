#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
set -eu

insmod epaper_kunit.ko
cat /sys/kernel/debug/kunit/*/results | tee /tmp/results
rmmod epaper_kunit
grep -q '^ok' /tmp/results
! grep -q 'not ok' /tmp/results
