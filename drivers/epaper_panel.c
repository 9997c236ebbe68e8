// SPDX-License-Identifier: GPL-2.0-only
/* Both id tables, from the one list of panels. */

#include <linux/build_bug.h>
#include <linux/module.h>

#include "epaper_chip.h"
#include "epaper_panel.h"

#define EPAPER_PANEL(vendor, model, controller, fields...) {	\
	.compatible = vendor "," model,				\
	.data = &(const struct epaper_panel){			\
		.chip = &epaper_##controller,			\
		fields						\
	},							\
}

const struct of_device_id epaper_of_ids[] = {
#include "epaper_panel_list.h"
#include "epaper_unlisted_list.h"
	{ }
};
MODULE_DEVICE_TABLE(of, epaper_of_ids);

#undef EPAPER_PANEL

/* An SPI device asks for its module by its first compatible, less the vendor. */
#define EPAPER_PANEL(vendor, model, ...) {					\
	.name = model,								\
	/* Unused, but fails the build for a name that would not autoload. */	\
	.driver_data = BUILD_BUG_ON_ZERO(sizeof(vendor) == 1 ||			\
					 sizeof(model) > SPI_NAME_SIZE),	\
}

const struct spi_device_id epaper_spi_ids[] = {
#include "epaper_panel_list.h"
#include "epaper_unlisted_list.h"
	{ }
};
MODULE_DEVICE_TABLE(spi, epaper_spi_ids);
