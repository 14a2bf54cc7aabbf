"""What glowtext.luma and glowtext.adafruit share: a panel that is set up as another library would, and shows the
pictures that the program draws for that library."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ._errors import UnsupportedError, warn
from ._link import SEGMENT_COST, Bus, Link
from ._surface import Surface
from ._terminal import Preview

# I2C is so slow that a call of a Python bus costs only a few bytes' time.
I2C_SEGMENT_COST = 6


class SetUp(NamedTuple):
    module: str  # The built-in module that gives the controller, its buses and their clocks.
    column_offset: int
    commands: str  # In hexadecimal, with commas between. Empty for the module's own.

    def encode_commands(self) -> bytes:
        """As glow_module.init has them."""
        commands = [bytes.fromhex(command) for command in self.commands.split(",") if command.strip()]
        return b"".join(bytes([command[0], len(command) - 1]) + command[1:] for command in commands)


class Overrides:
    """What `python -m glowtext.run` changes about each display that the program opens."""

    device: str | None = None  # Used in place of the program's own bus.
    output: Callable[[Surface], None] | None = None  # Takes the glass after each change, in place of the preview.


class DeviceBus:
    """One of the library's devices, for a program's own commands and data."""

    def __init__(self, link: Link) -> None:
        self._handle = link.handle

    def command(self, *values: int) -> None:
        self._handle.write(bytes(values), False)

    def data(self, values: list[int]) -> None:
        self._handle.write(bytes(values), True)


class Driver:
    """Opening it sets the controller up and lights a dark picture."""

    def __init__(self, set_up: SetUp, size: tuple[int, int], bus: Bus | str, segment_cost: int = SEGMENT_COST) -> None:
        changes = *size, set_up.column_offset, set_up.encode_commands()
        self.link = Link(set_up.module, bus, changes, segment_cost=segment_cost, waits=False)
        if (self.link.glass.width, self.link.glass.height) != size:
            # A framebuffer gives a module its whole area, but keeps the size of a plain surface.
            self.link.handle.close()
            self.link = Link("{}x{}".format(*size), bus)
        self.bus = DeviceBus(self.link) if isinstance(bus, str) else bus
        self.was_commanded = False
        self._watcher = Overrides.output or (Preview().show if self.link.glass.is_simulated else None)
        try:
            self.present()
        except BaseException:
            # The traceback would keep the device busy.
            self.link.handle.close()
            raise

    def present(self) -> None:
        self.link.run(self.link.handle.present, 0)
        self._tell_watcher()

    def _tell_watcher(self) -> None:
        if self._watcher:
            self._watcher(self.link.read_glass())

    def stop_watching(self) -> None:
        """The terminal and --output keep the last picture, whatever happens to the glass from now on."""
        self._watcher = None

    def change(self, setting: str, value: int, send_command: Callable[[], object]) -> None:
        """Changes a setting at once. `send_command` does the same with the controller's command. It is needed once
        the program has sent commands of its own, since the panel sends only what it believes to have changed."""
        with self.link.lock:
            try:
                self.link.handle.set(setting, value)
            except UnsupportedError as error:
                # A framebuffer has no contrast. The picture is right without it, so the program may go on.
                warn(str(error), RuntimeWarning)
                return
            self.present()
            if self.was_commanded:
                send_command()

    def send(self, method: Callable[..., object], *arguments: object) -> None:
        """Calls a bus's method for the program. That may change any pixel, so the next frame is sent whole."""
        with self.link.lock:
            self.was_commanded = True
            self.link.handle.forget_pixels()
            method(*arguments)
            self._tell_watcher()
