// SPDX-License-Identifier: GPL-2.0-only
/*
 * The three ways to pick each pixel's ink.
 *
 * The loops are written once and inlined for each palette, so that a panel pays
 * only for the inks that it has.
 */

#include <linux/bits.h>
#include <linux/compiler.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <asm/byteorder.h>

#include "epaper_convert_color.h"
#include "epaper_convert_dither.h"

/* BT.601 luma, for sRGB values, as in the kernel's own conversion to mono. */
#define LUMA_R		77
#define LUMA_G		150
#define LUMA_B		29
#define LUMA_SHIFT	8

#define MID_VALUE	128

/*
 * The ordered dither makes values within SOLID_MARGIN of either end solid, and
 * is back on the sRGB curve at twice that. This keeps stray dots off the rims
 * of anti-aliased text, and off backgrounds that are nearly white or black.
 */
#define SOLID_MARGIN	16

/* Of the console's 16 colours, only black and dark blue have less luma. */
#define CONSOLE_MIN_LUMA 32

/* An ink's bits, placed so that eight shifts collect a byte of each plane. */
#define PLANE0		BIT(0)
#define PLANE1		BIT(8)

static __always_inline u32 tone_bits(enum epaper_tone tone, enum epaper_palette palette)
{
	switch (tone) {
	case TONE_WHITE:
		return PLANE0;
	case TONE_LIGHT:
		return palette == EPAPER_PALETTE_GRAY4 ? PLANE1 | PLANE0 : PLANE1;
	case TONE_DARK:
		return palette == EPAPER_PALETTE_BWRY ? PLANE1 | PLANE0 : PLANE1;
	default:
		return 0;
	}
}

static __always_inline struct epaper_rgb linear_rgb(const struct epaper_ditherer *dith,
						    __le32 pixel)
{
	struct epaper_rgb c = unpack_rgb(le32_to_cpu(pixel));

	return (struct epaper_rgb){ dith->light[c.r], dith->light[c.g], dith->light[c.b] };
}

static unsigned int luma_of(struct epaper_rgb c)
{
	return (LUMA_R * c.r + LUMA_G * c.g + LUMA_B * c.b) >> LUMA_SHIFT;
}

/* Works on sRGB values, whose midpoint is what the eye takes for half way. */
static __always_inline enum epaper_tone nearest_tone(u32 pixel, enum epaper_palette palette)
{
	struct epaper_rgb c = unpack_rgb(pixel);
	struct epaper_warmth warm = warmth_of(c);

	if (palette == EPAPER_PALETTE_GRAY4)
		return TONE_BLACK - (luma_of(c) + GRAY_STEP / 2) / GRAY_STEP;

	if (warm.red + warm.yellow >= MID_VALUE) {
		if (has_red(palette) && warm.red >= warm.yellow)
			return TONE_DARK;
		if (has_yellow(palette) && warm.red < warm.yellow)
			return TONE_LIGHT;
	}

	return luma_of(c) >= MID_VALUE ? TONE_WHITE : TONE_BLACK;
}

static __always_inline enum epaper_tone ordered_gray(int level, int noise,
						     enum epaper_palette palette)
{
	struct epaper_gray_pair pair = grays_around(level, palette);
	int cut = pair.low + noise * (pair.high - pair.low) / EPAPER_FULL;

	return level > cut ? pair.high_tone : pair.low_tone;
}

static __always_inline enum epaper_tone ordered_color(struct epaper_mix mix, int noise)
{
	if (noise < mix.white)
		return TONE_WHITE;
	if (noise < mix.white + mix.light)
		return TONE_LIGHT;
	if (noise < mix.white + mix.light + mix.dark)
		return TONE_DARK;

	return TONE_BLACK;
}

/*
 * nearest_tone() for eight black and white pixels, two at a time. One product
 * sums red and blue and another adds green, which leaves each pixel's luma in
 * its top byte, and so its ink in its top bit.
 */
static __always_inline u8 threshold_block(const __le32 *pixels)
{
	const __le64 *pairs = (const __le64 *)pixels;
	u32 green_weight = LUMA_G << 8;
	u64 bits = 0;
	int i;

	/* Or GCC spells the multiplication out in four shifts and adds. */
	OPTIMIZER_HIDE_VAR(green_weight);

#pragma GCC unroll 4
	for (i = 0; i < EPAPER_BLOCK_SIZE / 2; i++) {
		u64 pair = le64_to_cpu(pairs[i]);
		u64 lumas = (pair & 0x00ff00ff00ff00ffULL) * (LUMA_B << 16 | LUMA_R) +
			    (pair & 0x0000ff000000ff00ULL) * green_weight;

		bits |= (lumas & (BIT_ULL(63) | BIT_ULL(31))) >> 2 * i;
	}

	/* The even pixels are in the low word, and the odd ones in the high. */
	return bits >> 24 | bits >> 57;
}

