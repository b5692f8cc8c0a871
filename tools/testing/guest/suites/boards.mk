# SPDX-License-Identifier: GPL-2.0-only

GUEST_SRCS_boards := $(wildcard $(GUEST_DIR)/suites/boards/*.c $(GUEST_DIR)/suites/manual/*.c)
GUEST_DEPS_boards := $(patsubst $(SHARED)/traces/%.trace,$(GUEST_BUILD)/vendor/%.registers,\
	$(wildcard $(SHARED)/traces/waveshare-*.trace $(SHARED)/traces/inky-*.trace))

$(GUEST_BUILD)/vendor/%.registers: $(SHARED)/traces/%.trace $(BUILD)/sim/epaper-replay
	@mkdir -p $(@D)
	@$(BUILD)/sim/epaper-replay --registers $< >$@
