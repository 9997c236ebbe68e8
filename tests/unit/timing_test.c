// SPDX-License-Identifier: GPL-2.0-only
/* Telling a refresh that lost power from glass that is merely quick. */

#include <kunit/test.h>

#include "epaper_timing.h"

#define NOMINAL_MS	3000
#define HOUR_MS		(60 * 60 * 1000)

static void an_early_end_is_noticed(struct kunit *test)
{
	struct epaper_timing timing = { };

	KUNIT_EXPECT_TRUE(test, epaper_timing_cut_short(&timing, NOMINAL_MS, 1000, 1000));
	KUNIT_EXPECT_FALSE(test, epaper_timing_cut_short(&timing, NOMINAL_MS, 3000, 5000));
	KUNIT_EXPECT_TRUE(test, epaper_timing_cut_short(&timing, NOMINAL_MS, 2100, 9000));
}

static void quick_glass_is_doubted_only_once(struct kunit *test)
{
	struct epaper_timing timing = { };

	KUNIT_EXPECT_TRUE(test, epaper_timing_cut_short(&timing, NOMINAL_MS, 1200, 1000));
	KUNIT_EXPECT_FALSE(test, epaper_timing_cut_short(&timing, NOMINAL_MS, 1200, 5000));
	KUNIT_EXPECT_FALSE(test, epaper_timing_cut_short(&timing, NOMINAL_MS, 1200, HOUR_MS));
}

static void one_slow_refresh_sets_no_standard(struct kunit *test)
{
	struct epaper_timing timing = { };

	KUNIT_EXPECT_FALSE(test, epaper_timing_cut_short(&timing, NOMINAL_MS, 12000, 1000));
	KUNIT_EXPECT_FALSE(test, epaper_timing_cut_short(&timing, NOMINAL_MS, 2000, 20000));
}

static void a_supply_that_always_sags_is_never_accepted(struct kunit *test)
{
	struct epaper_timing timing = { };

	KUNIT_EXPECT_TRUE(test, epaper_timing_cut_short(&timing, NOMINAL_MS, 100, 1000));
	KUNIT_EXPECT_TRUE(test, epaper_timing_cut_short(&timing, NOMINAL_MS, 100, 2000));
}

static void a_quick_power_off_is_doubted_only_once(struct kunit *test)
{
	unsigned int last_ms = EPAPER_QUICKEST_POWER_OFF_MS;

	KUNIT_EXPECT_FALSE(test, epaper_timing_had_no_power(&last_ms, 900));
	KUNIT_EXPECT_FALSE(test, epaper_timing_had_no_power(&last_ms, 40));
	KUNIT_EXPECT_TRUE(test, epaper_timing_had_no_power(&last_ms, 2));
	KUNIT_EXPECT_FALSE(test, epaper_timing_had_no_power(&last_ms, 2));
}

static struct kunit_case timing_cases[] = {
	KUNIT_CASE(an_early_end_is_noticed),
	KUNIT_CASE(quick_glass_is_doubted_only_once),
	KUNIT_CASE(one_slow_refresh_sets_no_standard),
	KUNIT_CASE(a_supply_that_always_sags_is_never_accepted),
	KUNIT_CASE(a_quick_power_off_is_doubted_only_once),
	{ }
};

static struct kunit_suite timing_suite = {
	.name = "epaper_timing",
	.test_cases = timing_cases,
};

kunit_test_suite(timing_suite);
