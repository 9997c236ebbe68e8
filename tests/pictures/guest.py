# SPDX-License-Identifier: GPL-2.0-only
"""Run shell commands in the rig."""

import subprocess
import sys
from pathlib import Path

RIG = Path(__file__).resolve().parents[1] / "rig/run"


def run_in_rig(folder: Path, commands: list[str], *options: str | Path) -> Path:
    """Run in a copy of `folder`, and return the folder with the results."""
    script, out = folder / "script", folder / "out"
    script.write_text("\n".join(["set -e", *commands, ""]))
    if subprocess.run([RIG, *options, "--out", out, script]).returncode:
        sys.exit(f"The run in the rig failed: see {out}")
    return out
