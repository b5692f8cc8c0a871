# SPDX-License-Identifier: GPL-2.0-only
#
# What runs on other kernels and machines than "make test" has.

SHORT_SET := pictures/@(hink-e0266a85|hink-e0213a216)/@(kms|modetest|fbcon|fbdev|rotate-90)
SHORT_SET += device/hink-e0213a01/@(loading|picture|busy)
SHORT_SET += console/@(idle|typing-turned|colours|fbdev-|returns|unused) buffers/import
SHORT_SET += console/keep-until-@(attribute|compositor|key-sudo) modes
SHORT_SET += faults/wires/@(pair/second-leaves|reads/no-half-duplex)

# The newest kernel is the likest to those that have no drm_simple_display_pipe.
NO_PIPE_KERNEL := backports
NO_PIPE_DRIVER := $(BUILD)/kernel/$(NO_PIPE_KERNEL)/driver-no-pipe

.PHONY: test-short test-16k test-no-pipe test-pi-zero no-pipe-driver

test-short: ## run the short set of guest tests; KERNEL= as for cross
	@$(MAKE) -s test-guest T='$(or $(T),$(SHORT_SET))'

test-16k: ## run the short set on 16K pages, as a Pi 5 has
	@$(MAKE) -s test-short KERNEL=16k

no-pipe-driver:
	@$(BUILD_MODULE) $(NO_PIPE_KERNEL) driver $(NO_PIPE_DRIVER) EPAPER_NO_SIMPLE_PIPE=1

test-no-pipe: guest-packages ## run the short set as on a kernel without drm_simple_display_pipe
	@$(MAKE) -s no-pipe-driver
	@! nm -u $(NO_PIPE_DRIVER)/drm/epaper.ko | grep drm_simple_
	@GUEST_DRIVER=$(NO_PIPE_DRIVER)/drm/epaper.ko $(MAKE) -s test-short KERNEL=$(NO_PIPE_KERNEL)

# Its programs are for another processor, and so have a directory of their own.
PI_ZERO := KERNEL=pi-zero BUILD=$(BUILD)/pi-zero

test-pi-zero: ## run the driver on an emulated Pi Zero: ARMv6, and the Pi's SPI and GPIO drivers
	@tools/testing/lib/install-packages.sh $(PI_ZERO_PACKAGES)
	@$(MAKE) -s test-guest $(PI_ZERO) T='$(or $(T),pi-zero)'
