/* SPDX-License-Identifier: GPL-2.0-only */
/* A file or pipe, read once from start to end. Every failure exits with its cause. */

#ifndef EPAPERCTL_INPUT_H
#define EPAPERCTL_INPUT_H

#include <stdint.h>
#include <stdio.h>
#include <stdnoreturn.h>

#define INPUT_BUFFER_SIZE 16384

struct input {
	FILE *file;
	const char *name;
	const char *format;
	const uint8_t *next;
	const uint8_t *end;
	uint8_t buffer[INPUT_BUFFER_SIZE];
};

void input_open(struct input *in, const char *path);
void input_close(struct input *in);

size_t input_available(struct input *in);
size_t input_require(struct input *in);
void input_read(struct input *in, void *data, size_t length);
void input_skip(struct input *in, size_t length);
int input_peek(struct input *in);
uint8_t input_byte(struct input *in);

noreturn void input_fail(const struct input *in, const char *why);
noreturn void input_corrupt(const struct input *in, const char *why);

#endif
