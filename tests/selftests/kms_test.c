// SPDX-License-Identifier: GPL-2.0-only
#include "lib/selftest.h"

PANEL_FIXTURE(kms);

PANEL_TEST(kms, random_inks)
{
	struct client c;

	panel_open(p, MODEL_OTP);
	rig_expect(p, client_start(&c, p));
}

PANEL_TEST(kms, four_inks)
{
	struct client c;

	panel_plug(p, MODEL_FOUR, "sleep-keeps-ram=1", "dither-mode = \"none\";");
	rig_expect(p, client_start(&c, p));
}

TEST_HARNESS_MAIN
