"""Pictures on standard output."""

from __future__ import annotations

import os
import shutil
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._surface import Surface


class Preview:
    """Shows each new picture: in a terminal over the last one, and else below it."""

    def __init__(self) -> None:
        self._levels: bytes | None = None
        self._line_count = 0

    def show(self, glass: Surface) -> None:
        output, levels = sys.stdout, glass._copy_levels()
        # The glass starts dark, which is not worth a picture.
        if levels == (self._levels or bytes(len(levels))) or output is None:
            return
        self._levels = levels
        if output.isatty() and os.environ.get("TERM") != "dumb":
            picture = glass._fit_terminal(*shutil.get_terminal_size(), not os.environ.get("NO_COLOR"))
            climb = f"\r\033[{self._line_count}A" if self._line_count else ""
            text = f"{climb}{picture}\033[J"
            self._line_count = picture.count("\n")
        else:
            text = f"{glass}\n"
        encoding = getattr(output, "encoding", None) or "utf-8"
        output.write(text.encode(encoding, "replace").decode(encoding))
        output.flush()
