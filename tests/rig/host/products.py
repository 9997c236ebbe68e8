# SPDX-License-Identifier: GPL-2.0-only
"""Build what is missing or stale. Several runs may do so at once."""

import fcntl
import hashlib
import lzma
import os
import sys
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

from common import BUILD, RIG, TOP, RigError, tool

CROSS = "aarch64-linux-gnu-"
JOBS = f"-j{len(os.sched_getaffinity(0))}"
# What "make" in the checkout leaves beside the sources
LITTER = ("*.o", "*.ko", "*.mod", "*.mod.c", ".*")


def digest(sources: Iterable[Path], key: str) -> str:
    summary = hashlib.sha256(key.encode())
    for source in sources:
        for path in sorted(source.rglob("*")) if source.is_dir() else [source]:
            if path.is_file() and not any(map(path.match, LITTER)):
                summary.update(bytes(path) + path.read_bytes())
    return summary.hexdigest()


def product(target: Path, sources: list[Path], key: str, make: Callable[[Path], object]) -> Path:
    """Have `make` write `target` anew if the contents of `sources`, or `key`, have changed."""
    wanted = digest(sources, key)
    target.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{target}.stamp", "a+", encoding="ascii") as stamp:
        fcntl.flock(stamp, fcntl.LOCK_EX)
        stamp.seek(0)
        if stamp.read() != wanted or not target.exists():
            stamp.truncate(0)
            # Another run may be reading the old one.
            fresh = Path(f"{target}.new")
            make(fresh)
            fresh.replace(target)
            stamp.write(wanted)
    return target


def announce(what: str) -> None:
    print(f"Building {what}", file=sys.stderr)


def slim(module: Path, target: Path) -> None:
    """Drop debugging data, BTF and the signature: checking them is most of a module's loading."""
    tool(CROSS + "objcopy", "--strip-debug", "--remove-section=.BTF", module, target)


def module_name(path: str) -> str:
    return Path(path).name.split(".")[0].replace("-", "_")


class Kernel:
    def __init__(self, name: str) -> None:
        self.name = name
        self.directory = Path(tool(TOP / "tests/kernels/prepare", name, progress=True))
        self.image = self.directory / "Image"
        if not self.image.exists():
            raise RigError(f"kernel {name} is one to build for, and does not boot")
        self.release = (self.directory / "release").read_text().strip()
        self.modules = self.directory / "root/lib/modules" / self.release
        self.identity = f"{self.release}-{self.image.stat().st_mtime_ns}"
        self.build = BUILD / name

    def out_of_tree(self, name: str, sources: list[Path]) -> Path:
        """Build NAME.ko from a copy of these files and folders."""
        tree = self.build / name

        def make(target: Path) -> None:
            announce(f"{name}.ko for Linux {self.release}")
            excludes = [f"--exclude={pattern}" for pattern in LITTER]
            tool("rsync", "-r", "--checksum", "--delete", *excludes, *sources, f"{tree}/")
            tool("make", "-s", JOBS, "-C", self.directory / "build", f"M={tree}", "modules",
                 *(self.directory / "make-arguments").read_text().split(), progress=True)
            slim(next(tree.rglob(f"{name}.ko")), target)

        return product(self.build / f"{name}.ko", sources, self.identity, make)

    def board(self) -> Path:
        sources = [*sorted((RIG / "board").iterdir()), TOP / "tests/sim/model"]
        return self.out_of_tree("rig_board", sources)

    def driver(self) -> Path:
        return self.out_of_tree("epaper", [TOP / "Kbuild", TOP / "drivers"])

    def stock_modules(self, names: Iterable[str]) -> list[Path]:
        """The kernel's own modules of these names, with all that they need."""
        built_in = set(map(module_name, (self.modules / "modules.builtin").read_text().split()))
        lines = (self.modules / "modules.dep").read_text().splitlines()
        wanted = set(map(module_name, names)) - built_in
        paths: set[str] = set()
        for line in lines:
            name = line.partition(".")[0].rpartition("/")[2].replace("-", "_")
            if name in wanted:
                wanted.remove(name)
                paths.update(line.replace(":", "").split())
        if wanted:
            raise RigError(f"kernel {self.name} has no module {', '.join(sorted(wanted))}")
        return [self.unpacked(path) for path in sorted(paths)]

    def unpacked(self, path: str) -> Path:
        def make(target: Path) -> None:
            with tempfile.TemporaryDirectory() as folder:
                plain = Path(folder, "module.ko")
                data = (self.modules / path).read_bytes()
                plain.write_bytes(lzma.decompress(data) if path.endswith(".xz") else data)
                slim(plain, target)

        return product(self.build / "stock" / f"{module_name(path)}.ko", [], self.identity, make)


def sysroot() -> Path:
    return Path(tool(RIG / "sysroot", progress=True))


def epaperctl(root: Path) -> Path:
    def make(target: Path) -> None:
        announce("epaperctl")
        tool("make", "-s", JOBS, "-C", TOP / "tools", f"O={BUILD}/tools", f"CC={CROSS}gcc",
             "PKG_CONFIG=pkg-config", f"SYSROOT={root}", progress=True)
        tool(CROSS + "strip", "-o", target, BUILD / "tools/epaperctl")

    return product(BUILD / "epaperctl", [TOP / "tools", TOP / "dkms.conf"], str(root), make)
