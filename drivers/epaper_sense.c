// SPDX-License-Identifier: GPL-2.0-only
/* Read-back is optional throughout: a Pi 5 and many boards have no read path. */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/string.h>
#include <linux/thermal.h>
#include <linux/units.h>

#include "epaper_controller.h"

/* Anyone may read sysfs, and a reading wakes the chip. */
#define EPAPER_READING_LIFE	HZ

void epaper_sense_init(struct epaper_sense *sense)
{
	spin_lock_init(&sense->lock);
}

bool epaper_sense_is_stale(const struct epaper_sense *sense, enum epaper_reading reading)
{
	u64 at = sense->sampled_at[reading];

	return !at || time_after64(get_jiffies_64(), at + EPAPER_READING_LIFE);
}

/* A wire that nobody drives reads as all zeros or all ones. */
static bool epaper_id_is_real(const struct epaper_id *id)
{
	return memchr_inv(id->bytes, 0x00, id->len) && memchr_inv(id->bytes, 0xff, id->len);
}

static void epaper_sense_measure(struct epaper_controller *ctl, enum epaper_reading reading,
				 struct epaper_readings *readings)
{
	if (reading == EPAPER_READING_TEMPERATURE) {
		readings->millicelsius = ctl->chip->ops->read_millicelsius(ctl);
	} else {
		epaper_controller_set_power(ctl, true);
		readings->supply_low = ctl->chip->ops->read_supply_low(ctl);
	}
	epaper_controller_set_power(ctl, false);
	readings->valid[reading] = true;
}

/* The chip is awake, and the high voltage is off before and after. */
void epaper_sense_sample(struct epaper_controller *ctl, enum epaper_reading reading)
{
	struct epaper_sense *sense = &ctl->sense;
	struct epaper_readings readings = sense->readings;

	if (!epaper_bus_can_read(&ctl->bus))
		return;

	/* Zero is a fair temperature, so only the ID can show that the path works. */
	ctl->chip->ops->read_ids(ctl, &readings.chip_id, &readings.user_id);
	if (epaper_id_is_real(&readings.chip_id))
		epaper_sense_measure(ctl, reading, &readings);
	else
		readings = (struct epaper_readings){ };

	if (ctl->bus.error)
		return;

	sense->sampled_at[reading] = get_jiffies_64();
	spin_lock(&sense->lock);
	sense->readings = readings;
	spin_unlock(&sense->lock);
}

/* A zone cannot be held on to, so it is looked up each time. */
static bool epaper_sense_zone(struct epaper_controller *ctl, int *millicelsius)
{
	const char *name = ctl->config->thermal_zone;
	struct thermal_zone_device *zone;
	int ret;

	if (!name)
		return false;

	zone = thermal_zone_get_zone_by_name(name);
	ret = PTR_ERR_OR_ZERO(zone) ?: thermal_zone_get_temp(zone, millicelsius);
	if (ret && !ctl->sense.warned_of_zone) {
		dev_warn(ctl->dev, "cannot read thermal-zone %s (%pe); using the panel's sensor\n",
			 name, ERR_PTR(ret));
		ctl->sense.warned_of_zone = true;
	}

	return !ret;
}

static bool epaper_sense_sensor(struct epaper_controller *ctl, int *millicelsius)
{
	struct epaper_sense *sense = &ctl->sense;

	/* Within a stream of updates, the reading from its start has to do. */
	if (!ctl->powered && epaper_sense_is_stale(sense, EPAPER_READING_TEMPERATURE))
		epaper_sense_sample(ctl, EPAPER_READING_TEMPERATURE);

	*millicelsius = sense->readings.millicelsius;
	return sense->readings.valid[EPAPER_READING_TEMPERATURE];
}

/*
 * Whether the glass is within its rated range, or may be, as nothing can tell.
 * A thermal zone's reading within the range is put in @update for the chip.
 */
bool epaper_sense_in_range(struct epaper_controller *ctl, struct epaper_update *update)
{
	const struct epaper_panel *panel = &ctl->config->panel;
	int millicelsius, celsius;
	bool from_zone = epaper_sense_zone(ctl, &millicelsius);

	if (!from_zone && !epaper_sense_sensor(ctl, &millicelsius))
		return true;

	celsius = DIV_ROUND_CLOSEST(millicelsius, MILLIDEGREE_PER_DEGREE);
	if (celsius >= panel->min_celsius && celsius <= panel->max_celsius) {
		update->force_celsius = from_zone;
		update->celsius = celsius;
		return true;
	}

	if (!ctl->sense.warned_of_range)
		dev_warn(ctl->dev,
			 "%d C is outside the panel's rated temperature of %d to %d C; only its own waveforms are used\n",
			 celsius, panel->min_celsius, panel->max_celsius);
	ctl->sense.warned_of_range = true;

	return false;
}

void epaper_sense_last(struct epaper_sense *sense, struct epaper_readings *readings)
{
	spin_lock(&sense->lock);
	*readings = sense->readings;
	spin_unlock(&sense->lock);
}

/* A fresh reading if the chip is free, and otherwise the last one. */
int epaper_sense_read(struct epaper_controller *ctl, enum epaper_reading reading,
		      struct epaper_readings *readings)
{
	int ret = epaper_controller_sample(ctl, reading);

	if (ret)
		return ret;

	epaper_sense_last(&ctl->sense, readings);

	return readings->valid[reading] ? 0 : -ENODATA;
}
