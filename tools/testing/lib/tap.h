/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Test results in the form that run-tests.sh counts. Header only: include it in the one file of
 * a test program that reports.
 *
 *	tap_ok(width == 122, "%s has its width", name);		one check, one case
 *
 *	static void test_packing(void) { TAP_CHECK(a == b); TAP_EQUAL(size, 4000); }
 *	tap_run("packing pads with white", test_packing);	many checks, one case
 *
 *	return tap_done();
 */
#ifndef TAP_H
#define TAP_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#define TAP_PRINTF(string) __attribute__((format(printf, string, (string) + 1)))

static unsigned int tap_failed_cases;
static unsigned int tap_failed_checks;

static inline __attribute__((format(printf, 2, 0)))
void tap_line(const char *prefix, const char *format, va_list args)
{
	fputs(prefix, stdout);
	vprintf(format, args);
	putchar('\n');
	/* What was printed must survive a crash in the next case. */
	fflush(stdout);
}

/* Print a line of detail. */
static inline TAP_PRINTF(1) void tap_diag(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	tap_line("# ", format, args);
	va_end(args);
}

/* Report one case. Returns @passed, so that a failure can be followed by details. */
static inline TAP_PRINTF(2) bool tap_ok(bool passed, const char *name, ...)
{
	va_list args;

	va_start(args, name);
	tap_line(passed ? "ok - " : "not ok - ", name, args);
	va_end(args);
	tap_failed_cases += !passed;
	return passed;
}

static inline void tap_skip(const char *name, const char *why)
{
	tap_ok(true, "%s # SKIP %s", name, why);
}

static inline bool tap_check(bool passed, const char *file, int line, const char *what)
{
	if (!passed) {
		tap_diag("%s:%d: not true: %s", file, line, what);
		tap_failed_checks++;
	}
	return passed;
}

static inline bool tap_equal(long long got, long long want, const char *file, int line,
			     const char *what)
{
	if (got != want) {
		tap_diag("%s:%d: %s is %lld, not %lld", file, line, what, got, want);
		tap_failed_checks++;
	}
	return got == want;
}

/* Checks for use under tap_run(). They return whether they held, and the case goes on. */
#define TAP_CHECK(condition) tap_check(condition, __FILE__, __LINE__, #condition)
#define TAP_EQUAL(got, want) tap_equal(got, want, __FILE__, __LINE__, #got)

/* Run @test as one case, which passes if all its checks hold. */
static inline bool tap_run(const char *name, void (*test)(void))
{
	unsigned int before = tap_failed_checks;

	test();
	return tap_ok(tap_failed_checks == before, "%s", name);
}

/* The program's exit status. */
static inline int tap_done(void)
{
	return tap_failed_cases || tap_failed_checks ? EXIT_FAILURE : EXIT_SUCCESS;
}

#endif
