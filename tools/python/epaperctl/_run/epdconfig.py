# SPDX-License-Identifier: GPL-2.0-only
"""Waveshare's epdconfig: the pins and the bus, which are the driver's now."""

from __future__ import annotations

import time
from types import SimpleNamespace
from typing import Any, NoReturn

from .._command import Error
from .messages import notice

PINS = {"RST_PIN": 17, "DC_PIN": 25, "CS_PIN": 8, "BUSY_PIN": 24, "PWR_PIN": 18, "MOSI_PIN": 10,
        "SCLK_PIN": 11, "CS_M_PIN": 8, "CS_S_PIN": 7}


def succeed(*arguments: object, **named: object) -> int:
    return 0


def delay_ms(delaytime: float) -> None:
    time.sleep(delaytime / 1000)


def send_raw(*arguments: object, **named: object) -> None:
    notice("this script sends the controller commands of its own; they are left out")


def digital_write(pin: int, value: int) -> None:
    if pin not in PINS.values():
        raise Error(f"epdconfig cannot drive GPIO {pin}; use gpiozero for pins of your own")


def digital_read(pin: int) -> NoReturn:
    # Any answer would keep some loop on BUSY spinning for ever.
    raise Error(f"epdconfig cannot read GPIO {pin}; the driver has the panel's pins, and "
                "gpiozero serves for others")


def contents() -> dict[str, Any]:
    names: dict[str, Any] = {
        **PINS,
        "module_init": succeed,
        "module_exit": succeed,
        "delay_ms": delay_ms,
        "digital_write": digital_write,
        "digital_read": digital_read,
        "spi_writebyte": send_raw,
        "spi_writebyte2": send_raw,
    }
    return {**names, "implementation": SimpleNamespace(**names)}
