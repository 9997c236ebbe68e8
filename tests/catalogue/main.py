# SPDX-License-Identifier: GPL-2.0-only
"""The catalogue's checks, in order."""

import tempfile
from pathlib import Path

import lists
import registers
from loader import build_overlay
from products import Kernel
from tap import Tap


def check_lists(tap: Tap, table: list[lists.Panel], work: Path) -> None:
    overlay = build_overlay(work / "epaper.dtbo")
    tap.check("the table's rows are consistent", lists.check_rows(table))
    tap.check("the module's aliases", lists.check_module(table, Kernel("6.12").driver()))
    tap.check("the bindings' compatibles", lists.check_bindings(table))
    tap.check("the overlay's panels", lists.check_overlay(table, overlay))
    tap.check("the panels in panels.md", lists.check_panel_page(table, overlay))
    tap.check("the parameters in overlay.md", lists.check_overlay_page(overlay))
    tap.check("the emulator's modules", lists.check_emulator(table))


def check_registers(tap: Tap, work: Path) -> None:
    if not registers.TRACES.is_dir():
        tap.skip("registers against other libraries", "their recordings are not here")
        return
    recordings = registers.recordings()
    traces = registers.record_driver((recording.model for recording in recordings), work)
    reasons = registers.Reasons()
    for recording in recordings:
        tap.check(f"registers against {recording.name}", reasons.check(recording, traces))
    tap.check("no listed difference is stale", reasons.check_stale())


def main() -> None:
    tap = Tap()
    with tempfile.TemporaryDirectory() as work:
        check_lists(tap, lists.read_table(), Path(work))
        check_registers(tap, Path(work))
    tap.finish()


if __name__ == "__main__":
    main()
