/* SPDX-License-Identifier: GPL-2.0-only */
/* A controller of any family: asleep, awake or powered, and back after a fault. */

#ifndef EPAPER_CONTROLLER_H
#define EPAPER_CONTROLLER_H

#include <linux/mutex.h>

#include "epaper_bus.h"
#include "epaper_chip.h"
#include "epaper_config.h"
#include "epaper_policy.h"
#include "epaper_sense.h"
#include "epaper_timing.h"

/**
 * struct epaper_controller - the state of the chip, as far as it is known
 * @dev: the SPI device
 * @config: the panel
 * @chip: its controller
 * @lock: held for a whole operation, and protects all that follows
 * @bus: the wires
 * @sense: what has been read back
 * @stopped: suspended or going away, so the hardware is left alone
 * @awake: reset, and not asleep since
 * @restarted: but it has lost power since, and with it registers and RAM
 * @powered: the high voltage may be on
 * @was_powered: it was on already when this refresh began
 * @loaded_mode: the refresh that the registers are set for, or EPAPER_MODE_AUTO
 * @stale: where the RAMs may differ from the glass
 * @busy_proven: BUSY has been through a whole operation the right way up
 * @answers_promptly: BUSY has been seen to rise at once for a short operation
 * @busy_inverted: it seems to be upside down, and is ignored until the next reset
 * @timing: by kind of refresh, and by @was_powered
 * @fallback_timing: of the OTP's full refresh, where a user's waveform is the usual one
 * @power_off_ms: how long the high voltage last took to fall after a refresh
 * @outcome: of the operation in hand
 * @reported: the fault that the log has been told about
 * @wakeups: resets out of deep sleep, for the statistics
 */
struct epaper_controller {
	struct device *dev;
	const struct epaper_config *config;
	const struct epaper_chip *chip;

	struct mutex lock; /* see above */
	struct epaper_bus bus;
	struct epaper_sense sense;
	bool stopped;
	bool awake;
	bool restarted;
	bool powered;
	bool was_powered;
	enum epaper_mode loaded_mode;
	struct epaper_windows stale;
	bool busy_proven;
	bool answers_promptly;
	bool busy_inverted;
	struct epaper_timing timing[EPAPER_MODE_COUNT][2];
	struct epaper_timing fallback_timing;
	unsigned int power_off_ms;
	struct epaper_outcome outcome;
	enum epaper_fault reported;
	unsigned long wakeups;
};

int epaper_controller_init(struct epaper_controller *ctl, struct spi_device *spi,
			   const struct epaper_config *config);

/* These end with the chip safe, whatever happened. */
struct epaper_outcome epaper_controller_check(struct epaper_controller *ctl);
struct epaper_outcome epaper_controller_refresh(struct epaper_controller *ctl,
						struct epaper_update *update);
struct epaper_outcome epaper_controller_power_off(struct epaper_controller *ctl);
int epaper_controller_sample(struct epaper_controller *ctl, enum epaper_reading reading);

void epaper_controller_sleep(struct epaper_controller *ctl);
void epaper_controller_stop(struct epaper_controller *ctl);
void epaper_controller_start(struct epaper_controller *ctl);

/* Within an operation. */
void epaper_controller_fail(struct epaper_controller *ctl, enum epaper_fault fault, int error);
bool epaper_controller_set_power(struct epaper_controller *ctl, bool on);
void epaper_controller_end_drive(struct epaper_controller *ctl);

#endif
