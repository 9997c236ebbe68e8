// SPDX-License-Identifier: GPL-2.0-only
/*
 * The conversion as Documentation/pictures.md describes it, a pixel at a time
 * and with no regard for speed. It shares only the generated tables with the
 * driver, and rounds at the same places.
 */

#include <linux/kernel.h>
#include <linux/minmax.h>

#include <drm/drm_fourcc.h>

#include "convert_fixture.h"
#include "epaper_convert_tables.h"

#define FULL EPAPER_FULL

enum { R, G, B };

static const int luminance[3] = { 13933, 46871, 4732 };

/* Inks from the lightest down, and the area that each should cover. */
struct recipe {
	int count;
	enum ink ink[4];
	int area[4];
};

static bool has_ink(const struct epaper_look *look, enum ink ink)
{
	return palette_inks[look->palette][2] == ink || palette_inks[look->palette][3] == ink;
}

static void read_pixel(const struct scene *scene, int x, int y, int *c)
{
	const u8 *p = scene->source.pixels + y * scene->source.pitch + x * scene->cpp;

	if (scene->format == DRM_FORMAT_RGB565) {
		int r = p[1] / 8, g = p[1] % 8 * 8 + p[0] / 32, b = p[0] % 32;

		c[R] = r * 8 + r / 4;
		c[G] = g * 4 + g / 16;
		c[B] = b * 8 + b / 4;
		return;
	}
	for (int i = R; i <= B; i++)
		c[i] = scene->format == DRM_FORMAT_R8 ? p[0] : p[2 - i];
}

static void write_ink(const struct scene *scene, struct epaper_image *glass, int x, int y,
		      enum ink ink)
{
	int width = scene->width, height = scene->height, code = 0;

	/* Turn the picture clockwise, a quarter at a time. */
	for (int angle = 0; angle < scene->orientation.rotation; angle += 90) {
		int old_x = x, old_width = width;

		x = height - 1 - y;
		y = old_x;
		width = height;
		height = old_width;
	}
	if (scene->orientation.flip_x)
		x = width - 1 - x;
	if (scene->orientation.flip_y)
		y = height - 1 - y;

	while (palette_inks[glass->palette][code] != ink)
		code++;
	for (int plane = 0; plane < EPAPER_MAX_PLANES && glass->plane[plane]; plane++) {
		u8 *byte = &glass->plane[plane][y * glass->stride + x / 8];

		*byte &= ~(0x80 >> x % 8);
		*byte |= (code >> plane & 1) << (7 - x % 8);
	}
}

/* Take the pure red and the pure yellow out of @c. */
static void take_warmth(int *c, int *red, int *yellow)
{
	*red = 0;
	*yellow = 0;
	if (c[R] > c[G] && c[R] > c[B])
		*red = c[R] - max(c[G], c[B]);
	if (c[R] > c[B] && c[G] > c[B])
		*yellow = c[G] <= c[R] ? c[G] - c[B] : max(c[R] - c[B] - (c[G] - c[R]), 0);

	c[R] -= *red + *yellow;
	c[G] -= *yellow;
}

static void invert_pixel(const struct epaper_look *look, int *c)
{
	int red = 0, yellow = 0;

	if (has_ink(look, RED) || has_ink(look, YELLOW))
		take_warmth(c, &red, &yellow);
	for (int i = R; i <= B; i++)
		c[i] = 255 - red - yellow - c[i];
	c[R] += red + yellow;
	c[G] += yellow;
}

static enum ink nearest_ink(const struct epaper_look *look, int *c)
{
	int luma = (77 * c[R] + 150 * c[G] + 29 * c[B]) / 256, red, yellow;
	enum ink warm;

	if (has_ink(look, DARK_GRAY))
		return luma < 43 ? BLACK : luma < 128 ? DARK_GRAY : luma < 213 ? LIGHT_GRAY : WHITE;

	take_warmth(c, &red, &yellow);
	warm = yellow > red ? YELLOW : RED;
	if (red + yellow > 127 && has_ink(look, warm))
		return warm;

	return luma < 128 ? BLACK : WHITE;
}

static int linear(const struct epaper_look *look, int value)
{
	if (look->dither == EPAPER_DITHER_ORDERED && value < 30)
		value = max(2 * value - 30, 0);
	if (look->dither == EPAPER_DITHER_ORDERED && value > 225)
		value = min(2 * value - 225, 255);

	return epaper_srgb_to_linear[value];
}

static int ink_light(enum ink ink, int channel)
{
	if (ink == YELLOW)
		return channel == R ? FULL : channel == G ? EPAPER_YELLOW_INK_G : 0;
	if (ink == RED)
		return channel == R ? EPAPER_RED_INK_R : 0;

	return epaper_srgb_to_linear[ink & 0xff];
}

/* Give @ink that area, or as much as is left. */
static void add_ink(struct recipe *recipe, enum ink ink, int area)
{
	int left = FULL;

	for (int i = 0; i < recipe->count; i++)
		left -= recipe->area[i];
	recipe->ink[recipe->count] = ink;
	recipe->area[recipe->count++] = min(area, left);
}

