// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every operation runs between epaper_controller_begin() and _end(). A failure
 * silences the bus for the rest of it, and the end then makes the chip safe.
 * Nothing in the chip is relied on after a reset, so a board may lose power or
 * RAM at any time while it sleeps.
 */

#include <linux/delay.h>
#include <linux/pm_runtime.h>
#include <linux/spi/spi.h>

#include "epaper_controller.h"

static const char * const epaper_fault_advice[EPAPER_FAULT_COUNT] = {
	[EPAPER_FAULT_BUSY_STUCK] =
		"BUSY is stuck: check the ribbon cable, the supply, and the pin and polarity of busy-gpios",
	[EPAPER_FAULT_BUSY_SILENT] =
		"BUSY never moves, so worst-case times are used: check that a panel is attached, and the pin and polarity of busy-gpios",
	[EPAPER_FAULT_BUS] =
		"an SPI transfer failed: check the SPI host, and try a lower spi-max-frequency",
	[EPAPER_FAULT_INTERRUPTED] =
		"a refresh ended far too soon, as when power is lost: check the supply and the ribbon cable",
	[EPAPER_FAULT_SUPPLY] =
		"the supply would not switch on: check the regulator of power-supply",
};

/* Keeps the first failure of an operation. */
void epaper_controller_fail(struct epaper_controller *ctl, enum epaper_fault fault, int error)
{
	if (ctl->bus.error)
		return;

	ctl->outcome.fault = fault;
	ctl->bus.error = error;
}

/* Returns false if BUSY did not answer a change. */
bool epaper_controller_set_power(struct epaper_controller *ctl, bool on)
{
	bool answered;

	if (ctl->powered == on)
		return true;

	ctl->powered = true;
	answered = on ? ctl->chip->ops->power_on(ctl) : ctl->chip->ops->power_off(ctl);
	if (!ctl->bus.error)
		ctl->powered = on;

	return answered;
}

/* After a refresh. A chip with nothing to switch off has lost power since it began. */
void epaper_controller_end_drive(struct epaper_controller *ctl)
{
	if (!ctl->powered)
		return;

	if (!epaper_controller_set_power(ctl, false) ||
	    epaper_timing_had_no_power(&ctl->power_off_ms, epaper_bus_busy_ms(&ctl->bus)))
		epaper_controller_fail(ctl, EPAPER_FAULT_INTERRUPTED, -EIO);
}

/* Also the one way to drop the high voltage that needs neither SPI nor BUSY. */
static void epaper_controller_reset(struct epaper_controller *ctl)
{
	const struct epaper_panel *panel = &ctl->config->panel;
	unsigned long settle_us = ctl->chip->reset_settle_ms * USEC_PER_MSEC;
	bool began_idle;

	epaper_bus_reset(&ctl->bus);
	began_idle = !epaper_bus_is_busy(&ctl->bus);
	usleep_range(settle_us, settle_us + 100);

	ctl->awake = true;
	ctl->restarted = false;
	ctl->powered = false;
	ctl->loaded_mode = EPAPER_MODE_AUTO;
	ctl->stale.count = 1;
	ctl->stale.at[0] = (struct epaper_window){
		.x2 = DIV_ROUND_UP(panel->width, 8),
		.y2 = panel->height,
	};

	ctl->busy_inverted = false;
	epaper_chip_await_idle(ctl);

	/* A reset is busy and then idle. The other way round is the wrong polarity. */
	if (ctl->bus.error && !ctl->busy_proven &&
	    (began_idle || epaper_bus_pulsed_at_rest(&ctl->bus))) {
		ctl->busy_inverted = true;
		ctl->outcome.fault = EPAPER_FAULT_NONE;
		ctl->bus.error = 0;
	}
}

static void epaper_controller_wake(struct epaper_controller *ctl)
{
	int ret;

	if ((ctl->awake && !ctl->restarted) || ctl->bus.error)
		return;

	ret = epaper_bus_supply_on(&ctl->bus);
	if (ret) {
		epaper_controller_fail(ctl, EPAPER_FAULT_SUPPLY, ret);
		return;
	}

	ctl->wakeups++;
	epaper_controller_reset(ctl);
	if (ctl->chip->ops->init)
		ctl->chip->ops->init(ctl);
}

