"""Rectangles of pixels."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, cast

from . import _native
from ._arguments import MAX_LEVEL, Path
from ._layout import Layout
from ._picture import Picture, narrow_to_8_bits

if TYPE_CHECKING:
    from PIL.Image import Image

_GRAY_OF_LEVEL = bytes(min(level, MAX_LEVEL) * 255 // MAX_LEVEL for level in range(256))


class Surface(_native.Surface):
    """Pixels with levels from 0 (dark) to 15; a `mono` surface has 0 and 15 only. It is dark at first.

    surface[x, y] is one pixel's level. memoryview(surface) and numpy.asarray(surface) are all of them, writable,
    a byte each, in the shape (height, width). print(surface) shows them in braille dots.
    """

    def __new__(cls, width: int, height: int, *, mono: bool = False) -> Surface:
        return super().__new__(cls, width, height, mono)

    @classmethod
    def from_image(cls, image: Image, *, mono: bool = False) -> Surface:
        """A surface with the size and the pixels of a Pillow picture."""
        surface = cls(image.width, image.height, mono=mono)
        surface.draw_image(image)
        return surface

    @property
    def width(self) -> int:
        """In pixels."""
        return self._describe()[0]

    @property
    def height(self) -> int:
        """In pixels."""
        return self._describe()[1]

    @property
    def size(self) -> tuple[int, int]:
        """The width and the height."""
        return self._describe()[:2]

    @property
    def mono(self) -> bool:
        """Whether a pixel is only dark or lit."""
        return self._describe()[2]

    def __getitem__(self, position: tuple[int, int]) -> int:
        x, y = position
        return self._get_level(x, y)

    def __setitem__(self, position: tuple[int, int], level: int) -> None:
        x, y = position
        self._fill(x, y, 1, 1, level)

    def __repr__(self) -> str:
        return f"<glowtext.Surface {self.width}x{self.height} {'mono' if self.mono else 'gray'}>"

    def __str__(self) -> str:
        return self._preview_in_dots().rstrip("\n")

    def _copy_levels(self) -> bytes:
        return bytes(cast(bytes, self))

    def _copy_grays(self) -> bytes:
        return self._copy_levels().translate(_GRAY_OF_LEVEL)

    def clear(self) -> None:
        """Makes every pixel dark, whatever the clip."""
        self._clear()

    def fill(self, x: int, y: int, width: int, height: int, level: int = MAX_LEVEL) -> None:
        """Fills a rectangle. On a mono surface any level above 0 is lit."""
        self._fill(x, y, width, height, level)

    def invert(self, x: int, y: int, width: int, height: int) -> None:
        """Turns each level in a rectangle into 15 minus that level."""
        self._invert(x, y, width, height)

    def draw_line(self, x0: int, y0: int, x1: int, y1: int, level: int = MAX_LEVEL) -> None:
        """Draws a line one pixel thick, which includes both of its ends."""
        self._draw_line(x0, y0, x1, y1, level)

    def draw_circle(self, x: int, y: int, radius: int, level: int = MAX_LEVEL) -> None:
        """Draws the outline of a circle around the pixel x, y. It is 2 x `radius` + 1 pixels across."""
        self._draw_circle(x, y, radius, level, False)

    def fill_circle(self, x: int, y: int, radius: int, level: int = MAX_LEVEL) -> None:
        """Fills the circle that draw_circle outlines."""
        self._draw_circle(x, y, radius, level, True)

    def draw_surface(self, source: Surface, x: int = 0, y: int = 0) -> None:
        """Copies all of `source`, or with a clip a part of it. Copying a surface onto itself scrolls it."""
        self._draw_surface(source, x, y)

    @contextlib.contextmanager
    def clip(self, x: int, y: int, width: int, height: int) -> Iterator[Surface]:
        """Confines the drawing in a `with` block to a rectangle. Clips nest."""
        outer = self._narrow_clip(x, y, width, height)
        try:
            yield self
        finally:
            self._set_clip(*outer)

    def draw_text(self, text: str, x: int = 0, y: int = 0, **properties: Any) -> None:
        """Draws text in a box that reaches from x, y to the far edges. The keywords are Layout's."""
        box: dict[str, Any] = {"width": max(self.width - x, 1), "height": max(self.height - y, 1)}
        Layout(text, **box | properties).draw(self, x, y)

    def draw_gray(self, pixels: Any, x: int, y: int, width: int, height: int) -> None:
        """Copies bytes from 0 to 255, row by row, from any contiguous buffer. A mono surface dithers them."""
        self._draw_gray(pixels, x, y, width, height)

    def draw_image(self, image: Image | Path | Picture, x: int = 0, y: int = 0) -> None:
        """Draws a Pillow picture or a file, in gray and through its transparency. Either is decoded at each call,
        so make a Picture of one that you draw often.
        """
        if isinstance(image, Picture):
            image.draw(self, x, y)
        elif isinstance(image, (str, os.PathLike)):
            self._draw_file(os.fsencode(image), x, y)
        else:
            self._draw_pillows(narrow_to_8_bits(image), x, y)

    def _draw_pillows(self, image: Image, x: int, y: int) -> None:
        if "transparency" not in image.info and image.mode not in ("LA", "PA", "RGBA"):
            # The library's rule for the gray of a colour is Pillow's.
            self._draw_gray(image.convert("L").tobytes(), x, y, image.width, image.height)
            return
        if max(image.size) > _native.MAX_SURFACE_SIDE:
            # A long strip that a program scrolls.
            image, x, y = image.convert("RGBA").crop((-x, -y, self.width - x, self.height - y)), 0, 0
        if image.width and image.height:
            Picture(image)._handle.draw_once(self, x, y)

    def to_image(self) -> Image:
        """A copy as a Pillow picture, in mode "1" if mono and else in mode "L"."""
        from PIL import Image

        if self.mono:
            return Image.frombytes("1", self.size, self._copy_levels(), "raw", "1;8")
        return Image.frombytes("L", self.size, self._copy_grays())

    def save(self, path: Path) -> None:
        """Writes a .png or .pgm file."""
        self._save(os.fsencode(path))
