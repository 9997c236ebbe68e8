// SPDX-License-Identifier: GPL-2.0-only
/* A screen, a converter and a glass, each exactly as large as it must be. */

#include <linux/kernel.h>
#include <linux/string.h>

#include <drm/drm_fourcc.h>

#include "convert_fixture.h"

const enum ink palette_inks[PALETTES][4] = {
	[EPAPER_PALETTE_BW] = { BLACK, WHITE, NO_INK, NO_INK },
	[EPAPER_PALETTE_BWR] = { BLACK, WHITE, RED, NO_INK },
	[EPAPER_PALETTE_BWY] = { BLACK, WHITE, YELLOW, NO_INK },
	[EPAPER_PALETTE_BWRY] = { BLACK, WHITE, YELLOW, RED },
	[EPAPER_PALETTE_GRAY4] = { BLACK, WHITE, DARK_GRAY, LIGHT_GRAY },
};

void *must_alloc(struct kunit *test, size_t size)
{
	void *memory = kunit_kzalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);

	return memory;
}

void scene_create(struct kunit *test, struct scene *scene)
{
	unsigned int width = scene->glass_width, height = scene->glass_height;
	size_t converter_size = epaper_converter_size(width, height);
	struct epaper_image *glass = &scene->glass;
	bool sideways = scene->orientation.rotation % 180;

	scene->width = sideways ? height : width;
	scene->height = sideways ? width : height;
	scene->source.format = scene->format ?: DRM_FORMAT_XRGB8888;
	scene->cpp = scene->format == DRM_FORMAT_R8 ? 1 :
		     scene->format == DRM_FORMAT_RGB565 ? 2 : 4;
	scene->source.pitch = scene->width * scene->cpp + scene->row_padding;
	scene->size = scene->misalignment + scene->height * scene->source.pitch -
		      scene->row_padding;
	scene->memory = must_alloc(test, scene->size);
	scene->source.pixels = scene->memory + scene->misalignment;

	*glass = (struct epaper_image){
		.width = width,
		.height = height,
		.stride = DIV_ROUND_UP(width, 8),
		.palette = scene->look.palette,
	};
	glass->plane[0] = must_alloc(test, glass->stride * height);
	if (glass->palette != EPAPER_PALETTE_BW)
		glass->plane[1] = must_alloc(test, glass->stride * height);

	scene->conv = must_alloc(test, converter_size);
	memset(scene->conv, 0xa5, converter_size);
	epaper_converter_init(scene->conv, width, height, &scene->orientation);
	epaper_converter_set_look(scene->conv, &scene->look);
}

void scene_destroy(struct kunit *test, struct scene *scene)
{
	kunit_kfree(test, scene->conv);
	if (scene->glass.plane[1])
		kunit_kfree(test, scene->glass.plane[1]);
	kunit_kfree(test, scene->glass.plane[0]);
	kunit_kfree(test, scene->memory);
}

void scene_draw(struct scene *scene, int x, int y, u32 value)
{
	u8 *pixel = scene->memory + scene->misalignment + y * scene->source.pitch + x * scene->cpp;

	for (int i = 0; i < scene->cpp; i++)
		pixel[i] = value >> 8 * i;
}

void scene_convert(struct scene *scene)
{
	struct drm_rect all = { 0, 0, scene->width, scene->height };

	epaper_convert(scene->conv, &scene->glass, &scene->source, &all);
}

enum ink glass_ink(const struct epaper_image *glass, int x, int y)
{
	int code = 0;

	for (int plane = 0; plane < EPAPER_MAX_PLANES && glass->plane[plane]; plane++)
		if (glass->plane[plane][y * glass->stride + x / 8] & 0x80 >> x % 8)
			code += 1 << plane;

	return palette_inks[glass->palette][code];
}
