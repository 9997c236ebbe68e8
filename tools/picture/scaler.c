// SPDX-License-Identifier: GPL-2.0-only

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "scaler.h"
#include "util.h"

/*
 * Along an axis, a source pixel is axis.scaled units long and a scaled pixel
 * axis.source units. A span is the source pixels under one scaled pixel; only
 * its first and last can be covered in part.
 */
struct span {
	uint32_t first;
	uint32_t last;
	uint32_t first_weight;
	uint32_t last_weight;
};

static void turn_clockwise(struct scaler *scaler)
{
	struct axis *vertical = scaler->transposed ? &scaler->x : &scaler->y;

	vertical->reversed = !vertical->reversed;
	scaler->transposed = !scaler->transposed;
}

static void orient(struct scaler *scaler, uint32_t width, uint32_t height,
		   unsigned int orientation)
{
	/* The values of EXIF's orientation tag. */
	static const struct {
		bool mirrored;
		int degrees;
	} tags[] = {
		[2] = { true, 0 }, [3] = { false, 180 }, [4] = { true, 180 }, [5] = { true, 270 },
		[6] = { false, 90 }, [7] = { true, 90 }, [8] = { false, 270 },
	};
	const struct canvas *canvas = scaler->canvas;
	int rotation = scaler->layout->rotation;
	int degrees = rotation == ROTATE_AUTO ? 0 : rotation;

	if (orientation < ARRAY_SIZE(tags)) {
		scaler->x.reversed = tags[orientation].mirrored;
		degrees += tags[orientation].degrees;
	}
	for (; degrees > 0; degrees -= 90)
		turn_clockwise(scaler);

	if (rotation == ROTATE_AUTO && width != height && canvas->width != canvas->height) {
		bool landscape = (width > height) != scaler->transposed;
		bool landscape_screen = canvas->width > canvas->height;

		if (landscape != landscape_screen)
			turn_clockwise(scaler);
	}
}

static void plan_axis(struct axis *axis, uint32_t size, uint32_t room,
		      uint32_t numerator, uint32_t denominator)
{
	axis->scaled = MAX(1, ((uint64_t)size * numerator + denominator / 2) / denominator);
	axis->visible = MIN(axis->scaled, room);
	axis->cropped = (axis->scaled - axis->visible + axis->reversed) / 2;
}

/* Decides where a picture of this size and EXIF orientation goes. */
void scaler_plan(struct scaler *scaler, uint32_t width, uint32_t height,
		 unsigned int orientation)
{
	const struct canvas *canvas = scaler->canvas;
	enum scaling scaling = scaler->layout->scaling;
	uint32_t numerator = 1, denominator = 1;
	uint32_t room_x, room_y;

	orient(scaler, width, height, orientation);
	room_x = scaler->transposed ? canvas->height : canvas->width;
	room_y = scaler->transposed ? canvas->width : canvas->height;

	if (scaling != SCALE_NONE) {
		bool wider = (uint64_t)width * room_y > (uint64_t)height * room_x;
		bool match_width = wider == (scaling == SCALE_FIT);

		numerator = match_width ? room_x : room_y;
		denominator = match_width ? width : height;
	}
	plan_axis(&scaler->x, width, room_x, numerator, denominator);
	plan_axis(&scaler->y, height, room_y, numerator, denominator);
}

static struct span find_span(const struct axis *axis, uint32_t visible_pixel)
{
	uint64_t start = (uint64_t)(axis->cropped + visible_pixel) * axis->source;
	uint64_t end = start + axis->source;
	struct span span = {
		.first = start / axis->scaled,
		.last = (end - 1) / axis->scaled,
		.first_weight = axis->source,
	};

	if (span.last > span.first) {
		span.first_weight = (uint64_t)(span.first + 1) * axis->scaled - start;
		span.last_weight = end - (uint64_t)span.last * axis->scaled;
	}
	return span;
}

