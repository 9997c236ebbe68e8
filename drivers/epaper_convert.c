// SPDX-License-Identifier: GPL-2.0-only
/*
 * Framebuffer pixels to inks, one screen row at a time: fetch the row into
 * cached memory, dither it, and place its bits on the glass.
 *
 * The rotation says how far the panel is mounted counter-clockwise, so the
 * picture turns as far clockwise on the glass. The screen's top left corner is:
 *
 *	 0 +-----+ 90
 *	   |glass|
 *     270 +-----+ 180
 */

#include <linux/bitrev.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <asm/byteorder.h>

#include <drm/drm_fourcc.h>

#include "epaper_convert.h"
#include "epaper_convert_dither.h"

/**
 * struct epaper_converter - tables and scratch rows
 * @width: of the glass
 * @height: of the glass
 * @transpose: the screen's rows are the glass's columns
 * @mirror_x: the glass's columns are counted from the right
 * @mirror_y: the glass's rows are counted from the bottom
 * @dith: the dithering step
 * @pixels: the screen row in hand
 * @blocks: its inks, and with @transpose those of up to seven rows before it
 */
struct epaper_converter {
	unsigned int width;
	unsigned int height;
	bool transpose;
	bool mirror_x;
	bool mirror_y;
	struct epaper_ditherer dith;
	__le32 *pixels;
	struct epaper_block blocks[];
};

/* Enough for a screen row in any orientation. */
static unsigned int row_blocks(unsigned int width, unsigned int height)
{
	return DIV_ROUND_UP(max(width, height), EPAPER_BLOCK_SIZE);
}

size_t epaper_converter_size(unsigned int width, unsigned int height)
{
	size_t blocks = row_blocks(width, height), pixels = blocks * EPAPER_BLOCK_SIZE;

	return sizeof(struct epaper_converter) + blocks * sizeof(struct epaper_block) +
	       pixels * sizeof(__le32) + (pixels + 2) * sizeof(struct epaper_error);
}

/* @width and @height are the glass's. Set a look before the first conversion. */
void epaper_converter_init(struct epaper_converter *conv,
			   unsigned int width, unsigned int height,
			   const struct epaper_orientation *orientation)
{
	unsigned int blocks = row_blocks(width, height), rotation = orientation->rotation;

	memset(conv, 0, epaper_converter_size(width, height));
	conv->width = width;
	conv->height = height;
	conv->transpose = rotation == 90 || rotation == 270;
	conv->mirror_x = (rotation == 90 || rotation == 180) != orientation->flip_x;
	conv->mirror_y = (rotation == 180 || rotation == 270) != orientation->flip_y;
	conv->pixels = (void *)&conv->blocks[blocks];
	conv->dith.errors = (void *)&conv->pixels[blocks * EPAPER_BLOCK_SIZE];
}

void epaper_converter_set_look(struct epaper_converter *conv,
			       const struct epaper_look *look)
{
	epaper_dither_set_look(&conv->dith, look);
}

static u32 rgb565_to_xrgb8888(u32 pixel)
{
	u32 red_blue = (pixel & 0xf800) << 8 | (pixel & 0x001f) << 3;
	u32 green = (pixel & 0x07e0) << 5;

	/* Repeat the top bits below, so that full scale stays full scale. */
	return red_blue | (red_blue >> 5 & 0x070007) | green | (green >> 6 & 0x000300);
}

/*
 * The source may be uncached, so it is read once, by memcpy(). Narrow pixels
 * are then widened in place, from the last to the first.
 */
static void fetch_span(const struct epaper_span *span, const struct epaper_source *src)
{
	const u8 *row = src->pixels + (size_t)span->y * src->pitch;
	__le32 *pixels = &span->pixels[span->x1];
	size_t count = span->x2 - span->x1;
	const __le16 *rgb565 = (void *)pixels;
	const u8 *gray = (void *)pixels;

	switch (src->format) {
	case DRM_FORMAT_R8:
		memcpy(pixels, row + span->x1, count);
		while (count--)
			pixels[count] = cpu_to_le32(gray[count] * 0x010101);
		break;
	case DRM_FORMAT_RGB565:
		memcpy(pixels, row + span->x1 * sizeof(*rgb565), count * sizeof(*rgb565));
		while (count--)
			pixels[count] = cpu_to_le32(rgb565_to_xrgb8888(le16_to_cpu(rgb565[count])));
		break;
	default:
		memcpy(pixels, row + span->x1 * sizeof(*pixels), count * sizeof(*pixels));
		break;
	}
}

static unsigned int mirror(unsigned int position, unsigned int size, bool mirrored)
{
	return mirrored ? size - 1 - position : position;
}

static void merge_bits(u8 *byte, u8 bits, u8 mask)
{
	*byte ^= (*byte ^ bits) & mask;
}

