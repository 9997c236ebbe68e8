/* SPDX-License-Identifier: GPL-2.0-only */
/* How long an operation may take, and how long it must. */

#ifndef EPAPER_TIMING_H
#define EPAPER_TIMING_H

#include <linux/types.h>

/* The UC8179's, as GxEPD2's author measured it. */
#define EPAPER_QUICKEST_POWER_OFF_MS	40

/* The last refresh of one kind; all zero before the first. */
struct epaper_timing {
	unsigned int last_ms;
	u64 last_at;
};

/* What to wait when BUSY says nothing. Cold glass is several times slower. */
static inline unsigned int epaper_worst_ms(unsigned int nominal_ms)
{
	return 4 * nominal_ms;
}

/* When to call BUSY stuck. */
static inline unsigned int epaper_deadline_ms(unsigned int nominal_ms)
{
	return 6 * nominal_ms + 5000;
}

bool epaper_timing_cut_short(struct epaper_timing *timing, unsigned int nominal_ms,
			     unsigned int took_ms, u64 now);
bool epaper_timing_had_no_power(unsigned int *last_ms, unsigned int took_ms);

#endif
