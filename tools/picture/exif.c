// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include <libexif/exif-data.h>

#include "decode.h"

/* The orientation tag of an EXIF block. Damaged metadata is no reason to refuse a photo. */
unsigned int exif_orientation(const uint8_t *tiff, size_t length)
{
	static const char header[] = "Exif\0";
	uint8_t *block = zalloc(1, sizeof(header) + length);
	unsigned int orientation = EXIF_UPRIGHT;
	ExifEntry *entry;
	ExifData *exif;

	memcpy(block, header, sizeof(header));
	memcpy(block + sizeof(header), tiff, length);
	exif = exif_data_new_from_data(block, sizeof(header) + length);
	free(block);
	if (!exif)
		return orientation;

	entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= sizeof(ExifShort))
		orientation = exif_get_short(entry->data, exif_data_get_byte_order(exif));
	exif_data_unref(exif);
	return orientation;
}