/* The two dithers in which an ink depends only on a pixel's value and place. */
static __always_inline void dither_points(const struct epaper_ditherer *dith,
					  const struct epaper_span *span,
					  enum epaper_dither dither, enum epaper_palette palette)
{
	const u16 *noise_row = &epaper_noise[span->y % EPAPER_NOISE_SIZE * EPAPER_NOISE_SIZE];
	unsigned int x = round_down(span->x1, EPAPER_BLOCK_SIZE);
	struct epaper_block *block = &span->blocks[x / EPAPER_BLOCK_SIZE];
	const unsigned int slot = span->slot, x2 = span->x2;
	const __le32 *pixels = &span->pixels[x];

	for (; x < x2; x += EPAPER_BLOCK_SIZE, pixels += EPAPER_BLOCK_SIZE, block++) {
		const u16 *noise = &noise_row[x % EPAPER_NOISE_SIZE];
		enum epaper_tone tone;
		u32 bits = 0;
		int i;

		if (dither == EPAPER_DITHER_NONE && palette == EPAPER_PALETTE_BW) {
			block->plane[0].row[slot] = threshold_block(pixels);
			continue;
		}

		for (i = 0; i < EPAPER_BLOCK_SIZE; i++) {
			struct epaper_rgb color = linear_rgb(dith, pixels[i]);

			if (dither == EPAPER_DITHER_NONE)
				tone = nearest_tone(le32_to_cpu(pixels[i]), palette);
			else if (has_color(palette))
				tone = ordered_color(mix_inks(color, palette), noise[i]);
			else
				tone = ordered_gray(luminance_of(color), noise[i], palette);
			bits = bits << 1 | tone_bits(tone, palette);
		}
		block->plane[0].row[slot] = bits / PLANE0;
		block->plane[1].row[slot] = bits / PLANE1;
	}
}

/*
 * Choose the ink that is owed the most area, and bring @error up to date. Only
 * the inks of @mix compete, so no error can put a dot into a pure colour, or
 * colour into a gray.
 */
static __always_inline enum epaper_tone diffused_color(struct epaper_mix mix, int *error)
{
	int spare = EPAPER_FULL - mix.white - mix.light;
	int dark = min(mix.dark, spare);
	const int share[TONE_COUNT] = { mix.white, mix.light, dark, spare - dark };
	int tone, best = TONE_BLACK, most = INT_MIN;

	if (share[TONE_BLACK])
		most = share[TONE_BLACK] - error[TONE_WHITE] - error[TONE_LIGHT] - error[TONE_DARK];

#pragma GCC unroll 3
	for (tone = TONE_WHITE; tone < TONE_BLACK; tone++) {
		error[tone] += share[tone];
		if (share[tone] && error[tone] > most) {
			most = error[tone];
			best = tone;
		}
	}

#pragma GCC unroll 3
	for (tone = TONE_WHITE; tone < TONE_BLACK; tone++)
		error[tone] -= tone == best ? EPAPER_FULL : 0;

	return best;
}

/* The same for grays: the nearer of the two inks that @level lies between. */
static __always_inline enum epaper_tone diffused_gray(int level, int *error,
						      enum epaper_palette palette)
{
	struct epaper_gray_pair pair = grays_around(level, palette);
	int wanted = level + *error;
	bool up = level == pair.high || (level > pair.low && 2 * wanted > pair.low + pair.high);

	*error = wanted - (up ? pair.high : pair.low);

	return up ? pair.high_tone : pair.low_tone;
}

/*
 * Floyd-Steinberg, turning round at each row's end. One row of errors is enough:
 * those behind the pixel are already for the next row. The spans must be whole
 * rows, from the top down.
 */
static __always_inline void diffuse(struct epaper_ditherer *dith, const struct epaper_span *span,
				    enum epaper_palette palette)
{
	int ahead[EPAPER_CHANNELS] = {}, diagonal[EPAPER_CHANNELS] = {};
	const int channels = has_color(palette) ? EPAPER_CHANNELS : 1;
	const int width = span->x2, step = span->y % 2 ? -1 : 1;
	struct epaper_error *errors = dith->errors + 1;
	int x, c;

	if (!span->y)
		memset(errors, 0, width * sizeof(*errors));
	errors[-1] = (struct epaper_error){};
	errors[width] = (struct epaper_error){};

