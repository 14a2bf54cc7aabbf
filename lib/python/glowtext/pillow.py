"""A font for Pillow's ImageDraw, with glowtext's fallback, shaping, bidi and caches.

    from glowtext.pillow import truetype    # was: from PIL.ImageFont import truetype

Its other names are those of PIL.ImageFont, so `from glowtext import pillow as ImageFont` works too.
"""

from __future__ import annotations

import contextlib
import functools
import io
import math
import os
import tempfile
import weakref
from collections.abc import Sequence
from typing import IO, Any, Union

from PIL import Image, ImageChops, ImageFont

from . import _layout, _native
from ._arguments import Path, encode_text
from ._errors import Error, refuse
from ._fonts import Fonts
from ._surface import Surface

__all__ = ["Font", "truetype"]

_Source = Union[Path, bytes, IO[bytes]]
_Text = Union[str, bytes]
_Features = Union[Sequence[str], None]
# ImageDraw splits the lines, and places each as one row.
_LINE_ENDS_TO_SPACES = dict.fromkeys(map(ord, "\n\v\f\r\x85\u2028\u2029"), " ")
# A line's mask is kept if it has about this many pixels or fewer, so that all those kept take a few megabytes at most.
_MAX_KEPT_PIXELS = 16384
# `python -m glowtext.run --fonts` puts ours in its place.
_pillow_truetype = ImageFont.truetype


def __getattr__(name: str) -> Any:
    if name.startswith("__") or not hasattr(ImageFont, name):
        raise AttributeError(f"neither {__name__} nor PIL.ImageFont has {name!r}")
    return getattr(ImageFont, name)


def __dir__() -> list[str]:
    return sorted({*globals(), *(name for name in dir(ImageFont) if not name.startswith("_"))})


class _FontCopy:
    """A font's bytes in a temporary file, since the library reads fonts from files and may open one again."""

    def __init__(self, content: bytes) -> None:
        with tempfile.NamedTemporaryFile(prefix="glowtext-", delete=False) as file:
            weakref.finalize(self, self._remove, file.name, os.getpid())
            file.write(content)
        self.path = file.name

    @staticmethod
    def _remove(path: str, maker: int) -> None:
        """The child of a fork leaves the file to its parent."""
        if os.getpid() == maker:
            with contextlib.suppress(FileNotFoundError):
                os.remove(path)


# Pillow 10 opens its default font from memory for each ImageDraw, which is often for each frame.
_copy_font = functools.lru_cache(maxsize=1)(_FontCopy)


@functools.lru_cache(maxsize=16)
def _get_fonts(name: str) -> Fonts:
    """A font's sizes share a stack, and a program that opens its font for each frame finds the caches warm."""
    return Fonts(name)


@functools.lru_cache(maxsize=64)
def _get_layout(
    fonts: Fonts, size: int, is_mono: bool, direction: Any, features: str | None, language: str | None
) -> _native.Layout:
    if direction not in (None, "ltr", "rtl"):
        raise refuse(f'direction cannot be {direction!r}: use "ltr" or "rtl"')
    layout = _layout.Layout(
        fonts=fonts, target=Surface(1, 1, mono=is_mono), size=size, direction=direction or "auto", features=features,
        language=language, wrap=False, overflow="clip")
    layout.width = layout.height = 0
    return layout._handle


def _draw_line(layout: _native.Layout, text: _Text, is_mono: bool) -> tuple[Any, int, int, int]:
    """The core of a picture of the ink, its left and top from the start of the baseline, and the advance."""
    line = text.decode("latin-1") if isinstance(text, bytes) else text
    if not str.isprintable(line):
        line = line.translate(_LINE_ENDS_TO_SPACES)
    coverage, left, top, width, height, advance = layout.make_mask(encode_text(line), is_mono)
    if not coverage:
        return Image.new("L", (width, height)).im, left, top, advance
    # Image.frombuffer does the same, but takes as long as drawing the line did.
    return Image.core.map_buffer(coverage, (width, height), "raw", 0, ("L", 0, 1)), left, top, advance


# Programs measure a line and then draw it, and draw most lines again in the next frame.
_recall_line = functools.lru_cache(maxsize=256)(_draw_line)


