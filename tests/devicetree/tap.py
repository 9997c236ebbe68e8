# SPDX-License-Identifier: GPL-2.0-only
"""TAP output for checks that are lists of problems."""

import subprocess
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class Tap:
    def __init__(self) -> None:
        self.count = 0
        self.failed = False

    def check(self, name: str, problems: Iterable[str]) -> None:
        """Pass if there are no problems. A generator that raises has a problem."""
        found: list[str] = []
        try:
            found.extend(problems)
        except (LookupError, OSError, ValueError, subprocess.SubprocessError) as error:
            found.append(f"{type(error).__name__}: {error}")
        self.count += 1
        self.failed |= bool(found)
        print("not ok" if found else "ok", self.count, name)
        for line in "\n".join(found).splitlines():
            print("#", line)
        sys.stdout.flush()

    def skip(self, name: str, why: str) -> None:
        self.count += 1
        print("ok", self.count, name, "# SKIP", why)

    def finish(self) -> None:
        print(f"1..{self.count}")
        sys.exit(self.failed)


def output(*command: object, timeout: int = 600) -> str:
    """Run a command that must succeed, and return its standard output."""
    return subprocess.run([str(word) for word in command], check=True, text=True,
                          stdout=subprocess.PIPE, timeout=timeout).stdout


def complaints(*command: object) -> list[str]:
    """Run a checker. Some report errors and exit with 0, so any output counts."""
    result = subprocess.run([str(word) for word in command], text=True, timeout=600,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    lines = result.stdout.splitlines()
    return lines or ([f"{command[0]} exited with {result.returncode}"] if result.returncode else [])


def differences(actual: Mapping[str, object], expected: Mapping[str, object]) -> list[str]:
    return [f"{key}: {actual.get(key)!r}, expected {expected.get(key)!r}"
            for key in sorted(actual.keys() | expected.keys())
            if actual.get(key) != expected.get(key)]
