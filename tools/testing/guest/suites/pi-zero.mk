# SPDX-License-Identifier: GPL-2.0-only

GUEST_TOOLS += $(GUEST_DIR)/suites/pi-zero/pi-zero.c

.PHONY: test-pi-zero

# Its programs are for another processor, and so have a directory of their own.
test-pi-zero: ## run the driver on an emulated Pi Zero: ARMv6, and the Pi's SPI and GPIO drivers
	@tools/testing/lib/install-packages.sh $(PI_ZERO_PACKAGES)
	@$(MAKE) -s test-guest KERNEL=pi-zero BUILD=$(BUILD)/pi-zero T='$(or $(T),pi-zero)'
