"""Python's values, as the library takes them."""

import os
from typing import Union

from ._errors import refuse

Path = Union[str, "os.PathLike[str]"]
MAX_LEVEL = 15


def encode_text(text: str) -> bytes:
    """A lone surrogate, as a file name may have, becomes a question mark: one character for one."""
    if not isinstance(text, str):
        raise TypeError(f"text must be a str, not {type(text).__name__}")
    return text.encode(errors="replace")


def to_milliseconds(seconds: float) -> int:
    if not 0 <= seconds < 1e15:
        raise refuse(f"the time cannot be {seconds}: give the seconds since the start")
    return round(seconds * 1000)


def to_seconds(milliseconds: int | None) -> float | None:
    return None if milliseconds is None else milliseconds / 1000
