"""Screen files, filled by named values."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping
from datetime import datetime
from time import monotonic
from typing import NamedTuple

from . import _native
from ._alarm import Changeable
from ._arguments import Path, encode_text, to_milliseconds, to_seconds
from ._errors import ScreenWarning, warn
from ._fonts import Fonts, get_shared_fonts
from ._record import encode_record
from ._surface import Surface


class Box(NamedTuple):
    """An element as it was last drawn. `line` is in the screen file, and `depth` counts the elements around it."""

    element: str
    id: str | None
    text: str | None
    line: int
    depth: int
    x: int
    y: int
    width: int
    height: int
    overflows: bool


def _encode_source(source: str) -> bytes:
    """The text is decoded already, so an encoding that it declares no longer holds."""
    declaration = rb"""\A((?:\xef\xbb\xbf)?<\?xml[^>]*encoding\s*=\s*["'])[\w.-]+"""
    return re.sub(declaration, rb"\1UTF-8", encode_text(source))


class Screen(Changeable):
    """Boxes of text, bars, graphs and pictures, placed by a screen file. screen[name] = value fills them.

    Give the file's `path`, or its text as `source`.
    """

    def __init__(self, path: Path | None = None, *, source: str | None = None, fonts: Fonts | None = None) -> None:
        if (path is None) == (source is None):
            raise TypeError("a screen takes either a path or a source")
        content = _encode_source(source or "") if path is None else os.fsencode(path)
        self._handle = _native.Screen((fonts or get_shared_fonts())._handle, content, path is not None)
        self._started = monotonic()

    def __setitem__(self, name: str, value: object) -> None:
        self.update({name: value})

    def __delitem__(self, name: str) -> None:
        self.update({name: None})

    def update(
        self, values: Mapping[str, object] | Iterable[object] | str | bytes | None = None, /, **more_values: object
    ) -> None:
        """Sets values as a JSON record does for the glowtext command, all in one frame. A value is never markup.

        A dict or a dataclass sets "stop.name" and leaves its other members alone. A list, or any other sequence or
        array, replaces the one before. None, False and NaN unset a name and all below it.

        `values` is a dict, a list, which is named "items", or the JSON text of either.
        """
        if more_values:
            if not isinstance(values, (Mapping, type(None))):
                raise TypeError("only a dict can be given together with keywords")
            values = dict(values or {}, **more_values)
        if isinstance(values, str):
            values = encode_text(values)
        self._handle.set_json(values if isinstance(values, bytes) else encode_record({} if values is None else values))
        self._note_change()

    def reload(self) -> None:
        """Reads the file again, and keeps the values. If that fails the screen is unchanged."""
        self._handle.reload()
        self._note_change()

    def set_clock(self, timestamp: float | datetime | str) -> None:
        """Fixes what {now} shows: seconds since 1970, a datetime or ISO 8601. Until then it is the system's time."""
        if isinstance(timestamp, str):
            milliseconds = _native.parse_time(encode_text(timestamp))
        else:
            milliseconds = round((timestamp.timestamp() if isinstance(timestamp, datetime) else timestamp) * 1000)
        self._handle.set_clock(milliseconds)
        self._note_change()

    def draw(
        self, surface: Surface, x: int = 0, y: int = 0, width: int | None = None, height: int | None = None, *,
        time: float | None = None,
    ) -> None:
        """Replaces what a rectangle of the surface holds. By default it reaches from x, y to the far edges.

        `time`, by default the seconds since the screen was made, turns pages and moves marquees. A fault such as a
        missing picture is a ScreenWarning.
        """
        width = max(surface.width - x, 1) if width is None else width
        height = max(surface.height - y, 1) if height is None else height
        milliseconds = to_milliseconds(self.time if time is None else time)
        for message in self._handle.draw(surface, x, y, width, height, milliseconds):
            warn(message, ScreenWarning)

    @property
    def time(self) -> float:
        """The seconds since the screen was made."""
        return monotonic() - self._started

    @property
    def next_change(self) -> float | None:
        """The `time` at which to draw next; None if nothing will move by itself."""
        return to_seconds(self._handle.get_next_change())

    @property
    def contrast(self) -> int | None:
        """The contrast that the page last drawn asks for, if any."""
        contrast = self._handle.get_contrast()
        return None if contrast < 0 else contrast

    @property
    def is_asleep(self) -> bool:
        """Whether the page last drawn asks for the glass to be off."""
        return self._handle.is_asleep()

    @property
    def boxes(self) -> list[Box]:
        """The elements that were last drawn, in the file's order."""
        return [Box(*box) for box in self._handle.get_boxes()]
