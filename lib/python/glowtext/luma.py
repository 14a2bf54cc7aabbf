"""luma.oled's devices, with glowtext sending the frames. Change one import:

    from glowtext.luma import ssd1306    # was: from luma.oled.device import ssd1306

The first argument is one of luma's serial interfaces, or a device string such as "i2c:/dev/i2c-1", "ft232h" or
"sim", which shows the panel in the terminal. This module needs luma.core, but not luma.oled.
"""

import warnings
from typing import Any

import luma.core.framebuffer

from . import _luma_constants, _luma_set_ups
from ._link import Bus
from ._luma_device import Device

__all__ = [
    "ssd1306", "ssd1305", "ssd1309", "ssd1315", "ssd1316", "ssd1322", "ssd1322_nhd", "ssd1325", "ssd1327", "ssd1362",
    "ssd1363", "sh1106", "sh1107", "sh1122", "ch1115",
]


class _MonoDevice(Device):
    _constants = _luma_constants.ssd1306

    def __init__(
        self, serial_interface: Bus | str | None = None, width: int = 128, height: int = 64, rotate: int = 0,
        **kwargs: Any,
    ) -> None:
        super().__init__(serial_interface, width, height, rotate, "1")


class _GrayDevice(Device):
    def __init__(
        self, serial_interface: Bus | str | None = None, width: int | None = None, height: int | None = None,
        rotate: int = 0, mode: str = "RGB", framebuffer: Any = None, **kwargs: Any,
    ) -> None:
        default_width, default_height = next(iter(self._set_ups))
        self.init_framebuffer(framebuffer)
        super().__init__(
            serial_interface, default_width if width is None else width, default_height if height is None else height,
            rotate, mode)

    def init_framebuffer(self, framebuffer: Any) -> None:
        """With luma's full_frame every frame is sent whole. With any other, glowtext finds what changed."""
        if isinstance(framebuffer, str):
            warnings.warn("give a framebuffer such as full_frame(), not its name", DeprecationWarning, stacklevel=3)
            framebuffer = getattr(luma.core.framebuffer, framebuffer)()
        self.framebuffer = framebuffer or luma.core.framebuffer.diff_to_previous()


class ssd1306(_MonoDevice):
    """A mono SSD1306: 128x64, 128x32, 96x16, 64x48 or 64x32."""

    _set_ups = _luma_set_ups.SSD1306


class ssd1309(ssd1306):
    """A mono SSD1309, in the SSD1306's sizes."""

    _set_ups = _luma_set_ups.SSD1309


class ssd1315(ssd1306):
    """A mono SSD1315, in the SSD1306's sizes."""

    _set_ups = _luma_set_ups.SSD1315


class _LowDevice(ssd1306):
    def __init__(
        self, serial_interface: Bus | str | None = None, width: int = 128, height: int = 32, rotate: int = 0,
        **kwargs: Any,
    ) -> None:
        super().__init__(serial_interface, width, height, rotate)


class ssd1305(_LowDevice):
    """A mono SSD1305: 128x32 or 128x64."""

    _set_ups = _luma_set_ups.SSD1305


class ssd1316(_LowDevice):
    """A mono SSD1316, by default 128x32. As in luma, it is set up as an SSD1306."""


class ch1115(_MonoDevice):
    """A mono CH1115, 128x64."""

    _set_ups = _luma_set_ups.CH1115


class sh1106(_MonoDevice):
    """A mono SH1106: 128x64, 128x32 or 128x128."""

    _set_ups = _luma_set_ups.SH1106


class sh1107(_MonoDevice):
    """A mono SH1107: 64x128, 80x128 or 128x128."""

    _set_ups = _luma_set_ups.SH1107

    def __init__(
        self, serial_interface: Bus | str | None = None, width: int = 64, height: int = 128, rotate: int = 0,
        **kwargs: Any,
    ) -> None:
        super().__init__(serial_interface, width, height, rotate)


class sh1122(_GrayDevice):
    """A gray SH1122, 256x64."""

    _set_ups = _luma_set_ups.SH1122


class ssd1322(_GrayDevice):
    """A gray SSD1322, by default 256x64: 256, 128 or 64 pixels wide, and 64, 48 or 32 high."""

    _set_ups = _luma_set_ups.SSD1322
    _constants = _luma_constants.ssd1322

    def command(self, cmd: int, *args: int) -> None:  # type: ignore[override]
        """Sends one command. This controller takes its arguments as data."""
        with self._driver.link.lock:
            super().command(cmd)
            if args:
                self.data(list(args))


class ssd1322_nhd(ssd1322):
    """Newhaven's 128x64 gray module, with an SSD1322. As in luma, `width` and `height` are ignored."""

    _set_ups = _luma_set_ups.SSD1322_NHD

    def __init__(
        self, serial_interface: Bus | str | None = None, width: int = 128, height: int = 64, rotate: int = 0,
        mode: str = "RGB", framebuffer: Any = None, **kwargs: Any,
    ) -> None:
        super().__init__(serial_interface, 128, 64, rotate, mode, framebuffer)


class ssd1363(ssd1322):
    """A gray SSD1363, 256x128."""

    _set_ups = _luma_set_ups.SSD1363


class _Ssd1327FamilyDevice(_GrayDevice):
    _REMAP, _NIBBLE_REMAP = 0xA0, 0x02

    def command(self, *cmd: int) -> None:
        """Sends commands to the controller. The next frame is then sent whole."""
        # glowtext packs each pair of pixels the other way round from luma, so a program's own remap must too.
        if len(cmd) > 1 and cmd[0] == self._REMAP:
            cmd = (cmd[0], cmd[1] ^ self._NIBBLE_REMAP, *cmd[2:])
        super().command(*cmd)


class ssd1325(_Ssd1327FamilyDevice):
    """A gray SSD1325, 128x64."""

    _set_ups = _luma_set_ups.SSD1325

    def contrast(self, level: int) -> None:
        """Sets the segment current. luma sends the level as it is, and this chip's highest is 127."""
        assert 0 <= level <= 255
        level = min(level, 127)
        self._change("contrast", 2 * level, self._const.SETCONTRAST, level)


class ssd1327(_Ssd1327FamilyDevice):
    """A gray SSD1327, 128x128."""

    _set_ups = _luma_set_ups.SSD1327


class ssd1362(_Ssd1327FamilyDevice):
    """A gray SSD1362, 256x64."""

    _set_ups = _luma_set_ups.SSD1362
