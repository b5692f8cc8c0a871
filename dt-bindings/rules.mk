# SPDX-License-Identifier: GPL-2.0-only

.PHONY: overlays
overlays: $(BUILD)/epaper.dtbo ## build the Raspberry Pi overlay, build/epaper.dtbo

$(BUILD)/epaper-panels.h: $(BUILD)/panel-lists
	$< overlay >$@

# dtc takes fragment names for unit addresses, and parameters such as dc-gpio for GPIO lists.
$(BUILD)/epaper.dtbo: dt-bindings/epaper-overlay.dts $(BUILD)/epaper-panels.h
	cpp -nostdinc -I$(BUILD) -undef -x assembler-with-cpp -o $(@:.dtbo=.dts) $<
	dtc -@ -Wno-unit_address_vs_reg -Wno-gpios_property -I dts -O dtb -o $@ $(@:.dtbo=.dts)

TEST_PACKAGES += cpp device-tree-compiler
HOST_TESTS += $(wildcard dt-bindings/tests/test-*.sh)
HOST_TEST_DEPS += $(BUILD)/epaper.dtbo $(BUILD)/epaper-schema.json $(BUILD)/guest/merge-overlay

$(BUILD)/epaper-schema.json: $(wildcard dt-bindings/*.yaml)
	@mkdir -p $(@D)
	dt-bindings/dt-schema.sh dt-mk-schema -j -o $@ $(<D)
