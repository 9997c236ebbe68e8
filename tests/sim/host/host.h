/* SPDX-License-Identifier: GPL-2.0-only */
/* What the host's programs share. */
#ifndef SIM_HOST_H
#define SIM_HOST_H

#include "../model/sim.h"

#define EXIT_BAD_INPUT	2

/* These end the program, with the reason, on any failure. */
struct sim_panel *create_panel(const char *model, const struct sim_hooks *hooks);
void set_option(struct sim_panel *panel, u64 now, const char *option);
void start_panel(struct sim_panel *panel);
void write_glass(const struct sim_panel *panel, const char *path);

/* How many pixels of the glass differ from a PNG file, and where the first one is. */
unsigned int compare_glass(const struct sim_panel *panel, const char *path,
			   unsigned int *first_x, unsigned int *first_y);

#endif
