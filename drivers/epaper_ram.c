// SPDX-License-Identifier: GPL-2.0-only
/* What to upload to a controller with two one-bit RAMs, given what they hold. */

#include "epaper_controller.h"

static u8 epaper_ram_byte(const struct epaper_image *image, size_t offset,
			  enum epaper_coding coding)
{
	u8 plane0 = image->plane[0][offset];

	switch (coding) {
	case EPAPER_CODING_PLANE1:
		return image->plane[1][offset];
	case EPAPER_CODING_NOT_PLANE0:
		return ~plane0;
	case EPAPER_CODING_EITHER:
		return plane0 | image->plane[1][offset];
	case EPAPER_CODING_ALIKE:
		return ~(plane0 ^ image->plane[1][offset]);
	default:
		return plane0;
	}
}

/* Sends @command with the window's bytes as its data. */
void epaper_chip_send_window(struct epaper_controller *ctl, u8 command,
			     const struct epaper_image *image, struct epaper_window window,
			     enum epaper_coding coding)
{
	unsigned int x, y;

	epaper_bus_begin(&ctl->bus, command);
	for (y = window.y1; y < window.y2; y++)
		for (x = window.x1; x < window.x2; x++)
			epaper_bus_put(&ctl->bus,
				       epaper_ram_byte(image, y * image->stride + x, coding));
	epaper_bus_end(&ctl->bus);
}

static void epaper_ram_write(struct epaper_controller *ctl, const struct epaper_rams *rams,
			     u8 command, const struct epaper_image *image,
			     const struct epaper_windows *set, enum epaper_coding coding)
{
	unsigned int i;

	for (i = 0; i < set->count; i++)
		rams->write(ctl, command, image, set->at[i], coding);
}

/* For a full refresh of a black and white panel, in black and white or in grays. */
void epaper_chip_upload_whole(struct epaper_controller *ctl, const struct epaper_rams *rams,
			      const struct epaper_image *image, enum epaper_coding new_coding,
			      enum epaper_coding old_coding)
{
	epaper_windows_whole(&ctl->stale, image);
	epaper_ram_write(ctl, rams, rams->old_picture, image, &ctl->stale, old_coding);
	epaper_ram_write(ctl, rams, rams->new_picture, image, &ctl->stale, new_coding);

	if (new_coding == EPAPER_CODING_PLANE0 && old_coding == EPAPER_CODING_PLANE0)
		ctl->stale.count = 0;
}

/*
 * After a differential refresh a module may swap its RAMs, copy one to the
 * other, or leave them. Either way, both still equal the glass outside the
 * windows that changed. So writing those again next time suits every module.
 */
void epaper_chip_upload_partial(struct epaper_controller *ctl, const struct epaper_rams *rams,
				const struct epaper_update *update)
{
	epaper_ram_write(ctl, rams, rams->old_picture, update->old, &ctl->stale,
			 EPAPER_CODING_PLANE0);
	epaper_windows_join(&ctl->stale, &update->changed);
	epaper_ram_write(ctl, rams, rams->new_picture, update->new, &ctl->stale,
			 EPAPER_CODING_PLANE0);
	ctl->stale = update->changed;
}

/* A three-colour refresh leaves both RAMs as they are. */
void epaper_chip_upload_colour(struct epaper_controller *ctl, const struct epaper_rams *rams,
			       const struct epaper_update *update)
{
	epaper_windows_join(&ctl->stale, &update->changed);
	epaper_ram_write(ctl, rams, rams->black_white, update->new, &ctl->stale,
			 rams->black_white_coding);
	epaper_ram_write(ctl, rams, rams->colour, update->new, &ctl->stale, EPAPER_CODING_PLANE1);
	ctl->stale.count = 0;
}
