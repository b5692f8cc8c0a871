/* SPDX-License-Identifier: GPL-2.0-only */
/* The same numbers on every machine: xorshift64*, from a fixed seed. */
#ifndef UNIT_RANDOM_H
#define UNIT_RANDOM_H

#include <linux/types.h>

static inline u32 random_u32(void)
{
	static u64 state = 0x9e3779b97f4a7c15ULL;

	state ^= state >> 12;
	state ^= state << 25;
	state ^= state >> 27;

	return (state * 0x2545f4914f6cdd1dULL) >> 32;
}

/* Both ends are included. */
static inline unsigned int random_in(unsigned int low, unsigned int high)
{
	return low + random_u32() % ((u64)(high - low) + 1);
}

#endif
