"""Blinka's busio.I2C and busio.SPI, as buses for a panel. Other chips may share them, so each write takes the lock."""

import time
from typing import Any

_I2C_COMMANDS, _I2C_DATA = 0x00, 0x40


def _lock(bus: Any) -> None:
    while not bus.try_lock():
        time.sleep(0)


class I2cBus:
    def __init__(self, i2c: Any, address: int) -> None:
        self._i2c, self._address = i2c, address

    def _write(self, message: bytes) -> None:
        _lock(self._i2c)
        try:
            self._i2c.writeto(self._address, message)
        finally:
            self._i2c.unlock()

    def command(self, *values: int) -> None:
        self._write(bytes((_I2C_COMMANDS, *values)))

    def data(self, values: list[int]) -> None:
        self._write(bytes((_I2C_DATA, *values)))


class SpiBus:
    """`settings` are those of busio.SPI.configure. `cs` is None where the kernel drives chip select."""

    def __init__(self, spi: Any, dc: Any, cs: Any, **settings: int) -> None:
        self._spi, self._dc, self._cs, self._settings = spi, dc, cs, settings
        dc.switch_to_output(value=False)
        if cs:
            cs.switch_to_output(value=True)

    def _select(self, is_selected: bool) -> None:
        if self._cs:
            self._cs.value = not is_selected

    def _write(self, values: bytearray, is_data: bool) -> None:
        _lock(self._spi)
        try:
            self._spi.configure(**self._settings)
            self._dc.value = is_data
            self._select(True)
            self._spi.write(values)
        finally:
            self._select(False)
            self._spi.unlock()

    def command(self, *values: int) -> None:
        self._write(bytearray(values), False)

    def data(self, values: list[int]) -> None:
        self._write(bytearray(values), True)
