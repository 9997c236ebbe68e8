// SPDX-License-Identifier: GPL-2.0-only
/* What the converter promises about colours. */

#include <linux/kernel.h>
#include <linux/prandom.h>

#include "convert_fixture.h"

#define PATCH 64

#define ORDERED		EPAPER_DITHER_ORDERED
#define DIFFUSION	EPAPER_DITHER_DIFFUSION

/* Thousandths of a patch's area, and of the light between the black and white inks. */
struct coverage {
	int black, white, red, yellow, light;
};

/* The look of each number below LOOKS. */
#define LOOKS (PALETTES * DITHERS)
static struct epaper_look nth_look(int n)
{
	return (struct epaper_look){ .palette = n % PALETTES, .dither = n / PALETTES };
}

static void patch_create(struct kunit *test, struct scene *scene, struct epaper_look look)
{
	*scene = (struct scene){ .glass_width = PATCH, .glass_height = PATCH, .look = look };
	scene_create(test, scene);
}

static struct coverage cover(struct kunit *test, struct epaper_look look, u32 color)
{
	struct coverage sum = {};
	struct scene scene;

	patch_create(test, &scene, look);
	for (int i = 0; i < PATCH * PATCH; i++)
		scene_draw(&scene, i % PATCH, i / PATCH, color);
	scene_convert(&scene);

	for (int i = 0; i < PATCH * PATCH; i++) {
		enum ink ink = glass_ink(&scene.glass, i % PATCH, i / PATCH);

		sum.black += ink == BLACK;
		sum.white += ink == WHITE;
		sum.red += ink == RED;
		sum.yellow += ink == YELLOW;
		sum.light += ink == WHITE ? 1000 : ink == YELLOW ? 548 : ink == LIGHT_GRAY ? 402 :
			     ink == RED ? 109 : ink == DARK_GRAY ? 91 : 0;
	}
	scene_destroy(test, &scene);

	/* Rounded up, so that a single dot shows. */
	return (struct coverage){
		.black = DIV_ROUND_UP(1000 * sum.black, PATCH * PATCH),
		.white = DIV_ROUND_UP(1000 * sum.white, PATCH * PATCH),
		.red = DIV_ROUND_UP(1000 * sum.red, PATCH * PATCH),
		.yellow = DIV_ROUND_UP(1000 * sum.yellow, PATCH * PATCH),
		.light = sum.light / (PATCH * PATCH),
	};
}

/* Check the light of a patch of @color, under both dithers that mix. */
static void expect_light(struct kunit *test, enum epaper_palette palette, u32 color, int light)
{
	for (int dither = ORDERED; dither <= DIFFUSION; dither++) {
		struct coverage got = cover(test, (struct epaper_look){ palette, dither }, color);

		KUNIT_EXPECT_LE_MSG(test, abs(got.light - light), 7, "%06x, palette %d, dither %d",
				    color, palette, dither);
	}
}

/* Scatter @colors among random ones, convert, and return each pixel's index, or -1. */
static s8 *scatter(struct kunit *test, struct scene *scene, const enum ink *colors, int count)
{
	s8 *index = must_alloc(test, PATCH * PATCH);
	struct rnd_state dice;

	prandom_seed_state(&dice, 3);
	for (int i = 0; i < PATCH * PATCH; i++) {
		u32 color = prandom_u32_state(&dice), pick = prandom_u32_state(&dice) % (2 * count);

		index[i] = pick < count && colors[pick] != NO_INK ? pick : -1;
		scene_draw(scene, i % PATCH, i / PATCH, index[i] < 0 ? color : colors[pick]);
	}
	scene_convert(scene);

	return index;
}

static void pure_inks_are_exact_among_any_neighbours(struct kunit *test)
{
	for (int n = 0; n < 2 * LOOKS; n++) {
		struct epaper_look look = nth_look(n % LOOKS);
		const enum ink *inks = palette_inks[look.palette];
		struct scene scene;
		s8 *index;

		look.invert = n >= LOOKS;
		patch_create(test, &scene, look);
		index = scatter(test, &scene, inks, 4);
		for (int i = 0; i < PATCH * PATCH; i++) {
			enum ink expected;

			if (index[i] < 0)
				continue;
			expected = inks[index[i]];
			if (look.invert && expected != RED && expected != YELLOW)
				expected = WHITE - expected;
			KUNIT_ASSERT_EQ_MSG(test, glass_ink(&scene.glass, i % PATCH, i / PATCH),
					    expected, "look %d", n);
		}
		scene_destroy(test, &scene);
	}
}

static void grays_blues_and_greens_get_no_color(struct kunit *test)
{
	static const enum ink cool[] = {
		0x202020, 0x808080, 0xe0e0e0, 0x0000ff, 0x00ff00, 0x00ffff, 0x4080c0, 0x50a028,
	};

	for (int n = 0; n < 2 * LOOKS; n++) {
		struct epaper_look look = nth_look(n % LOOKS);
		struct scene scene;
		s8 *index;

		look.invert = n >= LOOKS;
		patch_create(test, &scene, look);
		index = scatter(test, &scene, cool, ARRAY_SIZE(cool));
		for (int i = 0; i < PATCH * PATCH; i++) {
			enum ink ink = glass_ink(&scene.glass, i % PATCH, i / PATCH);

			KUNIT_ASSERT_FALSE_MSG(test, index[i] >= 0 && (ink == RED || ink == YELLOW),
					       "%06x, look %d", cool[index[i]], n);
		}
		scene_destroy(test, &scene);
	}
}