static void epaper_controller_fall_asleep(struct epaper_controller *ctl)
{
	if (!ctl->awake)
		return;

	epaper_controller_set_power(ctl, false);
	ctl->chip->ops->sleep(ctl);
	if (!ctl->bus.error)
		ctl->awake = false;
}

static void epaper_controller_make_safe(struct epaper_controller *ctl, enum epaper_fault fault)
{
	/* The supply failed, so nothing reached the chip. */
	if (!ctl->awake) {
		ctl->powered = false;
		return;
	}

	/* The chip's own way down is gentler than a reset, and the bus may work again. */
	ctl->bus.error = 0;
	if (fault == EPAPER_FAULT_BUS && !epaper_bus_is_busy(&ctl->bus))
		epaper_controller_set_power(ctl, false);

	ctl->bus.error = 0;
	epaper_controller_reset(ctl);
	epaper_controller_fall_asleep(ctl);
	if (ctl->bus.error)
		epaper_bus_supply_off(&ctl->bus);
	ctl->awake = false;
}

/* The caller holds the lock. */
static void epaper_controller_begin(struct epaper_controller *ctl)
{
	ctl->bus.error = 0;
	ctl->outcome = (struct epaper_outcome){ };

	/* A chip that is left alone moves BUSY only when its supply comes back. */
	if (ctl->awake && epaper_bus_pulsed_at_rest(&ctl->bus)) {
		ctl->restarted = true;
		if (ctl->powered)
			epaper_controller_fail(ctl, EPAPER_FAULT_INTERRUPTED, -EIO);
	}
}

/* Once for each fault. A chip that stays without power goes on to look like a bad BUSY. */
static void epaper_controller_report(struct epaper_controller *ctl, enum epaper_fault fault)
{
	bool follows = ctl->reported == EPAPER_FAULT_INTERRUPTED &&
		       (fault == EPAPER_FAULT_BUSY_SILENT || fault == EPAPER_FAULT_BUSY_STUCK);

	if (fault != ctl->reported && !follows)
		dev_err_ratelimited(ctl->dev, "%s (%pe)\n", epaper_fault_advice[fault],
				    ERR_PTR(ctl->bus.error));
	ctl->reported = fault;
}

static struct epaper_outcome epaper_controller_end(struct epaper_controller *ctl)
{
	struct epaper_outcome outcome = ctl->outcome;

	if (ctl->bus.error) {
		outcome.fault = outcome.fault ?: EPAPER_FAULT_BUS;
		epaper_controller_report(ctl, outcome.fault);
		epaper_controller_make_safe(ctl, outcome.fault);
	}
	outcome.powered = ctl->powered;
	epaper_bus_rest(&ctl->bus);

	return outcome;
}

/* Runtime suspend takes the lock too, so the reference comes first. */
static void epaper_controller_acquire(struct epaper_controller *ctl)
{
	pm_runtime_get_sync(ctl->dev);
	mutex_lock(&ctl->lock);
	epaper_controller_begin(ctl);
}

static struct epaper_outcome epaper_controller_release(struct epaper_controller *ctl)
{
	struct epaper_outcome outcome = epaper_controller_end(ctl);

	mutex_unlock(&ctl->lock);
	pm_runtime_mark_last_busy(ctl->dev);
	pm_runtime_put_autosuspend(ctl->dev);

	return outcome;
}

/* Finds out whether the chip answers, without wear on the glass. */
struct epaper_outcome epaper_controller_check(struct epaper_controller *ctl)
{
	bool answered = true;

	epaper_controller_acquire(ctl);
	epaper_controller_wake(ctl);

	/* The booster's start is the one operation that is long enough to be sure of. */
	if (ctl->reported == EPAPER_FAULT_BUSY_SILENT && !ctl->busy_inverted) {
		answered = epaper_controller_set_power(ctl, true);
		epaper_controller_set_power(ctl, false);
	}
	if (!answered || ctl->busy_inverted)
		epaper_controller_fail(ctl, EPAPER_FAULT_BUSY_SILENT, -ETIMEDOUT);

	epaper_sense_sample(ctl, EPAPER_READING_TEMPERATURE);
	epaper_sense_sample(ctl, EPAPER_READING_SUPPLY);

	return epaper_controller_release(ctl);
}

/* Outside the rated range, only the panel's own full and partial waveforms are safe. */
static void epaper_controller_allow_for_temperature(struct epaper_controller *ctl,
						    struct epaper_update *update)
{
	const struct epaper_config *config = ctl->config;
	unsigned int false_celsius = 0;

