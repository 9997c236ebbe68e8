// SPDX-License-Identifier: GPL-2.0-only
/* Runs the KUnit suites on the host, as TAP. An argument picks one suite. */

#include <setjmp.h>
#include <stdarg.h>

#include "kunit.h"

#define MAX_ALLOCATIONS 4096
#define MAX_MESSAGES 10

#define FIRST_SUITE ({ extern struct kunit_suite *__start_kunit_suites[]; __start_kunit_suites; })
#define END_SUITE ({ extern struct kunit_suite *__stop_kunit_suites[]; __stop_kunit_suites; })

/* The case that is running. */
static void *allocations[MAX_ALLOCATIONS];
static unsigned int failures;
static jmp_buf abort_case;

void shim_fail(struct kunit *test, bool fatal, const char *file, int line, const char *format, ...)
{
	va_list args;

	if (failures++ < MAX_MESSAGES) {
		printf("# %s:%d: ", file, line);
		va_start(args, format);
		vprintf(format, args);
		va_end(args);
		putchar('\n');
	}
	if (fatal)
		longjmp(abort_case, 1);
}

static void **find_allocation(struct kunit *test, const void *memory)
{
	for (int i = 0; i < MAX_ALLOCATIONS; i++)
		if (allocations[i] == memory)
			return &allocations[i];

	SHIM_FAIL(test, true, "%s", memory ? "not from kunit_kzalloc()" : "too many allocations");
	return NULL;
}

void *kunit_kzalloc(struct kunit *test, size_t size, int flags)
{
	void **slot = find_allocation(test, NULL);

	*slot = calloc(1, size);

	return *slot;
}

void kunit_kfree(struct kunit *test, const void *memory)
{
	void **slot = find_allocation(test, memory);

	free(*slot);
	*slot = NULL;
}

static bool run_case(const struct kunit_suite *suite, const struct kunit_case *test_case)
{
	static struct kunit test;

	test.priv = NULL;
	failures = 0;
	if (!setjmp(abort_case)) {
		if (suite->init)
			KUNIT_ASSERT_EQ(&test, suite->init(&test), 0);
		test_case->run_case(&test);
	}
	if (suite->exit)
		suite->exit(&test);

	for (int i = 0; i < MAX_ALLOCATIONS; i++) {
		free(allocations[i]);
		allocations[i] = NULL;
	}

	return !failures;
}

int main(int argc, char **argv)
{
	unsigned int count = 0, failed = 0;

	setlinebuf(stdout);
	for (struct kunit_suite **suite = FIRST_SUITE; suite < END_SUITE; suite++) {
		if (argc > 1 && strcmp(argv[1], (*suite)->name))
			continue;

		for (struct kunit_case *next = (*suite)->test_cases; next->run_case; next++) {
			bool ok = run_case(*suite, next);

			failed += !ok;
			printf("%s %u %s.%s\n", ok ? "ok" : "not ok", ++count, (*suite)->name,
			       next->name);
		}
	}
	printf("1..%u\n", count);
	if (!count)
		fprintf(stderr, "no suite has that name\n");

	return failed || !count;
}
