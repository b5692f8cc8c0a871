/* SPDX-License-Identifier: GPL-2.0-only */
/* The few kernel helpers that the models use, for user space. */
#ifndef SIM_HOST_PORT_H
#define SIM_HOST_PORT_H

#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

typedef uint8_t u8;
typedef int8_t s8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef long long s64;

#define S64_MAX LLONG_MAX
#define BITS_PER_BYTE 8

#define BIT(n) (1U << (n))
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define DIV_ROUND_UP(n, d) howmany(n, d)
#define min(a, b) MIN(a, b)
#define max(a, b) MAX(a, b)
#define __printf(string, first) __attribute__((__format__(__printf__, string, first)))

static inline s64 div_s64(s64 dividend, int divisor)
{
	return dividend / divisor;
}

static inline u8 bitrev8(u8 byte)
{
	u8 reversed = 0;

	for (int bit = 0; bit < BITS_PER_BYTE; bit++)
		reversed = reversed << 1 | (byte >> bit & 1);
	return reversed;
}

static inline int kstrtoint(const char *text, int base, int *result)
{
	char *end;
	long long value = strtoll(text, &end, base);

	if (end == text || *end || value < INT_MIN || value > INT_MAX)
		return -EINVAL;
	*result = (int)value;
	return 0;
}

#endif
