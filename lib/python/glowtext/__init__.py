"""Text in any language on small OLED panels.

    import glowtext
    panel = glowtext.Panel("ssd1306", "i2c:/dev/i2c-1")
    panel.show("Grüße, 世界")

A program written for luma.oled or Adafruit's SSD1306 driver runs unedited with `python -m glowtext.run`. See also
glowtext.luma, glowtext.adafruit and glowtext.pillow.
"""

from ._errors import (
    AccessError, ArgumentError, DeviceError, Error, FormatError, ModuleWarning, NotFoundError, ScreenWarning,
    TextWarning, UnsupportedError,
)
from ._fonts import Fonts, FontStats
from ._layout import Layout, Line, Metrics, escape
from ._link import Bus
from ._native import VERSION as _VERSION
from ._panel import Panel, PanelStats, list_modules
from ._picture import Picture
from ._screen import Box, Screen
from ._surface import Surface

__version__ = _VERSION
__all__ = [
    "AccessError", "ArgumentError", "Box", "Bus", "DeviceError", "Error", "FontStats", "Fonts", "FormatError",
    "Layout", "Line", "Metrics", "ModuleWarning", "NotFoundError", "Panel", "PanelStats", "Picture", "Screen",
    "ScreenWarning", "Surface", "TextWarning", "UnsupportedError", "escape", "list_modules",
]
