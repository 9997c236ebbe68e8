/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture as inks, in the panel's own orientation. */

#ifndef EPAPER_IMAGE_H
#define EPAPER_IMAGE_H

#include <linux/types.h>

#define EPAPER_MAX_PLANES 2

/*
 * A pixel's ink is 2 * (its bit in plane 1) + (its bit in plane 0):
 *
 *	palette		0	1	2		3
 *	BW		black	white
 *	BWR		black	white	red
 *	BWY		black	white	yellow
 *	BWRY		black	white	yellow		red
 *	GRAY4		black	white	dark gray	light gray
 */
enum epaper_palette {
	EPAPER_PALETTE_BW,
	EPAPER_PALETTE_BWR,
	EPAPER_PALETTE_BWY,
	EPAPER_PALETTE_BWRY,
	EPAPER_PALETTE_GRAY4,
};

/**
 * struct epaper_image - bit planes with the leftmost pixel in bit 7
 * @width: in pixels
 * @height: in pixels
 * @stride: bytes in a row of a plane; the bits past @width are always white
 * @palette: what the bits mean; with EPAPER_PALETTE_BW, plane 1 is not used
 * @plane: the two planes, each of @stride * @height bytes
 */
struct epaper_image {
	unsigned int width;
	unsigned int height;
	unsigned int stride;
	enum epaper_palette palette;
	u8 *plane[EPAPER_MAX_PLANES];
};

#endif
