# SPDX-License-Identifier: GPL-2.0-only
#
# A suite that boots under systemd takes SYSTEMD_SRCS and SYSTEMD_DEPS.

SYSTEMD_SRCS := $(GUEST_DIR)/suites/system/systemd.c
SYSTEMD_DEPS := $(GUEST_BUILD)/installed.tar

GUEST_SRCS_system := $(wildcard $(addprefix $(GUEST_DIR)/suites/,system/*.c desktop/*.c)) \
	$(GUEST_DIR)/suites/console/terminal.c
GUEST_DEPS_system := $(SYSTEMD_DEPS)

# What "make install" lays out, with programs for the guest. Staging is quicker than finding out
# whether it is needed.
.PHONY: $(SYSTEMD_DEPS)

$(SYSTEMD_DEPS): $(BUILD)/epaper.dtbo $(BUILD)/arm64/epaperctl $(BUILD)/arm64/epaper-config
	@rm -rf $@.stage && mkdir -p $@.stage/built && cp $^ $@.stage/built
	@for part in config tools; do \
		BUILD=$@.stage/built VERSION=$(VERSION) \
			tools/packaging/stage.sh $$part $@.stage/root /usr/local || exit; \
	done
	@tar -cf $@ -C $@.stage/root .
