"""The library's table of text properties, as Python's keywords."""

from __future__ import annotations

import operator
import os
from typing import Any, NamedTuple

from . import _native
from ._arguments import to_milliseconds
from ._errors import refuse


class Property(NamedTuple):
    """A glow_property_info, with '_' for '-' in its names."""

    name: str
    alias: str | None
    number: int
    kind: str
    least: int
    most: int
    initial: int
    unit: str | None
    words: str | None
    is_shorthand: bool
    is_for_ranges: bool

    @property
    def keyword(self) -> str:
        return self.alias or self.name

    @property
    def default(self) -> object:
        if self.kind == "string":
            return None
        if self.kind == "word":
            return (self.words or "").split("|")[self.initial]
        if self.kind == "flag":
            return self.initial == self.most
        return self.initial / 1000 if self.unit == "MS" else self.initial

    def encode(self, value: Any) -> bytes | None:
        """The value as the library reads it. Python gives times in seconds."""
        if self.kind == "string":
            return None if value is None else os.fsencode(value)
        if self.unit == "MS":
            return b"%d" % to_milliseconds(value)
        if self.kind == "word" or self.words and isinstance(value, str):
            return str(value).encode(errors="replace")
        try:
            number = operator.index(value)
        except TypeError:
            wanted, given = type(self.default).__name__, type(value).__name__
            raise TypeError(f"{self.keyword} must be {wanted}, not {given}") from None
        return self.words.encode() if self.words and number == -1 else b"%d" % number


_TABLE = [
    Property(name.replace("-", "_"), alias and alias.replace("-", "_"), *rest)
    for name, alias, *rest in _native.list_properties()
]
# Each property once, and then every spelling of them all.
PROPERTIES = {row.number: row for row in _TABLE if not row.is_shorthand}
SPELLINGS = {name: row for row in _TABLE for name in (row.name, row.keyword)}


def resolve(name: str, value: Any) -> tuple[Property, Any]:
    """The property that a keyword sets, and its value: bold=True is the weight 700."""
    row = SPELLINGS.get(name)
    if row is None:
        raise TypeError(_native.describe_unknown_property(name.encode(errors="replace")))
    own = PROPERTIES[row.number]
    if not row.is_shorthand:
        return own, value
    if row.encode(value) not in (b"0", b"1"):
        raise refuse(f"{name} cannot be {value!r}: use True or False")
    number = row.most if value else row.least
    return own, bool(number) if own.kind == "flag" else number
