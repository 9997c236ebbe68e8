# SPDX-License-Identifier: GPL-2.0-only
"""Runs a script in the rig, and reads what it left."""

import shutil
import subprocess

import numpy as np
from PIL import Image

from host import TOP, noise, picture

BLACK, WHITE, RED, YELLOW = (0, 0, 0), (255, 255, 255), (255, 0, 0), (255, 255, 0)


def random_inks(size, inks, seed=1):
    return picture(np.array(inks)[noise(size, top=len(inks), seed=seed)[..., 0]])


def share(glass, ink):
    """The part of the pixels that have this ink."""
    return (glass == ink).all(axis=-1).mean()


class Guest:
    """One boot. Its files stay in build/NAME, to be looked at."""

    def __init__(self, name, script, files, *options):
        folder = TOP / "build" / name
        shutil.rmtree(folder, ignore_errors=True)
        work, self.out = folder / "work", folder / "out"
        shutil.copytree(script.parent, work)
        for file, content in files.items():
            (work / file).write_bytes(content)
        result = subprocess.run([TOP / "tests/rig/run", "--out", self.out, *options,
                                 work / script.name], text=True, timeout=3600,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        if result.returncode:
            raise AssertionError(f"the rig failed; see {self.out}\n{result.stdout}")

    def text(self, name):
        return (self.out / name).read_text()

    def glass(self, name):
        with Image.open(self.out / f"{name}.png") as image:
            return np.asarray(image.convert("RGB")).astype(int)
