# SPDX-License-Identifier: GPL-2.0-only

PKG_CONFIG ?= pkg-config

EPAPERCTL_DIR := tools/epaperctl
EPAPERCTL_OWN_SRCS := $(sort $(wildcard $(addprefix $(EPAPERCTL_DIR)/, \
	*.c doctor/*.c image/*.c waveform/*.c)))
EPAPERCTL_SRCS := $(EPAPERCTL_OWN_SRCS) $(addprefix drm/epaper_,chips.c panels.c wavefile.c)
EPAPERCTL_HEADERS := $(wildcard $(EPAPERCTL_DIR)/*.h $(EPAPERCTL_DIR)/*/*.h drm/*.h drm/*.def \
	tools/include/linux/*.h) dkms.conf
EPAPERCTL_PKGS := libdrm libexif libgif libjpeg libpng
EPAPERCTL_PACKAGES := pkgconf libdrm-dev libexif-dev libgif-dev libjpeg-dev libpng-dev
# DRM's mmap offsets need 64 bits on 32-bit systems too.
EPAPERCTL_CPPFLAGS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	-DEPAPER_VERSION=\"$(VERSION)\" -I$(EPAPERCTL_DIR) -Idrm -Itools/include
EPAPERCTL_WARNINGS := $(HOST_WARNINGS) -Wno-missing-field-initializers

# $(call epaperctl_link,compiler and flags,pkg-config) builds $@ from its C prerequisites.
epaperctl_link = mkdir -p $(@D) && $(1) $(EPAPERCTL_CPPFLAGS) $(EPAPERCTL_WARNINGS) \
	$$($(2) --cflags $(EPAPERCTL_PKGS)) -o $@ $(filter %.c %.o,$^) \
	$$($(2) --libs $(EPAPERCTL_PKGS)) -lm

.PHONY: epaperctl

epaperctl: $(BUILD)/epaperctl ## build the command

$(BUILD)/epaperctl: $(EPAPERCTL_SRCS) $(EPAPERCTL_HEADERS)
	@echo "  CC      $@"
	@$(call epaperctl_link,$(CC) -O2 $(CPPFLAGS) $(CFLAGS) $(LDFLAGS),$(PKG_CONFIG))

$(BUILD)/arm64/epaperctl: $(EPAPERCTL_SRCS) $(EPAPERCTL_HEADERS) | sysroot
	@$(call epaperctl_link,$(GUEST_CC) -O2 -Werror,$(GUEST_PKG_CONFIG))

-include $(EPAPERCTL_DIR)/tests/rules.mk
