# SPDX-License-Identifier: GPL-2.0-only

GUEST_SRCS_faults := $(wildcard $(GUEST_DIR)/suites/faults/*.c)
GUEST_PROGRAMS_faults := $(BUILD)/arm64/epaperctl

SEED := 1
COMMITS := 100000
BINDS := 200

.PHONY: soak

soak: export TEST_TIMEOUT ?= 14400
soak: export GUEST_TIMEOUT ?= 14400
soak: debug-kernel ## random commits, faults and bind cycles on the debug kernel; SEED=, COMMITS=, BINDS=
	@$(MAKE) -s test-guest KERNEL=debug T=faults/soak \
		GUEST_ENV="SEED=$(SEED) COMMITS=$(COMMITS) BINDS=$(BINDS)"