@functools.lru_cache(maxsize=64)
def _search(name: str, size: float) -> str:
    """Finds a bare file name in the system's font folders, as Pillow does. Any other name is the library's."""
    try:
        return os.fsdecode(_pillow_truetype(name, size).path)
    except (OSError, UnicodeEncodeError):
        return name


def _thicken(mask: Image.Image, radius: int) -> Image.Image:
    """Sweeps a disc along the ink, in a picture that is `radius` larger on each side."""
    row = mask.crop((-radius, -radius, mask.width + radius, mask.height + radius))
    result, reach = row, 0
    if not mask.getbbox():
        return result
    # The disc's rows get wider towards its middle, so each is made from the one before.
    for y in range(radius, -1, -1):
        while (reach + 1) ** 2 + y * y <= radius * (radius + 1):
            row = functools.reduce(ImageChops.lighter, (ImageChops.offset(row, x, 0) for x in (-1, 0, 1)))
            reach += 1
        for step in (y, -y):
            result = ImageChops.lighter(result, ImageChops.offset(row, 0, step))
    return result


class Font(ImageFont.FreeTypeFont):  # type: ignore[misc]
    """What `truetype` returns. It has the methods of Pillow's FreeTypeFont, and threads can share it."""

    def __init__(
        self, font: _Source, size: float = 10, index: int = 0, encoding: str = "", layout_engine: Any = None
    ) -> None:
        self.size, self.index, self.encoding, self.layout_engine = size, index, encoding, layout_engine
        self.path = font
        self._pixel_size = round(size)
        try:
            self._open(self._find_name(font))
        except Error as error:
            # Programs catch OSError to fall back on another font.
            if isinstance(error, OSError):
                raise
            raise OSError(str(error)) from error
        self._load_metrics()

    def _find_name(self, font: _Source) -> str:
        if isinstance(font, (str, bytes, os.PathLike)):
            name = os.fsdecode(font)
            return os.path.abspath(name) if os.path.isfile(name) else _search(name, self._pixel_size)
        self.font_bytes = font.read()
        self._copy = _copy_font(bytes(self.font_bytes))
        return self._copy.path

    def _open(self, name: str) -> None:
        self._name = f"{name}#{self.index}" if self.index else name
        self._fonts = _get_fonts(self._name)

    def _load_metrics(self) -> None:
        """Anchors follow Pillow's own ascent and descent, so that text stays where it was."""
        layout = _layout.Layout("A", fonts=self._fonts, size=self._pixel_size)
        path, index = self._fonts._handle.find_file(os.fsencode(self._name)) or (b"", 0)
        try:
            own = ImageFont.FreeTypeFont(path, self._pixel_size, index)
        except OSError:
            # Pillow cannot scale a bitmap font.
            line = layout.lines[0]
            self._metrics, self._family_and_style = (line.baseline, line.height - line.baseline), (self._name, "")
        else:
            self._metrics, self._family_and_style = own.getmetrics(), own.getname()

    def __reduce__(self) -> tuple[Any, ...]:
        return Font, (self._get_source(), self.size, self.index)

    def _get_source(self) -> _Source:
        return io.BytesIO(self.font_bytes) if hasattr(self, "font_bytes") else self.path

    def font_variant(
        self, font: _Source | None = None, size: float | None = None, index: int | None = None,
        encoding: str | None = None, layout_engine: Any = None,
    ) -> Font:
        """A copy with some of the arguments changed."""
        return Font(font or self._get_source(), size or self.size, self.index if index is None else index)

    def getname(self) -> tuple[str, str]:
        """The family and the style."""
        return self._family_and_style

    def getmetrics(self) -> tuple[int, int]:
        """The ascent and the descent."""
        return self._metrics

    def _draw(
        self, text: _Text, mode: str, direction: str | None, features: _Features, language: str | None
    ) -> tuple[Any, int, int, int]:
        size, is_mono = self._pixel_size, mode == "1"
        layout = _get_layout(self._fonts, size, is_mono, direction, ",".join(features) if features else None, language)
        if len(text) * size * size > _MAX_KEPT_PIXELS:
            return _draw_line(layout, text, is_mono)
        return _recall_line(layout, text, is_mono)

    def _locate(self, anchor: str | None, top: int, height: int, advance: int) -> tuple[int, int]:
        """Where an anchor is, from the start of the baseline."""
        ascent, descent = self._metrics
        if anchor is None:
            return 0, -ascent
        across = {"l": 0, "m": (advance + 1) // 2, "r": advance}
        down = {"a": -ascent, "t": top, "m": -((ascent - descent + 1) // 2), "s": 0, "b": top + height, "d": descent}
        if len(anchor) != 2 or anchor[0] not in across or anchor[1] not in down:
            raise refuse(f"bad anchor specified: {anchor}")
        return across[anchor[0]], down[anchor[1]]

    def getlength(
        self, text: _Text, mode: str = "", direction: str | None = None, features: _Features = None,
        language: str | None = None,
    ) -> float:
        """How far the pen moves. It is always a whole number of pixels."""
        return float(self._draw(text, mode, direction, features, language)[3])

    def getbbox(
        self, text: _Text, mode: str = "", direction: str | None = None, features: _Features = None,
        language: str | None = None, stroke_width: float = 0, anchor: str | None = None,
    ) -> tuple[int, int, int, int]:
        """The left, top, right and bottom of the text, from its anchor."""
        mask, left, top, advance = self._draw(text, mode, direction, features, language)
        width, height = mask.size
        x, y = self._locate(anchor, top, height, advance) if text else (0, 0)
        stroke = math.ceil(stroke_width)
        return left - x - stroke, top - y - stroke, left + width - x + stroke, top + height - y + stroke

    def getsize(
        self, text: _Text, direction: str | None = None, features: _Features = None, language: str | None = None,
        stroke_width: int = 0,
    ) -> tuple[int, int]:
        """The width, and the height from the ascent down. Pillow 9 spaces lines by it."""
        left, _, right, bottom = self.getbbox(text, "L", direction, features, language, stroke_width)
        return right - left, bottom + stroke_width

    def getoffset(self, text: _Text) -> tuple[int, int]:
        """The left and top of getbbox."""
        return self.getbbox(text)[:2]

    def getmask2(
        self, text: _Text, mode: str = "", direction: str | None = None, features: _Features = None,
        language: str | None = None, stroke_width: float = 0, anchor: str | None = None, ink: int = 0,
        start: Sequence[float] | None = None, *args: Any, **kwargs: Any,
    ) -> tuple[Any, tuple[int, int]]:
        """The mask that ImageDraw paints through, and its offset from the anchor."""
        mask, left, top, advance = self._draw(text, mode, direction, features, language)
        x, y = self._locate(anchor, top, mask.size[1], advance)
        if start and any(start):
            # Glyphs stand on whole pixels. Pillow's y axis points up when it rounds.
            x, y = x - math.floor(start[0] + 0.5), y - math.ceil(start[1] - 0.5)
        if not stroke_width and mode != "RGBA":
            return mask.copy(), (left - x, top - y)
        stroke = math.ceil(stroke_width)
        picture = Image.new("L", mask.size)
        picture.im.paste(mask, (0, 0, *mask.size))
        picture = _thicken(picture, stroke)
        if mode == "RGBA":
            alpha, picture = picture, Image.new("RGBA", picture.size, ink)
            picture.putalpha(alpha)
        return picture.im, (left - x - stroke, top - y - stroke)

    def _refuse_variations(self, *_: object) -> Any:
        raise NotImplementedError('name the axes when you open the font, as in truetype("Inter@wght=600", 13)')

    get_variation_names = get_variation_axes = set_variation_by_name = set_variation_by_axes = _refuse_variations


def truetype(font: _Source, size: float = 10, index: int = 0, encoding: str = "", layout_engine: Any = None) -> Font:
    """Opens a font for ImageDraw's text, textbbox and textlength. The system's fonts supply what it lacks.

    `font` is whatever PIL.ImageFont.truetype takes, or a Fontconfig name such as "DejaVu Sans:bold". `size` is
    rounded to whole pixels. `encoding` and `layout_engine` are ignored. Raises OSError if it cannot be opened.
    """
    return Font(font, size, index, encoding, layout_engine)
