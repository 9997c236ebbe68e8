/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of refresh, and the ways in which one can fail. */

#ifndef EPAPER_MODE_H
#define EPAPER_MODE_H

enum epaper_mode {
	EPAPER_MODE_PARTIAL,	/* only the changed pixels are driven */
	EPAPER_MODE_FAST,	/* all pixels, by a short waveform */
	EPAPER_MODE_FULL,
	EPAPER_MODE_GRAY4,
	EPAPER_MODE_COUNT,
	/* As a setting: the policy chooses. As a result: no refresh yet. */
	EPAPER_MODE_AUTO = EPAPER_MODE_COUNT,
};

enum epaper_fault {
	EPAPER_FAULT_NONE,
	EPAPER_FAULT_BUSY_STUCK,
	EPAPER_FAULT_BUSY_SILENT,
	EPAPER_FAULT_BUS,
	EPAPER_FAULT_INTERRUPTED,
	EPAPER_FAULT_SUPPLY,
	EPAPER_FAULT_COUNT,
};

#endif
