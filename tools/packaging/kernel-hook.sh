#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Ubuntu replaces the whole overlays directory with each kernel. The name of this hook sorts
# after zz-flash-kernel, which does that.

for tool in /usr/local/sbin/epaper-config /usr/sbin/epaper-config; do
	[ ! -x $tool ] || $tool --install-overlay >&2
done
# A missing overlay is no reason to fail the kernel's installation.
exit 0