static int gray_level(const int *c)
{
	return (luminance[R] * c[R] + luminance[G] * c[G] + luminance[B] * c[B]) / 65536;
}

static struct recipe gray_recipe(int level, int step)
{
	struct recipe recipe = {};
	enum ink upper = WHITE;
	int low, high;

	while (level < ink_light(upper - step, G))
		upper -= step;
	low = ink_light(upper - step, G);
	high = ink_light(upper, G);
	add_ink(&recipe, upper, (level - low) * FULL / (high - low));
	add_ink(&recipe, upper - step, FULL);

	return recipe;
}

/* @value * @over / @under, with the ratio cut to eight binary places. */
static int scale(int value, int over, int under)
{
	return value * (256 * over / under) / 256;
}

static struct recipe make_recipe(const struct epaper_look *look, int *c)
{
	int amber_luminance = luminance[R] + luminance[G] * EPAPER_YELLOW_INK_G / FULL;
	int red, yellow, amber, rest;
	struct recipe recipe = {};

	for (int i = R; i <= B; i++)
		c[i] = linear(look, c[i]);
	if (!has_ink(look, RED) && !has_ink(look, YELLOW))
		return gray_recipe(gray_level(c), has_ink(look, DARK_GRAY) ? DARK_GRAY : WHITE);

	take_warmth(c, &red, &yellow);
	amber = min(scale(yellow, FULL, EPAPER_YELLOW_INK_G), red + yellow);
	rest = red + yellow - amber;
	if (!has_ink(look, YELLOW)) {
		c[R] += yellow;
		c[G] += yellow;
	}

	add_ink(&recipe, WHITE, gray_level(c));
	if (!has_ink(look, YELLOW)) {
		add_ink(&recipe, RED, max(red, scale(rest, FULL, EPAPER_RED_INK_R)));
	} else if (!has_ink(look, RED)) {
		add_ink(&recipe, YELLOW, amber + scale(rest, luminance[R], amber_luminance));
	} else {
		add_ink(&recipe, YELLOW, amber);
		add_ink(&recipe, RED, scale(rest, FULL, EPAPER_RED_INK_R));
	}
	add_ink(&recipe, BLACK, FULL);

	return recipe;
}

static enum ink ordered_ink(struct recipe recipe, int x, int y)
{
	int noise = epaper_noise[y % 64 * 64 + x % 64], i = 0;

	while (noise >= recipe.area[i])
		noise -= recipe.area[i++];

	return recipe.ink[i];
}

/* @here points into a row of errors, and @below into the next one. */
static enum ink diffused_ink(struct recipe recipe, int (*here)[3], int (*below)[3], int step)
{
	int wanted[3] = {}, least = INT_MAX;
	enum ink ink = NO_INK;

	for (int c = R; c <= B; c++) {
		for (int i = 0; i < recipe.count; i++)
			wanted[c] += recipe.area[i] * ink_light(recipe.ink[i], c);
		wanted[c] = wanted[c] / FULL + here[0][c];
	}

	for (int i = 0; i < recipe.count; i++) {
		int distance = 0;

		for (int c = R; c <= B; c++)
			distance += (wanted[c] - ink_light(recipe.ink[i], c)) *
				    (wanted[c] - ink_light(recipe.ink[i], c));
		if (recipe.area[i] > 0 && distance < least) {
			least = distance;
			ink = recipe.ink[i];
		}
	}

	for (int c = R; c <= B; c++) {
		int error = clamp(wanted[c] - ink_light(ink, c), -FULL, FULL);

		below[-step][c] += error * 3 / 16;
		below[0][c] += error * 5 / 16;
		below[step][c] += error / 16;
		here[step][c] += error - error * 3 / 16 - error * 5 / 16 - error / 16;
	}

	return ink;
}

void reference_convert(struct kunit *test, const struct scene *scene,
		       const struct drm_rect *clip, struct epaper_image *glass)
{
	const struct epaper_look *look = &scene->look;
	int (*errors)[3] = must_alloc(test, (scene->width + 2) * sizeof(*errors));

	for (int y = 0; y < scene->height; y++) {
		int (*next)[3] = must_alloc(test, (scene->width + 2) * sizeof(*errors));

		for (int i = 0; i < scene->width; i++) {
			int x = y % 2 ? scene->width - 1 - i : i, c[3];
			enum ink ink;

			read_pixel(scene, x, y, c);
			if (look->invert)
				invert_pixel(look, c);

			if (look->dither == EPAPER_DITHER_DIFFUSION)
				ink = diffused_ink(make_recipe(look, c), &errors[x + 1],
						   &next[x + 1], y % 2 ? -1 : 1);
			else if (x < clip->x1 || x >= clip->x2 || y < clip->y1 || y >= clip->y2)
				continue;
			else if (look->dither == EPAPER_DITHER_ORDERED)
				ink = ordered_ink(make_recipe(look, c), x, y);
			else
				ink = nearest_ink(look, c);
			write_ink(scene, glass, x, y, ink);
		}
		kunit_kfree(test, errors);
		errors = next;
	}
	kunit_kfree(test, errors);
}
