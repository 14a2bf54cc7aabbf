"""Adafruit's CircuitPython SSD1306 driver, with glowtext sending the frames. Change one import:

    from glowtext import adafruit as adafruit_ssd1306    # was: import adafruit_ssd1306

The bus is Blinka's, or a device string such as "i2c:/dev/i2c-1" or "sim", which needs no Blinka.
"""

from __future__ import annotations

import time
from typing import Any

from ._blinka_buses import I2cBus, SpiBus
from ._driver import I2C_SEGMENT_COST, Driver, Overrides, SetUp
from ._frame_buffer import FrameBuffer
from ._link import SEGMENT_COST, Bus
from ._surface import Surface

__all__ = ["SSD1306_I2C", "SSD1306_SPI"]

# The SSD1306's commands, by the names that programs pass to write_cmd.
SET_MEM_ADDR, SET_COL_ADDR, SET_PAGE_ADDR = 0x20, 0x21, 0x22
SET_DISP_START_LINE = 0x40
SET_CONTRAST = 0x81
SET_CHARGE_PUMP = 0x8D
SET_SEG_REMAP = 0xA0
SET_ENTIRE_ON = 0xA4
SET_NORM_INV = 0xA6
SET_MUX_RATIO = 0xA8
SET_IREF_SELECT = 0xAD
SET_DISP = 0xAE
SET_COM_OUT_DIR = 0xC0
SET_DISP_OFFSET = 0xD3
SET_DISP_CLK_DIV = 0xD5
SET_PRECHARGE = 0xD9
SET_COM_PIN_CFG = 0xDA
SET_VCOM_DESEL = 0xDB

_COLUMNS = 128
_PAGE_ADDRESSING = 0x02
_RESET_SECONDS = 0.01


class _SSD1306(FrameBuffer):
    def __init__(
        self, buf: memoryview, width: int, height: int, bus: Bus | str, *, external_vcc: bool, reset: Any,
        page_addressing: bool,
    ) -> None:
        super().__init__(buf, width, height)
        self.pages = height // 8
        self.external_vcc, self.reset_pin, self.page_addressing = external_vcc, reset, page_addressing
        self._bus = bus
        if reset:
            reset.switch_to_output(value=True)
            for level in (False, True):
                reset.value = level
                time.sleep(_RESET_SECONDS)
        self._start()

    def _get_first_column(self) -> int:
        return (_COLUMNS - self.width) // 2

    def _start(self) -> None:
        """The registers get the values that Adafruit's driver gives them, so that the glass looks the same."""
        pins = 0x02 if self.width > 2 * self.height else 0x12
        precharge, pump = (0x22, 0x10) if self.external_vcc else (0xF1, 0x14)
        module = "ssd1306"
        if self.page_addressing and not isinstance(self._bus, str):
            # The SH1106's driver addresses by pages, as such glass needs. It drops the SSD1306's own commands.
            module = "sh1106"
            self._bus.command(SET_DISP, SET_MEM_ADDR, _PAGE_ADDRESSING, SET_CHARGE_PUMP, pump)
        set_up = SetUp(
            module, self._get_first_column(),
            f"40, A1, A8 {self.height - 1:02X}, C8, D3 00, DA {pins:02X}, D5 80, D9 {precharge:02X}, DB 30, 81 FF, A4, "
            f"AD 30, 8D {pump:02X}")
        cost = I2C_SEGMENT_COST if isinstance(self._bus, I2cBus) else SEGMENT_COST
        self._driver = Driver(set_up, (self.width, self.height), self._bus, cost)
        self._shown = bytearray(self.width * self.height)
        self._power = True

    def init_display(self) -> None:
        """Sets the controller up again, and darkens the picture."""
        self._driver.link.handle.close()
        self.fill(0)
        self._start()

    def show(self) -> None:
        """Sends what changed."""
        with self._driver.link.lock:
            self._shown = self._unpack()
            self._driver.link.handle.load_picture(self._shown, 0)
            self._driver.present()

    def write_framebuf(self) -> None:
        """The same as show."""
        self.show()

    def write_cmd(self, cmd: int) -> None:
        """Sends one byte of a command to the controller. The next frame is then sent whole."""
        self._send(cmd)

    def _send(self, *command: int) -> None:
        self._driver.send(self._driver.bus.command, *command)

    def _change(self, setting: str, value: int, *command: int) -> None:
        self._driver.change(setting, value, lambda: self._send(*command))

    @property
    def power(self) -> bool:
        """Whether the glass is on."""
        return self._power

    def poweron(self) -> None:
        """Turns the glass on."""
        self._change("sleep", False, SET_DISP | 1)
        self._power = True

    def poweroff(self) -> None:
        """Turns the glass off. It keeps its picture."""
        self._change("sleep", True, SET_DISP)
        self._power = False

    def contrast(self, contrast: int) -> None:
        """Sets the segment current, from 0 to 255."""
        if not 0 <= contrast <= 255:
            raise ValueError(f"the contrast cannot be {contrast}: the limits are 0 to 255")
        self._change("contrast", contrast, SET_CONTRAST, contrast)

    def invert(self, invert: bool) -> None:
        """Swaps lit and dark on the glass, or swaps them back."""
        self._change("inverse", invert & 1, SET_NORM_INV | invert & 1)

    def rotate(self, rotate: bool) -> None:
        """As in Adafruit's driver, True is the way up that the display starts with, and False is upside down."""
        with self._driver.link.lock:
            handle = self._driver.link.handle
            handle.set("rotation", 0 if rotate & 1 else 180)
            handle.load_picture(self._shown, 0)
            self._driver.present()

    def read_glass(self) -> Surface:
        """What the glass shows: from the simulator, or else worked out from what was sent. Adafruit lacks this."""
        return self._driver.link.read_glass()


