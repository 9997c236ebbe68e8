# SPDX-License-Identifier: GPL-2.0-only
"""What an update costs other libraries, from recordings of their traffic to an SSD1680."""

import re
from dataclasses import dataclass
from pathlib import Path

DEEP_SLEEP, ACTIVATE, UPDATE_SEQUENCE = 0x10, 0x20, 0x22
DISPLAY, MODE_2 = 0x04, 0x08
STEADY_STEP = "update-2"


@dataclass
class Cost:
    bytes: int = 0
    delay_us: int = 0

    def ms(self, hz: int) -> float:
        """Waits for BUSY count as nothing, which favours the peer."""
        return self.delay_us / 1000 + self.bytes * 8 * 1000 / hz


@dataclass
class Update:
    """A step of a recording whose first refresh is a partial one."""
    from_sleep: bool
    to_refresh: Cost
    whole: Cost


@dataclass
class Peer:
    name: str
    hz: int
    steady: Update
    from_sleep: Update | None


def parse_updates(text: str) -> dict[str, Update]:
    updates = {}
    asleep = False
    sequence = 0
    for step in re.split(r"^mark ", text, flags=re.MULTILINE)[1:]:
        name, *lines = step.splitlines()
        cost, from_sleep, refreshed = Cost(), asleep, False
        for event, *values in filter(None, map(str.split, lines)):
            if event == "delay":
                cost.delay_us += int(values[0])
            elif event == "cmd":
                code, *data = bytes.fromhex("".join(values))
                cost.bytes += len(values)
                asleep = code == DEEP_SLEEP
                if code == UPDATE_SEQUENCE:
                    sequence = data[0]
                elif code == ACTIVATE and sequence & DISPLAY and not refreshed:
                    refreshed = True
                    if sequence & MODE_2:
                        updates[name] = Update(from_sleep, Cost(cost.bytes, cost.delay_us), cost)
    return updates


def load(folder: Path) -> list[Peer]:
    """Those that make partial updates on black and white glass of 128x296."""
    peers = []
    for path in sorted(folder.glob("*.trace")):
        text = path.read_text()
        header = dict(re.findall(r"^# ([\w-]+): (.*)", text, flags=re.MULTILINE))
        if header["size"] != "128x296" or header["inks"] != "black white":
            continue
        updates = parse_updates(text)
        if STEADY_STEP in updates:
            woken = [update for update in updates.values() if update.from_sleep]
            peers.append(Peer(path.stem, int(header["spi-hz"].split()[0]), updates[STEADY_STEP],
                              woken[-1] if woken else None))
    return peers
