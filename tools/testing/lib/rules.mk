# SPDX-License-Identifier: GPL-2.0-only

HOST_TESTS += tools/testing/lib/test-runner.sh tools/testing/lint/test-linters.sh
