# SPDX-License-Identifier: GPL-2.0-only
#
# The driver's benchmarks; see Documentation/development/performance.md.

BENCH_DIR := tools/testing/bench

BENCHES += bench-driver
GUEST_TOOLS += $(BENCH_DIR)/bench.c
GUEST_SRCS_bench := $(filter-out %/bench.c,$(wildcard $(BENCH_DIR)/*.c)) \
	$(addprefix tools/testing/guest/suites/refresh/,allocations.c scene.c)
GUEST_FLAGS_bench := -Itools/testing/guest/suites/refresh

.PHONY: bench-driver bench-module

bench-module:
	@$(BUILD_MODULE) $(KERNEL) bench $(BUILD)/kernel/$(KERNEL)/bench

bench-driver: guest-packages ## the driver's benchmarks alone; T= picks of glass colour packing memory idle
	@$(MAKE) -s -j$(JOBS) guest-bench bench-module replay
	@$(BENCH_DIR)/bench.sh $(KERNEL) '$(T)'
