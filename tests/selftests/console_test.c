// SPDX-License-Identifier: GPL-2.0-only
/* fbcon on the panel. */

#include "lib/selftest.h"

#define FBCON_BLINK	"/sys/class/graphics/fbcon/cursor_blink"
/* In code page 437, as the kernel's fonts have it */
#define FULL_BLOCK	"\xdb"

PANEL_FIXTURE(idle);
FIXTURE_VARIANT(idle) {
	const char *model;
};

FIXTURE_VARIANT_ADD(idle, mono) { MODEL_OTP };
FIXTURE_VARIANT_ADD(idle, colour) { MODEL_RED };

PANEL_TEST(idle, console_causes_no_refresh)
{
	long long transfers, commits;

	panel_plug(p, variant->model, "", "");
	EXPECT_STREQ("1", panel_get(p, "console"));
	console_print(CONSOLE_CLEAR CONSOLE_CURSOR_ON "login: ");
	panel_rest(p);
	panel_rest(p);
	EXPECT_NE(0, rig_number(p, "refreshes"));

	transfers = rig_number(p, "board_transfers");
	commits = panel_counter(p, "commits");
	sleep_ms(60000);
	EXPECT_EQ(transfers, rig_number(p, "board_transfers"));
	EXPECT_EQ(commits, panel_counter(p, "commits"));
	EXPECT_EQ(1, rig_number(p, "asleep"));

	/* Other screens keep their blinking cursor. */
	EXPECT_STREQ("1", read_file(FBCON_BLINK));
}

PANEL_FIXTURE(console);

/* Fails unless the glass shows @string and a cursor in the cell after it. */
static void expect_cursor_after(struct panel *p, const char *string)
{
	struct picture *plain = console_picture(p, string);
	struct picture *filled = console_picture(p, text("%s" FULL_BLOCK, string));
	struct rect cell = picture_difference(plain, filled);
	struct rect cursor;

	panel_rest(p);
	cursor = picture_difference(plain, rig_glass(p));
	if (cursor.x != cell.x || cursor.width != cell.width || cursor.y < cell.y ||
	    cursor.y + cursor.height > cell.y + cell.height)
		fail("after \"%s\" the glass has %dx%d at (%d, %d) for a cursor", string,
		     cursor.width, cursor.height, cursor.x, cursor.y);
}

PANEL_TEST(console, cursor_is_steady_and_leaves_no_trail)
{
	panel_plug(p, MODEL_OTP, "", "");
	console_print(CONSOLE_CLEAR CONSOLE_CURSOR_ON "ab");
	expect_cursor_after(p, "ab");

	/* At every phase of fbcon's blinking */
	for (const char *key = "cdefg"; *key; key++) {
		sleep_ms(170);
		console_print(text("%c", *key));
	}
	expect_cursor_after(p, "abcdefg");
	console_print("\n");
	expect_cursor_after(p, "abcdefg\n");

	console_print(CONSOLE_CURSOR_OFF);
	panel_rest(p);
	rig_expect(p, console_picture(p, "abcdefg"));
}

PANEL_TEST(console, a_key_is_one_partial_refresh)
{
	long long before, bytes;

	panel_plug(p, MODEL_OTP, "", "");
	console_print(CONSOLE_CLEAR CONSOLE_CURSOR_ON);
	panel_set(p, "refresh", "1");
	panel_wait(p);

	before = rig_number(p, "refreshes");
	bytes = rig_number(p, "ram_bytes");
	/* As on a machine whose other CPUs commit each piece as soon as it is drawn */
	console_print(CONSOLE_CURSOR_OFF "x");
	sleep_ms(1);
	console_print(CONSOLE_CURSOR_ON);
	panel_rest(p);
	EXPECT_EQ(before + 1, rig_number(p, "refreshes"));
	EXPECT_STREQ("partial", rig_status(p, "kind"));
	EXPECT_LE(rig_number(p, "ram_bytes") - bytes, 2 * 2 * 16);
}

PANEL_TEST(console, scrolls)
{
	char *visible = "";
	int rows;

	panel_plug(p, MODEL_OTP, "", "");
	console_show(p, "");
	rows = p->height / picture_difference(console_picture(p, ""),
					      console_picture(p, FULL_BLOCK)).height;
	for (int i = 0; i < rows + 5; i++) {
		console_print(text("\nline %d", i));
		if (i >= 5)
			visible = text("%sline %d\n", visible, i);
	}
	panel_wait(p);
	rig_expect(p, console_picture(p, visible));
}

PANEL_TEST(console, is_black_on_white_when_inverted)
{
	struct picture *expected;

	panel_plug(p, MODEL_OTP, "", "");
	expected = console_show(p, "Paper");
	panel_set(p, "invert", "1");
	picture_invert(expected, picture_area(expected));
	panel_wait(p);
	rig_expect(p, expected);
}

PANEL_TEST(console, text_is_solid_under_each_dither)
{
	static const char * const dithers[] = { "none", "diffusion", "ordered" };

	panel_plug(p, MODEL_OTP, "", "");
	for (size_t i = 0; i < ARRAY_SIZE(dithers); i++) {
		struct picture *expected;

		panel_set(p, "dither", dithers[i]);
		expected = console_show(p, dithers[i]);
		panel_wait(p);
		rig_expect(p, expected);
	}
}

PANEL_TEST(console, can_be_kept_off_the_glass)
{
	struct picture *before, *after;

	panel_plug(p, MODEL_OTP, "", "");
	before = console_show(p, "before");
	panel_wait(p);
	panel_set(p, "console", "0");
	after = console_show(p, "after");
	panel_rest(p);
	rig_expect(p, before);

	panel_set(p, "console", "1");
	panel_wait(p);
	rig_expect(p, after);
}

PANEL_TEST(console, a_program_on_the_fbdev_turns_it_on)
{
	struct picture *picture;
	struct fbdev fb;

	panel_plug(p, MODEL_OTP, "", "");
	console_print(CONSOLE_CURSOR_OFF);
	panel_set(p, "console", "0");
	picture = panel_random_picture(p);
	fbdev_open(&fb, p);
	fbdev_write(&fb, picture, picture_area(picture));
	EXPECT_STREQ("1", panel_get(p, "console"));
	panel_wait(p);
	rig_expect(p, picture);
}

PANEL_TEST(console, cursor_keeps_off_a_programs_picture)
{
	struct picture *picture;
	struct fbdev fb;

	panel_plug(p, MODEL_OTP, "", "");
	console_print(CONSOLE_CLEAR CONSOLE_CURSOR_OFF);
	panel_rest(p);
	picture = panel_random_picture(p);
	fbdev_open(&fb, p);
	fbdev_write(&fb, picture, picture_area(picture));
	console_print(CONSOLE_CURSOR_ON);
	panel_rest(p);
	rig_expect(p, picture);
}

PANEL_TEST(console, does_not_draw_over_a_client)
{
	struct scene s;

	scene_plug(&s, p, MODEL_OTP);
	console_print("unseen");
	panel_set(p, "console", "1");
	panel_rest(p);
	scene_expect(&s);
}

TEST_HARNESS_MAIN
