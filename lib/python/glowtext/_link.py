"""A panel's handle, joined to one of the library's devices or to a bus written in Python."""

import os
import threading
import time
import weakref
from collections.abc import Callable
from typing import Any, NamedTuple, Protocol

from . import _native
from ._arguments import Path
from ._errors import ModuleWarning, warn
from ._surface import Surface

# The most that luma's I2C interface takes in one call.
_MAX_COMMAND_BYTES = 32
# What a call of a Python bus costs, counted in bytes on an SPI wire.
SEGMENT_COST = 64


class Bus(Protocol):
    """A transport written in Python. Each of luma's serial interfaces is one.

    It may also have set_pin(name, high), for the active-low pins "reset" and "shutdown".
    """

    def command(self, *values: int) -> object:
        """Sends up to 32 bytes with D/C low."""

    def data(self, values: list[int], /) -> object:
        """Sends bytes with D/C high."""


class Glass(NamedTuple):
    """What was opened. A framebuffer has its own size and format, whatever the module."""

    module: str
    width: int
    height: int
    is_mono: bool
    is_simulated: bool
    warning: str | None


class Link:
    """`changes` are the width, height, column offset and set-up commands that replace the module's.

    Without `waits` a Python bus is given no time for the supply and the reset: its owner has seen to them.
    Hold `lock` to make several calls one step for other threads.
    """

    def __init__(
        self, module: Path, device: str | Bus, changes: tuple[int, int, int, bytes] = (0, 0, 0, b""), *,
        segment_cost: int = SEGMENT_COST, waits: bool = True,
    ) -> None:
        self._bus = None if isinstance(device, str) else device
        if self._bus is not None and not (hasattr(device, "command") and hasattr(device, "data")):
            raise TypeError(f"the device must be a str, or a bus with the methods command and data, not {device!r}")
        target: bytes | int = os.fsencode(device) if isinstance(device, str) else segment_cost
        self.handle = _native.Panel(os.fsencode(module), target, *changes)
        self.glass = Glass(*self.handle.describe())
        self._waits = waits
        self.lock = threading.RLock()
        self._is_sending = False
        _links.add(self)
        if self.glass.warning:
            warn(self.glass.warning, ModuleWarning)

    def read_glass(self) -> Surface:
        picture = Surface(self.glass.width, self.glass.height, mono=self.glass.is_mono)
        self.handle.read_glass(picture)
        return picture

    def run(self, operation: Callable[..., None], *arguments: object) -> None:
        """Calls one of the handle's methods that use the bus, and has a Python bus take the steps it records."""
        if self._bus is None:
            operation(*arguments)
            return
        with self.lock:
            if self._is_sending:
                raise RuntimeError("the panel is in the middle of sending: its bus, or a signal handler, cannot use it")
            steps = self.handle.steps
            try:
                self._is_sending = True
                operation(*arguments)
                for kind, value in steps:
                    self._take_step(self._bus, kind, value)
            except BaseException:
                # The library believes that every step was taken.
                self.handle.restart_at_next_present()
                raise
            finally:
                self._is_sending = False
                steps.clear()

    def _take_step(self, bus: Bus, kind: str, value: Any) -> None:
        if kind == "data":
            bus.data(list(value))
        elif kind == "command":
            for start in range(0, len(value), _MAX_COMMAND_BYTES):
                bus.command(*value[start:start + _MAX_COMMAND_BYTES])
        elif kind == "wait":
            if self._waits:
                time.sleep(value / 1e6)
        elif hasattr(bus, "set_pin"):
            bus.set_pin(kind, bool(value))

    def _recover_from_fork(self) -> None:
        """The thread that held the lock does not exist in the child, and may have left a frame half sent."""
        if self.lock.acquire(blocking=False):
            self.lock.release()
            return
        self.lock = threading.RLock()
        if self._is_sending:
            self._is_sending = False
            self.handle.steps.clear()
            self.handle.restart_at_next_present()


_links: weakref.WeakSet[Link] = weakref.WeakSet()


def _note_fork() -> None:
    _native.note_fork()
    for link in _links:
        link._recover_from_fork()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_note_fork)
