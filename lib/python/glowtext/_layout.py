"""Text that is shaped, broken into lines and drawn."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native
from ._alarm import Changeable
from ._arguments import encode_text, to_milliseconds, to_seconds
from ._errors import TextWarning, refuse, warn
from ._fonts import Fonts, get_shared_fonts
from ._properties import PROPERTIES, SPELLINGS, Property, resolve

if TYPE_CHECKING:
    from ._surface import Surface


class Metrics(NamedTuple):
    """The room that the lines take, the size after any shrinking, and the characters that no font has."""

    width: int
    height: int
    size: int
    line_count: int
    missing_count: int
    overflows: bool


class Line(NamedTuple):
    """`start` and `end` index Layout.plain_text. Positions are pixels from the box's top left corner."""

    start: int
    end: int
    x: int
    y: int
    width: int
    height: int
    baseline: int
    is_rtl: bool
    has_ellipsis: bool


def escape(text: str) -> str:
    """Escapes text so that markup shows it as it is."""
    return "\0".join(_native.escape(piece) for piece in encode_text(text).split(b"\0"))


def _add_properties(layout: type[Layout]) -> type[Layout]:
    """Makes each of the library's properties a field, and each other spelling a view of one."""
    def make_view(row: Property) -> property:
        keyword = PROPERTIES[row.number].keyword
        return property(
            lambda self: getattr(self, keyword) == row.most if row.is_shorthand else getattr(self, keyword),
            doc=f"Another way to read or set `{keyword}`.")

    for name, row in SPELLINGS.items():
        if name == row.keyword and not row.is_shorthand:
            layout.__annotations__[name] = "Any"
            setattr(layout, name, row.default)
        else:
            setattr(layout, name, make_view(row))
    return layout


@dataclass(eq=False, init=False)
@_add_properties
class Layout(Changeable):
    """Text in a box. Keep it from frame to frame: it is laid out again only when it changes.

    The `properties` are the text options of the glowtext command, such as size=12 or align="center". Each is also
    an attribute that can be set, as `text` and `markup` are. Sizes are in pixels and times in seconds, and a
    `width` or `height` of 0 is unlimited. `target` is a surface that gives the box its size where `width` or
    `height` does not, and the measurements their hinting. With `markup`, the text is in Pango's markup.
    """

    text: str = ""
    fonts: Fonts | None = field(default=None, repr=False)
    markup: bool = False

    def __init__(
        self, text: str = "", *, fonts: Fonts | None = None, target: Surface | None = None, markup: bool = False,
        **properties: Any,
    ) -> None:
        stack = (fonts or get_shared_fonts())._handle
        self._handle = _native.Layout(stack) if target is None else _native.Layout(stack, target)
        vars(self).update(text=text, fonts=fonts, markup=markup)
        if target is not None:
            properties["width"] = properties.get("width") or target.width
            properties["height"] = properties.get("height") or target.height
        for name, value in properties.items():
            self._set(*resolve(name, value))
        self._handle.set_text(encode_text(text), markup)

    def _set(self, row: Property, value: Any) -> None:
        self._handle.set(row.keyword, row.encode(value))
        vars(self)[row.keyword] = value

    def __setattr__(self, name: str, value: Any) -> None:
        if name in SPELLINGS:
            self._set(*resolve(name, value))
        elif name in ("fonts", "target"):
            raise AttributeError(f"a layout's {name} cannot be changed: make another layout")
        else:
            if name == "text":
                self._handle.set_text(encode_text(value), self.markup)
            elif name == "markup":
                self._handle.set_text(encode_text(self.text), value)
            super().__setattr__(name, value)
        self._note_change()

    if TYPE_CHECKING:
        def __getattr__(self, name: str) -> Any: ...

    def __copy__(self) -> Layout:
        """The copy has the text and the attributes, but not what `style` set."""
        return replace(self)

    @property
    def plain_text(self) -> str:
        """The text without its markup."""
        return self._handle.get_text().decode()

    def style(self, start: int, end: int, **properties: Any) -> None:
        """Sets properties of the letters, such as `size`, for plain_text[start:end], until the text is set."""
        text = self.plain_text
        start, end, _ = slice(start, end).indices(len(text))
        offsets = len(text[:start].encode()), len(text[:max(start, end)].encode())
        for name, value in properties.items():
            row, value = resolve(name, value)
            if not row.is_for_ranges:
                raise refuse(f"{name} is for the whole layout: set it as an attribute")
            self._handle.set(row.keyword, row.encode(value), *offsets)
        self._note_change()

    def measure(self) -> Metrics:
        """Lays the text out without drawing it."""
        return Metrics(*self._handle.measure())

    @property
    def lines(self) -> list[Line]:
        """The lines that are shown."""
        text, lines = self._handle.get_text(), []
        offset = index = 0
        for line in map(Line._make, self._handle.get_lines()):
            start = index + len(text[offset:line.start].decode(errors="replace"))
            offset, index = line.end, start + len(text[line.start:line.end].decode(errors="replace"))
            lines.append(line._replace(start=start, end=index))
        return lines

    @property
    def next_change(self) -> float | None:
        """The first time after the last draw's at which a marquee is somewhere else; None if nothing scrolls."""
        return to_seconds(self._handle.get_next_change())

    def draw(self, surface: Surface, x: int = 0, y: int = 0, *, time: float = 0) -> None:
        """Draws over the surface, with the box's corner at x, y. `time` is the seconds since a marquee's start.

        A character that no font has is a TextWarning, once for each stack of fonts.
        """
        for message in self._handle.draw(surface, x, y, to_milliseconds(time)):
            warn(message, TextWarning)
