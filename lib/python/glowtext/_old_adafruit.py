"""Adafruit_SSD1306, the library that Adafruit has retired, for `python -m glowtext.run --device`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._driver import Overrides
from .adafruit import SSD1306_I2C

if TYPE_CHECKING:
    from PIL.Image import Image

SSD1306_I2C_ADDRESS = 0x3C
SSD1306_EXTERNALVCC, SSD1306_SWITCHCAPVCC = 1, 2
SSD1306_SETCONTRAST = 0x81
SSD1306_NORMALDISPLAY, SSD1306_INVERTDISPLAY = 0xA6, 0xA7
SSD1306_DISPLAYOFF, SSD1306_DISPLAYON = 0xAE, 0xAF


class _Display(SSD1306_I2C):
    """This library starts narrow glass at the first column, where its successor centres it."""

    def _get_first_column(self) -> int:
        return 0


class SSD1306Base:
    width: int
    height: int
    _contrast: int

    def __init__(self, *_wiring: object, **_more_wiring: object) -> None:
        self._display = _Display(self.width, self.height, Overrides.device)

    def begin(self, vccstate: int = SSD1306_SWITCHCAPVCC) -> None:
        self._display.external_vcc = vccstate == SSD1306_EXTERNALVCC
        self._display.init_display()
        self.dim(False)

    def reset(self) -> None:
        self._display.init_display()

    def clear(self) -> None:
        self._display.fill(0)

    def image(self, image: Image) -> None:
        self._display.image(image)

    def display(self) -> None:
        self._display.show()

    def command(self, c: int) -> None:
        self._display.write_cmd(c)

    def set_contrast(self, contrast: int) -> None:
        self._display.contrast(contrast)

    def dim(self, dim: bool) -> None:
        self.set_contrast(0 if dim else self._contrast)


class SSD1306_128_64(SSD1306Base):
    width, height, _contrast = 128, 64, 0xCF


class SSD1306_128_32(SSD1306Base):
    width, height, _contrast = 128, 32, 0x8F


class SSD1306_96_16(SSD1306Base):
    width, height, _contrast = 96, 16, 0x8F
