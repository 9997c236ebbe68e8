# SPDX-License-Identifier: GPL-2.0-only
"""framebuffer.py FILE: the recipe of Documentation/clients.md."""

import mmap
import sys
from pathlib import Path

from PIL import Image

device = Path("/dev/fb-epaper").resolve()
info = Path("/sys/class/graphics", device.name)
width, height = map(int, (info / "virtual_size").read_text().split(","))
stride = int((info / "stride").read_text())

image = Image.open(sys.argv[1]).convert("RGB").resize((width, height))
with device.open("r+b") as file, mmap.mmap(file.fileno(), stride * height) as screen:
    screen[:] = image.tobytes("raw", "BGRX", stride)