static double srgb_to_linear(double value)
{
	return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

/*
 * Takes the size of the rows to come, which is less than the planned one if the
 * decoder reduces the picture itself. Returns a row for the caller to fill and free.
 */
struct rgba *scaler_start(struct scaler *scaler, uint32_t width, uint32_t height)
{
	size_t row_length = scaler->x.visible * RGB_CHANNELS;

	scaler->x.source = width;
	scaler->y.source = height;
	scaler->row_sums = zalloc(row_length, sizeof(*scaler->row_sums));
	scaler->sums = zalloc(row_length * scaler->y.visible, sizeof(*scaler->sums));
	scaler->columns = zalloc(scaler->x.visible, sizeof(*scaler->columns));

	for (uint32_t x = 0; x < scaler->x.visible; x++)
		scaler->columns[x] = find_span(&scaler->x, x);
	for (int level = 0; level <= UINT8_MAX; level++)
		scaler->darkness[level] = lround(UINT16_MAX * (1 - srgb_to_linear(level / 255.0)));

	return zalloc(width, sizeof(struct rgba));
}

/* Blends sRGB values, as the browser or editor of the picture's author did. */
static void lay_over_white(struct rgba *row, uint32_t width)
{
	for (struct rgba *pixel = row; pixel < row + width; pixel++) {
		if (pixel->alpha == UINT8_MAX)
			continue;
		for (int c = 0; c < RGB_CHANNELS; c++) {
			unsigned int ink = (UINT8_MAX - pixel->rgb[c]) * pixel->alpha;

			pixel->rgb[c] = UINT8_MAX - (ink + UINT8_MAX / 2) / UINT8_MAX;
		}
	}
}

static void sum_columns(struct scaler *scaler, const struct rgba *row)
{
	const uint16_t *darkness = scaler->darkness;
	uint64_t *sum = scaler->row_sums;

	for (uint32_t x = 0; x < scaler->x.visible; x++) {
		const struct span *span = &scaler->columns[x];

		for (int c = 0; c < RGB_CHANNELS; c++) {
			/* PICTURE_MAX_SIDE keeps this within 32 bits. */
			uint32_t inner = 0;

			for (uint32_t i = span->first + 1; i < span->last; i++)
				inner += darkness[row[i].rgb[c]];

			*sum++ = (uint64_t)scaler->x.scaled * inner +
				 (uint64_t)span->first_weight * darkness[row[span->first].rgb[c]] +
				 (uint64_t)span->last_weight * darkness[row[span->last].rgb[c]];
		}
	}
}

/* Overwrites the translucent pixels of @row. */
void scaler_add_row(struct scaler *scaler, uint32_t y, struct rgba *row)
{
	const struct axis *axis = &scaler->y;
	size_t row_length = scaler->x.visible * RGB_CHANNELS;
	int64_t origin = (int64_t)axis->cropped * axis->source;
	int64_t top = (int64_t)y * axis->scaled - origin;
	int64_t end = MIN(top + axis->scaled, (int64_t)axis->visible * axis->source);
	int64_t start = MAX(top, 0);

	if (start >= end)
		return;

	lay_over_white(row, scaler->x.source);
	sum_columns(scaler, row);

	for (int64_t target = start / axis->source; start < end; target++) {
		uint32_t weight = MIN(end, (target + 1) * axis->source) - start;
		uint64_t *sums = scaler->sums + target * row_length;

		for (size_t i = 0; i < row_length; i++)
			sums[i] += scaler->row_sums[i] * weight;
		start += weight;
	}
}

/* Makes all the rows so far white. */
void scaler_forget_rows(struct scaler *scaler)
{
	memset(scaler->sums, 0,
	       sizeof(*scaler->sums) * RGB_CHANNELS * scaler->x.visible * scaler->y.visible);
}

static uint8_t nearest_level(const struct scaler *scaler, unsigned int darkness)
{
	unsigned int level = 0;

	for (unsigned int step = (UINT8_MAX + 1) / 2; step; step /= 2) {
		const uint16_t *pair = &scaler->darkness[level + step - 1];

		if (2 * darkness < (unsigned int)pair[0] + pair[1])
			level += step;
	}
	return level;
}

static uint32_t screen_position(const struct axis *axis, uint32_t pixel, uint32_t room)
{
	return (room - axis->visible) / 2 + (axis->reversed ? axis->visible - 1 - pixel : pixel);
}

static uint32_t *canvas_pixel(const struct scaler *scaler, uint32_t x, uint32_t y)
{
	const struct canvas *canvas = scaler->canvas;
	uint32_t column, row;

	if (scaler->transposed) {
		column = screen_position(&scaler->y, y, canvas->width);
		row = screen_position(&scaler->x, x, canvas->height);
	} else {
		column = screen_position(&scaler->x, x, canvas->width);
		row = screen_position(&scaler->y, y, canvas->height);
	}
	return &canvas->pixels[row * canvas->width + column];
}

/* Paints the canvas, white around the picture, and frees the scaler's memory. */
void scaler_finish(struct scaler *scaler)
{
	uint64_t area = (uint64_t)scaler->x.source * scaler->y.source;
	const struct canvas *canvas = scaler->canvas;
	const uint64_t *sum = scaler->sums;

	memset(canvas->pixels, UINT8_MAX, sizeof(*canvas->pixels) * canvas->width * canvas->height);

	for (uint32_t y = 0; y < scaler->y.visible; y++) {
		for (uint32_t x = 0; x < scaler->x.visible; x++) {
			uint32_t xrgb = UINT8_MAX;

			for (int c = 0; c < RGB_CHANNELS; c++, sum++)
				xrgb = xrgb << 8 | nearest_level(scaler, (*sum + area / 2) / area);
			*canvas_pixel(scaler, x, y) = xrgb;
		}
	}

	free(scaler->columns);
	free(scaler->row_sums);
	free(scaler->sums);
}
