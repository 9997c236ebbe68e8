/* SPDX-License-Identifier: GPL-2.0-only */
/* What a controller can tell about itself, and how warm the glass is. */

#ifndef EPAPER_SENSE_H
#define EPAPER_SENSE_H

#include <linux/spinlock.h>

#include "epaper_chip.h"

enum epaper_reading {
	EPAPER_READING_TEMPERATURE,
	EPAPER_READING_SUPPLY,
	EPAPER_READING_COUNT,
};

/**
 * struct epaper_readings - the last answers
 * @chip_id: status or revision; empty while there is no read path
 * @user_id: empty if the chip has none
 * @millicelsius: of the controller's sensor
 * @supply_low: the supply is under the chip's threshold
 * @valid: which of the last two have been read
 */
struct epaper_readings {
	struct epaper_id chip_id;
	struct epaper_id user_id;
	int millicelsius;
	bool supply_low;
	bool valid[EPAPER_READING_COUNT];
};

/**
 * struct epaper_sense - under the controller's lock
 * @lock: also held to change @readings, so that a reader need not wait for a refresh
 * @readings: the last answers
 * @sampled_at: when each was last tried, in jiffies; 0 for never
 * @warned_of_range: the log has been told that the glass is too hot or cold
 * @warned_of_zone: the log has been told that the thermal zone does not answer
 */
struct epaper_sense {
	spinlock_t lock; /* see above */
	struct epaper_readings readings;
	u64 sampled_at[EPAPER_READING_COUNT];
	bool warned_of_range;
	bool warned_of_zone;
};

void epaper_sense_init(struct epaper_sense *sense);
bool epaper_sense_is_stale(const struct epaper_sense *sense, enum epaper_reading reading);
void epaper_sense_sample(struct epaper_controller *ctl, enum epaper_reading reading);
bool epaper_sense_in_range(struct epaper_controller *ctl, struct epaper_update *update);

/* Without the controller's lock. */
void epaper_sense_last(struct epaper_sense *sense, struct epaper_readings *readings);
int epaper_sense_read(struct epaper_controller *ctl, enum epaper_reading reading,
		      struct epaper_readings *readings);

#endif
