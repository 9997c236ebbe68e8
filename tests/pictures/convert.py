# SPDX-License-Identifier: GPL-2.0-only
"""The driver's converter, built for the host."""

import ctypes
import functools
import subprocess
from ctypes import byref, c_bool, c_int, c_uint, c_void_p
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image

import inks

TESTS = Path(__file__).resolve().parents[1]
LIBRARY = "../../build/unit/libconvert.so"

# In the order of enum epaper_dither, of enum epaper_palette, and of each palette's ink codes.
DITHERS = ["none", "ordered", "diffusion"]
PALETTES = {
    "black, white": [inks.BLACK, inks.WHITE],
    "with red": [inks.BLACK, inks.WHITE, inks.RED],
    "with yellow": [inks.BLACK, inks.WHITE, inks.YELLOW],
    "four inks": [inks.BLACK, inks.WHITE, inks.YELLOW, inks.RED],
    "four grays": [inks.BLACK, inks.WHITE, inks.DARK_GRAY, inks.LIGHT_GRAY],
}


class Orientation(ctypes.Structure):
    _fields_ = [("rotation", c_uint), ("flip_x", c_bool), ("flip_y", c_bool)]


class Look(ctypes.Structure):
    _fields_ = [("palette", c_int), ("dither", c_int), ("invert", c_bool)]


class Source(ctypes.Structure):
    _fields_ = [("pixels", ctypes.c_char_p), ("pitch", c_uint), ("format", c_uint)]


class Glass(ctypes.Structure):
    _fields_ = [("width", c_uint), ("height", c_uint), ("stride", c_uint), ("palette", c_int),
                ("plane0", c_void_p), ("plane1", c_void_p)]


@functools.cache
def library() -> ctypes.CDLL:
    subprocess.run([TESTS / "deps/install", "unit"], check=True)
    subprocess.run(["make", "-s", "-C", TESTS / "unit", LIBRARY], check=True)
    return ctypes.CDLL(str(TESTS / "unit" / LIBRARY))


def convert(picture: Image.Image, palette: str, dither: str) -> NDArray[np.uint8]:
    """The ink code of each pixel."""
    driver = library()
    width, height = picture.size
    look = Look(list(PALETTES).index(palette), DITHERS.index(dither))
    source = Source(picture.tobytes("raw", "BGRX"), 4 * width, int.from_bytes(b"XR24", "little"))
    planes = np.zeros((2, height, (width + 7) // 8), dtype=np.uint8)
    glass = Glass(width, height, planes.shape[2], look.palette,
                  planes[0].ctypes.data, planes[1].ctypes.data)

    converter = ctypes.create_string_buffer(driver.epaper_converter_size(width, height))
    driver.epaper_converter_init(converter, width, height, byref(Orientation()))
    driver.epaper_converter_set_look(converter, byref(look))
    driver.epaper_convert(converter, byref(glass), byref(source), (c_int * 4)(0, 0, width, height))

    low, high = np.unpackbits(planes, axis=2, count=width)
    return np.asarray(low + 2 * high, dtype=np.uint8)
