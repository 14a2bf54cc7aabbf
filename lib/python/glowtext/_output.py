"""The --output of `python -m glowtext.run`. Each kind takes the glass after every change."""

from __future__ import annotations

import atexit
import os
import signal
import sys
import tempfile
from collections.abc import Callable
from types import FrameType

from ._errors import Error
from ._surface import Surface


def _fail(message: str) -> None:
    """Ends the process, since an exception could be swallowed by the program or by atexit."""
    sys.stdout.flush()
    print(f"glowtext.run: {message}", file=sys.stderr, flush=True)
    os._exit(1)


class _Stream:
    """Takes over standard output, and sends what the program prints to standard error."""

    def __init__(self) -> None:
        if os.isatty(1):
            raise OSError("standard output is a terminal: pipe the frames to a program, or name a file")
        self._file = os.fdopen(os.dup(1), "wb")
        os.dup2(2, 1)
        self._last = b""

    def __call__(self, glass: Surface) -> None:
        frame = b"P5\n%d %d\n255\n%b" % (glass.width, glass.height, glass._copy_grays())
        if frame == self._last:
            return
        self._last = frame
        try:
            self._file.write(frame)
            self._file.flush()
        except OSError as error:
            _fail(f"cannot write to standard output: {error.strerror}")


class _LastPicture:
    """Passes dark pictures over, because most programs darken the glass as they end."""

    def __init__(self, path: str) -> None:
        self._path = os.path.abspath(path)
        self._glass: Surface | None = None
        self._process = os.getpid()
        self._check_path()
        atexit.register(self._save)
        # Most programs never end by themselves. One that sets its own handler replaces ours.
        for number in (signal.SIGTERM, signal.SIGHUP):
            if signal.getsignal(number) == signal.SIG_DFL:
                signal.signal(number, self._save_and_stop)

    def _check_path(self) -> None:
        """Finds a wrong ending or folder before the program has run, and leaves an older picture alone."""
        folder, name = os.path.split(self._path)
        if os.path.isdir(self._path) or not os.access(folder, os.W_OK):
            raise OSError(f"cannot write {self._path}: give a file in a folder that you may write in")
        with tempfile.TemporaryDirectory() as trial:
            try:
                Surface(1, 1).save(os.path.join(trial, name))
            except Error as error:
                raise OSError(str(error).replace(trial, folder)) from None

    def __call__(self, glass: Surface) -> None:
        if self._glass is None or glass._copy_levels().strip(b"\0"):
            self._glass = glass

    def _save(self) -> None:
        if os.getpid() != self._process:
            return
        if self._glass is None:
            _fail(f"{self._path} was not written: the program opened no display that glowtext drives")
            return
        try:
            self._glass.save(self._path)
        except Error as error:
            _fail(str(error))

    def _save_and_stop(self, number: int, _: FrameType | None) -> None:
        self._save()
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)


def open_output(path: str) -> Callable[[Surface], None]:
    if path == "-":
        return _Stream()
    return _LastPicture(path)
