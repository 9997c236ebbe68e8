/* SPDX-License-Identifier: GPL-2.0-only */
/* The part of KUnit that the suites use, for the host. */

#ifndef SHIM_KUNIT_H
#define SHIM_KUNIT_H

#define GFP_KERNEL 0

struct kunit {
	void *priv;
};

struct kunit_case {
	void (*run_case)(struct kunit *test);
	const char *name;
};

struct kunit_suite {
	const char *name;
	int (*init)(struct kunit *test);
	void (*exit)(struct kunit *test);
	struct kunit_case *test_cases;
};

#define KUNIT_CASE(function) { .run_case = (function), .name = #function }

/* The linker collects the suites, as it does in the kernel. */
#define kunit_test_suite(suite) \
	static struct kunit_suite *registered_##suite \
	[[gnu::used, gnu::section("kunit_suites")]] = &(suite)

void *kunit_kzalloc(struct kunit *test, size_t size, int flags);
void kunit_kfree(struct kunit *test, const void *memory);

[[gnu::format(printf, 5, 6)]]
void shim_fail(struct kunit *test, bool fatal, const char *file, int line, const char *format, ...);

#define SHIM_FAIL(test, fatal, ...) shim_fail(test, fatal, __FILE__, __LINE__, __VA_ARGS__)

#define SHIM_COMPARE(test, fatal, left, op, right, format, ...) do { \
	__auto_type left_ = (left); \
	__auto_type right_ = (right); \
	if (!(left_ op right_)) \
		SHIM_FAIL(test, fatal, "expected %s, but they are %lld and %lld. " format, \
			  #left " " #op " " #right, (s64)left_, (s64)right_, ##__VA_ARGS__); \
} while (0)

#define KUNIT_FAIL(test, ...)		SHIM_FAIL(test, false, __VA_ARGS__)

#define KUNIT_EXPECT_EQ_MSG(t, a, b, ...)	SHIM_COMPARE(t, false, a, ==, b, __VA_ARGS__)
#define KUNIT_EXPECT_NE_MSG(t, a, b, ...)	SHIM_COMPARE(t, false, a, !=, b, __VA_ARGS__)
#define KUNIT_EXPECT_LT_MSG(t, a, b, ...)	SHIM_COMPARE(t, false, a, <, b, __VA_ARGS__)
#define KUNIT_EXPECT_LE_MSG(t, a, b, ...)	SHIM_COMPARE(t, false, a, <=, b, __VA_ARGS__)
#define KUNIT_EXPECT_GT_MSG(t, a, b, ...)	SHIM_COMPARE(t, false, a, >, b, __VA_ARGS__)
#define KUNIT_EXPECT_GE_MSG(t, a, b, ...)	SHIM_COMPARE(t, false, a, >=, b, __VA_ARGS__)
#define KUNIT_EXPECT_EQ(t, a, b)		KUNIT_EXPECT_EQ_MSG(t, a, b, "")
#define KUNIT_EXPECT_NE(t, a, b)		KUNIT_EXPECT_NE_MSG(t, a, b, "")
#define KUNIT_EXPECT_LT(t, a, b)		KUNIT_EXPECT_LT_MSG(t, a, b, "")
#define KUNIT_EXPECT_LE(t, a, b)		KUNIT_EXPECT_LE_MSG(t, a, b, "")
#define KUNIT_EXPECT_GT(t, a, b)		KUNIT_EXPECT_GT_MSG(t, a, b, "")
#define KUNIT_EXPECT_GE(t, a, b)		KUNIT_EXPECT_GE_MSG(t, a, b, "")
#define KUNIT_EXPECT_TRUE_MSG(t, a, ...)	KUNIT_EXPECT_EQ_MSG(t, !!(a), 1, __VA_ARGS__)
#define KUNIT_EXPECT_FALSE_MSG(t, a, ...)	KUNIT_EXPECT_EQ_MSG(t, !!(a), 0, __VA_ARGS__)
#define KUNIT_EXPECT_TRUE(t, a)			KUNIT_EXPECT_TRUE_MSG(t, a, "")
#define KUNIT_EXPECT_FALSE(t, a)		KUNIT_EXPECT_FALSE_MSG(t, a, "")
#define KUNIT_EXPECT_NOT_NULL(t, a)		KUNIT_EXPECT_TRUE(t, a)
#define KUNIT_EXPECT_MEMEQ(t, a, b, size)	KUNIT_EXPECT_EQ(t, memcmp(a, b, size), 0)

#define KUNIT_ASSERT_EQ_MSG(t, a, b, ...)	SHIM_COMPARE(t, true, a, ==, b, __VA_ARGS__)
#define KUNIT_ASSERT_NE_MSG(t, a, b, ...)	SHIM_COMPARE(t, true, a, !=, b, __VA_ARGS__)
#define KUNIT_ASSERT_LT_MSG(t, a, b, ...)	SHIM_COMPARE(t, true, a, <, b, __VA_ARGS__)
#define KUNIT_ASSERT_LE_MSG(t, a, b, ...)	SHIM_COMPARE(t, true, a, <=, b, __VA_ARGS__)
#define KUNIT_ASSERT_GT_MSG(t, a, b, ...)	SHIM_COMPARE(t, true, a, >, b, __VA_ARGS__)
#define KUNIT_ASSERT_GE_MSG(t, a, b, ...)	SHIM_COMPARE(t, true, a, >=, b, __VA_ARGS__)
#define KUNIT_ASSERT_EQ(t, a, b)		KUNIT_ASSERT_EQ_MSG(t, a, b, "")
#define KUNIT_ASSERT_NE(t, a, b)		KUNIT_ASSERT_NE_MSG(t, a, b, "")
#define KUNIT_ASSERT_LT(t, a, b)		KUNIT_ASSERT_LT_MSG(t, a, b, "")
#define KUNIT_ASSERT_LE(t, a, b)		KUNIT_ASSERT_LE_MSG(t, a, b, "")
#define KUNIT_ASSERT_GT(t, a, b)		KUNIT_ASSERT_GT_MSG(t, a, b, "")
#define KUNIT_ASSERT_GE(t, a, b)		KUNIT_ASSERT_GE_MSG(t, a, b, "")
#define KUNIT_ASSERT_TRUE_MSG(t, a, ...)	KUNIT_ASSERT_EQ_MSG(t, !!(a), 1, __VA_ARGS__)
#define KUNIT_ASSERT_FALSE_MSG(t, a, ...)	KUNIT_ASSERT_EQ_MSG(t, !!(a), 0, __VA_ARGS__)
#define KUNIT_ASSERT_TRUE(t, a)			KUNIT_ASSERT_TRUE_MSG(t, a, "")
#define KUNIT_ASSERT_FALSE(t, a)		KUNIT_ASSERT_FALSE_MSG(t, a, "")
#define KUNIT_ASSERT_NOT_NULL(t, a)		KUNIT_ASSERT_TRUE(t, a)
#define KUNIT_ASSERT_MEMEQ(t, a, b, size)	KUNIT_ASSERT_EQ(t, memcmp(a, b, size), 0)

#endif
