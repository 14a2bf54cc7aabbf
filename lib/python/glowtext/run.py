"""Runs a luma.oled or Adafruit SSD1306 program on glowtext, without editing it:

    python -m glowtext.run [--device DEV] [--output FILE] [--fonts] PROGRAM [ARGS]
"""

from __future__ import annotations

import argparse
import importlib
import os
import sys
import traceback
from types import TracebackType

from . import _old_adafruit, _stand_ins, adafruit
from ._driver import Driver, Overrides
from ._errors import Error
from ._output import open_output


def _make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m glowtext.run", allow_abbrev=False,
        usage="%(prog)s [--device DEV] [--output FILE] [--fonts] PROGRAM [ARGS]",
        description="Run a luma.oled or Adafruit SSD1306 program on glowtext, without editing it.")
    parser.add_argument(
        "--device", metavar="DEV",
        help="drive this device, such as sim, ft232h or i2c:/dev/i2c-1, in place of the program's own bus. The "
             "program then needs no hardware, and its pins and buses lead nowhere")
    parser.add_argument(
        "--output", metavar="FILE",
        help="when the program ends, save the last picture that was not dark as a .png or .pgm file. With -, write "
             "each frame as PGM to standard output, and what the program prints to standard error")
    parser.add_argument(
        "--fonts", action="store_true",
        help="draw the fonts that the program opens with PIL.ImageFont.truetype through glowtext, in any language")
    parser.add_argument("command", nargs=argparse.REMAINDER, metavar="PROGRAM [ARGS]", help="a Python file")
    return parser


def _replace_luma_devices() -> None:
    """Keeps the installed luma.oled's other classes and their order, since luma.core.cmdline's default is the first."""
    try:
        from . import _luma_constants, luma
    except ImportError:
        # A program that needs luma.core will say so when it imports it.
        return
    try:
        devices = importlib.import_module("luma.oled.device")
    except ImportError:
        _stand_ins.install("luma.oled", {"__version__": "3.16.0"})
        _stand_ins.install("luma.oled.const", _luma_constants)
        devices = _stand_ins.install("luma.oled.device", {"__all__": []})
    vars(devices).update({name: getattr(luma, name) for name in luma.__all__})
    vars(devices)["__all__"] = list(dict.fromkeys([*devices.__all__, *luma.__all__]))
    if Overrides.device:
        _stand_ins.replace_luma_interfaces()


def _replace_fonts(parser: argparse.ArgumentParser) -> None:
    try:
        from PIL import ImageFont

        from . import pillow
    except ImportError as error:
        parser.error(f"--fonts needs Pillow: {error}")
    vars(ImageFont)["truetype"] = pillow.truetype


def _report(kind: type[BaseException], error: BaseException, frames: TracebackType | None) -> None:
    """A traceback starts in the program, as it would have without us. A bad --device is not the program's fault."""
    was_opening = any(frame.f_code is Driver.__init__.__code__ for frame, _ in traceback.walk_tb(frames))
    if was_opening and Overrides.device and isinstance(error.__cause__ or error, Error):
        print(f"glowtext.run: {error}", file=sys.stderr)
        return
    for frame, _ in traceback.walk_tb(frames):
        if frame.f_globals.get("__name__") != "runpy" and frame.f_globals is not globals():
            break
        frames = frames.tb_next if frames else None
    traceback.print_exception(kind, error, frames)


def main() -> None:
    parser = _make_parser()
    options = parser.parse_args()
    command = options.command[1:] if options.command[:1] == ["--"] else options.command
    if not command:
        parser.error("give the PROGRAM to run")
    if not os.path.isfile(command[0]):
        parser.error(f"there is no program {command[0]!r}: give the path of a Python file")
    if options.device == "":
        parser.error("--device is empty: give one such as sim")
    Overrides.device = options.device
    if options.output is not None:
        try:
            Overrides.output = open_output(options.output)
        except (Error, OSError) as error:
            parser.error(f"--output: {error}")

    # As `python PROGRAM` does, put the program's folder where `python -m` has put the current one.
    if not (sys.flags.isolated or getattr(sys.flags, "safe_path", False)):
        sys.path[0] = os.path.dirname(os.path.realpath(command[0]))
    if options.device:
        _stand_ins.replace_hardware()
        _stand_ins.install("Adafruit_SSD1306", _old_adafruit)
    _replace_luma_devices()
    _stand_ins.install("adafruit_ssd1306", adafruit)
    if options.fonts:
        _replace_fonts(parser)
    sys.argv[:] = command
    sys.excepthook = _report
    _execute(command[0])


def _execute(path: str) -> None:
    """runpy would put our own __main__ back when the program's last line has run, while its threads, its exit
    handlers and what it pickles still need theirs."""
    program = _stand_ins.install("__main__", {"__file__": os.path.abspath(path)})
    with open(path, "rb") as file:
        code = compile(file.read(), os.path.abspath(path), "exec", dont_inherit=True)
    exec(code, vars(program))


if __name__ == "__main__":
    main()
