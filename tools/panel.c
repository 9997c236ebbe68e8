// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "panel.h"
#include "util.h"

/* Finds the first match of dir/pattern. @path has room for PATH_MAX bytes. */
static bool find_child(char *path, const char *dir, const char *pattern)
{
	glob_t found;

	join_path(path, dir, pattern);
	if (glob(path, 0, NULL, &found))
		return false;
	snprintf(path, PATH_MAX, "%s", found.gl_pathv[0]);
	globfree(&found);
	return true;
}

/*
 * The size comes from sysfs because opening the card is not harmless: the last
 * close brings the console back, or clears the glass.
 */
static void describe(struct panel *panel, const char *name)
{
	char path[PATH_MAX], modes[VALUE_SIZE], *end;

	snprintf(panel->name, sizeof(panel->name), "%s", name);
	join_path(panel->dir, DRIVER_DIR, name);
	if (find_child(path, panel->dir, "drm/card*"))
		join_path(panel->card, "/dev/dri", basename(path));
	if (find_child(path, panel->dir, "graphics/fb*"))
		join_path(panel->fbdev, "/dev", basename(path));

	if (find_child(path, panel->dir, "drm/card*/card*") &&
	    read_file(path, "modes", modes, sizeof(modes)) > 0) {
		panel->width = strtoul(modes, &end, 10);
		panel->height = *end == 'x' ? strtoul(end + 1, NULL, 10) : 0;
	}
}

/* Returns how many panels there are. The caller frees *panels. */
size_t panel_list(struct panel **panels)
{
	glob_t found;
	size_t count;

	*panels = NULL;
	if (glob(DRIVER_DIR "/spi*", 0, NULL, &found))
		return 0;

	count = found.gl_pathc;
	*panels = zalloc(count, sizeof(**panels));
	for (size_t i = 0; i < count; i++)
		describe(&(*panels)[i], basename(found.gl_pathv[i]));
	globfree(&found);
	return count;
}

static bool is_named(const struct panel *panel, const char *device)
{
	char dir[PATH_MAX], name[NAME_SIZE];
	struct stat node;

	if (!strcmp(device, panel->name) || !strcmp(device, basename(panel->card)) ||
	    !strcmp(device, basename(panel->fbdev)))
		return true;
	if (stat(device, &node))
		return false;

	if (S_ISCHR(node.st_mode))
		snprintf(dir, sizeof(dir), "/sys/dev/char/%u:%u/device",
			 major(node.st_rdev), minor(node.st_rdev));
	else
		snprintf(dir, sizeof(dir), "%s", device);
	return link_target_name(dir, ".", name, sizeof(name)) && !strcmp(name, panel->name);
}

/* Finds the panel that @device names or, with no @device, the only one. */
void panel_find(struct panel *panel, const char *device)
{
	struct panel *panels;
	size_t count = panel_list(&panels);

	if (!count)
		errx(EXIT_FAILURE, "no panel found; 'epaperctl doctor' looks for the cause");

	for (size_t i = 0; i < count; i++) {
		if (device ? is_named(&panels[i], device) : count == 1) {
			*panel = panels[i];
			free(panels);
			return;
		}
	}

	if (device)
		warnx("%s is not an e-paper panel; these are:", device);
	else
		warnx("there are %zu panels; choose one with --device:", count);
	for (size_t i = 0; i < count; i++)
		fprintf(stderr, "  %s  %s\n", panels[i].name, panel_get(&panels[i], "panel").text);
	exit(EXIT_USAGE);
}

int panel_read(const struct panel *panel, const char *attribute, struct value *value)
{
	int length = read_file(panel->dir, attribute, value->text, sizeof(value->text));

	value->text[strcspn(value->text, "\n")] = '\0';
	return length < 0 ? length : 0;
}

/* A signal handler calls this, so it must not use stdio. */
int panel_write(const struct panel *panel, const char *attribute, const char *text)
{
	int dir, fd, error = 0;

	dir = open(panel->dir, O_PATH | O_CLOEXEC);
	if (dir < 0)
		return -errno;

	fd = openat(dir, attribute, O_WRONLY | O_CLOEXEC);
	if (fd < 0 || write(fd, text, strlen(text)) < 0)
		error = -errno;
	if (fd >= 0)
		close(fd);
	close(dir);
	return error;
}

/* Exits if @error, a negative errno from using @what, is not 0. */
void panel_check_access(const struct panel *panel, const char *what, int error)
{
	if (!error)
		return;
	if (error == -EACCES || error == -EPERM)
		errx(EXIT_FAILURE, "%s: %s: permission denied; join the video group, or use sudo",
		     panel->name, what);
	if (error == -ENODEV || !path_exists(panel->dir, "."))
		errx(EXIT_FAILURE, "%s: the panel was removed", panel->name);
	errx(EXIT_FAILURE, "%s: %s: %s", panel->name, what, strerror(-error));
}

struct value panel_get(const struct panel *panel, const char *attribute)
{
	struct value value;

	panel_check_access(panel, attribute, panel_read(panel, attribute, &value));
	return value;
}

long panel_get_number(const struct panel *panel, const char *attribute)
{
	return strtol(panel_get(panel, attribute).text, NULL, 10);
}

bool panel_is(const struct panel *panel, const char *attribute, const char *text)
{
	return !strcmp(panel_get(panel, attribute).text, text);
}

bool panel_lists(const struct panel *panel, const char *attribute, const char *word)
{
	struct value list = panel_get(panel, attribute);

	for (char *rest = list.text; rest;)
		if (!strcmp(strsep(&rest, " "), word))
			return true;
	return false;
}

void panel_set(const struct panel *panel, const char *attribute, const char *text)
{
	panel_check_access(panel, attribute, panel_write(panel, attribute, text));
}

const char *explain_driver_error(const char *error)
{
	static const struct {
		const char *error;
		const char *advice;
	} errors[] = {
		{ "busy-stuck",
		  "BUSY stays active. Check the flat cable, the pins and the panel's name" },
		{ "busy-silent",
		  "BUSY never moves. Check the flat cable, the power, the pins and the polarity" },
		{ "bus",
		  "an SPI transfer failed. See dmesg, and try a lower speed" },
		{ "interrupted",
		  "a refresh ended far too soon. Check the panel's power and the flat cable" },
		{ "supply",
		  "the panel's supply did not switch on. Check the PWR pin, and see dmesg" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(errors); i++)
		if (!strcmp(error, errors[i].error))
			return errors[i].advice;
	return "see dmesg";
}
