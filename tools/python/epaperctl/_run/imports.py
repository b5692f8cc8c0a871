# SPDX-License-Identifier: GPL-2.0-only
"""Telling which imports mean a vendor's library, wherever a script keeps its copy."""

from __future__ import annotations

import importlib
import os
import re
import sys
from collections.abc import Callable, Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType, TracebackType
from typing import Any

from .._command import Error
from .messages import notice

WAVESHARE_PACKAGE = "waveshare_epd"
WAVESHARE_MODULE = re.compile(r"epd\d+in\d+\w*")
# What the vendor's file has, and a script's own file of the same name has not.
WAVESHARE_MODULE_MARK = re.compile(rb"^class EPD\b.*\bsend_?command", re.M | re.S | re.I)
EPDCONFIG_MARK = re.compile(rb"def module_init\b")
INKY_FILES = ("inky.py", "phat.py", "eeprom.py")


class Adapter(Loader):
    """Loads a module whose contents are made at that time."""

    def __init__(self, contents: Callable[[], dict[str, Any]]) -> None:
        self.contents = contents

    def exec_module(self, module: ModuleType) -> None:
        vars(module).update(self.contents())


def adapt(name: str, contents: Callable[[], dict[str, Any]], package: bool = False) -> ModuleSpec:
    return ModuleSpec(name, Adapter(contents), origin="epaperctl run", is_package=package)


def find_copy(name: str, path: Sequence[str] | None) -> ModuleSpec | None:
    """What the import would find without us."""
    for finder in sys.meta_path:
        if not isinstance(finder, VendorFinder) and hasattr(finder, "find_spec"):
            if spec := finder.find_spec(name, path):
                return spec
    return None


def is_scripts_own(copy: ModuleSpec | None, mark: re.Pattern[bytes]) -> bool:
    if not copy:
        return False
    if not copy.origin or copy.submodule_search_locations is not None:
        return True
    if not copy.origin.endswith(".py") or not os.path.isfile(copy.origin):
        return False
    with open(copy.origin, "rb") as file:
        return not mark.search(file.read())


def is_inky(name: str, copy: ModuleSpec | None) -> bool:
    # With no origin it is a bare directory, such as a clone of the library's repository.
    if not copy or not copy.origin:
        return name == "inky"
    return any(all(os.path.exists(os.path.join(directory, file)) for file in INKY_FILES)
               for directory in copy.submodule_search_locations or ())


def is_adapted(name: str) -> bool:
    return isinstance(getattr(sys.modules.get(name), "__loader__", None), Adapter)


def epaper_package() -> dict[str, Any]:
    """The calls of the package that is published as waveshare-epaper."""
    from . import waveshare

    return {
        "epaper": lambda name: importlib.import_module(f"{WAVESHARE_PACKAGE}.{name}"),
        "modules": waveshare.module_names,
    }


class VendorFinder(MetaPathFinder):
    """The adapters are imported late: most Pythons that a launcher starts never draw."""

    def find_spec(self, name: str, path: Sequence[str] | None = None,
                  target: ModuleType | None = None) -> ModuleSpec | None:
        parent, _, leaf = name.rpartition(".")

        if parent.rpartition(".")[2] == "inky" and is_adapted(parent):
            from . import inky
            return adapt(name, lambda: inky.MODULES[leaf]) if leaf in inky.MODULES else None
        if leaf == "inky" and is_inky(name, find_copy(name, path)):
            from . import inky
            return adapt(name, lambda: inky.package(name), package=True)

        if WAVESHARE_MODULE.fullmatch(leaf):
            from . import waveshare
            copy = find_copy(name, path)
            if is_scripts_own(copy, WAVESHARE_MODULE_MARK):
                return None
            # The copy for an unlisted board is replaced too, to say what is wrong.
            if copy or waveshare.rows_of(leaf):
                return adapt(name, lambda: waveshare.module(leaf))
        elif leaf == "epdconfig" and not is_scripts_own(find_copy(name, path), EPDCONFIG_MARK):
            from . import epdconfig
            return adapt(name, epdconfig.contents)
        # Packages that exist are left, since people add files of their own to them.
        elif leaf == WAVESHARE_PACKAGE and not find_copy(name, path):
            return adapt(name, dict, package=True)
        elif name == "epaper" and not find_copy(name, path):
            return adapt(name, epaper_package)
        return None


def install() -> None:
    report_exception = sys.excepthook

    def report(kind: type[BaseException], error: BaseException,
               traceback: TracebackType | None) -> None:
        if isinstance(error, Error):
            notice(str(error))
        else:
            report_exception(kind, error, traceback)

    sys.excepthook = report
    sys.meta_path.insert(0, VendorFinder())
