"""The library's statuses, as exceptions."""

import sys
import warnings


class Error(Exception):
    """A failure that the library reported. Its message gives the cause and the remedy."""

    status = ""
    """The C library's name for the failure, in lower case: "busy" for GLOW_ERROR_BUSY."""


class ArgumentError(Error, ValueError):
    """An unknown name, a value out of range, or a size past a limit."""


class FormatError(Error, ValueError):
    """Malformed markup, or a malformed font, picture, module or screen file."""


class UnsupportedError(Error):
    """A feature that this build, controller or device lacks."""


class DeviceError(Error, OSError):
    """A device or a file failed. `status` tells how."""


class NotFoundError(DeviceError, FileNotFoundError):
    """There is no such file, font or device."""


class AccessError(DeviceError, PermissionError):
    """The file or device may not be opened."""


class ModuleWarning(UserWarning):
    """Something doubtful in a module file that did not stop it from being used."""


class TextWarning(UserWarning):
    """A fault that did not stop text from being drawn, such as a character that no font has."""


class ScreenWarning(UserWarning):
    """A fault that did not stop a screen from being drawn, such as a missing picture."""


ARGUMENT = 2
_STATUSES: dict[int, tuple[str, type[Error]]] = {
    ARGUMENT: ("argument", ArgumentError),
    3: ("limit", ArgumentError),
    4: ("format", FormatError),
    5: ("not_found", NotFoundError),
    6: ("permission", AccessError),
    7: ("busy", DeviceError),
    8: ("unsupported", UnsupportedError),
    9: ("io", DeviceError),
    10: ("disconnected", DeviceError),
    11: ("timeout", DeviceError),
    12: ("short_write", DeviceError),
    13: ("stall", DeviceError),
    14: ("nak", DeviceError),
    15: ("protocol", DeviceError),
    16: ("no_rom", DeviceError),
}


def from_status(status: int, message: str) -> Error:
    """The exception for a glow_status. The extension module calls this."""
    name, kind = _STATUSES.get(status, ("unknown", Error))
    error = kind(message)
    error.status = name
    return error


def refuse(message: str) -> Error:
    """The exception for a bad argument that is noticed in Python."""
    return from_status(ARGUMENT, message)


def warn(message: str, category: type[Warning]) -> None:
    """Blames the line of the program that called this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
