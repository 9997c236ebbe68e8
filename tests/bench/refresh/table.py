# SPDX-License-Identifier: GPL-2.0-only
"""Lay out refresh_bench's figures, from standard input, with the targets and the peers'."""

import sys
from pathlib import Path

import peers

RECORDINGS = Path(__file__).resolve().parents[4] / "shared/traces"
MOST_BYTES, MOST_AWAKE_MS, MOST_ASLEEP_MS, LEAST_RATE_PERCENT = 200, 2, 30, 98
NS_PER_MS = 1e6


def row(name: str, *cells: object) -> None:
    print(f"{name:<32}" + "".join(f"{cell:>11.2f}" if isinstance(cell, float) else f"{cell!s:>11}"
                                  for cell in cells))


def print_peers(our_hz: int, waveform_ms: float) -> None:
    if not RECORDINGS.is_dir():
        print("The peers are left out: their recordings (../shared/traces) are absent.")
        return
    for peer in peers.load(RECORDINGS):
        for name, hz in (peer.name, peer.hz), ("  at our clock", our_hz):
            steady, woken = peer.steady, peer.from_sleep
            row(name, hz // 1000000, steady.whole.bytes,
                "-" if steady.from_sleep else steady.to_refresh.ms(hz),
                woken.to_refresh.ms(hz) if woken else "-",
                100 * waveform_ms / (waveform_ms + steady.whole.ms(hz)))
    print("The peers' times are their delays plus their bytes at that clock, with no CPU time")
    print("and no wait for BUSY but the waveform. Ours include both.")


def main() -> int:
    ours = {name: int(value) for name, value in map(str.split, sys.stdin)}
    ms = {name.removesuffix("_ns"): value / NS_PER_MS for name, value in ours.items()}
    awake_ms = max(ms["stream"], ms["awake"])
    rate = 100 * ms["waveform"] / ms["period"]

    print("A 24x16 change at (43, 250) on the ZJY128296, in the rig's virtual time.")
    print("Awake and asleep are from the commit to the command that starts the refresh.")
    row("", "MHz", "bytes", "awake ms", "asleep ms", "rate %")
    row("target", "", f"<= {MOST_BYTES}", f"<= {MOST_AWAKE_MS}", f"<= {MOST_ASLEEP_MS}",
        f">= {LEAST_RATE_PERCENT}")
    row("epaper", ours["clock_hz"] // 1000000, ours["stream_bytes"], awake_ms, ms["asleep"], rate)
    print_peers(ours["clock_hz"], ms["waveform"])

    print(f"""
Under constant drawing: {1000 / ms["period"]:.3f} updates a second, \
where the waveform allows {1000 / ms["waveform"]:.3f}.
An update from deep sleep: {ours["asleep_bytes"]} bytes.
An idle minute on the console (target 0): {ours["idle_transfers"]} transfers, \
{ours["idle_wakeups"]} runs of the worker and BUSY interrupts.
Key press to the end of the waveform on fbcon: {ms["key_typing"]:.1f} ms while typing, \
{ms["key_asleep"]:.1f} ms from deep sleep.
The driver's memory for the panel: {ours["memory_bytes"]} bytes.
Allocations in {ours["frames"]} frames, a wake-up and a sleep, with the driver on the stack \
(target 0): {ours["frames_driver_allocations"]}, of {ours["frames_allocations"]} in the kernel.""")

    missed = [name for name, met in {
        "bytes": ours["stream_bytes"] <= MOST_BYTES,
        "awake": awake_ms <= MOST_AWAKE_MS,
        "asleep": ms["asleep"] <= MOST_ASLEEP_MS,
        "rate": rate >= LEAST_RATE_PERCENT,
        "idle minute": not ours["idle_transfers"] and not ours["idle_wakeups"],
        "allocations": not ours["frames_driver_allocations"],
        "the trace did not show a known allocation": ours["control_driver_allocations"] > 0,
    }.items() if not met]
    print("MISSED: " + ", ".join(missed) if missed else "All targets are met.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
