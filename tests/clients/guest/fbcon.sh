# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# shellcheck source=common.sh
. ./common.sh

start_udev
con2fbmap 1 "$(readlink /dev/fb-epaper | tr -cd 0-9)"
PS1='$ ' setsid -c sh -i <>/dev/tty1 >&0 2>&0 &
sleep 2
# shellcheck disable=SC2016 # for the shell on the console
python3 console.py 'echo $((6 * 7))'
epaperctl wait
rig snap shell

epaperctl set invert=1
epaperctl wait
rig snap inverted
rig save screen.txt screen.png
