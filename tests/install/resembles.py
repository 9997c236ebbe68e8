# SPDX-License-Identifier: GPL-2.0-only
"""Fail unless a dithered glass, seen from afar, is the photo: resembles.py PHOTO GLASS"""

import sys

import numpy
from PIL import Image, ImageOps

BLOCK = 10
MIN_CORRELATION = 0.9

glass = Image.open(sys.argv[2]).convert("L")
photo = ImageOps.fit(Image.open(sys.argv[1]).convert("L"), glass.size)
correlation = numpy.corrcoef([numpy.ravel(image.reduce(BLOCK)) for image in (photo, glass)])[0, 1]
print(f"correlation {correlation:.3f}")
sys.exit(0 if correlation >= MIN_CORRELATION else 1)
