// SPDX-License-Identifier: GPL-2.0-only
/*
 * Files on the host, through Arm semihosting. A call is one instruction, so it
 * takes no virtual time, and it works in any context: a panic or a power-off too.
 */

#include <linux/console.h>
#include <linux/debugfs.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "board.h"

enum semihosting_call {
	SEMIHOSTING_OPEN = 0x01,
	SEMIHOSTING_CLOSE = 0x02,
	SEMIHOSTING_WRITE = 0x05,
	SEMIHOSTING_READ = 0x06,
	SEMIHOSTING_SEEK = 0x0a,
	SEMIHOSTING_EXIT = 0x18,
};

#define OPEN_TRUNCATE		5	/* "wb" */
#define OPEN_APPEND_AND_READ	11	/* "a+b" */
#define EXIT_APPLICATION	0x20026
#define CHUNK_SIZE		((size_t)SZ_64K)

static long log_file;

static long semihosting(enum semihosting_call call, long first, long second, long third)
{
	long block[] = { first, second, third };
	long result;

	asm volatile("mov x0, %1; mov x1, %2; hlt 0xf000; mov %0, x0"
		     : "=r" (result) : "r" ((long)call), "r" (block) : "x0", "x1", "memory");
	return result;
}

/* An empty file. Writes go to its end, wherever it was last read. */
long host_create(const char *name)
{
	host_close(semihosting(SEMIHOSTING_OPEN, (long)name, OPEN_TRUNCATE, strlen(name)));
	return semihosting(SEMIHOSTING_OPEN, (long)name, OPEN_APPEND_AND_READ, strlen(name));
}

void host_write(long file, const void *data, size_t size)
{
	if (size)
		semihosting(SEMIHOSTING_WRITE, file, (long)data, size);
}

void host_close(long file)
{
	semihosting(SEMIHOSTING_CLOSE, file, 0, 0);
}

/* The caller keeps writers away, as they move the file's position. */
size_t host_read(long file, void *data, size_t size, loff_t position)
{
	semihosting(SEMIHOSTING_SEEK, file, position, 0);
	return size - semihosting(SEMIHOSTING_READ, file, (long)data, size);
}

void host_exit(void)
{
	semihosting(SEMIHOSTING_EXIT, EXIT_APPLICATION, 0, 0);
}

static ssize_t stream_write(struct file *file, const char __user *from, size_t size, loff_t *pos)
{
	void *data;

	size = min(size, CHUNK_SIZE);
	data = vmemdup_user(from, size);
	if (IS_ERR(data))
		return PTR_ERR(data);
	host_write((long)file->private_data, data, size);
	kvfree(data);
	return size;
}

static const struct file_operations stream_fops = {
	.open = simple_open,
	.write = stream_write,
};

static void log_write(struct console *console, const char *text, unsigned int length)
{
	host_write(log_file, text, length);
}

static struct console log_console = {
	.name = "rig",
	.write = log_write,
	.flags = CON_PRINTBUFFER | CON_ENABLED,
	.index = -1,
};

int host_init(struct dentry *debugfs)
{
	static const char * const streams[] = { "stdout", "stderr", "saved.tar" };
	unsigned int i;

	log_file = host_create("dmesg");
	if (log_file < 0)
		return -EIO;
	register_console(&log_console);

	for (i = 0; i < ARRAY_SIZE(streams); i++)
		debugfs_create_file(streams[i], 0200, debugfs, (void *)host_create(streams[i]),
				    &stream_fops);
	return 0;
}
