# SPDX-License-Identifier: GPL-2.0-only
"""Every list of panels and parameters in the project must agree with the driver's table."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import yaml

from loader import panel_names
from tap import ROOT, output
from tree import Node

VENDORS = {"ssd": "solomon", "jd": "jadard", "uc": "ultrachip"}
# An SPI id holds SPI_NAME_SIZE bytes, the terminator included.
LONGEST_MODEL = 31


@dataclass
class Panel:
    vendor: str
    model: str
    chip: str
    fields: dict[str, str]

    @property
    def name(self) -> str:
        return f"{self.vendor},{self.model}"

    @property
    def controller(self) -> str:
        return f"{VENDORS[self.chip.rstrip('0123456789')]},{self.chip}"

    @property
    def size(self) -> str:
        return f"{self.fields['width']}x{self.fields['height']}"

    @property
    def inks(self) -> str:
        return self.fields["palette"].removeprefix("EPAPER_PALETTE_")

    @property
    def modes(self) -> list[str]:
        timed = [mode for mode in ("full", "fast", "partial") if f"{mode}_ms" in self.fields]
        return timed + ["gray4"] * ("GRAY4" in self.fields.get("flags", ""))


def read_table() -> list[Panel]:
    text = (ROOT / "drivers/epaper_panel_list.h").read_text()
    rows = re.findall(r'^EPAPER_PANEL\("(.*?)", "(.*?)", (\w+),([^)]*)\)', text, re.M)
    if len(rows) != text.count("EPAPER_PANEL("):
        raise ValueError("a row of the driver's table has an unknown form")
    return [Panel(vendor, model, chip, dict(re.findall(r"\.(\w+) = ([^,]+)", fields)))
            for vendor, model, chip, fields in rows]


def table_rows(page: str, first_heading: str) -> Iterator[list[str]]:
    """The cells of each Markdown table on a page that starts with this heading."""
    for block in (ROOT / "Documentation" / page).read_text().split("\n\n"):
        if block.startswith(f"| {first_heading} |"):
            for line in block.splitlines()[2:]:
                yield [cell.strip() for cell in line.split("|")[1:-1]]


def same_items(actual: Iterable[object], expected: Iterable[object]) -> Iterator[str]:
    have, want = Counter(actual), Counter(expected)
    yield from (f"missing: {item}" for item in want - have)
    yield from (f"surplus: {item}" for item in have - want)


def check_rows(table: list[Panel]) -> Iterator[str]:
    yield from same_items((panel.model for panel in table), {panel.model for panel in table})
    for panel in table:
        if len(panel.model) > LONGEST_MODEL:
            yield f"{panel.model} is too long for an SPI id"
        if ("fast_ms" in panel.fields) != ("fast_celsius" in panel.fields):
            yield f"{panel.model} needs both fast_ms and fast_celsius, or neither"
        across, down = (int(panel.fields[f"{side}_mm"]) / int(panel.fields[side])
                        for side in ("width", "height"))
        if not 0.95 < across / down < 1.05:
            yield f"{panel.model}: its size in mm makes the pixels oblong"


def compatibles(table: list[Panel]) -> set[tuple[str, ...]]:
    """Each valid value of the compatible property."""
    return {*((panel.name, panel.controller) for panel in table),
            *((panel.controller,) for panel in table)}


def check_module(table: list[Panel], module: Path) -> Iterator[str]:
    names = [compatible[0] for compatible in compatibles(table)]
    yield from same_items(
        output("modinfo", "-F", "alias", module).split(),
        [alias for name in names
         for alias in (f"of:N*T*C{name}", f"of:N*T*C{name}C*", f"spi:{name.partition(',')[2]}")])


def check_bindings(table: list[Panel]) -> Iterator[str]:
    found: list[tuple[str, ...]] = []
    for binding in ROOT.glob("dt-bindings/*,*.yaml"):
        for choice in yaml.safe_load(binding.read_text())["properties"]["compatible"]["oneOf"]:
            if "items" in choice:
                panels, controller = choice["items"]
                found += [(name, controller["const"]) for name in panels["enum"]]
            else:
                found += [(name,) for name in choice.get("enum") or [choice["const"]]]
    yield from same_items(found, compatibles(table))


def check_overlay(table: list[Panel], overlay: Node) -> Iterator[str]:
    yield from same_items(map(tuple, panel_names(overlay).values()),
                          ((panel.name, panel.controller) for panel in table))
    for chip in {panel.chip for panel in table} - overlay.at("__overrides__").properties.keys():
        yield f"missing: {chip}"


def check_panel_page(table: list[Panel], overlay: Node) -> Iterator[str]:
    names = {compatible[0]: name for name, compatible in panel_names(overlay).items()}
    rows = list(table_rows("panels.md", "Product"))
    yield from same_items(
        (tuple(row[1:6]) for row in rows),
        ((f"`{names.get(panel.name, panel.name)}`", panel.chip.upper(), panel.size, panel.inks,
          ", ".join(panel.modes)) for panel in table))
    yield from (f"{row[1]} has no evidence" for row in rows if not row[6])


def check_overlay_page(overlay: Node) -> Iterator[str]:
    rows = [*table_rows("overlay.md", "Parameter"), *table_rows("overlay.md", "Preset")]
    yield from same_items((name for row in rows for name in re.findall(r"`([\w-]+)", row[0])),
                          overlay.at("__overrides__").properties.keys() - panel_names(overlay))


def tab_separated(text: str) -> list[list[str]]:
    return [line.split("\t") for line in text.splitlines() if not line.startswith("#")]


def check_emulator(table: list[Panel]) -> Iterator[str]:
    modules = tab_separated(output(ROOT / "tests/sim/modules"))
    yield from same_items(
        ((name, controller, f"{width}x{height}", inks.upper())
         for _, name, controller, width, height, inks, *_ in modules),
        ((panel.name, panel.controller, panel.size, panel.inks) for panel in table))

    # A mode that comes from OTP memory must be there on every lot.
    lots = {module[1]: " ".join(module[8:]).split() for module in modules}
    for panel in table:
        from_otp = {"fast"}
        if "HOST_PARTIAL" not in panel.fields.get("flags", "") and panel.inks == "BW":
            from_otp.add("partial")
        for mode in from_otp.intersection(panel.modes):
            if f"otp-{mode}=0" in lots[panel.name]:
                yield f"{panel.model} offers {mode}, for which the emulator has no waveform"
