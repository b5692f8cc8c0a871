// SPDX-License-Identifier: GPL-2.0-only
/* The chips point to their families, which user space only tells apart. */
#include "chips/family.h"

const struct epaper_family epaper_ssd16xx_family;
const struct epaper_family epaper_uc81xx_family;
