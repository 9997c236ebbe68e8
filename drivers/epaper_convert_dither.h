/* SPDX-License-Identifier: GPL-2.0-only */
/* The converter's middle step: a row of colours to a row of inks. */

#ifndef EPAPER_CONVERT_DITHER_H
#define EPAPER_CONVERT_DITHER_H

#include <linux/types.h>

#include "epaper_convert.h"

#define EPAPER_BLOCK_SIZE	8
#define EPAPER_CHANNELS		3

/* The inks of 8x8 screen pixels: a byte a row, the leftmost pixel in bit 7. */
struct epaper_block {
	union {
		u8 row[EPAPER_BLOCK_SIZE];
		__be64 rows;
	} plane[EPAPER_MAX_PLANES];
};

/* What error diffusion owes a pixel: the area of each ink but black, or just light. */
struct epaper_error {
	s16 channel[EPAPER_CHANNELS];
};

/**
 * struct epaper_span - a part of one screen row, on its way to inks
 * @pixels: the row as XRGB8888, 64-bit aligned and padded to whole blocks
 * @blocks: a row of blocks for the result
 * @slot: which row of each block to fill
 * @x1: the first pixel
 * @x2: one past the last; the rest of a block that is cut gets arbitrary inks
 * @y: the screen row
 */
struct epaper_span {
	__le32 *pixels;
	struct epaper_block *blocks;
	unsigned int slot;
	unsigned int x1;
	unsigned int x2;
	unsigned int y;
};

/**
 * struct epaper_ditherer - the state of this step
 * @light: from an sRGB value to linear light; first, which saves an add a look-up
 * @look: the settings
 * @errors: one for each pixel of a row, and a spare one before and after
 */
struct epaper_ditherer {
	u16 light[256];
	struct epaper_look look;
	struct epaper_error *errors;
};

void epaper_dither_set_look(struct epaper_ditherer *dith,
			    const struct epaper_look *look);
void epaper_dither_span(struct epaper_ditherer *dith,
			const struct epaper_span *span);

#endif
