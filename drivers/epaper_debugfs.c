// SPDX-License-Identifier: GPL-2.0-only
/* The counters. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include <drm/drm_file.h>

#include "epaper_drv.h"
#include "epaper_names.h"

/* The canvas, and the scheduler's three. */
#define EPAPER_IMAGES	4

/* All that the driver asks for itself; framebuffers are their clients'. */
static size_t epaper_memory_bytes(const struct epaper *epaper)
{
	const struct epaper_panel *panel = &epaper->config.panel;
	size_t image = epaper_image_size(panel->width, panel->height,
					 epaper_config_planes(&epaper->config));

	return sizeof(*epaper) + EPAPER_IMAGES * image +
	       epaper_converter_size(panel->width, panel->height) +
	       EPAPER_BUS_BUFFER_SIZE + epaper->ctl.bus.dbi.tx_buf9_len;
}

static int epaper_stats_show(struct seq_file *m, void *unused)
{
	struct epaper *epaper = m->private;
	struct epaper_status status;
	unsigned int mode;

	epaper_sched_status(&epaper->sched, &status);

	seq_printf(m, "commits %lu\n", status.stats.commits);
	for (mode = 0; mode < EPAPER_MODE_COUNT; mode++)
		seq_printf(m, "refreshes_%s %lu\n", epaper_mode_names[mode],
			   status.stats.refreshes[mode]);
	seq_printf(m, "cleanings %lu\n", status.stats.cleanings);
	seq_printf(m, "wakeups %lu\n", READ_ONCE(epaper->ctl.wakeups));
	seq_printf(m, "worker_runs %lu\n", status.stats.worker_runs);
	seq_printf(m, "bus_bytes %lu\n", READ_ONCE(epaper->ctl.bus.bytes));
	seq_printf(m, "errors %lu\n", status.stats.errors);
	seq_printf(m, "memory_bytes %zu\n", epaper_memory_bytes(epaper));

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(epaper_stats);

void epaper_debugfs_init(struct drm_minor *minor)
{
	debugfs_create_file("epaper_stats", 0444, minor->debugfs_root, to_epaper(minor->dev),
			    &epaper_stats_fops);
}
