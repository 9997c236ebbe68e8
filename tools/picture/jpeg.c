// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "decode.h"
#include "jpeg_store.h"

#include <jerror.h>

/* Encoders write about ten scans; each one costs a pass over the whole picture. */
#define MAX_SCANS 100

/*
 * Reducing in the DCT is fast, but averages sRGB values and not light. So it is
 * only for large pictures, and leaves the scaler some pixels to average unless
 * the picture would still take too much memory.
 */
#define REDUCE_ABOVE_PIXELS 4000000
#define ALWAYS_REDUCE_ABOVE_PIXELS 16000000
#define MIN_OVERSAMPLING 2

#define EXIF_MARKER (JPEG_APP0 + 1)

struct jpeg_reader {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct jpeg_source_mgr source;
	struct jpeg_progress_mgr progress;
	struct input *in;
	unsigned int orientation;
};

static void on_error(j_common_ptr jpeg)
{
	const struct jpeg_reader *reader = jpeg->client_data;
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	switch (jpeg->err->msg_code) {
	case JERR_BAD_PRECISION:
	case JERR_CONVERSION_NOTIMPL:
	case JERR_OUT_OF_MEMORY:
	case JERR_SOF_UNSUPPORTED:
		input_fail(reader->in, message);
	default:
		input_corrupt(reader->in, message);
	}
}

/* libjpeg would go on after any warning, and make up the pixels that it lost. */
static void on_message(j_common_ptr jpeg, int level)
{
	if (level >= 0)
		return;

	switch (jpeg->err->msg_code) {
	case JWRN_ADOBE_XFORM:
	case JWRN_EXTRANEOUS_DATA:
	case JWRN_JFIF_MAJOR:
	case JWRN_NOT_SEQUENTIAL:
		/* Cameras write these, and the picture is whole. */
		break;
	default:
		on_error(jpeg);
	}
}

static void on_progress(j_common_ptr jpeg)
{
	const struct jpeg_reader *reader = jpeg->client_data;

	if (reader->jpeg.input_scan_number > MAX_SCANS)
		input_corrupt(reader->in, "too many scans");
}

/* Takes back the bytes that libjpeg was lent and has not used. */
static struct input *reclaim_input(j_decompress_ptr jpeg)
{
	struct jpeg_reader *reader = jpeg->client_data;

	reader->in->next -= reader->source.bytes_in_buffer;
	reader->source.bytes_in_buffer = 0;
	return reader->in;
}

static boolean lend_input(j_decompress_ptr jpeg)
{
	struct jpeg_reader *reader = jpeg->client_data;

	reader->source.bytes_in_buffer = input_require(reader->in);
	reader->source.next_input_byte = reader->in->next;
	reader->in->next = reader->in->end;
	return TRUE;
}

static void skip_input(j_decompress_ptr jpeg, long length)
{
	if (length > 0)
		input_skip(reclaim_input(jpeg), length);
}

static void leave_input(j_decompress_ptr jpeg)
{
}

/* XMP shares this marker with EXIF, and only the first EXIF block is the photo's. */
static boolean read_exif_marker(j_decompress_ptr jpeg)
{
	static const char header[] = "Exif\0";
	struct jpeg_reader *reader = jpeg->client_data;
	struct input *in = reclaim_input(jpeg);
	uint8_t data[UINT16_MAX];
	size_t length;

	input_read(in, data, sizeof(__be16));
	length = data[0] << 8 | data[1];
	if (length < sizeof(__be16))
		input_corrupt(in, "a marker is shorter than its own header");
	length -= sizeof(__be16);
	input_read(in, data, length);

	if (!reader->orientation && length > sizeof(header) &&
	    !memcmp(data, header, sizeof(header)))
		reader->orientation = exif_orientation(data + sizeof(header),
						       length - sizeof(header));
	return TRUE;
}

static void start_reader(struct jpeg_reader *reader)
{
	struct jpeg_decompress_struct *jpeg = &reader->jpeg;

	jpeg->client_data = reader;
	jpeg->err = jpeg_std_error(&reader->errors);
	reader->errors.error_exit = on_error;
	reader->errors.emit_message = on_message;
	jpeg_create_decompress(jpeg);

	reader->source = (struct jpeg_source_mgr) {
		.init_source = leave_input,
		.fill_input_buffer = lend_input,
		.skip_input_data = skip_input,
		.resync_to_restart = jpeg_resync_to_restart,
		.term_source = leave_input,
	};
	jpeg->src = &reader->source;
	reader->progress.progress_monitor = on_progress;
	jpeg->progress = &reader->progress;
	jpeg_set_marker_processor(jpeg, EXIF_MARKER, read_exif_marker);
}

static unsigned int choose_reduction(const struct scaler *scaler, uint32_t width, uint32_t height)
{
	unsigned int divisor;

	for (divisor = 1; divisor < DCTSIZE; divisor *= 2) {
		uint32_t pixels = (width / divisor) * (height / divisor);
		bool has_spare = width / divisor / 2 >= MIN_OVERSAMPLING * scaler->x.scaled;

		if (pixels <= (has_spare ? REDUCE_ABOVE_PIXELS : ALWAYS_REDUCE_ABOVE_PIXELS))
			break;
	}
	return divisor;
}

/* Each pixel comes as C, M, Y and K. Adobe's files store 255 for no ink. */
static void cmyk_to_rgba(struct rgba *row, uint32_t width, bool adobe)
{
	uint8_t flip = adobe ? 0 : UINT8_MAX;

	for (struct rgba *pixel = row; pixel < row + width; pixel++) {
		unsigned int light = pixel->alpha ^ flip;

		for (int c = 0; c < RGB_CHANNELS; c++) {
			unsigned int level = (pixel->rgb[c] ^ flip) * light;

			pixel->rgb[c] = (level + UINT8_MAX / 2) / UINT8_MAX;
		}
		pixel->alpha = UINT8_MAX;
	}
}

void decode_jpeg(struct input *in, struct scaler *scaler)
{
	struct jpeg_reader reader = { .in = in };
	struct jpeg_decompress_struct *jpeg = &reader.jpeg;
	struct rgba *row;

	start_reader(&reader);
	jpeg_read_header(jpeg, TRUE);
	check_picture_size(in, jpeg->image_width, jpeg->image_height);
	scaler_plan(scaler, jpeg->image_width, jpeg->image_height, reader.orientation);

	if (jpeg->out_color_space != JCS_CMYK)
		jpeg->out_color_space = JCS_EXT_RGBA;
	jpeg->scale_num = 1;
	jpeg->scale_denom = choose_reduction(scaler, jpeg->image_width, jpeg->image_height);
	if (jpeg->scale_denom > 1)
		jpeg_use_compact_store(jpeg);
	jpeg->do_block_smoothing = FALSE;

	jpeg_start_decompress(jpeg);
	row = scaler_start(scaler, jpeg->output_width, jpeg->output_height);

	for (uint32_t y = 0; y < jpeg->output_height; y++) {
		JSAMPROW samples = (JSAMPROW)row;

		jpeg_read_scanlines(jpeg, &samples, 1);
		if (jpeg->out_color_space == JCS_CMYK)
			cmyk_to_rgba(row, jpeg->output_width, jpeg->saw_Adobe_marker);
		scaler_add_row(scaler, y, row);
	}

	jpeg_finish_decompress(jpeg);
	jpeg_destroy_decompress(jpeg);
	free(row);
}
