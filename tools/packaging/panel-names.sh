#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Lists the panels from the table's source, so that a name can be checked before any tool is
# installed.
exec sed -n '/NO_BOARD/!s/^EPAPER_PANEL("[a-z]*", "\([^"]*\)",.*/\1/p' \
	"$(dirname "$0")"/../../drm/panels/*.def
