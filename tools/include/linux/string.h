/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's string functions are those of the C library. */
#ifndef HOST_LINUX_STRING_H
#define HOST_LINUX_STRING_H

#include <string.h>

#endif
