# SPDX-License-Identifier: GPL-2.0-only

GUEST_SRCS_chip := $(wildcard $(GUEST_DIR)/suites/chip/*.c $(GUEST_DIR)/suites/manual/*.c)
GUEST_PROGRAMS_chip := $(BUILD)/arm64/epaperctl