	for (x = step > 0 ? 0 : width - 1; x >= 0 && x < width; x += step) {
		struct epaper_block *block = &span->blocks[x / EPAPER_BLOCK_SIZE];
		struct epaper_rgb color = linear_rgb(dith, span->pixels[x]);
		unsigned int shift = EPAPER_BLOCK_SIZE - 1 - x % EPAPER_BLOCK_SIZE;
		u8 *low = &block->plane[0].row[span->slot];
		u8 *high = &block->plane[1].row[span->slot];
		int error[EPAPER_CHANNELS];
		enum epaper_tone tone;
		u32 bits;

#pragma GCC unroll 3
		for (c = 0; c < channels; c++)
			error[c] = errors[x].channel[c] + ahead[c];

		if (has_color(palette))
			tone = diffused_color(mix_inks(color, palette), error);
		else
			tone = diffused_gray(luminance_of(color), error, palette);

		bits = tone_bits(tone, palette) << shift;
		*low = (*low & ~BIT(shift)) | bits / PLANE0;
		*high = (*high & ~BIT(shift)) | bits / PLANE1;

#pragma GCC unroll 3
		for (c = 0; c < channels; c++) {
			int owed = clamp(error[c], -EPAPER_FULL, EPAPER_FULL);
			int behind = owed * 3 / 16, below = owed * 5 / 16;

			errors[x - step].channel[c] += behind;
			errors[x].channel[c] = below + diagonal[c];
			diagonal[c] = owed / 16;
			ahead[c] = owed - behind - below - diagonal[c];
		}
	}
}

/*
 * Keep the warm part of a pixel, and mirror the gray that the rest amounts to.
 * Mirroring each channel would turn blue into yellow.
 */
static u32 invert_but_warmth(u32 pixel)
{
	struct epaper_rgb c = unpack_rgb(pixel);
	struct epaper_warmth warm = warmth_of(c);
	u32 gray;

	c.r -= warm.red + warm.yellow;
	c.g -= warm.yellow;
	gray = U8_MAX - warm.red - warm.yellow - luma_of(c);

	return (gray + warm.yellow + warm.red) << 16 | (gray + warm.yellow) << 8 | gray;
}

/* Works on sRGB values, so that grays stay evenly spaced. */
static __always_inline void invert(const struct epaper_span *span, enum epaper_palette palette)
{
	__le32 *pixel = &span->pixels[span->x1], *end = &span->pixels[span->x2];

	for (; pixel < end; pixel++)
		*pixel = has_color(palette) ? cpu_to_le32(invert_but_warmth(le32_to_cpu(*pixel))) :
					      ~*pixel;
}

static __always_inline void dither_span(struct epaper_ditherer *dith,
					const struct epaper_span *span,
					enum epaper_palette palette)
{
	if (dith->look.invert)
		invert(span, palette);

	switch (dith->look.dither) {
	case EPAPER_DITHER_NONE:
		dither_points(dith, span, EPAPER_DITHER_NONE, palette);
		break;
	case EPAPER_DITHER_ORDERED:
		dither_points(dith, span, EPAPER_DITHER_ORDERED, palette);
		break;
	case EPAPER_DITHER_DIFFUSION:
		diffuse(dith, span, palette);
		break;
	}
}

/* Fill @span's slot in its blocks. Its pixels may be overwritten. */
void epaper_dither_span(struct epaper_ditherer *dith, const struct epaper_span *span)
{
	switch (dith->look.palette) {
	case EPAPER_PALETTE_BW:
		dither_span(dith, span, EPAPER_PALETTE_BW);
		break;
	case EPAPER_PALETTE_BWR:
		dither_span(dith, span, EPAPER_PALETTE_BWR);
		break;
	case EPAPER_PALETTE_BWY:
		dither_span(dith, span, EPAPER_PALETTE_BWY);
		break;
	case EPAPER_PALETTE_BWRY:
		dither_span(dith, span, EPAPER_PALETTE_BWRY);
		break;
	case EPAPER_PALETTE_GRAY4:
		dither_span(dith, span, EPAPER_PALETTE_GRAY4);
		break;
	}
}

void epaper_dither_set_look(struct epaper_ditherer *dith, const struct epaper_look *look)
{
	int i;

	dith->look = *look;
	memcpy(dith->light, epaper_srgb_to_linear, sizeof(dith->light));
	if (look->dither != EPAPER_DITHER_ORDERED)
		return;

	for (i = 0; i < 2 * SOLID_MARGIN - 1; i++) {
		int from_end = max(2 * (i - SOLID_MARGIN + 1), 0);

		dith->light[i] = epaper_srgb_to_linear[from_end];
		dith->light[U8_MAX - i] = epaper_srgb_to_linear[U8_MAX - from_end];
	}
}

/**
 * epaper_console_color - the solid ink to draw one of the console's colours in
 * @palette: the panel's inks
 * @color: as XRGB8888
 *
 * The console's gray is 40% light, and glyphs dithered to that are unreadable.
 *
 * Return: an XRGB8888 colour that no dither breaks up.
 */
u32 epaper_console_color(enum epaper_palette palette, u32 color)
{
	enum epaper_tone tone = nearest_tone(color, palette);

	if (has_color(palette) && tone == TONE_DARK)
		return 0xff0000;
	if (has_color(palette) && tone == TONE_LIGHT)
		return 0xffff00;

	return luma_of(unpack_rgb(color)) >= CONSOLE_MIN_LUMA ? 0xffffff : 0x000000;
}
