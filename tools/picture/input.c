// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "input.h"
#include "util.h"

void input_open(struct input *in, const char *path)
{
	bool from_stdin = !strcmp(path, "-");

	in->name = from_stdin ? "standard input" : path;
	in->format = "picture";
	in->next = in->buffer;
	in->end = in->buffer;
	in->file = from_stdin ? stdin : fopen(path, "rbe");
	if (!in->file)
		err(EXIT_BAD_PICTURE, "%s", path);
}

void input_close(struct input *in)
{
	if (in->file != stdin)
		fclose(in->file);
}

/* How many bytes lie at in->next, after a refill if need be; 0 at the end. */
size_t input_available(struct input *in)
{
	if (in->next == in->end) {
		in->next = in->buffer;
		in->end = in->buffer + fread(in->buffer, 1, sizeof(in->buffer), in->file);
		if (ferror(in->file))
			err(EXIT_BAD_PICTURE, "%s", in->name);
	}
	return in->end - in->next;
}

/* Likewise, where the file must not end. */
size_t input_require(struct input *in)
{
	size_t available = input_available(in);

	if (!available)
		errx(EXIT_BAD_PICTURE, "%s: truncated %s: the file ends before the picture does",
		     in->name, in->format);
	return available;
}

/* With no @data, the bytes are dropped. */
void input_read(struct input *in, void *data, size_t length)
{
	for (size_t done = 0; done < length;) {
		size_t available = input_require(in);
		size_t count = MIN(available, length - done);

		if (data)
			memcpy((uint8_t *)data + done, in->next, count);
		in->next += count;
		done += count;
	}
}

void input_skip(struct input *in, size_t length)
{
	input_read(in, NULL, length);
}

int input_peek(struct input *in)
{
	return input_available(in) ? *in->next : EOF;
}

uint8_t input_byte(struct input *in)
{
	input_require(in);
	return *in->next++;
}

noreturn void input_fail(const struct input *in, const char *why)
{
	errx(EXIT_BAD_PICTURE, "%s: %s", in->name, why);
}

noreturn void input_corrupt(const struct input *in, const char *why)
{
	errx(EXIT_BAD_PICTURE, "%s: corrupt %s: %s", in->name, in->format, why);
}
