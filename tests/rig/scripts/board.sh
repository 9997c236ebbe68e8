# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The board's own behaviour, seen through spidev and the GPIO files, with no driver.
set -eux

BOARD=/sys/kernel/debug/rig/panel0
NOP='\177' SOFT_RESET='\022' WRITE_OTP='\060'

plug() {
	rig plug gdey029t94 --dt 'compatible = "rohm,dh2228fv";' --without power-supply \
		--dt 'spi-max-frequency = <1000000>;' "$@"
}

# send COMMAND COUNT: one transfer. D/C is low, so each byte is a command.
send() {
	head -c "$2" /dev/zero | tr '\0' "$1" >/tmp/bytes
	dd if=/tmp/bytes of=/dev/spidev0.0 bs="$2"
}

fails() {
	if "$@"; then
		exit 1
	fi
}

# export_busy: set $line to its number, and $busy to its directory.
export_busy() {
	line=$(($(cat /sys/devices/platform/board0/gpio/gpiochip*/base) + 2))
	busy=/sys/class/gpio/gpio$line
	echo $line >/sys/class/gpio/export
}

: A transfer takes its wire time, and the trace says when each byte began.
plug
send $NOP 100
[ "$(rig get board_wire_ns)" = 800000 ]
[ "$(rig get board_overrun_ns)" -lt 10000 ]
[ "$(awk '/cmd 7f/ { last = substr($1, 2); first = first ? first : last }
	END { print last - first }' $BOARD/trace)" = 792 ]

: The trace can be switched off.
rig set board-trace=0
send $NOP 1
[ "$(grep -c 'cmd 7f' $BOARD/trace)" = 100 ]
[ "$(rig get commands)" = 101 ]

: One transfer fails, half way.
plug --sim board-fail-at=2
send $NOP 4
fails send $NOP 4
send $NOP 4
[ "$(rig get commands)" = 10 ]

: Transfers fail until told otherwise.
rig set board-fail-from=2
send $NOP 1
fails send $NOP 1
fails send $NOP 1
rig set board-fail-from=0
send $NOP 1
[ "$(rig get board_transfer_errors)" = 3 ]

: The host states its size limit, so the SPI core splits a longer transfer.
plug --sim board-max-transfer=7
send $NOP 15
[ "$(rig get board_transfers)" = 3 ]
fails rig set board-max-transfer=9

: A rule that is forgiven does not fail the run.
send $WRITE_OTP 1
rig forgive | grep otp-write

: A host without SPI_3WIRE refuses such a device.
plug --sim board-3wire=0 --dt 'spi-3wire;'
[ ! -e /dev/spidev0.0 ]

: The neighbour uses the bus, and the panel hears none of it.
plug --sim board-neighbour-us=5000
sleep 0.1
send $NOP 1
[ "$(rig get board_neighbour_messages)" -gt 10 ]
[ "$(rig get commands)" = 1 ]

: BUSY interrupts on both edges, from a SoC and from an expander.
for sleeps in 0 1; do
	plug --sim board-gpio-sleeps=$sleeps
	export_busy
	echo both >"$busy/edge"
	send $SOFT_RESET 1
	sleep 0.1
	[ "$(awk '/rig-gpio/ { print $2 }' /proc/interrupts)" = 2 ]
	echo "$line" >/sys/class/gpio/unexport
done

: BUSY may have no interrupt.
plug --sim board-busy-irq=0
export_busy
[ -e "$busy/value" ]
[ ! -e "$busy/edge" ]
echo "$line" >/sys/class/gpio/unexport

: Providers can come late.
plug --sim board-late-gpio=1 --sim board-late-supply=1
[ ! -e /sys/devices/platform/board0/gpio ]
rig set board-late-gpio=0
[ -e /sys/devices/platform/board0/gpio ]
fails grep -x panel0 /sys/class/regulator/*/name
rig set board-late-supply=0
grep -x panel0 /sys/class/regulator/*/name

: The board wakes a suspended guest.
plug --sim board-wake-ms=3000
before=$(rig get board_now_ns)
echo mem >/sys/power/state
[ $((($(rig get board_now_ns) - before) / 1000000000)) = 3 ]
send $NOP 1

: Bad requests are refused with the reason.
rig plug nonesuch 2>&1 | grep 'unknown panel: nonesuch'
plug
rig set board-9bit=7 2>&1 | grep 'from 0 to 1'
rig set nonesuch=1 2>&1 | grep 'unknown option'
rig unplug
[ ! -e /sys/bus/spi/devices/spi0.0 ]
