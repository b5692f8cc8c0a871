# SPDX-License-Identifier: GPL-2.0-only

BOARDS_SRCS := $(wildcard $(GUEST_DIR)/suites/boards/*.c)
# The traces that the families' lists name.
BOARDS_TRACES := $(filter $(shell grep -hoE '\<(waveshare|inky)-[[:alnum:]_-]+' $(BOARDS_SRCS)),\
	$(basename $(basename $(notdir $(wildcard $(SHARED)/traces/*.trace \
	$(SHARED)/boards/traces/*.trace.gz)))))

GUEST_SRCS_boards := $(BOARDS_SRCS) $(wildcard $(GUEST_DIR)/suites/manual/*.c) $(TABLE_SRCS)
GUEST_FLAGS_boards := $(TABLE_FLAGS) -Itools
GUEST_DEPS_boards := $(BOARDS_TRACES:%=$(GUEST_BUILD)/vendor/%.steps)

$(GUEST_BUILD)/suites/boards: $(TABLE_HEADERS)

define replay_steps
@mkdir -p $(@D)
@$(BUILD)/sim/epaper-replay --steps $(abspath $<) >$@
endef

$(GUEST_BUILD)/vendor/%.steps: $(SHARED)/traces/%.trace $(BUILD)/sim/epaper-replay
	$(replay_steps)

$(GUEST_BUILD)/vendor/%.steps: $(SHARED)/boards/traces/%.trace.gz $(BUILD)/sim/epaper-replay
	$(replay_steps)
