# SPDX-License-Identifier: GPL-2.0-only
#
# What is made from the panel table; see Documentation/development/adding-a-panel.md.

LISTS_SRCS := $(wildcard tools/panels/lists/*.c)
# These are read where nothing is built, so they are committed with their lists in them.
LISTS_FILES := dt-bindings/epaper.yaml Documentation/panels.md Documentation/device-tree.md
export LISTS_FILES

HOST_TESTS += tools/panels/test-tables.sh
HOST_TEST_DEPS += $(BUILD)/panel-lists
TIDY_GROUPS += lists
TIDY_SRCS_lists := $(LISTS_SRCS)
TIDY_FLAGS_lists := -std=gnu11 -D_GNU_SOURCE $(TABLE_FLAGS)

LISTS_OBJECTS := $(patsubst %.c,$(BUILD)/lists/%.o,$(LISTS_SRCS) $(TABLE_SRCS))

$(BUILD)/lists/%.o: %.c
	@mkdir -p $(@D)
	@$(CC) $(TIDY_FLAGS_lists) $(HOST_WARNINGS) -Wno-missing-field-initializers -MMD -MP -c -o $@ $<

$(BUILD)/panel-lists: $(LISTS_OBJECTS)
	@$(CC) -o $@ $^

-include $(LISTS_OBJECTS:.o=.d)

.PHONY: tables

tables: $(BUILD)/panel-lists ## renew the lists of panels in the schema and the manual
	@for file in $(LISTS_FILES); do \
		$< --fill <$$file >$(BUILD)/filled || exit; \
		cmp -s $(BUILD)/filled $$file || { cp $(BUILD)/filled $$file && echo "Renewed $$file"; }; \
	done
