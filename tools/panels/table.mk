# SPDX-License-Identifier: GPL-2.0-only
#
# The panel table for user space: what a program compiles and includes to have it.

TABLE_OWN_SRCS := tools/panels/boards.c tools/panels/families.c
TABLE_SRCS := $(TABLE_OWN_SRCS) $(wildcard drm/chips/*_chips.c) drm/ink/palette.c drm/panels/table.c
TABLE_HEADERS := $(wildcard drm/*/*.h drm/panels/*.def tools/panels/*.h)
TABLE_FLAGS := -Idrm -Itools/include -Itools/panels

TIDY_GROUPS += table
TIDY_SRCS_table := $(TABLE_OWN_SRCS)
TIDY_FLAGS_table := $(TABLE_FLAGS)
