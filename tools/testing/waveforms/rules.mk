# SPDX-License-Identifier: GPL-2.0-only
#
# The built-in waveforms, put through epaperctl's analysis.

WAVEFORMS_TEST := tools/testing/waveforms/test-built-in.c
WAVEFORMS_CFLAGS := -std=gnu11 -D_GNU_SOURCE -Itools/epaperctl -Itools/testing/lib $(TABLE_FLAGS)

HOST_TESTS += $(BUILD)/waveforms/test-built-in
TIDY_GROUPS += waveforms
TIDY_SRCS_waveforms := $(WAVEFORMS_TEST)
TIDY_FLAGS_waveforms := $(WAVEFORMS_CFLAGS)

$(BUILD)/waveforms/test-built-in: $(WAVEFORMS_TEST) $(patsubst %.c,$(BUILD)/objects/%.o, \
		$(TABLE_SRCS) $(addprefix tools/epaperctl/waveform/,analyse.c solomon.c ultrachip.c))
	@mkdir -p $(@D)
	$(CC) $(WAVEFORMS_CFLAGS) $(HOST_WARNINGS) -Werror -O1 -g -o $@ $^ -lm
