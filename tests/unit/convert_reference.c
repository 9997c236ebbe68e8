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

/* The area that each of these inks should cover. */
static const enum ink recipe_inks[4] = { WHITE, YELLOW, RED, BLACK };
struct recipe {
	int area[4];
};

static bool has_ink(const struct epaper_look *look, enum ink ink)
{
	return palette_inks[look->palette][2] == ink || palette_inks[look->palette][3] == ink;
}

static bool has_color(const struct epaper_look *look)
{
	return has_ink(look, RED) || has_ink(look, YELLOW);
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

static int luma_of(const int *c)
{
	return (77 * c[R] + 150 * c[G] + 29 * c[B]) / 256;
}

static void invert_pixel(const struct epaper_look *look, int *c)
{
	int red = 0, yellow = 0;

	if (has_color(look)) {
		take_warmth(c, &red, &yellow);
		c[R] = luma_of(c);
		c[G] = c[R];
		c[B] = c[R];
	}
	for (int i = R; i <= B; i++)
		c[i] = 255 - red - yellow - c[i];
	c[R] += red + yellow;
	c[G] += yellow;
}

static enum ink nearest_ink(const struct epaper_look *look, int *c)
{
	int luma = luma_of(c), red, yellow;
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

static int gray_level(const int *c)
{
	return (luminance[R] * c[R] + luminance[G] * c[G] + luminance[B] * c[B]) / 65536;
}

static int light_of(enum ink gray)
{
	return epaper_srgb_to_linear[gray & 0xff];
}

/* @noise is for the ordered dither, and @error for diffusion. */
static enum ink gray_ink(const struct epaper_look *look, int level, int noise, int *error)
{
	int step = has_ink(look, DARK_GRAY) ? DARK_GRAY : WHITE;
	enum ink darker = BLACK, lighter = WHITE, ink;
	int low, high;

	while (darker < WHITE && light_of(darker + step) <= level)
		darker += step;
	while (lighter > BLACK && light_of(lighter - step) >= level)
		lighter -= step;
	low = light_of(darker);
	high = light_of(lighter);

	if (look->dither == EPAPER_DITHER_ORDERED)
		return (level - low) * FULL > noise * (high - low) ? lighter : darker;

	*error += level;
	ink = high - *error < *error - low ? lighter : darker;
	*error -= light_of(ink);

	return ink;
}

/* @value * @over / @under, with the ratio cut to eight binary places. */
static int scale(int value, int over, int under)
{
	return value * (256 * over / under) / 256;
}

static struct recipe make_recipe(const struct epaper_look *look, int *c)
{
	int amber_luminance = luminance[R] + luminance[G] * EPAPER_YELLOW_INK_G / FULL;
	int white, yellow, red, pure_yellow, pure_red;

	take_warmth(c, &pure_red, &pure_yellow);
	if (has_ink(look, YELLOW)) {
		yellow = min(scale(pure_yellow, FULL, EPAPER_YELLOW_INK_G), pure_red + pure_yellow);
		pure_red -= yellow - pure_yellow;
	} else {
		yellow = 0;
		c[R] += pure_yellow;
		c[G] += pure_yellow;
	}
	white = gray_level(c);

	if (has_ink(look, RED)) {
		red = min(scale(pure_red, FULL, EPAPER_RED_INK_R), FULL - white - yellow);
	} else {
		red = 0;
		yellow += scale(pure_red, luminance[R], amber_luminance);
	}

	return (struct recipe){ { white, yellow, red, FULL - white - yellow - red } };
}

static enum ink color_ink(const struct epaper_look *look, struct recipe recipe, int noise,
			  int *error)
{
	int owed[4] = { error[0], error[1], error[2], -error[0] - error[1] - error[2] };
	int pick = 0;

	if (look->dither == EPAPER_DITHER_ORDERED) {
		while (noise >= recipe.area[pick])
			noise -= recipe.area[pick++];
		return recipe_inks[pick];
	}

	pick = 3;
	for (int i = 0; i < 4; i++)
		owed[i] += recipe.area[i];
	for (int i = 0; i < 3; i++)
		if (recipe.area[i] && (!recipe.area[pick] || owed[i] > owed[pick]))
			pick = i;
	owed[pick] -= FULL;
	for (int i = 0; i < 3; i++)
		error[i] = owed[i];

	return recipe_inks[pick];
}

static enum ink pixel_ink(const struct scene *scene, int x, int y, int *error)
{
	int noise = epaper_noise[y % 64 * 64 + x % 64], c[3];
	const struct epaper_look *look = &scene->look;

	read_pixel(scene, x, y, c);
	if (look->invert)
		invert_pixel(look, c);
	if (look->dither == EPAPER_DITHER_NONE)
		return nearest_ink(look, c);

	for (int i = R; i <= B; i++)
		c[i] = linear(look, c[i]);
	if (has_color(look))
		return color_ink(look, make_recipe(look, c), noise, error);

	return gray_ink(look, gray_level(c), noise, error);
}

/* @here points into a row of errors, and @below into the next one. */
static void spread_error(int (*here)[3], int (*below)[3], int step)
{
	for (int i = 0; i < 3; i++) {
		int error = clamp(here[0][i], -FULL, FULL);

		below[-step][i] += error * 3 / 16;
		below[0][i] += error * 5 / 16;
		below[step][i] += error / 16;
		here[step][i] += error - error * 3 / 16 - error * 5 / 16 - error / 16;
	}
}

void reference_convert(struct kunit *test, const struct scene *scene,
		       const struct drm_rect *clip, struct epaper_image *glass)
{
	int (*errors)[3] = must_alloc(test, (scene->width + 2) * sizeof(*errors));

	for (int y = 0; y < scene->height; y++) {
		int (*next)[3] = must_alloc(test, (scene->width + 2) * sizeof(*errors));

		for (int i = 0; i < scene->width; i++) {
			int x = y % 2 ? scene->width - 1 - i : i;
			enum ink ink = pixel_ink(scene, x, y, errors[x + 1]);

			if (scene->look.dither == EPAPER_DITHER_DIFFUSION)
				spread_error(&errors[x + 1], &next[x + 1], y % 2 ? -1 : 1);
			else if (x < clip->x1 || x >= clip->x2 || y < clip->y1 || y >= clip->y2)
				continue;
			write_ink(scene, glass, x, y, ink);
		}
		kunit_kfree(test, errors);
		errors = next;
	}
	kunit_kfree(test, errors);
}
