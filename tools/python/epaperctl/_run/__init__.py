# SPDX-License-Identifier: GPL-2.0-only
"""What "epaperctl run" puts in the place of Waveshare's and Pimoroni's libraries.

    site/sitecustomize   starts every Python under the command, and installs
    imports              which answers a script's imports with
    waveshare, inky      whose calls make a
    frame                that
    glass                shows on the panel which fits the script's row of
    boards
"""
