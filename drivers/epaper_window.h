/* SPDX-License-Identifier: GPL-2.0-only */
/* Where two images differ, as a few byte-aligned rectangles. */

#ifndef EPAPER_WINDOW_H
#define EPAPER_WINDOW_H

#include <linux/types.h>

#include "epaper_image.h"

#define EPAPER_MAX_WINDOWS	8
/* What it costs to address a window, in bytes on the wire. */
#define EPAPER_WINDOW_OVERHEAD	16

/* x counts bytes of a plane and y counts rows; x2 and y2 are exclusive. */
struct epaper_window {
	u16 x1, y1, x2, y2;
};

/* The windows of a set may overlap. */
struct epaper_windows {
	unsigned int count;
	struct epaper_window at[EPAPER_MAX_WINDOWS];
};

void epaper_windows_whole(struct epaper_windows *set, const struct epaper_image *image);
unsigned int epaper_windows_diff(struct epaper_windows *set, const struct epaper_image *old,
				 const struct epaper_image *new);
void epaper_windows_join(struct epaper_windows *set, const struct epaper_windows *other);
struct epaper_window epaper_windows_bounds(const struct epaper_windows *set);
struct epaper_window epaper_window_two_rows(struct epaper_window window);

#endif
