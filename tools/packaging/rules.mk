# SPDX-License-Identifier: GPL-2.0-only

# What it takes to build everything but the module's kernel headers; debian/control agrees.
INSTALL_PACKAGES = cpp device-tree-compiler gcc libc6-dev $(EPAPERCTL_PACKAGES)
DEB_PACKAGES = $(INSTALL_PACKAGES) build-essential debhelper dh-dkms

.PHONY: install uninstall deb

# Not a default that another target gives it.
install: export INSTALL_PANEL = $(if $(filter-out file,$(origin PANEL)),$(PANEL))
install uninstall deb: export VERSION := $(VERSION)

install: ## install the driver (DKMS), overlay and epaperctl; PANEL= also sets up config.txt
	@tools/packaging/install.sh install "$$INSTALL_PANEL" dkms $(INSTALL_PACKAGES)

uninstall: ## undo "make install"
	@tools/packaging/install.sh uninstall

deb: ## build the packages epaper-dkms and epaper-tools in build/deb
	@tools/testing/lib/install-packages.sh $(DEB_PACKAGES)
	@tools/packaging/build-debs.sh

TEST_PACKAGES += build-essential ccache debhelper dh-dkms git lintian
HOST_TESTS += $(wildcard tools/packaging/tests/test-*.sh)
# test-install.sh runs it, on the module that DKMS built.
GUEST_TOOLS += tools/packaging/tests/installed.c
GUEST_PROGRAMS_installed = $(BUILD)/arm64/epaperctl
