"""Pictures that are decoded once."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, cast

from . import _native
from ._arguments import MAX_LEVEL, Path, to_milliseconds, to_seconds

if TYPE_CHECKING:
    from PIL.Image import Image

    from ._surface import Surface


def _has_16_bits(image: Image) -> bool:
    """Pillow 9 opens such a file in mode "I", and a picture that is cut from it no longer knows its file."""
    mode: str = image.mode
    if mode == "I":
        return image.format in ("PNG", "PPM") or cast(int, (image.getextrema() or (0, 0))[1]) > 255
    return mode.startswith("I;16")


def narrow_to_8_bits(image: Image) -> Image:
    """Pillow's own conversion would clip 16 bits to 8, not scale them."""
    if not hasattr(image, "convert"):
        raise TypeError(f"the image must be a Pillow picture or a file's path, not {type(image).__name__}")
    return image.convert("I").point(lambda gray: gray * (1 / 257)).convert("L") if _has_16_bits(image) else image


class Picture:
    """A picture file or a Pillow picture, decoded once and drawn any number of times.

    A file is a PNG, JPEG, GIF, WebP, BMP, XBM or netpbm one, named by its path or a file:// URL. The picture is
    scaled down to fit `width` x `height` with its shape kept, and never up. 0 sets no bound.
    """

    def __init__(self, source: Path | Image, width: int = 0, height: int = 0) -> None:
        if isinstance(source, (str, os.PathLike)):
            self._handle = _native.Picture(width, height, os.fsencode(source))
            return
        source = narrow_to_8_bits(source)
        self._handle = _native.Picture(width, height, source.convert("RGBA").tobytes(), *source.size)

    @property
    def size(self) -> tuple[int, int]:
        """The width and the height at which it is drawn."""
        return self._handle.get_size()

    @property
    def width(self) -> int:
        """In pixels."""
        return self.size[0]

    @property
    def height(self) -> int:
        """In pixels."""
        return self.size[1]

    @property
    def next_change(self) -> float | None:
        """The `time` at which the frame after the last one drawn is due; None if there is no such frame."""
        return to_seconds(self._handle.get_next_change())

    def draw(self, surface: Surface, x: int = 0, y: int = 0, *, time: float = 0, level: int = MAX_LEVEL) -> None:
        """Draws through the picture's transparency, with its corner at x, y.

        `time` is the seconds since an animation's start. An icon that is all dark on transparency, or an XBM file,
        is drawn as its shape at `level`.
        """
        self._handle.draw(surface, x, y, to_milliseconds(time), level)
