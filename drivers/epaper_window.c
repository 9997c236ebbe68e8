// SPDX-License-Identifier: GPL-2.0-only
/*
 * Changed bytes that touch grow into one window. Only then are windows merged
 * by cost: doing so row by row would join two distant columns, a cheap step at
 * a time.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "epaper_window.h"

static int epaper_window_area(struct epaper_window window)
{
	return (window.x2 - window.x1) * (window.y2 - window.y1);
}

static struct epaper_window epaper_window_union(struct epaper_window a, struct epaper_window b)
{
	return (struct epaper_window){
		.x1 = min(a.x1, b.x1), .y1 = min(a.y1, b.y1),
		.x2 = max(a.x2, b.x2), .y2 = max(a.y2, b.y2),
	};
}

/* The bytes that one window over both sends beyond the two; may be negative. */
static int epaper_window_waste(struct epaper_window a, struct epaper_window b)
{
	return epaper_window_area(epaper_window_union(a, b)) -
	       epaper_window_area(a) - epaper_window_area(b);
}

static bool epaper_window_touches(struct epaper_window a, struct epaper_window b)
{
	return a.x1 <= b.x2 && b.x1 <= a.x2 && a.y1 <= b.y2 && b.y1 <= a.y2;
}

/* Merges the pair that wastes least, if that is no more than @max_waste. */
static bool epaper_windows_merge_pair(struct epaper_windows *set, int max_waste)
{
	unsigned int i, j, keep = 0, drop = 0;

	for (i = 0; i < set->count; i++) {
		for (j = i + 1; j < set->count; j++) {
			int waste = epaper_window_waste(set->at[i], set->at[j]);

			if (waste <= max_waste) {
				max_waste = waste;
				keep = i;
				drop = j;
			}
		}
	}
	if (keep == drop)
		return false;

	set->at[keep] = epaper_window_union(set->at[keep], set->at[drop]);
	set->at[drop] = set->at[--set->count];
	return true;
}

static void epaper_windows_merge_cheap(struct epaper_windows *set)
{
	while (epaper_windows_merge_pair(set, EPAPER_WINDOW_OVERHEAD))
		;
}

static void epaper_windows_append(struct epaper_windows *set, struct epaper_window window)
{
	if (set->count == EPAPER_MAX_WINDOWS)
		epaper_windows_merge_pair(set, INT_MAX);
	set->at[set->count++] = window;
}

static void epaper_windows_grow(struct epaper_windows *set, struct epaper_window run)
{
	unsigned int i;

	for (i = 0; i < set->count; i++) {
		if (epaper_window_touches(set->at[i], run)) {
			set->at[i] = epaper_window_union(set->at[i], run);
			return;
		}
	}
	epaper_windows_append(set, run);
}

/* One bit for each pixel of a byte whose ink differs. */
static u8 epaper_changed_bits(const struct epaper_image *old, const struct epaper_image *new,
			      size_t offset)
{
	u8 bits = old->plane[0][offset] ^ new->plane[0][offset];

	if (epaper_image_planes(new) > 1)
		bits |= old->plane[1][offset] ^ new->plane[1][offset];
	return bits;
}

static unsigned int epaper_windows_diff_row(struct epaper_windows *set,
					    const struct epaper_image *old,
					    const struct epaper_image *new, unsigned int y)
{
	size_t row = (size_t)y * new->stride;
	unsigned int x, start = 0, pixels = 0;

	for (x = 0; x <= new->stride; x++) {
		u8 bits = x < new->stride ? epaper_changed_bits(old, new, row + x) : 0;

		if (bits) {
			pixels += hweight8(bits);
			continue;
		}
		if (start < x)
			epaper_windows_grow(set, (struct epaper_window){ start, y, x, y + 1 });
		start = x + 1;
	}

	return pixels;
}

void epaper_windows_whole(struct epaper_windows *set, const struct epaper_image *image)
{
	set->count = 1;
	set->at[0] = (struct epaper_window){ 0, 0, image->stride, image->height };
}

/* Makes @set cover every difference. Returns the number of pixels that differ. */
unsigned int epaper_windows_diff(struct epaper_windows *set, const struct epaper_image *old,
				 const struct epaper_image *new)
{
	unsigned int y, pixels = 0;

	if (old->palette != new->palette) {
		epaper_windows_whole(set, new);
		return new->width * new->height;
	}

	set->count = 0;
	for (y = 0; y < new->height; y++)
		pixels += epaper_windows_diff_row(set, old, new, y);
	epaper_windows_merge_cheap(set);

	return pixels;
}

/* Makes @set cover @other too. */
void epaper_windows_join(struct epaper_windows *set, const struct epaper_windows *other)
{
	unsigned int i;

	for (i = 0; i < other->count; i++)
		epaper_windows_append(set, other->at[i]);
	epaper_windows_merge_cheap(set);
}

/* @set must not be empty. */
struct epaper_window epaper_windows_bounds(const struct epaper_windows *set)
{
	struct epaper_window bounds = set->at[0];
	unsigned int i;

	for (i = 1; i < set->count; i++)
		bounds = epaper_window_union(bounds, set->at[i]);

	return bounds;
}

/* For controllers whose last row must lie past the first. */
struct epaper_window epaper_window_two_rows(struct epaper_window window)
{
	if (window.y2 - window.y1 > 1)
		return window;

	if (window.y1)
		window.y1--;
	else
		window.y2++;
	return window;
}
