# SPDX-License-Identifier: GPL-2.0-only

DESKTOP_SRCS := $(wildcard $(GUEST_DIR)/suites/desktop/*.c)
GUEST_SRCS_buffers := $(DESKTOP_SRCS)
GUEST_SRCS_compositors := $(DESKTOP_SRCS)
GUEST_SRCS_console := $(DESKTOP_SRCS) $(wildcard $(GUEST_DIR)/suites/console/*.c) \
	$(GUEST_DIR)/suites/manual/table.c
GUEST_PROGRAMS_console := $(BUILD)/arm64/epaperctl

.PHONY: screenshots

screenshots: ## take the manual's pictures of the console and the compositors anew
	@$(MAKE) test-guest T="console/shell compositors/@(alone|spectra6)"
	@mkdir -p Documentation/images
	cp $(patsubst %,$(GUEST_BUILD)/output/console/%.png,console console-invert console-spectra6) \
		$(patsubst %,$(GUEST_BUILD)/output/compositors/%.png,weston labwc sway weston-spectra6) \
		Documentation/images/
