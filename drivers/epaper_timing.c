// SPDX-License-Identifier: GPL-2.0-only
/*
 * A controller that loses power lets go of BUSY just as one that has finished
 * does. Without a read path, only the time tells them apart.
 */

#include <linux/kernel.h>

#include "epaper_timing.h"

/* The glass is taken to be as warm as it was this long ago. */
#define EPAPER_TIMING_FRESH_MS	(10 * 60 * 1000)

/*
 * Every time is remembered, a suspect one too: glass that is simply quicker
 * than its datasheet is doubted once, and not on every refresh.
 */
bool epaper_timing_cut_short(struct epaper_timing *timing, unsigned int nominal_ms,
			     unsigned int took_ms, u64 now)
{
	unsigned int least_ms;

	if (!timing->last_ms)
		least_ms = nominal_ms / 2;
	else if (now - timing->last_at <= EPAPER_TIMING_FRESH_MS && timing->last_ms <= nominal_ms)
		least_ms = timing->last_ms * 3 / 4;
	else
		least_ms = min(nominal_ms, timing->last_ms) / 2;

	timing->last_ms = took_ms;
	timing->last_at = now;

	/* A supply that sags when the booster starts does so every time. */
	return took_ms < max(least_ms, nominal_ms / 8);
}

/* Judges the time of a power-off. A chip that is always that quick is doubted once. */
bool epaper_timing_had_no_power(unsigned int *last_ms, unsigned int took_ms)
{
	unsigned int least_ms = min_t(unsigned int, *last_ms, EPAPER_QUICKEST_POWER_OFF_MS) / 2;

	*last_ms = took_ms;

	return took_ms < least_ms;
}
