// SPDX-License-Identifier: GPL-2.0-only
/* Operations on whole images. Where there are two, they have the same size. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "epaper_image.h"

static size_t epaper_plane_size(const struct epaper_image *image)
{
	return (size_t)image->stride * image->height;
}

size_t epaper_image_size(unsigned int width, unsigned int height, unsigned int planes)
{
	return (size_t)DIV_ROUND_UP(width, 8) * height * planes;
}

/* Makes a white image in epaper_image_size() bytes of @memory. */
void epaper_image_init(struct epaper_image *image, unsigned int width, unsigned int height,
		       enum epaper_palette palette, unsigned int planes, u8 *memory)
{
	image->width = width;
	image->height = height;
	image->stride = DIV_ROUND_UP(width, 8);
	image->palette = palette;
	image->plane[0] = memory;
	image->plane[1] = planes > 1 ? memory + epaper_plane_size(image) : NULL;
	epaper_image_whiten(image);
}

void epaper_image_whiten(struct epaper_image *image)
{
	memset(image->plane[0], 0xff, epaper_plane_size(image));
	if (image->plane[1])
		memset(image->plane[1], 0, epaper_plane_size(image));
}

void epaper_image_copy(struct epaper_image *dst, const struct epaper_image *src)
{
	unsigned int i;

	dst->palette = src->palette;
	for (i = 0; i < epaper_image_planes(src); i++)
		memcpy(dst->plane[i], src->plane[i], epaper_plane_size(src));
}

bool epaper_image_equal(const struct epaper_image *a, const struct epaper_image *b)
{
	unsigned int i;

	if (a->palette != b->palette)
		return false;

	for (i = 0; i < epaper_image_planes(a); i++)
		if (memcmp(a->plane[i], b->plane[i], epaper_plane_size(a)))
			return false;

	return true;
}
