"""Python's values as a JSON record. The library turns that into names and texts, as it does for the command."""

import array
import collections
import dataclasses
import itertools
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set, ValuesView
from typing import Any

from . import _native
from ._arguments import encode_text

_LISTS = Sequence, Set, ValuesView, Iterator, array.array


class _NamedTuple(list[object]):
    """A list whose items also have names."""

    fields: tuple[str, ...]


def _from_numpy(value: Any) -> object:
    """Also takes a pandas Series. A float32 goes through its text, so that 21.3 does not become 21.2999992370605."""
    if value.ndim:
        return [_simplify(item) for item in value]
    if value.dtype.kind == "b":
        return bool(value)
    # A masked element is a gap.
    if getattr(value, "mask", False):
        return None
    return float(str(value)) if value.dtype.kind == "f" else str(value)


def _simplify(value: Any) -> object:
    """Only what JSON has. Whatever has no other form shows as its str(), which keeps every digit of an int."""
    if isinstance(value, str):
        return str(value).replace("\0", "")
    if value is None or isinstance(value, (bool, float)):
        return value
    if isinstance(value, (int, collections.UserString)):
        return _simplify(str(value))
    if isinstance(value, (bytes, bytearray)):
        return _simplify(value.decode(errors="replace"))
    if isinstance(value, Mapping):
        return {str(key).replace("\0", "_"): _simplify(member) for key, member in value.items()}
    if hasattr(getattr(value, "dtype", None), "kind") and hasattr(value, "ndim"):
        return _from_numpy(value)
    if isinstance(value, tuple) and hasattr(value, "_fields"):
        items = _NamedTuple(map(_simplify, value))
        items.fields = value._fields
        return items
    if isinstance(value, _LISTS):
        # An endless iterator is cut where its record is certain to be refused as too large.
        return [_simplify(item) for item in itertools.islice(value, _native.MAX_JSON_BYTES // 2)]
    # A dataclass that has its own __str__ shows as that.
    if dataclasses.is_dataclass(value) and str(value) == repr(value):
        return {field.name: _simplify(getattr(value, field.name)) for field in dataclasses.fields(value)}
    return _simplify(str(value))


def _list_fields(members: Iterable[tuple[object, object]], prefix: str = "") -> Iterator[tuple[str, object]]:
    """The full name and the value of each field of each named tuple. JSON cannot put them in the list itself."""
    for key, member in members:
        if isinstance(member, _NamedTuple):
            named = list(zip(member.fields, member))
            yield from ((f"{prefix}{key}.{field}", item) for field, item in named)
            yield from _list_fields(named, f"{prefix}{key}.")
        elif isinstance(member, (dict, list)):
            inner = member.items() if isinstance(member, dict) else enumerate(member)
            yield from _list_fields(inner, f"{prefix}{key}.")


def encode_record(values: object) -> bytes:
    record = _simplify(values)
    if isinstance(record, _NamedTuple):
        record = dict(zip(record.fields, record))
    elif isinstance(record, list):
        record = {"items": record}
    if not isinstance(record, dict):
        raise TypeError(f"the values must be a dict, a list or JSON text, not {type(values).__name__}")
    record.update(list(_list_fields(record.items())))
    return encode_text(json.dumps(record, ensure_ascii=False, separators=(",", ":")))
