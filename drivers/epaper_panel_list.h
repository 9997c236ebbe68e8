/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One row for each panel: vendor, model, controller, then the other fields of
 * struct epaper_panel. Both id tables are made from these rows, so this file
 * is included twice and has no guard.
 */

EPAPER_PANEL("zhongjingyuan", "zjy128296-029eaamfgn", ssd1680,
	     .width = 128, .height = 296, .width_mm = 29, .height_mm = 67,
	     .palette = EPAPER_PALETTE_BW, .max_celsius = 50,
	     .full_ms = 3000, .partial_ms = 360, .fast_ms = 1720, .fast_celsius = 100,
	     .flags = EPAPER_PANEL_FROM_S8 | EPAPER_PANEL_GRAY4),
EPAPER_PANEL("orientdisplay", "aes128296a00", ssd1680,
	     .width = 128, .height = 296, .width_mm = 29, .height_mm = 67,
	     .palette = EPAPER_PALETTE_BW, .max_celsius = 50,
	     .full_ms = 3000, .partial_ms = 640,
	     .flags = EPAPER_PANEL_FROM_S8 | EPAPER_PANEL_HOST_PARTIAL | EPAPER_PANEL_GRAY4),
EPAPER_PANEL("zhongjingyuan", "zjy122250-0213bbdmfgn-r", ssd1680,
	     .width = 122, .height = 250, .width_mm = 24, .height_mm = 49,
	     .palette = EPAPER_PALETTE_BWR, .max_celsius = 40,
	     .full_ms = 14000,
	     .flags = EPAPER_PANEL_FROM_S8),
EPAPER_PANEL("dke", "depg0290yns800f6", ssd1680,
	     .width = 128, .height = 296, .width_mm = 29, .height_mm = 67,
	     .palette = EPAPER_PALETTE_BWY, .max_celsius = 40,
	     .full_ms = 30000,
	     .flags = EPAPER_PANEL_FROM_S8),
EPAPER_PANEL("hink", "e029a214", jd79661,
	     .width = 128, .height = 296, .width_mm = 29, .height_mm = 67,
	     .palette = EPAPER_PALETTE_BWRY, .max_celsius = 40,
	     .full_ms = 22000, .partial_ms = 22000),
