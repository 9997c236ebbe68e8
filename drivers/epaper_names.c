// SPDX-License-Identifier: GPL-2.0-only
/* All of these words are ABI. */

#include "epaper_names.h"

const char * const epaper_mode_names[] = {
	[EPAPER_MODE_PARTIAL] = "partial",
	[EPAPER_MODE_FAST] = "fast",
	[EPAPER_MODE_FULL] = "full",
	[EPAPER_MODE_GRAY4] = "gray4",
	[EPAPER_MODE_AUTO] = "auto",
};

const char * const epaper_fault_names[] = {
	[EPAPER_FAULT_NONE] = "none",
	[EPAPER_FAULT_BUSY_STUCK] = "busy-stuck",
	[EPAPER_FAULT_BUSY_SILENT] = "busy-silent",
	[EPAPER_FAULT_BUS] = "bus",
	[EPAPER_FAULT_INTERRUPTED] = "interrupted",
	[EPAPER_FAULT_SUPPLY] = "supply",
};

const char * const epaper_dither_names[] = {
	[EPAPER_DITHER_NONE] = "none",
	[EPAPER_DITHER_ORDERED] = "ordered",
	[EPAPER_DITHER_DIFFUSION] = "diffusion",
};

const char * const epaper_ink_names[][EPAPER_MAX_INKS] = {
	[EPAPER_PALETTE_BW] = { "black", "white" },
	[EPAPER_PALETTE_BWR] = { "black", "white", "red" },
	[EPAPER_PALETTE_BWY] = { "black", "white", "yellow" },
	[EPAPER_PALETTE_BWRY] = { "black", "white", "yellow", "red" },
};
