/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture as inks, in the panel's own orientation. */

#ifndef EPAPER_IMAGE_H
#define EPAPER_IMAGE_H

#include <linux/types.h>

#define EPAPER_MAX_PLANES	2

#define EPAPER_INK_BLACK	0
#define EPAPER_INK_WHITE	1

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

size_t epaper_image_size(unsigned int width, unsigned int height, unsigned int planes);
void epaper_image_init(struct epaper_image *image, unsigned int width, unsigned int height,
		       enum epaper_palette palette, unsigned int planes, u8 *memory);
void epaper_image_whiten(struct epaper_image *image);
void epaper_image_copy(struct epaper_image *dst, const struct epaper_image *src);
bool epaper_image_equal(const struct epaper_image *a, const struct epaper_image *b);

static inline unsigned int epaper_image_planes(const struct epaper_image *image)
{
	return image->palette == EPAPER_PALETTE_BW ? 1 : 2;
}

#endif
