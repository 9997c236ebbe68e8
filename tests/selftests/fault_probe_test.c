// SPDX-License-Identifier: GPL-2.0-only
/* Probes that lack memory, a provider or a sound node, and two panels at once. */

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/param.h>

#include "lib/fault.h"
#include "lib/selftest.h"

#define FAILSLAB	"/sys/kernel/debug/failslab"
#define FAIL_NTH	"/proc/self/fail-nth"

PANEL_FIXTURE(probe);

static void expect_a_picture(struct panel *p)
{
	struct client c;

	panel_attach(p);
	rig_expect(p, client_start(&c, p));
}

PANEL_TEST(probe, defers_until_its_providers_come)
{
	rig_plug(p, small_ssd1680.model,
		 text("%s board-late-gpio=1 board-late-supply=1", small_ssd1680.options), "");
	ASSERT_FALSE(panel_is_bound(p));
	ASSERT_NE(NULL, strstr(read_file("/sys/kernel/debug/devices_deferred"), "power-supply"));

	rig_set(p, "board-late-gpio=0");
	sleep_ms(1000);
	ASSERT_FALSE(panel_is_bound(p));
	expect_status(p, "commands", "0");

	rig_set(p, "board-late-supply=0");
	sleep_ms(1000);
	expect_a_picture(p);
}

PANEL_TEST(probe, defers_for_its_gpios)
{
	rig_plug(p, small_ssd1680.model, text("%s board-late-gpio=1", small_ssd1680.options),
		 WITHOUT_SUPPLY);
	ASSERT_NE(NULL, strstr(read_file("/sys/kernel/debug/devices_deferred"), "reset-gpios"));

	/* Any other device's probe makes the driver core try again. */
	rig_set(p, "board-late-gpio=0");
	sleep_ms(1000);
	expect_a_picture(p);
}

/* Returns whether the probe got as far as its @nth allocation. */
static bool bind_short_of_memory(struct panel *p, int nth, int *result)
{
	int counter = must(open(FAIL_NTH, O_RDWR), FAIL_NTH);
	int bind = must(open(DRIVER_PATH "/bind", O_WRONLY), "bind");
	const char *name = basename(p->device);
	char left[16] = "";

	dprintf(counter, "%d", nth);
	*result = write(bind, name, strlen(name)) < 0 ? errno : 0;
	must(pread(counter, left, sizeof(left) - 1, 0), FAIL_NTH);
	must(pwrite(counter, "0", 1, 0), FAIL_NTH);
	close(counter);
	close(bind);
	return !atoi(left);
}

struct code {
	unsigned long start, end;
};

/* From the first to the last function whose line in kallsyms ends in @suffix */
static struct code find_code(const char *symbols, const char *suffix)
{
	struct code code = { .start = -1UL };
	const char *match, *line;

	for (match = symbols; (match = strstr(match, suffix)); match++) {
		char *type;
		unsigned long address;

		line = memrchr(symbols, '\n', match - symbols);
		address = strtoul(line, &type, 16);
		if (tolower(type[1]) == 't') {
			code.start = MIN(code.start, address);
			code.end = MAX(code.end, address);
		}
	}
	if (!code.end)
		fail("kallsyms has no %s", suffix);
	return code;
}

/*
 * Fails what the driver allocates, and what the kernel's helpers allocate for it
 * a few calls further down. drm_dev_init() is left out: in Linux 6.12 it oopses
 * when it cannot allocate its minor's device.
 */
static void aim_at_the_driver(void)
{
	const char *symbols = read_file("/proc/kallsyms");
	struct code driver = find_code(symbols, "\t[epaper]");
	unsigned long init = find_code(symbols, " drm_dev_init\n").start;
	/* The kernel's own symbols are in order. */
	const char *next = strchr(strstr(symbols, " drm_dev_init\n"), '\n');

	write_file(FAILSLAB "/ignore-gfp-wait", "N");
	write_file(FAILSLAB "/verbose", "0");
	write_file(FAILSLAB "/stacktrace-depth", "10");
	write_file(FAILSLAB "/require-start", text("%#lx", driver.start));
	write_file(FAILSLAB "/require-end", text("%#lx", driver.end));
	write_file(FAILSLAB "/reject-start", text("%#lx", init));
	write_file(FAILSLAB "/reject-end", text("%#lx", strtoul(next, NULL, 16)));
}

/* The debug kernel's own checks, and its scan for leaks, judge each way out. */
PANEL_TEST(probe, survives_each_failed_allocation)
{
	int nth, result, refusals = 0;

	if (!exists(FAILSLAB))
		skip("needs a kernel with fault injection");
	rig_plug(p, small_ssd1680.model, small_ssd1680.options, WITH_READ_BACK);
	panel_unbind(p);
	aim_at_the_driver();

	for (nth = 1; bind_short_of_memory(p, nth, &result); nth++) {
		ASSERT_EQ(!result, panel_is_bound(p));
		refusals += !!result;
		if (!result)
			panel_unbind(p);
		ASSERT_FALSE(exists(panel_path(p, "state")));
		expect_status(p, "powered", "0");
	}
	note("%d allocations, of which %d are needed", nth - 1, refusals);
	ASSERT_GT(refusals, 20);
	ASSERT_EQ(0, result);
	expect_a_picture(p);
}

