// SPDX-License-Identifier: GPL-2.0-only
/* What the suites need once, to be a module. */

#include <linux/module.h>

MODULE_DESCRIPTION("KUnit tests of the e-paper driver's pure functions");
MODULE_LICENSE("GPL");
