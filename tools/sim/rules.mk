# SPDX-License-Identifier: GPL-2.0-only
#
# The models on the host: the replay tool and the models' own tests.

SIM_BUILD := $(BUILD)/sim
SIM_REPLAY := $(SIM_BUILD)/epaper-replay
SIM_CFLAGS := -std=gnu11 -D_GNU_SOURCE -Itools/testing/lib
SIM_LIBS := -lpng -lz
SIM_HEADERS := $(wildcard tools/sim/model/*.h tools/sim/host/*.h tools/sim/tests/*.h) \
	tools/testing/lib/tap.h
SIM_LIBRARY := $(wildcard tools/sim/model/*.c) \
	$(filter-out %/replay.c,$(wildcard tools/sim/host/*.c))
SIM_OBJECTS := $(SIM_LIBRARY:tools/sim/%.c=$(SIM_BUILD)/%.o)
SIM_TESTS := $(patsubst tools/sim/tests/%.c,$(SIM_BUILD)/%,$(wildcard tools/sim/tests/test-*.c))

TEST_PACKAGES += libpng-dev zlib1g-dev
HOST_TESTS += $(SIM_TESTS) $(wildcard tools/sim/tests/test-*.sh)
HOST_TEST_DEPS += $(SIM_REPLAY)
GUEST_SUITES += tools/sim/tests/guest/simulator.c
TIDY_GROUPS += sim
TIDY_SRCS_sim := $(wildcard tools/sim/model/*.c tools/sim/host/*.c tools/sim/tests/*.c)
TIDY_FLAGS_sim := $(SIM_CFLAGS)

.PHONY: replay

replay: $(SIM_REPLAY) ## build epaper-replay, which runs a vendor's trace through the models

$(SIM_BUILD)/%.o: tools/sim/%.c $(SIM_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(SIM_CFLAGS) $(HOST_WARNINGS) -Werror $(SANITIZE) -O1 -g -c -o $@ $<

$(SIM_REPLAY): $(SIM_BUILD)/host/replay.o $(SIM_OBJECTS)
	$(CC) $(SANITIZE) -o $@ $^ $(SIM_LIBS)

$(SIM_TESTS): $(SIM_BUILD)/%: $(SIM_BUILD)/tests/%.o $(SIM_BUILD)/tests/script.o $(SIM_OBJECTS)
	$(CC) $(SANITIZE) -o $@ $^ $(SIM_LIBS)
