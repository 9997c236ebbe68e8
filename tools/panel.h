/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel that the driver has bound, and its sysfs attributes. */

#ifndef EPAPERCTL_PANEL_H
#define EPAPERCTL_PANEL_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

#define DRIVER_DIR "/sys/bus/spi/drivers/epaper"
#define SPI_DEVICES_DIR "/sys/bus/spi/devices"

#define NAME_SIZE 32
#define VALUE_SIZE 128

/**
 * struct panel - where a panel is found
 * @name: the SPI device, such as "spi0.0"
 * @dir: its folder in sysfs
 * @card: its DRM device node
 * @fbdev: its fbdev node, or "" if it has none
 * @width: of the screen, after the device tree's rotation
 * @height: likewise
 */
struct panel {
	char name[NAME_SIZE];
	char dir[PATH_MAX];
	char card[PATH_MAX];
	char fbdev[PATH_MAX];
	unsigned int width;
	unsigned int height;
};

struct value {
	char text[VALUE_SIZE];
};

size_t panel_list(struct panel **panels);
void panel_find(struct panel *panel, const char *device);

/* These return 0 or a negative errno... */
int panel_read(const struct panel *panel, const char *attribute, struct value *value);
int panel_write(const struct panel *panel, const char *attribute, const char *text);

/* ...and these exit with a message. */
struct value panel_get(const struct panel *panel, const char *attribute);
long panel_get_number(const struct panel *panel, const char *attribute);
bool panel_is(const struct panel *panel, const char *attribute, const char *text);
bool panel_lists(const struct panel *panel, const char *attribute, const char *word);
void panel_set(const struct panel *panel, const char *attribute, const char *text);
void panel_check_access(const struct panel *panel, const char *what, int error);

const char *explain_driver_error(const char *error);

#endif
