# SPDX-License-Identifier: GPL-2.0-only
#
# The targets that run what the other rules.mk files list.

JOBS ?= 2
RUN_TESTS := tools/testing/lib/run-tests.sh

include tools/testing/guest/guest.mk

.PHONY: packages test test-host bench host-test-deps

packages: ## install the Debian packages that the tests need
	@tools/testing/lib/install-packages.sh $(sort $(TEST_PACKAGES))

# A second make, because rules may ask pkg-config about packages that have only just arrived.
host-test-deps: $(HOST_TEST_DEPS) $(HOST_TESTS)

test-host: packages ## run the tests that need no guest; T= picks programs by name
	@$(MAKE) -s -j$(JOBS) host-test-deps
	@$(RUN_TESTS) $(foreach test,$(HOST_TESTS),$(if $(findstring $(or $(T),/),$(test)),$(test)))

test: test-host ## run all tests

bench: packages ## run the benchmarks
	@$(foreach bench,$(BENCHES),$(MAKE) -s $(bench) &&) true