	if (update->mode == EPAPER_MODE_FAST)
		false_celsius = config->panel.fast_celsius;
	else if (update->mode == EPAPER_MODE_PARTIAL)
		false_celsius = ctl->chip->partial_celsius;

	update->force_celsius = false;
	update->waveform = NULL;

	if (!epaper_sense_in_range(ctl, update)) {
		if (false_celsius || config->waveform[update->mode])
			update->mode = EPAPER_MODE_FULL;
		return;
	}

	update->waveform = config->waveform[update->mode];
	if (false_celsius) {
		update->force_celsius = true;
		update->celsius = false_celsius;
	}
}

/* Fills in the rest of @update from its mode and pictures. */
struct epaper_outcome epaper_controller_refresh(struct epaper_controller *ctl,
						struct epaper_update *update)
{
	epaper_controller_acquire(ctl);

	if (ctl->chip->resets_for_refresh && ctl->loaded_mode != EPAPER_MODE_AUTO)
		ctl->awake = false;
	epaper_controller_wake(ctl);
	epaper_controller_allow_for_temperature(ctl, update);

	/* Voltages are not changed under load. */
	if (update->mode != ctl->loaded_mode)
		epaper_controller_end_drive(ctl);

	ctl->outcome.mode = update->mode;
	ctl->was_powered = ctl->powered;
	ctl->chip->ops->refresh(ctl, update);
	ctl->loaded_mode = update->mode;

	if (!ctl->bus.error && ctl->reported) {
		/* On a console, a message is a new frame, which might fail in its turn. */
		dev_dbg(ctl->dev, "the panel works again\n");
		ctl->reported = EPAPER_FAULT_NONE;
	}

	return epaper_controller_release(ctl);
}

struct epaper_outcome epaper_controller_power_off(struct epaper_controller *ctl)
{
	epaper_controller_acquire(ctl);
	epaper_controller_end_drive(ctl);

	return epaper_controller_release(ctl);
}

/* Renews a reading, unless that would mean waiting for a refresh or disturbing one. */
int epaper_controller_sample(struct epaper_controller *ctl, enum epaper_reading reading)
{
	if (!epaper_bus_can_read(&ctl->bus))
		return 0;

	pm_runtime_get_sync(ctl->dev);
	if (!mutex_trylock(&ctl->lock)) {
		pm_runtime_put_autosuspend(ctl->dev);
		return 0;
	}

	epaper_controller_begin(ctl);
	if (!ctl->stopped && !ctl->powered && epaper_sense_is_stale(&ctl->sense, reading)) {
		epaper_controller_wake(ctl);
		epaper_sense_sample(ctl, reading);
	}

	return epaper_controller_release(ctl).fault ? -EIO : 0;
}

/* For runtime PM. Waking is left to the next operation, which has to reset the chip. */
void epaper_controller_sleep(struct epaper_controller *ctl)
{
	mutex_lock(&ctl->lock);
	epaper_controller_begin(ctl);
	epaper_controller_fall_asleep(ctl);
	epaper_controller_end(ctl);
	mutex_unlock(&ctl->lock);
}

void epaper_controller_stop(struct epaper_controller *ctl)
{
	mutex_lock(&ctl->lock);
	ctl->stopped = true;
	mutex_unlock(&ctl->lock);

	epaper_controller_sleep(ctl);

	mutex_lock(&ctl->lock);
	epaper_bus_supply_off(&ctl->bus);
	mutex_unlock(&ctl->lock);
}

void epaper_controller_start(struct epaper_controller *ctl)
{
	mutex_lock(&ctl->lock);
	ctl->stopped = false;
	mutex_unlock(&ctl->lock);
}

int epaper_controller_init(struct epaper_controller *ctl, struct spi_device *spi,
			   const struct epaper_config *config)
{
	const struct epaper_chip *chip = config->panel.chip;

	ctl->dev = &spi->dev;
	ctl->config = config;
	ctl->chip = chip;
	ctl->stopped = true;
	ctl->power_off_ms = EPAPER_QUICKEST_POWER_OFF_MS;
	mutex_init(&ctl->lock);
	epaper_sense_init(&ctl->sense);

	return epaper_bus_init(&ctl->bus, spi, chip->max_write_hz, chip->max_read_hz);
}
