# SPDX-License-Identifier: GPL-2.0-only

PKG_CONFIG ?= pkg-config

EPAPERCTL_DIR := tools/epaperctl
EPAPERCTL_OWN_SRCS := $(filter-out $(EPAPERCTL_DIR)/tests/%, \
	$(sort $(wildcard $(addprefix $(EPAPERCTL_DIR)/,*.c */*.c */*/*.c))))
# The driver's tables and parsers, which the command shares.
EPAPERCTL_DRM_SRCS := $(TABLE_SRCS) drm/refresh/wavefile.c
EPAPERCTL_SRCS := $(EPAPERCTL_OWN_SRCS) $(EPAPERCTL_DRM_SRCS)
EPAPERCTL_PKGS := libdrm libexif libgif libjpeg libpng
EPAPERCTL_PACKAGES := pkgconf libdrm-dev libexif-dev libgif-dev libjpeg-dev libpng-dev
# Loaded when an image needs them.
EPAPERCTL_RECOMMENDS := libheif1 liblcms2-2 librsvg2-2 libtiff6 libwebpdemux2
# DRM's mmap offsets need 64 bits on 32-bit systems too.
EPAPERCTL_CPPFLAGS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	-DEPAPER_VERSION=\"$(VERSION)\" -I$(EPAPERCTL_DIR) $(TABLE_FLAGS)
EPAPERCTL_WARNINGS := $(HOST_WARNINGS) -Wno-missing-field-initializers

# $(call epaperctl_compile,compiler and flags,pkg-config) builds the object $@ from $<.
epaperctl_compile = mkdir -p $(@D) && $(1) $(EPAPERCTL_CPPFLAGS) $(EPAPERCTL_WARNINGS) \
	$$($(2) --cflags $(EPAPERCTL_PKGS)) -MMD -MP -c -o $@ $<
# $(call epaperctl_link,compiler and flags,pkg-config) builds the program $@ from its objects.
epaperctl_link = $(1) -o $@ $(filter %.o,$^) $$($(2) --libs $(EPAPERCTL_PKGS)) -lm

EPAPERCTL_CC = $(CC) -O2 $(CPPFLAGS) $(CFLAGS)
EPAPERCTL_OBJECTS := $(EPAPERCTL_SRCS:%.c=$(BUILD)/objects/%.o)
EPAPERCTL_ARM64_OBJECTS := $(EPAPERCTL_SRCS:%.c=$(BUILD)/arm64/objects/%.o)

.PHONY: epaperctl

epaperctl: $(BUILD)/epaperctl ## build the command

$(BUILD)/objects/%.o: %.c dkms.conf
	@$(call epaperctl_compile,$(EPAPERCTL_CC),$(PKG_CONFIG))

$(BUILD)/epaperctl: $(EPAPERCTL_OBJECTS)
	@echo "  LD      $@"
	@$(call epaperctl_link,$(EPAPERCTL_CC) $(LDFLAGS),$(PKG_CONFIG))

$(BUILD)/arm64/objects/%.o: %.c dkms.conf | sysroot
	@$(call epaperctl_compile,$(GUEST_CC) -O2 -Werror,$(GUEST_PKG_CONFIG))

$(BUILD)/arm64/epaperctl: $(EPAPERCTL_ARM64_OBJECTS)
	@$(call epaperctl_link,$(GUEST_CC),$(GUEST_PKG_CONFIG))

-include $(EPAPERCTL_OBJECTS:.o=.d) $(EPAPERCTL_ARM64_OBJECTS:.o=.d)
-include $(EPAPERCTL_DIR)/tests/rules.mk
