"""The drawing methods of Adafruit's displays, with the same pixels as adafruit_framebuf."""

from __future__ import annotations

import functools
import os
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PIL.Image import Image

_PAGE_ROWS = 8
# For each row of a page, the table that turns the page's bytes into that row's pixels.
_ROW_OF_PAGE = [bytes(byte >> row & 1 for byte in range(256)) for row in range(_PAGE_ROWS)]
_FONT_HEADER_BYTES, _FONT_CHARACTERS = 2, 256


@functools.cache
def _make_painter(rows: int, is_lit: bool) -> bytes:
    """The table that lights or darkens some rows of a page's bytes. `rows` has a bit for each."""
    return bytes(byte | rows if is_lit else byte & ~rows for byte in range(256))


def _read_font(path: str) -> bytes:
    """A width and a height, then for each of 256 characters a byte for each column, with bit 0 on top."""
    with open(path, "rb") as file:
        font = file.read(_FONT_HEADER_BYTES + 256 * _FONT_CHARACTERS)
    if not font or len(font) != _FONT_HEADER_BYTES + font[0] * _FONT_CHARACTERS:
        raise RuntimeError(f"Invalid font file: {os.fspath(path)}")
    return font


class FrameBuffer:
    """`buf` is in the controller's order: pages of eight rows, with a byte for each column and bit 0 on top."""

    def __init__(self, buf: memoryview, width: int, height: int) -> None:
        self.buf = buf
        self.width = self.stride = width
        self.height = height
        self._rotation = 0
        self._fonts: dict[str, bytes] = {}

    @property
    def rotation(self) -> int:
        """The quarter turns clockwise, from 0 to 3, that later drawing gets."""
        return self._rotation

    @rotation.setter
    def rotation(self, turns: int) -> None:
        if turns not in (0, 1, 2, 3):
            raise RuntimeError("Bad rotation setting")
        self._rotation = turns

    def _unpack(self) -> bytearray:
        """A byte for each pixel, row by row."""
        packed = bytes(self.buf)
        pages = (packed[start:start + self.width] for start in range(0, len(packed), self.width))
        return bytearray().join(page.translate(row) for page in pages for row in _ROW_OF_PAGE)

    def _turn(self, x: int, y: int, width: int, height: int) -> tuple[int, int, int, int]:
        """Where a rectangle lies in the buffer."""
        if self._rotation == 1:
            return self.width - y - height, x, height, width
        if self._rotation == 2:
            return self.width - x - width, self.height - y - height, width, height
        if self._rotation == 3:
            return y, self.height - x - width, height, width
        return x, y, width, height

    def _paint(self, left: int, top: int, right: int, bottom: int, color: int) -> None:
        for page_top in range(top - top % _PAGE_ROWS, bottom, _PAGE_ROWS):
            rows = (1 << min(bottom - page_top, _PAGE_ROWS)) - (1 << max(top - page_top, 0))
            start = page_top // _PAGE_ROWS * self.width
            span = slice(start + left, start + right)
            self.buf[span] = bytes(self.buf[span]).translate(_make_painter(rows, color != 0))

    def fill(self, color: int) -> None:
        """Lights every pixel, or with the color 0 darkens it."""
        self.buf[:] = (b"\xff" if color else b"\0") * len(self.buf)

    def pixel(self, x: int, y: int, color: int | None = None) -> int | None:
        """Sets a pixel. Without a color it returns the pixel, or None outside the display."""
        x, y, _, _ = self._turn(x, y, 1, 1)
        if not (0 <= x < self.width and 0 <= y < self.height):
            return None
        index, bit = y // _PAGE_ROWS * self.width + x, 1 << y % _PAGE_ROWS
        if color is None:
            return 1 if self.buf[index] & bit else 0
        self.buf[index] = self.buf[index] | bit if color != 0 else self.buf[index] & ~bit
        return None

    def rect(self, x: int, y: int, width: int, height: int, color: int, *, fill: bool = False) -> None:
        """Draws a rectangle. As in Adafruit's driver, the outline goes around the part that is on the display."""
        x, y, width, height = self._turn(x, y, width, height)
        left, top, right, bottom = max(x, 0), max(y, 0), min(x + width, self.width), min(y + height, self.height)
        if left >= right or top >= bottom:
            return
        if fill:
            self._paint(left, top, right, bottom, color)
            return
        for row in (top, bottom - 1):
            self._paint(left, row, right, row + 1, color)
        for column in (left, right - 1):
            self._paint(column, top, column + 1, bottom, color)

    def fill_rect(self, x: int, y: int, width: int, height: int, color: int) -> None:
        """Fills a rectangle."""
        self.rect(x, y, width, height, color, fill=True)

    def hline(self, x: int, y: int, width: int, color: int) -> None:
        """Draws a line to the right."""
        self.rect(x, y, width, 1, color, fill=True)

    def vline(self, x: int, y: int, height: int, color: int) -> None:
        """Draws a line downwards."""
        self.rect(x, y, 1, height, color, fill=True)

    def line(self, x_0: int, y_0: int, x_1: int, y_1: int, color: int) -> None:
        """Draws a line that includes both of its ends."""
        steps = max(abs(x_1 - x_0), abs(y_1 - y_0), 1)

        def follow(start: int, end: int, step: int) -> int:
            """The nearest pixel; of two that are equally near, the one towards the start."""
            distance = (2 * step * abs(end - start) + steps - 1) // (2 * steps)
            return start + distance if end > start else start - distance

        for step in range(steps + 1):
            self.pixel(follow(x_0, x_1, step), follow(y_0, y_1, step), color)

    def circle(self, center_x: int, center_y: int, radius: int, color: int) -> None:
        """Draws a circle's outline, which is 2 x `radius` - 1 pixels across."""
        far, near = radius - 1, 0
        while far >= near:
            for across, down in ((far, near), (near, far)):
                for x in (center_x - across, center_x + across):
                    self.pixel(x, center_y - down, color)
                    self.pixel(x, center_y + down, color)
            if far * far + near * near <= radius * radius:
                near += 1
            if far * far + near * near > radius * radius:
                far -= 1

    def scroll(self, delta_x: int, delta_y: int) -> None:
        """Moves the picture, whatever the rotation. The pixels that it leaves behind stay as they were."""
        width, pages = self.width, self.height // _PAGE_ROWS
        # Each column is one integer, with bit 0 on top.
        columns = [int.from_bytes(self.buf[x::width], "little") for x in range(width)]
        whole = (1 << self.height) - 1

        def move(column: int) -> int:
            return column << min(delta_y, self.height) & whole if delta_y > 0 else column >> -delta_y

        for x in range(max(delta_x, 0), min(width + delta_x, width)):
            self.buf[x::width] = (columns[x] & ~move(whole) | move(columns[x - delta_x])).to_bytes(pages, "little")

    def text(self, string: str, x: int, y: int, color: int, *, font_name: str = "font5x8.bin", size: int = 1) -> None:
        """Draws text in one of Adafruit's font files. A character past U+00FF is drawn as a question mark."""
        if font_name not in self._fonts:
            self._fonts[font_name] = _read_font(font_name)
        font = self._fonts[font_name]
        width, height, dot = font[0], font[1], max(size, 1)
        for row, line in enumerate(string.split("\n")):
            for place, code in enumerate(line.encode("latin-1", "replace")):
                left, top = x + place * (width + 1) * size, y + row * height * size
                start = _FONT_HEADER_BYTES + code * width
                for across, column in enumerate(font[start:start + width]):
                    for down in range(height):
                        if column >> down & 1:
                            self.fill_rect(left + across * dot, top + down * dot, dot, dot, color)

    def image(self, img: Image) -> None:
        """Replaces the picture with a Pillow picture in mode "1", of the display's size after `rotation`."""
        width, height = (self.height, self.width) if self._rotation % 2 else (self.width, self.height)
        if img.mode != "1":
            raise ValueError("Image must be in mode 1.")
        if img.size != (width, height):
            raise ValueError(f"Image must be same dimensions as display ({width}x{height}).")
        from PIL.Image import Transpose

        # Each of these makes the buffer's columns into rows, which Pillow packs in the controller's bit order.
        to_columns = Transpose.TRANSPOSE, Transpose.FLIP_TOP_BOTTOM, Transpose.TRANSVERSE, Transpose.FLIP_LEFT_RIGHT
        columns = img.transpose(to_columns[self._rotation]).tobytes("raw", "1;R")
        pages = self.height // _PAGE_ROWS
        self.buf[:] = b"".join(columns[page::pages] for page in range(pages))
