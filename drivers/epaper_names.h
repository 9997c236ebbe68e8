/* SPDX-License-Identifier: GPL-2.0-only */
/* The words that the device tree, sysfs and the tracepoints share. */

#ifndef EPAPER_NAMES_H
#define EPAPER_NAMES_H

#include "epaper_convert.h"
#include "epaper_mode.h"

#define EPAPER_MAX_INKS 4

extern const char * const epaper_mode_names[EPAPER_MODE_AUTO + 1];
extern const char * const epaper_fault_names[EPAPER_FAULT_COUNT];
extern const char * const epaper_dither_names[EPAPER_DITHER_DIFFUSION + 1];
/* By palette and ink number; NULL past the palette's last ink. */
extern const char * const epaper_ink_names[EPAPER_PALETTE_BWRY + 1][EPAPER_MAX_INKS];

#endif
