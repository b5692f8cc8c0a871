/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's bit masks. */
#ifndef HOST_LINUX_BITS_H
#define HOST_LINUX_BITS_H

#ifndef BIT
#define BIT(n) (1UL << (n))
#endif
#define BIT_ULL(n) (1ULL << (n))
#define GENMASK(high, low) (BIT((high) + 1) - BIT(low))

#endif
