/* SPDX-License-Identifier: GPL-2.0-only */
/* What the converter's suites share. */

#ifndef CONVERT_FIXTURE_H
#define CONVERT_FIXTURE_H

#include <kunit/test.h>

#include "epaper_convert.h"

#define PALETTES	(EPAPER_PALETTE_GRAY4 + 1)
#define DITHERS		(EPAPER_DITHER_DIFFUSION + 1)

/* Each ink has the value of the colour that asks for it. */
enum ink {
	BLACK = 0x000000,
	DARK_GRAY = 0x555555,
	LIGHT_GRAY = 0xaaaaaa,
	RED = 0xff0000,
	YELLOW = 0xffff00,
	WHITE = 0xffffff,
	NO_INK = -1,
};

/* The table of epaper_image.h. */
extern const enum ink palette_inks[PALETTES][4];

/* The caller fills in the first group; scene_create() makes the second. */
struct scene {
	unsigned int glass_width, glass_height;
	struct epaper_orientation orientation;
	struct epaper_look look;
	u32 format;
	unsigned int misalignment, row_padding;

	int width, height;
	unsigned int cpp;
	u8 *memory;
	size_t size;
	struct epaper_source source;
	struct epaper_image glass;
	struct epaper_converter *conv;
};

void *must_alloc(struct kunit *test, size_t size);
void scene_create(struct kunit *test, struct scene *scene);
void scene_destroy(struct kunit *test, struct scene *scene);
void scene_draw(struct scene *scene, int x, int y, u32 value);
void scene_convert(struct scene *scene);
enum ink glass_ink(const struct epaper_image *glass, int x, int y);

void reference_convert(struct kunit *test, const struct scene *scene,
		       const struct drm_rect *clip, struct epaper_image *glass);

#endif
