// SPDX-License-Identifier: GPL-2.0-only
/* Time and memory against the number of pixels, in the rig. Prints its own table. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "lib/rig.h"
#include "lib/scene.h"

/* Timer ticks land on some runs and not on others. */
#define TIME_SLACK	1.05
#define REPEATS		3
#define SIZES		3

enum { COMMIT, SMALL_COMMIT, TO_REFRESH, MEMORY, ALLOCATED, FIGURES };

static const char * const series[][SIZES] = {
	{ MODEL_OTP, "gdey042t81", "gdey075t7" },
	{ "epaper-2in9-bwr", "gdey042z98", "epd-7in5b-v2" },
};

static s64 cpu_ns(void)
{
	struct timespec used;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
	return used.tv_sec * 1000 * NS_PER_MS + used.tv_nsec;
}

/* What kmalloc hands to the module's own code in a probe, whatever the driver says of itself */
static long long allocated_by_probe(struct panel *p)
{
	long long bytes = 0;
	char *trace;

	panel_unbind(p);
	write_file(TRACING "events/kmem/kmalloc/filter", "bytes_req >= 512");
	tracing_start("kmem/kmalloc");
	must(panel_bind(p), "bind");
	trace = tracing_stop();

	while ((trace = strstr(trace, "call_site=epaper_"))) {
		trace = strstr(trace, "bytes_alloc=") + strlen("bytes_alloc=");
		bytes += atoll(trace);
	}
	if (!bytes)
		fail("the trace shows no allocation by the driver");
	return bytes;
}

static void keep_least(double *figure, double value)
{
	if (!*figure || value < *figure)
		*figure = value;
}

static void measure_update(struct scene *s, struct rect area, double *commit, double *to_refresh)
{
	struct panel *p = s->panel;
	s64 start, cpu, wire;

	scene_scribble(s, area);
	buffer_draw(&s->client.screen, s->picture, area);
	wire = rig_number(p, "board_wire_ns");

	start = now_ns();
	cpu = cpu_ns();
	must(client_commit(&s->client, &s->client.screen, &area, 1, 0), "commit");
	keep_least(commit, cpu_ns() - cpu);
	/* A colour panel would let the drawing settle first. */
	if (p->inks != INKS_BW)
		panel_set(p, "refresh", "1");
	panel_wait(p);

	wire = rig_number(p, "board_wire_ns") - wire;
	if (to_refresh)
		keep_least(to_refresh, rig_number(p, "refresh_start_ns") - start - wire);
}

static void measure(struct panel *p, const char *model, double *figures)
{
	struct scene s;

	panel_plug(p, model, "board-trace=0", "");
	figures[ALLOCATED] = allocated_by_probe(p);
	figures[MEMORY] = panel_counter(p, "memory_bytes");

	scene_start(&s, p);
	for (int i = 0; i < REPEATS; i++) {
		measure_update(&s, SMALL_AREA, &figures[SMALL_COMMIT], NULL);
		measure_update(&s, picture_area(s.picture), &figures[COMMIT], &figures[TO_REFRESH]);
	}
	scene_expect(&s);
	client_close(&s.client);
}

int main(void)
{
	static struct panel panel;
	struct panel *p = &panel;
	bool all_met = true;

	puts("Virtual ms and KiB, and the cost of a pixel against the smallest panel's.");
	printf("%-21s %7s %13s %13s %13s %13s %13s\n", "panel", "pixels", "whole commit",
	       "24x16 commit", "to refresh", "memory", "allocated");

	for (size_t n = 0; n < ARRAY_SIZE(series); n++) {
		double base[FIGURES];

		for (int size = 0; size < SIZES; size++) {
			double figures[FIGURES] = {};
			bool met = true;

			measure(p, series[n][size], figures);
			printf("%-21s %3dx%3d", series[n][size], p->width, p->height);
			for (int i = 0; i < FIGURES; i++) {
				double per_pixel = figures[i] / (p->width * p->height);
				double unit = i < MEMORY ? NS_PER_MS : 1024;

				if (!size)
					base[i] = per_pixel;
				printf(" %7.2f %4.0f%%", figures[i] / unit,
				       100 * per_pixel / base[i]);
				met &= per_pixel <= base[i] * (i < MEMORY ? TIME_SLACK : 1);
			}
			puts(met ? "" : "  MISSED");
			all_met &= met;
		}
	}

	printf("Target: at most 100%% for memory, and %.0f%% for time.\n", 100 * TIME_SLACK);
	puts("A commit is CPU time. To refresh: from a whole commit to the waveform's start,");
	puts("less the time on the wire. Memory: the driver's own count. Allocated: what");
	puts("kmalloc gave it for its images and buffers, rounding included.");
	return !all_met;
}
