/* SPDX-License-Identifier: GPL-2.0-only */
/* The emulated board and module: see Documentation/rig.md. On a real board these skip the test. */
#ifndef SELFTEST_RIG_H
#define SELFTEST_RIG_H

#include "panel.h"

bool rig_present(void);

/*
 * Swaps the module; the driver binds if it can, and fbcon takes the screen.
 * @options is "KEY=VALUE ...". @properties is source text for the node, as in
 * "rotation = <90>; /delete-property/ dc-gpios;".
 */
void rig_plug(struct panel *p, const char *model, const char *options, const char *properties);
void rig_unplug(struct panel *p);
void rig_set(const struct panel *p, const char *options);

char *rig_info(const struct panel *p, const char *key);
char *rig_status(const struct panel *p, const char *key);
long long rig_number(const struct panel *p, const char *key);
/* Until the status's @key is @value */
void rig_await(const struct panel *p, const char *key, long long value, int timeout_ms);

struct picture *rig_glass(const struct panel *p);
bool rig_shows(const struct panel *p, const struct picture *picture);
/* Fails, and says where, unless the glass shows @picture. */
void rig_expect(const struct panel *p, const struct picture *picture);
/* These leave NAME.png in the run's output directory. */
void rig_save_picture(const struct picture *picture, const char *name);
void rig_snap(const struct panel *p, const char *name);

/* Returns the rules broken so far, which then fail neither the test nor the run. */
char *rig_forgive(const struct panel *p);
void rig_check_rules(const struct panel *p);

/* The wire's trace from an earlier mark on, or from 0. Call these while the bus is idle. */
long rig_trace_mark(const struct panel *p);
char *rig_trace(const struct panel *p, long mark);
/* When the first line of @trace that has @event, such as "cmd 20", began */
s64 rig_event_ns(const char *trace, const char *event);

/* For rig.c */
void panel_close_at_exit(struct panel *p);

#endif
