/* SPDX-License-Identifier: GPL-2.0-only */
/* Settings that are changed for a while, and put back at exit or on a fatal signal. */

#ifndef EPAPERCTL_BORROW_H
#define EPAPERCTL_BORROW_H

#include <signal.h>

#include "panel.h"

/* Returns a mark: giving back to it undoes this change and all later ones. */
int borrow_setting(const struct panel *panel, const char *attribute, const char *text);
void give_back_settings(int mark);
void keep_settings(int mark);

/* Holds back the signals that stop or end the program, until sigprocmask(@before). */
void hold_signals(sigset_t *before);

#endif
