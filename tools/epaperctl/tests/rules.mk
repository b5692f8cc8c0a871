# SPDX-License-Identifier: GPL-2.0-only
#
# The host tests run a build of epaperctl that has sanitizers, and that takes the current
# directory for the root of the system: it cannot reach a real panel or bus.

CTL_TESTS := $(EPAPERCTL_DIR)/tests
CTL_BUILD := $(BUILD)/epaperctl-tests
CTL_CC := $(CC) -O1 -g -Werror $(SANITIZE) -DROOT=\".\"
CTL_OBJECTS := $(EPAPERCTL_SRCS:%.c=$(CTL_BUILD)/%.o)
CTL_MOCKED := -Wl,--wrap=ioctl,--wrap=klogctl,--wrap=sysfs_write
CTL_FUZZ_CC := clang -O1 -g $(SANITIZE) -fsanitize=fuzzer
CTL_FUZZ_OBJECTS := $(patsubst %.c,$(CTL_BUILD)/clang/%.o, \
	$(filter-out %/main.c,$(EPAPERCTL_SRCS)) $(CTL_TESTS)/fuzz.c)
FUZZ_SECONDS ?= 60

TEST_PACKAGES += $(EPAPERCTL_PACKAGES) $(EPAPERCTL_RECOMMENDS) bash-completion fonts-dejavu-core \
	groff-base jq libavif-bin libheif-examples libjpeg-turbo-progs libtiff-tools netpbm python3-pil time
HOST_TESTS += $(wildcard $(CTL_TESTS)/test-*.sh)
HOST_TEST_DEPS += $(BUILD)/epaperctl $(addprefix $(CTL_BUILD)/,epaperctl fuzz make-image)
BENCHES += bench-epaperctl bench-pictures
TIDY_GROUPS += epaperctl
TIDY_SRCS_epaperctl := $(EPAPERCTL_OWN_SRCS) $(wildcard $(CTL_TESTS)/*.c)
TIDY_FLAGS_epaperctl = $(EPAPERCTL_CPPFLAGS) \
	$(patsubst -I%,-isystem%,$(shell $(PKG_CONFIG) --cflags $(EPAPERCTL_PKGS)))

GUEST_SUITES += $(CTL_TESTS)/guest/epaperctl.c
GUEST_SRCS_epaperctl := $(filter-out %/epaperctl.c,$(wildcard $(CTL_TESTS)/guest/*.c))
GUEST_PROGRAMS_epaperctl := $(BUILD)/arm64/epaperctl

.PHONY: bench-epaperctl bench-pictures fuzz fuzz-packages

$(CTL_BUILD)/%.o: %.c dkms.conf
	@$(call epaperctl_compile,$(CTL_CC),$(PKG_CONFIG))

$(CTL_BUILD)/epaperctl: $(CTL_OBJECTS) $(CTL_BUILD)/$(CTL_TESTS)/mock.o
	@$(call epaperctl_link,$(CTL_CC) $(CTL_MOCKED),$(PKG_CONFIG))

$(CTL_BUILD)/fuzz: $(filter-out %/main.o,$(CTL_OBJECTS)) \
		$(addprefix $(CTL_BUILD)/$(CTL_TESTS)/,fuzz.o mutate.o)
	@$(call epaperctl_link,$(CTL_CC),$(PKG_CONFIG))

fuzz-packages:
	@tools/testing/lib/install-packages.sh clang libclang-rt-dev $(EPAPERCTL_PACKAGES)

$(CTL_BUILD)/clang/%.o: %.c dkms.conf | fuzz-packages
	@$(call epaperctl_compile,$(CTL_FUZZ_CC),$(PKG_CONFIG))

$(CTL_BUILD)/libfuzzer: $(CTL_FUZZ_OBJECTS)
	@$(call epaperctl_link,$(CTL_FUZZ_CC),$(PKG_CONFIG))

$(CTL_BUILD)/make-image: $(BUILD)/objects/$(CTL_TESTS)/make-image.o
	@$(call epaperctl_link,$(CC),$(PKG_CONFIG))

-include $(CTL_OBJECTS:.o=.d) $(CTL_FUZZ_OBJECTS:.o=.d) $(wildcard $(CTL_BUILD)/$(CTL_TESTS)/*.d)

bench-epaperctl: $(BUILD)/epaperctl $(CTL_BUILD)/make-image
	@tools/testing/lib/install-packages.sh libjpeg-turbo-progs python3-pil time
	@$(CTL_TESTS)/bench.sh

bench-pictures: $(BUILD)/epaperctl
	@tools/testing/lib/install-packages.sh mate-backgrounds python3-pil python3-skimage
	@/usr/bin/python3 $(CTL_TESTS)/quality.py $(BUILD)/epaperctl

fuzz: $(CTL_BUILD)/libfuzzer $(CTL_BUILD)/make-image ## fuzz the waveform and image parsers, FUZZ_SECONDS= each
	@$(CTL_TESTS)/fuzz-long.sh $(FUZZ_SECONDS)
