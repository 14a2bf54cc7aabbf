"""What the Python tests share."""

import functools
import os
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

import pytest
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
GRAY, MONO = "nhd-3.12-25664ucb2", "nhd-2.23-12832ucb3"
WITH_FONT_IC = "nhd-3.12-25664umy3"


@functools.cache
def _list_fonts():
    paths = subprocess.check_output(["fc-list", "--format=%{file}\n"], text=True).splitlines()
    return {os.path.basename(path): path for path in paths}


def find_font(file_name):
    return _list_fonts().get(file_name) or pytest.skip(f"{file_name} is not installed")


def levels(surface):
    return bytes(surface)


def draw_with_command(*arguments, device="null", input=""):
    """The levels on the glass after a run of the glowtext command."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "glass.pgm")
        subprocess.run(
            [os.environ["GLOWTEXT_COMMAND"], *map(str, arguments), "--device", device, "--output", output],
            input=input, encoding="utf-8", stdout=subprocess.DEVNULL, check=True)
        with Image.open(output) as glass:
            return bytes(gray // 17 for gray in glass.tobytes())


def replay(calls, module):
    """The levels on a module's glass after a bus's (is_data, bytes), and the datasheet's rules that they broke."""
    stream = "\n".join("CD"[is_data] + " " + values.hex(" ") for is_data, values in calls)
    done = subprocess.run([os.environ["GLOWTEXT_REPLAY"], module], input=stream.encode(), capture_output=True)
    assert done.stdout, done.stderr
    return done.stdout.split(b"\n", 3)[3], done.stderr.decode().splitlines()


def run_program(source, **variables):
    """Runs Python in a process of its own, where ASan also watches its objects. Returns what it printed."""
    done = subprocess.run(
        [sys.executable, "-c", textwrap.dedent(source)], env=os.environ | {"PYTHONMALLOC": "malloc"} | variables,
        capture_output=True, encoding="utf-8", timeout=200)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


class RecordingBus:
    """`calls` has (is_data, bytes) for each call. `before_call`, if set, runs first."""

    def __init__(self):
        self.calls = []
        self.before_call = None
        self.cleanups = 0

    def _record(self, is_data, values):
        if self.before_call:
            self.before_call()
        self.calls.append((is_data, bytes(values)))

    def command(self, *values):
        self._record(False, values)

    def data(self, values):
        self._record(True, values)

    def cleanup(self):
        self.cleanups += 1

    def take_calls(self):
        calls, self.calls = self.calls, []
        return calls
