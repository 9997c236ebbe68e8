/* SPDX-License-Identifier: GPL-2.0-only */
/* The selftest's picture. */

#ifndef EPAPERCTL_PATTERN_H
#define EPAPERCTL_PATTERN_H

#include "picture/picture.h"

/* @inks is the driver's list of them; @mode is written on the picture. */
void draw_pattern(struct canvas *canvas, const char *inks, const char *mode);

#endif
