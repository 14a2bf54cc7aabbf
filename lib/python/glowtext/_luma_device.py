"""What the classes of glowtext.luma share."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, ClassVar

import luma.core.device
import luma.core.error
import luma.core.framebuffer
import luma.core.interface.serial
from PIL import Image

from . import _luma_constants, _luma_set_ups
from ._driver import I2C_SEGMENT_COST, Driver, Overrides
from ._errors import DeviceError
from ._link import SEGMENT_COST, Bus
from ._surface import Surface

_LUMA_ERRORS = {
    "not_found": luma.core.error.DeviceNotFoundError,
    "nak": luma.core.error.DeviceNotFoundError,
    "disconnected": luma.core.error.DeviceNotFoundError,
    "permission": luma.core.error.DevicePermissionError,
}


def _call(function: Callable[..., Any], *arguments: object) -> Any:
    """Raises luma's exception where it has one for the library's failure."""
    try:
        return function(*arguments)
    except DeviceError as error:
        if error.status not in _LUMA_ERRORS:
            raise
        raise _LUMA_ERRORS[error.status](str(error)) from error


class _DeviceInterface:
    """One of the library's devices, as a luma serial interface."""

    def __init__(self, driver: Driver) -> None:
        self._driver = driver
        self.is_closed = False

    def command(self, *values: int) -> None:
        _call(self._driver.bus.command, *values)

    def data(self, values: list[int]) -> None:
        _call(self._driver.bus.data, values)

    def cleanup(self) -> None:
        self.is_closed = True
        self._driver.link.handle.close()


class Device(luma.core.device.device):  # type: ignore[misc]
    _set_ups: ClassVar[_luma_set_ups.SetUps]
    _constants: ClassVar[Any] = _luma_constants.common
    # Only the gray devices have one, as in luma.
    framebuffer: Any = None

    def __init__(self, interface: Bus | str | None, width: int, height: int, rotate: int, mode: str) -> None:
        self.capabilities(width, height, rotate, mode)
        set_up = self._set_ups.get((width, height))
        if set_up is None:
            raise luma.core.error.DeviceDisplayModeError(f"Unsupported display mode: {width} x {height}")
        if mode == "RGBA":
            raise ValueError('an OLED device takes the mode "1" or "RGB", not "RGBA"')
        serial = luma.core.interface.serial
        bus = Overrides.device or interface or serial.i2c()
        cost = I2C_SEGMENT_COST if isinstance(bus, serial.i2c) else SEGMENT_COST
        self._driver: Driver = _call(Driver, set_up, (width, height), bus, cost)
        self._pixels = bytearray()
        self._canvas: Any = None
        super().__init__(self._constants, _DeviceInterface(self._driver) if isinstance(bus, str) else bus)
        if hasattr(interface, "redirect_to_display"):
            interface.redirect_to_display(self)  # type: ignore[union-attr]

    def read_glass(self) -> Surface:
        """What the glass shows: from the simulator, or else worked out from what was sent. luma lacks this."""
        return self._driver.link.read_glass()

    def _copy_pixels(self, image: Image.Image) -> None:
        """Pillow lends out no memory, so it pastes into a picture that lies in ours. That is a memcpy, where
        tobytes() would take half the time of a small frame."""
        mode = "L" if image.mode == "1" else "RGBX"
        if self._canvas is None or (self._canvas.mode, self._canvas.size) != (mode, image.size):
            self._pixels = bytearray(image.width * image.height * len(mode))
            self._canvas = Image.frombuffer(mode, image.size, self._pixels, "raw", mode, 0, 1).im
        image.load()
        self._canvas.paste(image.im, (0, 0, *image.size))

    def display(self, image: Image.Image) -> None:
        """Shows a picture of the device's mode and size. Only what changed is sent."""
        assert image.mode == self.mode
        assert image.size == self.size
        turns = self.rotate
        if getattr(self.preprocess, "__func__", None) is not luma.core.device.device.preprocess:
            image, turns = self.preprocess(image), 0
        link = self._driver.link
        with link.lock:
            self._copy_pixels(image)
            link.handle.load_picture(self._pixels, turns)
            if isinstance(self.framebuffer, luma.core.framebuffer.full_frame):
                link.handle.forget_pixels()
            _call(self._driver.present)

    def _change(self, setting: str, value: int, *command: int) -> None:
        _call(self._driver.change, setting, value, lambda: self.command(*command))

    def show(self) -> None:
        """Turns the glass on."""
        self._change("sleep", False, self._const.DISPLAYON)

    def hide(self) -> None:
        """Turns the glass off."""
        self._change("sleep", True, self._const.DISPLAYOFF)

    def contrast(self, level: int) -> None:
        """Sets the segment current, from 0 to 255."""
        assert 0 <= level <= 255
        self._change("contrast", level, self._const.SETCONTRAST, level)

    def command(self, *cmd: int) -> None:
        """Sends commands to the controller. The next frame is then sent whole."""
        self._driver.send(self._serial_interface.command, *cmd)

    def data(self, data: list[int]) -> None:
        """Sends data to the controller. The next frame is then sent whole."""
        self._driver.send(self._serial_interface.data, data)

    def cleanup(self) -> None:
        """Darkens the panel, unless `persist` is set, and releases the interface. It is also called at exit."""
        interface = self._serial_interface
        # The terminal keeps the last picture, or a short program would seem to show nothing.
        self._driver.stop_watching()
        if not isinstance(interface, _DeviceInterface):
            super().cleanup()
        elif not interface.is_closed:
            try:
                super().cleanup()
            finally:
                interface.cleanup()
