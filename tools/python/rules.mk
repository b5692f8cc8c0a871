# SPDX-License-Identifier: GPL-2.0-only
#
# The Python module, and the adapters of "epaperctl run".

PYTHON_DIR := tools/python
# Debian's own, which sees Debian's packages.
PYTHON := /usr/bin/python3
WHEEL_PACKAGES := python3-pip python3-setuptools python3-wheel

TEST_PACKAGES += $(WHEEL_PACKAGES) git python3-numpy python3-pil python3-venv python3-wheel-whl
HOST_TESTS += $(wildcard $(PYTHON_DIR)/tests/test-*)
GUEST_SUITES += $(PYTHON_DIR)/tests/guest/python.c
GUEST_TOOLS += $(PYTHON_DIR)/tests/guest/python-bench.c
BENCHES += bench-python
$(foreach suite,python python-bench,\
	$(eval GUEST_SRCS_$(suite) = $$(SYSTEMD_SRCS))\
	$(eval GUEST_DEPS_$(suite) = $$(SYSTEMD_DEPS))\
	$(eval GUEST_FLAGS_$(suite) = -I$$(GUEST_DIR)/suites))

.PHONY: wheel bench-python

# A command that is not installed finds the adapters through this.
$(BUILD)/epaperctl: | $(BUILD)/python
$(BUILD)/python:
	@mkdir -p $(@D) && ln -sfnr $(PYTHON_DIR) $@

# From a copy, since setuptools leaves its work among the sources.
wheel: ## build the Python module's wheel in build/wheel
	@tools/testing/lib/install-packages.sh $(WHEEL_PACKAGES)
	@rm -rf $(BUILD)/wheel && mkdir -p $(BUILD)/wheel/source
	@cp -r $(PYTHON_DIR)/pyproject.toml $(PYTHON_DIR)/epaperctl $(BUILD)/wheel/source
	@$(PYTHON) -m pip wheel --quiet --no-index --no-build-isolation --no-cache-dir \
		--wheel-dir $(BUILD)/wheel $(abspath $(BUILD)/wheel/source)
	@rm -rf $(BUILD)/wheel/source && ls $(BUILD)/wheel/*.whl

bench-python: guest-packages ## how busy a loop through the Python module keeps the glass
	@$(MAKE) -s -j$(JOBS) guest-python-bench
	@printf '\nSmall changes through the Python module\n'
	@bash -o pipefail -c "$(GUEST_RUN) $(KERNEL) python-bench | sed -u '/^ok - /d; s/^# /  /'"
