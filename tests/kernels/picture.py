# SPDX-License-Identifier: GPL-2.0-only
"""Pictures for tests/kernels/compat: picture.py make DIR INK... | compare WANTED GLASS"""

import random
import sys

from PIL import Image, ImageChops, ImageColor

SIZE = (128, 296)


def make(directory, *inks):
    colours = [ImageColor.getrgb(ink) for ink in inks]
    for client in "drm", "fbdev":
        picture = Image.new("RGB", SIZE)
        picture.putdata(random.Random(client).choices(colours, k=SIZE[0] * SIZE[1]))
        picture.save(f"{directory}/{client}.ppm")
        with open(f"{directory}/{client}.raw", "wb") as raw:
            raw.write(picture.tobytes("raw", "BGRX"))


def compare(*paths):
    wanted, glass = (Image.open(path).convert("RGB") for path in paths)
    if wanted.size != glass.size or ImageChops.difference(wanted, glass).getbbox():
        sys.exit(f"{paths[1]} is not {paths[0]}")


{"make": make, "compare": compare}[sys.argv[1]](*sys.argv[2:])