/* Copy one plane of @span to a row of the glass. */
static void place_row(const struct epaper_converter *conv, const struct epaper_span *span,
		      struct epaper_image *dst, unsigned int plane)
{
	unsigned int left = conv->mirror_x ? conv->width - span->x2 : span->x1;
	unsigned int right = left + span->x2 - span->x1 - 1;
	u8 *row = dst->plane[plane] + mirror(span->y, conv->height, conv->mirror_y) * dst->stride;
	u8 *first = &row[left / 8], *last = &row[right / 8], *byte;
	u8 old_first = *first, old_last = *last;
	const struct epaper_block *block;

	if (conv->mirror_x) {
		/* Unless 8 divides the width, a byte draws on two blocks. */
		unsigned int padding = -conv->width % 8, bits = 0;

		block = &span->blocks[(conv->width - 1) / 8 - right / 8];
		if (block > span->blocks)
			bits = block[-1].plane[plane].row[0];
		for (byte = last + 1; byte > first; block++) {
			bits = bits << 8 | block->plane[plane].row[0];
			*--byte = bitrev8((u8)(bits >> padding));
		}
	} else {
		block = &span->blocks[left / 8];
		for (byte = first; byte <= last; block++)
			*byte++ = block->plane[plane].row[0];
	}

	/* Whole bytes were written, so put back what lies outside the span. */
	merge_bits(first, old_first, 0xff00 >> left % 8);
	merge_bits(last, old_last, 0x7f >> right % 8);
}

/* Exchange the bits of @mask with those @shift places above them. */
static u64 swap_bits(u64 bits, u64 mask, unsigned int shift)
{
	u64 differ = (bits ^ bits >> shift) & mask;

	return bits ^ differ ^ differ << shift;
}

/* Transpose 8x8 bits: each 2x2 square, then squares of those, and again. */
static u64 transpose_block(u64 bits)
{
	bits = swap_bits(bits, 0x00aa00aa00aa00aaULL, 7);
	bits = swap_bits(bits, 0x0000cccc0000ccccULL, 14);

	return swap_bits(bits, 0x00000000f0f0f0f0ULL, 28);
}

/* Copy one plane of the blocks to the bits @mask in a column of bytes. */
static void place_columns(const struct epaper_converter *conv, const struct epaper_span *span,
			  struct epaper_image *dst, unsigned int plane, u8 mask)
{
	u8 *column = dst->plane[plane] + mirror(span->y, conv->width, conv->mirror_x) / 8;
	long offset = mirror(span->x1, conv->height, conv->mirror_y) * dst->stride;
	long step = conv->mirror_y ? -(long)dst->stride : (long)dst->stride;
	unsigned int x = span->x1;

	while (x < span->x2) {
		const struct epaper_block *block = &span->blocks[x / EPAPER_BLOCK_SIZE];
		unsigned int end = min(round_up(x + 1, EPAPER_BLOCK_SIZE), span->x2);
		u64 bits = transpose_block(be64_to_cpu(block->plane[plane].rows));

		for (bits <<= x % EPAPER_BLOCK_SIZE * 8; x < end; x++, bits <<= 8, offset += step)
			merge_bits(&column[offset], bits >> 56, mask);
	}
}

/**
 * epaper_convert - turn a part of the screen into inks
 * @conv: the converter
 * @dst: the glass; other pixels and the padding bits keep their value
 * @src: the screen
 * @clip: the part, in screen coordinates; error diffusion takes the whole screen
 */
void epaper_convert(struct epaper_converter *conv, struct epaper_image *dst,
		    const struct epaper_source *src, const struct drm_rect *clip)
{
	unsigned int planes = conv->dith.look.palette == EPAPER_PALETTE_BW ? 1 : 2;
	int width = conv->transpose ? conv->height : conv->width;
	int height = conv->transpose ? conv->width : conv->height;
	struct epaper_span span = { .pixels = conv->pixels, .blocks = conv->blocks, .x2 = width };
	unsigned int plane, y2 = height;
	u8 filled = 0;

	if (conv->dith.look.dither != EPAPER_DITHER_DIFFUSION) {
		span.x1 = clamp(clip->x1, 0, width);
		span.x2 = clamp(clip->x2, 0, width);
		span.y = clamp(clip->y1, 0, height);
		y2 = clamp(clip->y2, 0, height);
	}
	if (span.x1 >= span.x2)
		return;

	for (; span.y < y2; span.y++) {
		if (conv->transpose)
			span.slot = mirror(span.y, conv->width, conv->mirror_x) % 8;

		fetch_span(&span, src);
		epaper_dither_span(&conv->dith, &span);

		if (!conv->transpose) {
			for (plane = 0; plane < planes; plane++)
				place_row(conv, &span, dst, plane);
			continue;
		}

		/* Collect the screen rows that share a byte of the glass. */
		filled |= 0x80 >> span.slot;
		if (span.slot == (conv->mirror_x ? 0 : 7) || span.y + 1 == y2) {
			for (plane = 0; plane < planes; plane++)
				place_columns(conv, &span, dst, plane, filled);
			filled = 0;
		}
	}
}
