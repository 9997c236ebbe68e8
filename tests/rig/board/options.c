// SPDX-License-Identifier: GPL-2.0-only
/* KEY=VALUE options. Keys that start with "board-" are the board's; the rest go to the model. */

#include <linux/kernel.h>

#include "board.h"

#define PREFIX	"board-"

enum option_time { AT_ANY_TIME, BEFORE_PLUGGING, ONLY_OFF_ONCE_PLUGGED };

struct option {
	const char *key;
	size_t offset;
	u32 initial, min, max;
	enum option_time when;
};

#define FIELD(name)	offsetof(struct board_options, name)

/* The defaults are those of a Raspberry Pi 4. Documentation/rig.md explains each. */
static const struct option options[] = {
	{ "9bit",		FIELD(nine_bit),	0, 0, 1,	BEFORE_PLUGGING },
	{ "3wire",		FIELD(three_wire),	1, 0, 1,	BEFORE_PLUGGING },
	{ "max-transfer",	FIELD(max_transfer),	65532, 1, SZ_1M, BEFORE_PLUGGING },
	{ "gpio-sleeps",	FIELD(gpio_sleeps),	0, 0, 1,	BEFORE_PLUGGING },
	{ "busy-irq",		FIELD(busy_irq),	1, 0, 1,	BEFORE_PLUGGING },
	{ "late-gpio",		FIELD(late_gpio),	0, 0, 1,	ONLY_OFF_ONCE_PLUGGED },
	{ "late-supply",	FIELD(late_supply),	0, 0, 1,	ONLY_OFF_ONCE_PLUGGED },
	{ "fail-at",		FIELD(fail_at),		0, 0, U32_MAX },
	{ "fail-from",		FIELD(fail_from),	0, 0, U32_MAX },
	{ "neighbour-us",	FIELD(neighbour_us),	0, 0, BOARD_NEIGHBOUR_MAX_US },
	{ "trace",		FIELD(trace),		1, 0, 1 },
	{ "wake-ms",		FIELD(wake_ms),		120000, 1, U32_MAX },
};

static u32 *field(struct board *board, const struct option *option)
{
	return (void *)&board->options + option->offset;
}

void options_reset(struct board *board)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(options); i++)
		*field(board, &options[i]) = options[i].initial;
}

static int set_board_option(struct board *board, const struct option *option, const char *text)
{
	u32 value;

	if (kstrtou32(text, 0, &value) || value < option->min || value > option->max)
		return board_refuse(board, PREFIX "%s takes a number from %u to %u, not \"%s\"",
				    option->key, option->min, option->max, text);

	if (board->started && (option->when == BEFORE_PLUGGING ||
			       (option->when == ONLY_OFF_ONCE_PLUGGED && value)))
		return board_refuse(board, PREFIX "%s=%s can only be set at plugging",
				    option->key, text);

	scoped_guard(spinlock_irqsave, &board->lock) {
		/* Switching the trace off or on must not cut a line in two. */
		if (board->started && option->offset == FIELD(trace))
			sim_flush(board->sim);
		*field(board, option) = value;
	}
	return board->started ? plug_update(board) : 0;
}

static int set_model_option(struct board *board, const char *option)
{
	u64 now = ktime_get_ns();
	const char *reason;

	guard(spinlock_irqsave)(&board->lock);
	reason = sim_set(board->sim, now, option);
	if (reason)
		return board_refuse(board, "%s: %s", option, reason);
	socket_sync(board, now);
	return 0;
}

int options_set(struct board *board, const char *option)
{
	const char *key = option + str_has_prefix(option, PREFIX);
	unsigned int i;

	if (!board->sim)
		return board_refuse(board, "no panel is plugged in");
	if (key == option)
		return set_model_option(board, option);

	for (i = 0; i < ARRAY_SIZE(options); i++) {
		size_t length = str_has_prefix(key, options[i].key);

		if (length && key[length] == '=')
			return set_board_option(board, &options[i], key + length + 1);
	}
	return board_refuse(board, "unknown board option: %s", option);
}
