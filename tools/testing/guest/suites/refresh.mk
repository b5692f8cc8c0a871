# SPDX-License-Identifier: GPL-2.0-only

GUEST_SRCS_refresh := $(wildcard $(GUEST_DIR)/suites/refresh/*.c)
