# SPDX-License-Identifier: GPL-2.0-only
"""Image files to and from the command. Pillow is needed only by those who bring its images."""

from __future__ import annotations

import io
import struct
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PIL.Image import Image

INKS = {
    "black": (0, 0, 0),
    "white": (255, 255, 255),
    "yellow": (255, 255, 0),
    "red": (255, 0, 0),
    "blue": (0, 0, 255),
    "green": (0, 255, 0),
    "orange": (255, 128, 0),
    "dark": (85, 85, 85),
    "light": (170, 170, 170),
}

PNM_MODES = ("1", "L", "RGB")
PNG_MODES = (*PNM_MODES, "LA", "P", "RGBA", "I;16", "I;16B")
GREY_MODES = ("1", "L", "LA", "I;16", "I;16B")
PNG_SIGNATURE_SIZE = 8
PNG_CHUNK_HEADER = struct.Struct(">I4s")
PNG_CRC_SIZE = 4
ICC_COLOUR_SPACE = slice(16, 20)
EXIF_ORIENTATION = 0x0112
EXIF_UPRIGHT = 1


def in_png_mode(image: Image) -> Image:
    if image.mode in PNG_MODES:
        return image
    if image.mode == "I":
        # Pillow before 10.3 opens 16-bit greys so; what scripts compute stays within 8 bits.
        return image.convert("I;16" if image.format else "L")
    if image.mode == "La":
        return image.convert("LA")
    return image.convert("RGBA" if image.mode in ("PA", "RGBa") else "RGB")


def encode(image: Image) -> bytes:
    """An image file that keeps what the command acts on, and is quick to write and to read."""
    # Copies inherit the tag, although a script may have turned them. They have no format.
    exif = image.getexif() if image.format else None
    if exif and exif.get(EXIF_ORIENTATION, EXIF_UPRIGHT) == EXIF_UPRIGHT:
        exif = None
    profile = image.info.get("icc_profile")
    image = in_png_mode(image)
    # They also inherit the profile, whatever they have been converted to.
    space = b"GRAY" if image.mode in GREY_MODES else b"RGB "
    if profile and profile[ICC_COLOUR_SPACE] != space:
        profile = None

    file = io.BytesIO()
    if image.mode in PNM_MODES and not (exif or profile or "transparency" in image.info):
        # The command reads these rows whole, and those of a PBM or PGM pixel by pixel.
        (image if image.mode == "RGB" else image.convert("RGB")).save(file, "PPM")
    else:
        image.save(file, "PNG", compress_level=0, icc_profile=profile, exif=exif or b"")
    return file.getvalue()


def read_preview(png: bytes) -> tuple[tuple[int, int], dict[str, tuple[int, int, int]]]:
    """The size and the inks of a preview that the command wrote."""
    chunks = {}
    start = PNG_SIGNATURE_SIZE
    while b"PLTE" not in chunks:
        length, kind = PNG_CHUNK_HEADER.unpack_from(png, start)
        start += PNG_CHUNK_HEADER.size
        chunks[kind] = png[start:start + length]
        start += length + PNG_CRC_SIZE
    width, height = struct.unpack_from(">II", chunks[b"IHDR"])
    palette = set(struct.iter_unpack("BBB", chunks[b"PLTE"]))
    return (width, height), {name: rgb for name, rgb in INKS.items() if rgb in palette}
