// SPDX-License-Identifier: GPL-2.0-only
/* Waits for a controller's operations, whether or not BUSY can be believed. */

#include <linux/ktime.h>
#include <linux/sched.h>

#include "epaper_controller.h"

/* A reset takes 32 ms at most, and reading a sensor less. */
#define EPAPER_SHORT_DEADLINE_MS	1000
#define EPAPER_SHORT_WORST_MS		100
/* How late BUSY may rise. Any more, and a dead pin would leave the high voltage idle too long. */
#define EPAPER_LATEST_RISE_MS		1000U

static void epaper_sleep_idle(unsigned int ms)
{
	schedule_timeout_idle(msecs_to_jiffies(ms) + 1);
}

static void epaper_await_end(struct epaper_controller *ctl, unsigned int deadline_ms)
{
	if (!epaper_bus_wait_idle(&ctl->bus, deadline_ms))
		epaper_controller_fail(ctl, EPAPER_FAULT_BUSY_STUCK, -ETIMEDOUT);
}

/* For an operation that may be over before anyone looks. */
void epaper_chip_await_idle(struct epaper_controller *ctl)
{
	if (ctl->bus.error)
		return;

	if (ctl->busy_inverted)
		epaper_sleep_idle(EPAPER_SHORT_WORST_MS);
	else
		epaper_await_end(ctl, EPAPER_SHORT_DEADLINE_MS);
}

/* BUSY may rise late, so it is silent only once the worst case has passed. */
static bool epaper_await(struct epaper_controller *ctl, unsigned int nominal_ms,
			 unsigned int worst_ms)
{
	if (ctl->bus.error)
		return false;

	if (ctl->busy_inverted) {
		epaper_sleep_idle(worst_ms);
		return false;
	}
	if (!epaper_bus_wait_started(&ctl->bus, worst_ms))
		return false;

	epaper_await_end(ctl, epaper_deadline_ms(nominal_ms));
	if (!ctl->bus.error)
		ctl->busy_proven = true;

	return true;
}

/* Returns whether BUSY answered. If not, the worst-case time has gone by. */
bool epaper_chip_await(struct epaper_controller *ctl, unsigned int nominal_ms)
{
	return epaper_await(ctl, nominal_ms, epaper_worst_ms(nominal_ms));
}

/* The same for the high voltage's rise or fall, during which a command would be lost. */
bool epaper_chip_await_power(struct epaper_controller *ctl, unsigned int nominal_ms)
{
	return epaper_await(ctl, nominal_ms,
			    max(epaper_worst_ms(nominal_ms), EPAPER_LATEST_RISE_MS));
}

void epaper_chip_await_refresh(struct epaper_controller *ctl, const struct epaper_update *update)
{
	const struct epaper_config *config = ctl->config;
	/* The temperature has put the OTP's full waveform in the place of the user's. */
	bool fallback = config->waveform[update->mode] && !update->waveform;
	unsigned int nominal_ms = fallback ? config->panel.full_ms :
					     config->nominal_ms[update->mode];
	struct epaper_timing *timing = fallback ? &ctl->fallback_timing :
						  &ctl->timing[update->mode][ctl->was_powered];
	unsigned int worst_ms = epaper_worst_ms(nominal_ms);
	bool answered;

	if (ctl->bus.error)
		return;

	/* This one leaves the high voltage on, and a full one will follow a failure. */
	if (update->mode == EPAPER_MODE_PARTIAL && ctl->powered)
		worst_ms = max(worst_ms / 2, EPAPER_LATEST_RISE_MS);

	ctl->outcome.driven = true;
	answered = epaper_await(ctl, nominal_ms, worst_ms);
	ctl->outcome.busy_ms = answered ? epaper_bus_busy_ms(&ctl->bus) : 0;

	if (!answered)
		epaper_controller_fail(ctl, EPAPER_FAULT_BUSY_SILENT, -ETIMEDOUT);
	else if (!ctl->bus.error &&
		 epaper_timing_cut_short(timing, nominal_ms, ctl->outcome.busy_ms,
					 ktime_to_ms(ktime_get_boottime())))
		epaper_controller_fail(ctl, EPAPER_FAULT_INTERRUPTED, -EIO);
}
