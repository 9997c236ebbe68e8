/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture file, fitted to a screen. No device is involved. */

#ifndef EPAPERCTL_PICTURE_H
#define EPAPERCTL_PICTURE_H

#include <stdint.h>

#define PICTURE_MAX_MEGAPIXELS 100
#define PICTURE_MAX_SIDE 65535

#define ROTATE_AUTO (-1)

enum scaling {
	SCALE_FIT,
	SCALE_FILL,
	SCALE_NONE,
};

/**
 * struct layout - how a picture is to lie on the screen
 * @scaling: what to do about a difference in size
 * @rotation: degrees clockwise, after the file's own orientation, or ROTATE_AUTO
 */
struct layout {
	enum scaling scaling;
	int rotation;
};

/* A screenful of XRGB8888, with no padding between rows. */
struct canvas {
	unsigned int width;
	unsigned int height;
	uint32_t *pixels;
};

/*
 * Paints all of @canvas from @path ("-" is standard input). For a file that
 * cannot be shown, it names the cause and exits with EXIT_BAD_PICTURE.
 */
void picture_load(struct canvas *canvas, const char *path, const struct layout *layout);

#endif
