# SPDX-License-Identifier: GPL-2.0-only
"""What "epaperctl run" tells its user. The script's logging is not ours to rely on."""

import functools
import sys


@functools.lru_cache(maxsize=None)
def notice(message: str) -> None:
    """Once each, since scripts loop."""
    print(f"epaperctl: {message}", file=sys.stderr)
