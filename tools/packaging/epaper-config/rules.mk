# SPDX-License-Identifier: GPL-2.0-only
#
# epaper-config shares epaperctl's objects, but needs no library: the installer builds it first.

CONFIG_OWN_SRCS := $(wildcard tools/packaging/epaper-config/*.c)
CONFIG_SRCS := $(CONFIG_OWN_SRCS) $(TABLE_SRCS) $(wildcard $(EPAPERCTL_DIR)/boot/*.c) \
	$(addprefix $(EPAPERCTL_DIR)/,eeprom.c names.c pool.c search.c spelling.c sysfs.c util.c)
CONFIG_OBJECTS := $(CONFIG_SRCS:%.c=$(BUILD)/objects/%.o)

$(CONFIG_OBJECTS): PKG_CONFIG := true

$(BUILD)/epaper-config: $(CONFIG_OBJECTS)
	@$(EPAPERCTL_CC) $(LDFLAGS) -o $@ $^

$(BUILD)/arm64/epaper-config: $(CONFIG_SRCS:%.c=$(BUILD)/arm64/objects/%.o)
	@$(GUEST_CC) -o $@ $^

# Like the tests' epaperctl, it takes the current directory for the root of the system.
$(CTL_BUILD)/epaper-config: $(CONFIG_SRCS:%.c=$(CTL_BUILD)/%.o) $(CTL_BUILD)/$(CTL_TESTS)/mock.o \
		$(BUILD)/epaper.dtbo
	@$(CTL_CC) $(CTL_MOCKED) -o $@ $(filter %.o,$^)
	@cp $(BUILD)/epaper.dtbo $(@D)

HOST_TEST_DEPS += $(BUILD)/epaper-config $(CTL_BUILD)/epaper-config
TIDY_GROUPS += config
TIDY_SRCS_config := $(CONFIG_OWN_SRCS)
TIDY_FLAGS_config := $(EPAPERCTL_CPPFLAGS)

-include $(foreach dir,$(BUILD)/objects $(BUILD)/arm64/objects $(CTL_BUILD), \
	$(CONFIG_OWN_SRCS:%.c=$(dir)/%.d))
