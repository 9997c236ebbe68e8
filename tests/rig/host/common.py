# SPDX-License-Identifier: GPL-2.0-only
"""Paths, and running other programs."""

import shutil
import subprocess
from pathlib import Path

RIG = Path(__file__).resolve().parent.parent
TOP = RIG.parent.parent
BUILD = TOP / "build/rig"


class RigError(Exception):
    """The rig could not get as far as the script."""


def tool(*command: str | Path, stdin: str = "", progress: bool = False) -> str:
    """Return a program's output. With `progress` its messages are shown as they come."""
    done = subprocess.run(command, input=stdin, text=True, stdout=subprocess.PIPE,
                          stderr=None if progress else subprocess.PIPE, check=False)
    if done.returncode:
        raise RigError(f"{Path(command[0]).name} failed\n{done.stderr or ''}".strip())
    return done.stdout.strip()


def sbin(name: str) -> str:
    """Find a program that an ordinary user's PATH lacks."""
    return shutil.which(name, path="/usr/sbin:/sbin") or name
