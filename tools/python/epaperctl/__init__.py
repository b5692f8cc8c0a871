# SPDX-License-Identifier: GPL-2.0-only
"""Show pictures on an e-paper panel.

    import epaperctl

    panel = epaperctl.open()
    panel.show("photo.jpg")

The epaperctl command does the work, so a picture comes out the same either way.
"""

from ._command import Error
from ._panel import Panel, open, preview

__all__ = ["Error", "Panel", "open", "preview"]