static void gray_ramp_follows_linear_light(struct kunit *test)
{
	/* sRGB's curve at 32, 64 and so on to 224. The steps exceed twice the tolerance. */
	static const int light[] = { 14, 51, 117, 216, 352, 527, 745 };

	for (int palette = 0; palette < PALETTES; palette++)
		for (int i = 0; i < ARRAY_SIZE(light); i++)
			expect_light(test, palette, (i + 1) * 0x202020, light[i]);
}

static void ordered_ramp_never_falls(struct kunit *test)
{
	static const int palettes[] = { EPAPER_PALETTE_BW, EPAPER_PALETTE_GRAY4 };

	for (int i = 0; i < ARRAY_SIZE(palettes); i++) {
		struct epaper_look look = { palettes[i], ORDERED };
		int before = 0;

		for (int value = 0; value < 256; value++) {
			int light = cover(test, look, value * 0x010101).light;

			KUNIT_ASSERT_GE_MSG(test, light, before, "at %d", value);
			before = light;
		}
	}
}

static void blue_and_green_keep_their_lightness(struct kunit *test)
{
	for (int palette = 0; palette < PALETTES; palette++) {
		expect_light(test, palette, 0x0000ff, 72);
		expect_light(test, palette, 0x00ff00, 715);
		expect_light(test, palette, 0x008000, 154);
	}
}

static void a_missing_ink_keeps_its_lightness(struct kunit *test)
{
	expect_light(test, EPAPER_PALETTE_BW, RED, 213);
	expect_light(test, EPAPER_PALETTE_BWY, RED, 213);
	expect_light(test, EPAPER_PALETTE_BW, YELLOW, 928);
	expect_light(test, EPAPER_PALETTE_BWR, YELLOW, 928);
}

static void orange_and_skin_mix(struct kunit *test)
{
	static const u32 colors[] = { 0xff8000, 0xffa500, 0xe0ac8c, 0xc68642, 0x8d5524 };

	for (int n = PALETTES; n < LOOKS; n++) {
		struct epaper_look look = nth_look(n);
		const enum ink *inks = palette_inks[look.palette];

		for (int i = 0; i < ARRAY_SIZE(colors); i++) {
			struct coverage got = cover(test, look, colors[i]);
			bool mixes_red = got.red > 100 && got.red < 900;
			bool mixes_yellow = got.yellow > 100 && got.yellow < 900;

			KUNIT_EXPECT_EQ_MSG(test, mixes_red, inks[2] == RED || inks[3] == RED,
					    "%06x, look %d", colors[i], n);
			KUNIT_EXPECT_EQ_MSG(test, mixes_yellow, inks[2] == YELLOW,
					    "%06x, look %d", colors[i], n);
		}
	}
}

static void colors_within_reach_keep_their_lightness(struct kunit *test)
{
	expect_light(test, EPAPER_PALETTE_BWRY, 0xe0ac8c, 472);
	expect_light(test, EPAPER_PALETTE_BWRY, 0xc68642, 295);
	expect_light(test, EPAPER_PALETTE_BWRY, 0x8d5524, 123);
}

static void the_rims_of_text_get_no_stray_dots(struct kunit *test)
{
	for (int palette = 0; palette < PALETTES; palette++) {
		struct epaper_look look = { palette, ORDERED };

		KUNIT_EXPECT_EQ(test, cover(test, look, 0xf0f0f0).light, 1000);
		KUNIT_EXPECT_EQ(test, cover(test, look, 0x0f0f0f).white, 0);
	}
}

static void console_colors_are_solid(struct kunit *test)
{
	static const u32 vga[] = {
		0x000000, 0xaa0000, 0x00aa00, 0xaa5500, 0x0000aa, 0xaa00aa, 0x00aaaa, 0xaaaaaa,
		0x555555, 0xff5555, 0x55ff55, 0xffff55, 0x5555ff, 0xff55ff, 0x55ffff, 0xffffff,
	};

	for (int n = 0; n < LOOKS; n++) {
		struct epaper_look look = nth_look(n);

		for (int i = 0; i < ARRAY_SIZE(vga); i++) {
			u32 color = epaper_console_color(look.palette, vga[i]);
			struct coverage got = cover(test, look, color);
			bool background = vga[i] == BLACK || vga[i] == 0x0000aa;

			KUNIT_EXPECT_EQ(test, got.black, background ? 1000 : 0);
			KUNIT_EXPECT_EQ(test, max(max(got.white, got.red), got.yellow),
					background ? 0 : 1000);
		}
	}
	KUNIT_EXPECT_EQ(test, epaper_console_color(EPAPER_PALETTE_BWRY, 0xaaaaaa), WHITE);
	KUNIT_EXPECT_EQ(test, epaper_console_color(EPAPER_PALETTE_BWRY, 0xaa0000), RED);
	KUNIT_EXPECT_EQ(test, epaper_console_color(EPAPER_PALETTE_BWRY, 0xffff55), YELLOW);
}

static struct kunit_case color_cases[] = {
	KUNIT_CASE(pure_inks_are_exact_among_any_neighbours),
	KUNIT_CASE(grays_blues_and_greens_get_no_color),
	KUNIT_CASE(gray_ramp_follows_linear_light),
	KUNIT_CASE(ordered_ramp_never_falls),
	KUNIT_CASE(blue_and_green_keep_their_lightness),
	KUNIT_CASE(a_missing_ink_keeps_its_lightness),
	KUNIT_CASE(orange_and_skin_mix),
	KUNIT_CASE(colors_within_reach_keep_their_lightness),
	KUNIT_CASE(the_rims_of_text_get_no_stray_dots),
	KUNIT_CASE(console_colors_are_solid),
	{}
};

static struct kunit_suite color_suite = {
	.name = "epaper_color",
	.test_cases = color_cases,
};

kunit_test_suite(color_suite);
