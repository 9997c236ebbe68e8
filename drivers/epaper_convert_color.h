/* SPDX-License-Identifier: GPL-2.0-only */
/* The colour model: how much of each ink stands for one colour. */

#ifndef EPAPER_CONVERT_COLOR_H
#define EPAPER_CONVERT_COLOR_H

#include <linux/minmax.h>
#include <linux/types.h>

#include "epaper_convert_tables.h"
#include "epaper_image.h"

/* BT.709 luminance, for linear light. The weights add up to 1 << SHIFT. */
#define LUMINANCE_R	13933
#define LUMINANCE_G	46871
#define LUMINANCE_B	4732
#define LUMINANCE_SHIFT	16

#define GAIN_SHIFT	8
#define GAIN(from, to)	(((from) << GAIN_SHIFT) / (to))
/* The inks are duller than sRGB's red and yellow, so it takes more of them. */
#define YELLOW_GAIN	GAIN(EPAPER_FULL, EPAPER_YELLOW_INK_G)
#define RED_GAIN	GAIN(EPAPER_FULL, EPAPER_RED_INK_R)
/* The yellow ink that is as light as sRGB's red. */
#define RED_AS_YELLOW_GAIN \
	GAIN(LUMINANCE_R, LUMINANCE_R + LUMINANCE_G * EPAPER_YELLOW_INK_G / EPAPER_FULL)

/* The two gray inks are taken to be the sRGB values 0x55 and 0xaa. */
#define GRAY_STEP	0x55
#define DARK_GRAY	epaper_srgb_to_linear[GRAY_STEP]
#define LIGHT_GRAY	epaper_srgb_to_linear[2 * GRAY_STEP]

/* The inks of any palette, from the lightest down. */
enum epaper_tone {
	TONE_WHITE,
	TONE_LIGHT,	/* yellow, or light gray */
	TONE_DARK,	/* red, or dark gray */
	TONE_BLACK,
	TONE_COUNT,
};

struct epaper_rgb {
	int r, g, b;
};

/* Two neighbouring gray inks, and their light. */
struct epaper_gray_pair {
	enum epaper_tone low_tone, high_tone;
	int low, high;
};

/* How much of sRGB's pure red and pure yellow a colour holds. */
struct epaper_warmth {
	int red, yellow;
};

/*
 * Each tone's share of the area, out of EPAPER_FULL. Black has the rest. For a
 * red beyond the inks' reach the sum is larger, and @dark must give way.
 */
struct epaper_mix {
	int white, light, dark;
};

static inline bool has_yellow(enum epaper_palette palette)
{
	return palette == EPAPER_PALETTE_BWY || palette == EPAPER_PALETTE_BWRY;
}

static inline bool has_red(enum epaper_palette palette)
{
	return palette == EPAPER_PALETTE_BWR || palette == EPAPER_PALETTE_BWRY;
}

static inline bool has_color(enum epaper_palette palette)
{
	return has_red(palette) || has_yellow(palette);
}

static inline struct epaper_rgb unpack_rgb(u32 pixel)
{
	return (struct epaper_rgb){ pixel >> 16 & 0xff, pixel >> 8 & 0xff, pixel & 0xff };
}

static __always_inline struct epaper_warmth warmth_of(struct epaper_rgb c)
{
	/* Gray, and green through blue to magenta. */
	if (c.r <= c.b)
		return (struct epaper_warmth){};
	/* From yellow to green: the yellow is gone halfway. */
	if (c.g > c.r)
		return (struct epaper_warmth){ .yellow = max(2 * c.r - c.g - c.b, 0) };
	/* From magenta to red. */
	if (c.g < c.b)
		return (struct epaper_warmth){ .red = c.r - c.b };

	return (struct epaper_warmth){ .red = c.r - c.g, .yellow = c.g - c.b };
}

static __always_inline int luminance_of(struct epaper_rgb c)
{
	return (LUMINANCE_R * c.r + LUMINANCE_G * c.g + LUMINANCE_B * c.b) >> LUMINANCE_SHIFT;
}

static __always_inline struct epaper_gray_pair grays_around(int level, enum epaper_palette palette)
{
	if (palette == EPAPER_PALETTE_BW)
		return (struct epaper_gray_pair){ TONE_BLACK, TONE_WHITE, 0, EPAPER_FULL };
	if (level < DARK_GRAY)
		return (struct epaper_gray_pair){ TONE_BLACK, TONE_DARK, 0, DARK_GRAY };
	if (level < LIGHT_GRAY)
		return (struct epaper_gray_pair){ TONE_DARK, TONE_LIGHT, DARK_GRAY, LIGHT_GRAY };

	return (struct epaper_gray_pair){ TONE_LIGHT, TONE_WHITE, LIGHT_GRAY, EPAPER_FULL };
}

/*
 * The warm part of @c, which is in linear light, goes to the coloured inks, and
 * what remains becomes a gray of the same luminance. A colour that the inks can
 * make is matched, and sRGB's pure red and yellow end on the pure inks.
 */
static __always_inline struct epaper_mix mix_inks(struct epaper_rgb c,
						  enum epaper_palette palette)
{
	struct epaper_warmth warm = warmth_of(c);
	struct epaper_mix mix = {};
	int yellow, red;

	c.r -= warm.red;
	if (has_yellow(palette)) {
		c.r -= warm.yellow;
		c.g -= warm.yellow;
	}
	mix.white = luminance_of(c);

	/* The yellow ink is amber, so it brings some of the red with it. */
	yellow = min(warm.yellow * YELLOW_GAIN >> GAIN_SHIFT, warm.yellow + warm.red);
	red = warm.yellow + warm.red - yellow;

	if (palette == EPAPER_PALETTE_BWRY) {
		mix.light = yellow;
		mix.dark = red * RED_GAIN >> GAIN_SHIFT;
	} else if (palette == EPAPER_PALETTE_BWY) {
		mix.light = yellow + (red * RED_AS_YELLOW_GAIN >> GAIN_SHIFT);
	} else {
		mix.dark = warm.red * RED_GAIN >> GAIN_SHIFT;
	}

	return mix;
}

#endif
