"""The hardware that a program finds under `python -m glowtext.run --device`.

Outputs lead nowhere, and inputs stay at their resting level. Talking to a chip raises an error, so that no program
shows a made-up reading, or believes that it has driven a display.
"""

from __future__ import annotations

import enum
import errno
import functools
import importlib
import os
import re
import sys
from collections.abc import Mapping
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any, NoReturn


def install(name: str, content: ModuleType | Mapping[str, object]) -> ModuleType:
    """Makes `import name` give a module, or a new one with these members. Its parent is installed already."""
    module = content if isinstance(content, ModuleType) else ModuleType(name)
    if not isinstance(content, ModuleType):
        # importlib.util.find_spec refuses a loaded module that has no spec.
        vars(module).update(content, __spec__=ModuleSpec(name, None) if name != "__main__" else None)
    sys.modules[name] = module
    parent, _, child = name.rpartition(".")
    if parent:
        setattr(sys.modules[parent], child, module)
    return module


def _ignore(*_: object, **__: object) -> None:
    pass


def _refuse_transfer(*_: object, **__: object) -> NoReturn:
    raise OSError(
        errno.ENODEV, "with --device, the program's own buses lead nowhere: glowtext.run drives only the mono and gray "
                      "displays of luma.oled and Adafruit's SSD1306. Leave --device out to reach another chip")


@functools.cache
def _note_idle_inputs() -> None:
    print("glowtext.run: with --device, the program's input pins never change", file=sys.stderr)


class _Part:
    """Takes any arguments, and can be opened and closed in each library's way."""

    __init__ = deinit = open = close = cleanup = __exit__ = _ignore

    def __enter__(self) -> _Part:
        return self


class _Bus(_Part):
    """busio's I2C and SPI, smbus.SMBus and spidev.SpiDev."""

    unlock = configure = _ignore

    def try_lock(self) -> bool:
        return True

    def scan(self) -> list[int]:
        """The addresses that a display can have."""
        return [0x3C, 0x3D]

    def __getattr__(self, name: str) -> Any:
        if name.startswith(("read", "write", "xfer", "i2c_rdwr")):
            return _refuse_transfer
        raise AttributeError(f"with --device, the program's bus has no {name!r}")


class _LumaInterface(_Part):
    """It reaches the display that it was given to, if glowtext drives that one."""

    command: Any = _refuse_transfer
    data: Any = _refuse_transfer

    def redirect_to_display(self, display: Any) -> None:
        driver = display._driver
        self.command = functools.partial(driver.send, driver.bus.command)
        self.data = functools.partial(driver.send, driver.bus.data)


_Direction = enum.Enum("_Direction", "INPUT OUTPUT")
_Pull = enum.Enum("_Pull", "UP DOWN")
_DriveMode = enum.Enum("_DriveMode", "PUSH_PULL OPEN_DRAIN")


class _DigitalInOut(_Part):
    direction = _Direction.INPUT
    pull: _Pull | None = None
    drive_mode = _DriveMode.PUSH_PULL
    _level = False

    def switch_to_output(self, value: bool = False, drive_mode: _DriveMode = _DriveMode.PUSH_PULL) -> None:
        self.direction, self._level, self.drive_mode = _Direction.OUTPUT, value, drive_mode

    def switch_to_input(self, pull: _Pull | None = None) -> None:
        self.direction, self.pull = _Direction.INPUT, pull

    @property
    def value(self) -> bool:
        if self.direction is _Direction.OUTPUT:
            return self._level
        _note_idle_inputs()
        return self.pull is not _Pull.DOWN

    @value.setter
    def value(self, level: bool) -> None:
        self._level = level


def _name_pin(name: str) -> str:
    """Boards name their pins in capitals, such as D4 and SCL."""
    if not re.fullmatch(r"[A-Z][A-Z0-9_]*|(SCL|SDA|SCK|SCLK|MOSI|MISO)\w*", name):
        raise AttributeError(f"with --device, the module board has no {name!r}")
    return name


class _Pwm(_Part):
    start = stop = ChangeDutyCycle = ChangeFrequency = _ignore


class _RaspberryPiPins:
    """RPi.GPIO, whose constants have these values."""

    LOW, HIGH, OUT, IN, BOARD, BCM = 0, 1, 0, 1, 10, 11
    PUD_OFF, PUD_DOWN, PUD_UP, RISING, FALLING, BOTH = 20, 21, 22, 31, 32, 33
    PWM = _Pwm
    setmode = setwarnings = cleanup = remove_event_detect = add_event_callback = _ignore

    def __init__(self) -> None:
        self._levels: dict[int, int] = {}
        self._outputs: set[int] = set()

    def setup(self, channel: Any, direction: int, pull_up_down: int = PUD_OFF, initial: int = LOW) -> None:
        for pin in channel if isinstance(channel, (list, tuple)) else [channel]:
            self._levels[pin] = initial if direction == self.OUT else int(pull_up_down != self.PUD_DOWN)
            (self._outputs.add if direction == self.OUT else self._outputs.discard)(pin)

    def output(self, channel: Any, value: Any) -> None:
        pins = channel if isinstance(channel, (list, tuple)) else [channel]
        self._levels.update(zip(pins, map(int, value if isinstance(value, (list, tuple)) else [value] * len(pins))))

    def input(self, channel: int) -> int:
        if channel not in self._outputs:
            _note_idle_inputs()
        return self._levels.get(channel, self.HIGH)

    def add_event_detect(self, *_: object, **__: object) -> None:
        _note_idle_inputs()

    def event_detected(self, channel: int) -> bool:
        return False


def replace_hardware() -> None:
    install("board", {"I2C": _Bus, "STEMMA_I2C": _Bus, "SPI": _Bus, "board_id": "GENERIC_LINUX_PC",
                      "__getattr__": _name_pin})
    install("busio", {"I2C": _Bus, "SPI": _Bus})
    install("digitalio", {"DigitalInOut": _DigitalInOut, "Direction": _Direction, "Pull": _Pull,
                          "DriveMode": _DriveMode})
    for name in ("smbus", "smbus2"):
        install(name, {"SMBus": _Bus, "i2c_msg": _Bus()})
    install("spidev", {"SpiDev": _Bus})
    install("Adafruit_GPIO", {})
    install("Adafruit_GPIO.SPI", {"SpiDev": _Bus})
    pins = _RaspberryPiPins()
    install("RPi", {})
    install("RPi.GPIO", {name: getattr(pins, name) for name in dir(pins) if not name.startswith("_")})
    # gpiozero has stand-ins of its own.
    os.environ.update(GPIOZERO_PIN_FACTORY="mock", GPIOZERO_MOCK_PIN_CLASS="mockpwmpin")


def replace_luma_interfaces() -> None:
    for name in ("luma.core.interface.serial", "luma.core.interface.parallel"):
        module = importlib.import_module(name)
        vars(module).update({interface: _LumaInterface for interface in module.__all__ if interface != "noop"})
