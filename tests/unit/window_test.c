// SPDX-License-Identifier: GPL-2.0-only
/* The windows cover every difference, and little else. */

#include <kunit/test.h>
#include <linux/kernel.h>
#include <linux/prandom.h>

#include "epaper_window.h"

#define WIDTH	122
#define HEIGHT	60

struct pair {
	struct epaper_image old, new;
	u8 memory[2][2 * 16 * HEIGHT];
};

static void whiten(struct pair *pair)
{
	epaper_image_init(&pair->old, WIDTH, HEIGHT, EPAPER_PALETTE_BWRY, 2, pair->memory[0]);
	epaper_image_init(&pair->new, WIDTH, HEIGHT, EPAPER_PALETTE_BWRY, 2, pair->memory[1]);
}

static int window_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct pair), GFP_KERNEL);
	if (!test->priv)
		return -ENOMEM;

	whiten(test->priv);
	return 0;
}

static void flip(struct epaper_image *image, int plane, int left, int top, int width, int height)
{
	int x, y;

	for (y = top; y < min(top + height, HEIGHT); y++)
		for (x = left; x < min(left + width, WIDTH); x++)
			image->plane[plane][y * image->stride + x / 8] ^= 0x80 >> x % 8;
}

static unsigned int ink(const struct epaper_image *image, int x, int y)
{
	int at = y * image->stride + x / 8, shift = 7 - x % 8;

	return (image->plane[0][at] >> shift & 1) + 2 * (image->plane[1][at] >> shift & 1);
}

static bool covers(const struct epaper_windows *set, int x, int y)
{
	const struct epaper_window *w;

	for (w = set->at; w < set->at + set->count; w++)
		if (x / 8 >= w->x1 && x / 8 < w->x2 && y >= w->y1 && y < w->y2)
			return true;

	return false;
}

static void expect_window(struct kunit *test, struct epaper_window w, int x1, int y1, int x2,
			  int y2)
{
	KUNIT_EXPECT_TRUE_MSG(test, w.x1 == x1 && w.y1 == y1 && w.x2 == x2 && w.y2 == y2,
			      "expected %d,%d to %d,%d, got %d,%d to %d,%d",
			      x1, y1, x2, y2, w.x1, w.y1, w.x2, w.y2);
}

static void equal_images_need_no_window(struct kunit *test)
{
	struct pair *pair = test->priv;
	struct epaper_windows set;

	KUNIT_EXPECT_TRUE(test, epaper_image_equal(&pair->old, &pair->new));
	KUNIT_EXPECT_EQ(test, epaper_windows_diff(&set, &pair->old, &pair->new), 0);
	KUNIT_EXPECT_EQ(test, set.count, 0);
}

static void a_change_gets_its_own_bytes(struct kunit *test)
{
	struct pair *pair = test->priv;
	struct epaper_windows set;

	flip(&pair->new, 1, 43, 20, 24, 16);
	KUNIT_EXPECT_FALSE(test, epaper_image_equal(&pair->old, &pair->new));
	KUNIT_EXPECT_EQ(test, epaper_windows_diff(&set, &pair->old, &pair->new), 24 * 16);
	KUNIT_ASSERT_EQ(test, set.count, 1);
	expect_window(test, set.at[0], 5, 20, 9, 36);
}

static void near_changes_merge_and_far_ones_do_not(struct kunit *test)
{
	struct pair *pair = test->priv;
	struct epaper_windows set;

	flip(&pair->new, 0, 0, 0, 8, 8);
	flip(&pair->new, 0, 0, 12, 8, 8);
	flip(&pair->new, 0, 112, 0, 8, 20);
	epaper_windows_diff(&set, &pair->old, &pair->new);
	KUNIT_ASSERT_EQ(test, set.count, 2);
	expect_window(test, set.at[0], 0, 0, 1, 20);
	expect_window(test, set.at[1], 14, 0, 15, 20);
	expect_window(test, epaper_windows_bounds(&set), 0, 0, 15, 20);
}

static void a_new_palette_changes_everything(struct kunit *test)
{
	struct pair *pair = test->priv;
	struct epaper_windows set;

	pair->old.palette = EPAPER_PALETTE_BW;
	KUNIT_EXPECT_FALSE(test, epaper_image_equal(&pair->old, &pair->new));
	KUNIT_EXPECT_EQ(test, epaper_windows_diff(&set, &pair->old, &pair->new), WIDTH * HEIGHT);
	expect_window(test, epaper_windows_bounds(&set), 0, 0, 16, HEIGHT);
}

static void one_row_grows_inwards(struct kunit *test)
{
	expect_window(test, epaper_window_two_rows((struct epaper_window){ 1, 0, 2, 1 }),
		      1, 0, 2, 2);
	expect_window(test, epaper_window_two_rows((struct epaper_window){ 1, 59, 2, 60 }),
		      1, 58, 2, 60);
}

static void scribble(struct epaper_image *image, struct rnd_state *rnd)
{
	unsigned int count = prandom_u32_state(rnd) % 30;

	while (count--) {
		u32 place = prandom_u32_state(rnd), size = prandom_u32_state(rnd);

		flip(image, size >> 31, (place & 0xffff) % WIDTH, (place >> 16) % HEIGHT,
		     1 + size % 20, 1 + (size >> 8) % 6);
	}
}

static void random_changes_are_covered(struct kunit *test)
{
	struct epaper_windows set, joined, last = { };
	struct pair *pair = test->priv;
	const struct epaper_window *w;
	struct rnd_state rnd;
	int round, x, y;

	prandom_seed_state(&rnd, 1);
	for (round = 0; round < 200; round++) {
		unsigned int pixels, differing = 0, missed = 0;

		epaper_image_copy(&pair->old, &pair->new);
		scribble(&pair->new, &rnd);
		pixels = epaper_windows_diff(&set, &pair->old, &pair->new);
		joined = last;
		epaper_windows_join(&joined, &set);

		for (y = 0; y < HEIGHT; y++) {
			for (x = 0; x < WIDTH; x++) {
				bool differs = ink(&pair->old, x, y) != ink(&pair->new, x, y);

				differing += differs;
				missed += differs && !covers(&set, x, y);
				if (differs || covers(&last, x, y))
					missed += !covers(&joined, x, y);
			}
		}
		KUNIT_ASSERT_EQ_MSG(test, missed, 0, "round %d", round);
		KUNIT_ASSERT_EQ(test, pixels, differing);
		for (w = joined.at; w < joined.at + joined.count; w++)
			KUNIT_ASSERT_TRUE(test, w->x2 <= 16 && w->y2 <= HEIGHT);
		last = set;
	}
}

static struct kunit_case window_cases[] = {
	KUNIT_CASE(equal_images_need_no_window),
	KUNIT_CASE(a_change_gets_its_own_bytes),
	KUNIT_CASE(near_changes_merge_and_far_ones_do_not),
	KUNIT_CASE(a_new_palette_changes_everything),
	KUNIT_CASE(one_row_grows_inwards),
	KUNIT_CASE(random_changes_are_covered),
	{ }
};

static struct kunit_suite window_suite = {
	.name = "epaper_window",
	.init = window_init,
	.test_cases = window_cases,
};

kunit_test_suite(window_suite);
