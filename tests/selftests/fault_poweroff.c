// SPDX-License-Identifier: GPL-2.0-only
/*
 * Powers the guest off with a frame in flight and one queued on each board, and
 * their clients still there. That ends the run, so tests/poweroff/check judges.
 *
 *   fault_poweroff FIRST SECOND AUTO_CLEAR [OPTIONS of the second]
 */

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/reboot.h>
#include <unistd.h>

#include "lib/fault.h"

static const struct module *find_module(const char *model)
{
	const struct module *known[] = { &small_ssd1680, &small_jd79661, &small_uc8179 };

	for (size_t i = 0; i < ARRAY_SIZE(known); i++)
		if (!strcmp(known[i]->model, model))
			return known[i];
	fail("no module is called %s", model);
}

int main(int argc, char **argv)
{
	static struct panel panels[] = { { .board = 0 }, { .board = 1 } };
	struct trial trials[ARRAY_SIZE(panels)];

	if (argc != 4 && argc != 5)
		fail("usage: fault_poweroff FIRST SECOND AUTO_CLEAR [OPTIONS]");

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		trial_start(&trials[i], &panels[i], find_module(argv[i + 1]), "", WITHOUT_SUPPLY);
		panel_set(&panels[i], "refresh_mode", "full");
	}
	if (argv[4])
		rig_set(&panels[1], argv[4]);

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		trial_queue_two(&trials[i]);
		panel_set(&panels[i], "min_interval_ms", "3600000");
		panel_set(&panels[i], "auto_clear", argv[3]);
		if (number(argv[3]))
			picture_fill(trials[i].picture, picture_area(trials[i].picture), WHITE);
		rig_save_picture(trials[i].picture, text("wanted%zu", i));
	}
	for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
		expect_control(&panels[i], "state", "refreshing");

	return must(reboot(RB_POWER_OFF), "reboot");
}
