# SPDX-License-Identifier: GPL-2.0-only

.PHONY: overlays
overlays: $(BUILD)/epaper.dtbo ## build the Raspberry Pi overlay, build/epaper.dtbo

# dtc takes fragment names for unit addresses, and parameters such as dc-gpio for GPIO lists.
$(BUILD)/epaper.dtbo: dt-bindings/epaper-overlay.dts
	@mkdir -p $(@D)
	cpp -nostdinc -undef -x assembler-with-cpp -o $(@:.dtbo=.dts) $<
	dtc -@ -Wno-unit_address_vs_reg -Wno-gpios_property -I dts -O dtb -o $@ $(@:.dtbo=.dts)

TEST_PACKAGES += cpp device-tree-compiler dt-schema
HOST_TESTS += $(wildcard dt-bindings/tests/test-*.sh)
HOST_TEST_DEPS += $(BUILD)/epaper.dtbo $(BUILD)/epaper-schema.json

$(BUILD)/epaper-schema.json: dt-bindings/epaper.yaml
	@mkdir -p $(@D)
	dt-mk-schema -j -o $@ $(<D)

LIST_PANELS_SRCS := dt-bindings/tests/list-panels.c $(TABLE_SRCS)
HOST_TEST_DEPS += $(BUILD)/list-panels
TIDY_GROUPS += bindings
TIDY_SRCS_bindings := dt-bindings/tests/list-panels.c
TIDY_FLAGS_bindings := $(TABLE_FLAGS)

$(BUILD)/list-panels: $(LIST_PANELS_SRCS) $(TABLE_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(HOST_WARNINGS) -Wno-missing-field-initializers -Werror $(TIDY_FLAGS_bindings) \
		-o $@ $(LIST_PANELS_SRCS)

GUEST_SUITES += dt-bindings/tests/panel-table.c
GUEST_SRCS_panel-table := tools/testing/guest/suites/manual/table.c
