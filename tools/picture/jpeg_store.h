/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef EPAPERCTL_JPEG_STORE_H
#define EPAPERCTL_JPEG_STORE_H

#include <stdio.h>

#include <jpeglib.h>

void jpeg_use_compact_store(struct jpeg_decompress_struct *jpeg);

#endif
