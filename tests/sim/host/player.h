/* SPDX-License-Identifier: GPL-2.0-only */
/* Plays the lines of a trace into a model. */
#ifndef SIM_PLAYER_H
#define SIM_PLAYER_H

#include "host.h"

struct player {
	/* Set by the caller */
	const char *path;		/* names errors, and is the base of pictures' paths */
	const char *model;		/* in place of the header's controller; optional */
	char **options;			/* applied after the header's */
	int option_count;
	struct sim_hooks hooks;

	struct sim_panel *panel;
	u64 now;
	u32 hz;
	unsigned int line, expects, expects_failed;
	bool started, timed;
	int last_query;			/* a command whose answer may follow, or -1 */
	char mark[64];
};

/* Bad input ends the program, with its line number. */
void play_trace(struct player *player, FILE *file);

#endif
