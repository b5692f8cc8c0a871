# SPDX-License-Identifier: GPL-2.0-only
"""What "epaperctl run" puts in the place of Waveshare's and Pimoroni's libraries.

Documentation/development/python.md says how the files fit together.
"""