PANEL_TEST(probe, two_panels_keep_their_faults_apart)
{
	static struct panel second = { .board = 1 };
	struct trial sick, well;

	trial_start(&sick, p, &small_jd79661, "", "");
	trial_start(&well, &second, &small_ssd1680, "", "");

	rig_set(p, "hang=refresh");
	trial_queue_two(&sick);
	trial_show(&well, "partial");
	expect_status(p, "busy", "1");
	trial_expect_fault(&sick, &busy_stuck);
	trial_show(&well, "partial");
	trial_expect_no_fault(&well);

	rig_set(p, "hang=none");
	trial_expect_recovery(&sick, &busy_stuck);

	trial_queue_two(&sick);
	panel_close(&second);
	trial_await_glass(&sick);
}

struct bad_node {
	const struct module *module;
	const char *properties, *message;
};

static const struct bad_node bad_nodes[] = {
	{ &small_ssd1680, "/delete-property/ reset-gpios;", "cannot get reset-gpios" },
	{ &small_ssd1680, "/delete-property/ busy-gpios;", "cannot get busy-gpios" },
	{ &small_ssd1680, "dc-gpios = <&rig_gpio0 1 0>;", "cannot get dc-gpios" },
	{ &small_ssd1680, "rotation = <45>;", "rotation must be 0, 90, 180 or 270" },
	{ &small_ssd1680, "rotation = <360>;", "rotation must be" },
	{ &small_ssd1680, "rotation;", "rotation must be" },
	{ &small_ssd1680, "dither-mode = \"blue\";", "dither-mode cannot be \"blue\"" },
	{ &small_ssd1680, "border-color = \"red\";", "border-color cannot be \"red\"" },
	{ &small_ssd1680, "temperature-sensor = <1>;", "temperature-sensor cannot be" },
	{ &small_ssd1680, "thermal-zone;", "thermal-zone must be a zone's name" },
	{ &small_ssd1680, "firmware-name;", "firmware-name must be a file's name" },
	{ &small_ssd1680, "firmware-name = \"a\"; firmware-mode = \"auto\";",
	  "firmware-mode cannot be \"auto\"" },
	{ &small_ssd1680, "column-offset = <4>;", "column-offset must be a multiple of 8" },
	{ &small_ssd1680, "column-offset = <120>;",
	  "column-offset must be a number from 0 to 116" },
	{ &small_jd79661, "column-offset = <8>;", "the jd79661 takes no column-offset" },
	{ &small_ssd1680, "/delete-property/ panel-width;", "unknown panel: name a listed one" },
	{ &small_ssd1680, "/delete-property/ height-mm;", "height-mm must be a number" },
	{ &small_ssd1680, "panel-width = <0>;", "panel-width must be a number from 8 to 176" },
	{ &small_ssd1680, "panel-width = <177>;", "panel-width must be a number from 8 to 176" },
	{ &small_ssd1680, "panel-height = <15>;", "panel-height must be a number from 16 to 296" },
	{ &small_jd79661, "panel-height = <297>;", "panel-height must be a number from" },
	{ &small_uc8179, "panel-width = <0x10040>;", "panel-width must be a number from 8 to 800" },
	{ &small_ssd1680, "/delete-property/ inks;", "inks is missing" },
	{ &small_ssd1680, "inks = \"black\", \"white\", \"red\", \"yellow\";",
	  "not a set that the ssd1680 drives" },
	{ &small_jd79661, "inks = \"black\", \"white\";", "not a set that the jd79661 drives" },
};

static void expect_refusal(struct panel *p, const struct bad_node *node, const char *options)
{
	if (rig_present())
		kernel_log_mark();
	rig_plug(p, node->module->model, text("%s %s", node->module->options, options),
		 node->properties);
	if (panel_is_bound(p))
		fail("the driver took %s", node->properties);
	expect_message(p, node->message);
	expect_status(p, "commands", "0");
}

PANEL_TEST(probe, refuses_a_bad_node_with_the_reason)
{
	for (size_t i = 0; i < ARRAY_SIZE(bad_nodes); i++)
		expect_refusal(p, &bad_nodes[i], "");
}

PANEL_TEST(probe, refuses_a_host_that_cannot_send_a_word)
{
	const struct bad_node node = { &small_ssd1680, WITHOUT_DC, "cannot send two bytes" };

	expect_refusal(p, &node, "board-max-transfer=1");
}

PANEL_TEST(probe, takes_unlisted_panels_at_the_limits)
{
	static const struct module extremes[] = {
		{ "ssd1680", "width=8 height=16", 4000 },
		{ "ssd1680", "width=176 height=296", 4000 },
		{ "ssd1681", "width=200 height=200", 4000 },
		{ "jd79661", "width=8 height=8 inks=bwry", 22000 },
		{ "jd79668", "width=9 height=300 inks=bwry", 22000 },
		{ "uc8179", "width=800 height=8", 4000 },
		{ "uc8179", "width=8 height=600 inks=bwr", 22000 },
	};
	struct trial t;

	for (size_t i = 0; i < ARRAY_SIZE(extremes); i++) {
		trial_start(&t, p, &extremes[i], "", "");
		trial_show(&t, NULL);
		trial_expect_no_fault(&t);
		client_close(&t.client);
	}
}

TEST_HARNESS_MAIN