class SSD1306_I2C(_SSD1306):
    """An SSD1306 on I2C. `i2c` is a busio.I2C, or a device string, which gives the address and the pins itself."""

    def __init__(
        self, width: int, height: int, i2c: Any, *, addr: int = 0x3C, external_vcc: bool = False, reset: Any = None,
        page_addressing: bool = False,
    ) -> None:
        self.addr = addr
        # Programs that write to the buffer expect I2C's control byte before the pixels.
        self.buffer = bytearray(b"\x40" + bytes(height // 8 * width))
        bus = Overrides.device or (i2c if isinstance(i2c, str) else I2cBus(i2c, addr))
        try:
            super().__init__(
                memoryview(self.buffer)[1:], width, height, bus, external_vcc=external_vcc, reset=reset,
                page_addressing=page_addressing)
        except OSError as error:
            if isinstance(bus, str):
                raise
            # Programs catch this to carry on without their display.
            raise ValueError(f"No I2C device at address: 0x{addr:x}") from error


class SSD1306_SPI(_SSD1306):
    """An SSD1306 on SPI. `spi` is a busio.SPI, or a device string, which gives the clock and the pins itself."""

    def __init__(
        self, width: int, height: int, spi: Any, dc: Any = None, reset: Any = None, cs: Any = None, *,
        external_vcc: bool = False, baudrate: int = 8000000, polarity: int = 0, phase: int = 0,
        page_addressing: bool = False,
    ) -> None:
        self.dc_pin = dc
        self.buffer = bytearray(height // 8 * width)
        bus = Overrides.device or spi
        if not isinstance(bus, str):
            if dc is None:
                raise TypeError("an SSD1306 on a busio.SPI needs its dc pin")
            bus = SpiBus(spi, dc, cs, baudrate=baudrate, polarity=polarity, phase=phase)
        super().__init__(
            memoryview(self.buffer), width, height, bus, external_vcc=external_vcc, reset=reset,
            page_addressing=page_addressing)
