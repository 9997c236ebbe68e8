/* SPDX-License-Identifier: GPL-2.0-only */
/* What a test program includes: the kselftest harness, with a panel as the fixture. */
#ifndef SELFTEST_H
#define SELFTEST_H

#include <kselftest_harness.h>

#include "fbdev.h"
#include "rig.h"
#include "scene.h"

/* The harness's 30 s would not cover one refresh. In the rig this is virtual time. */
#define PANEL_TEST_TIMEOUT_S	(2 * 60 * 60)

/* A fixture that closes the test's panel. FIXTURE_VARIANT() may follow. */
#define PANEL_FIXTURE(type)								\
	FIXTURE(type) { struct panel panel; };						\
	FIXTURE_SETUP(type)								\
	{										\
		skip_reasons_go_to(_metadata->results->reason,				\
				   sizeof(_metadata->results->reason));			\
	}										\
	FIXTURE_TEARDOWN(type) { panel_close(&self->panel); }				\
	struct panel

#define PANEL_TEST_PARAMETERS(type)							\
	struct __test_metadata *_metadata, struct panel *p,				\
	const FIXTURE_VARIANT(type) * variant

#define PANEL_TEST_TIMEOUT(type, name, seconds)						\
	static void type##_##name##_body(PANEL_TEST_PARAMETERS(type));			\
	TEST_F_TIMEOUT(type, name, seconds)						\
	{										\
		type##_##name##_body(_metadata, &self->panel, variant);			\
	}										\
	static void type##_##name##_body(PANEL_TEST_PARAMETERS(type))

/* The body has "p", a panel for panel_open() or panel_plug(), and "variant". */
#define PANEL_TEST(fixture, name)	PANEL_TEST_TIMEOUT(fixture, name, PANEL_TEST_TIMEOUT_S)

/* Both ends included */
#define EXPECT_BETWEEN(low, value, high)						\
	do {										\
		long long actual = (value);						\
											\
		EXPECT_GE(actual, low);							\
		EXPECT_LE(actual, high);						\
	} while (0)

#endif
