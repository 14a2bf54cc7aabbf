"""Races glowtext.luma with luma.oled, and glowtext.pillow with Pillow's font: in a whole program, and each alone.

The status is 1 if a target is missed.
"""

import itertools
import random
import statistics
import subprocess
import sys
import time

import luma.oled.device
from luma.core.interface.serial import noop
from luma.core.render import canvas
from PIL import Image, ImageChops, ImageDraw, ImageFont

import glowtext.luma
import glowtext.pillow

ROUNDS, SECONDS_A_TURN = 9, 0.03
MONO_CLASSES = ["ssd1306", "ssd1309", "sh1106"]
GRAY_CLASSES = ["ssd1322", "ssd1322_nhd", "ssd1325", "ssd1327", "ssd1362"]
STATIONS = ["Zürich HB", "Bern", "Genève Aéroport", "Basel SBB", "Luzern", "St. Gallen", "Lugano"]


def measure(draw, frames):
    """Microseconds of CPU time a frame. The clock is a system call, so it is read seldom."""
    start, count = time.process_time(), 0
    while (elapsed := time.process_time() - start) < SECONDS_A_TURN:
        batch = count or 2
        for frame in itertools.islice(frames, batch):
            draw(frame)
        count += batch
    return elapsed * 1e6 / count


def race(name, ours, theirs, frames, target):
    """They take turns, so that a busy machine slows both alike."""
    contenders = [(draw, itertools.cycle(frames)) for draw in (ours, theirs)]
    rounds = [[measure(*contender) for contender in contenders] for _ in range(ROUNDS)]
    our_time, their_time = map(statistics.median, zip(*rounds))
    ratio = statistics.median(their / our for our, their in rounds)
    verdict = "" if not target else f"{target:7}x" + ("" if ratio >= target else "  MISSED")
    print(f"{name:<34}{our_time:10.1f}{their_time:10.1f}{ratio:8.1f}x{verdict}", flush=True)
    return ratio >= target


def print_heading(title, peer):
    print(f"\n{title:<34}{'glowtext':>10}{peer:>10}{'ratio':>9}{'target':>8}")


def race_display(name, mode, interface, target):
    """Noise and its negative take turns, so every pixel changes."""
    ours = getattr(glowtext.luma, name)(interface, mode=mode)
    theirs = getattr(luma.oled.device, name)(noop(), mode=mode)
    noise = Image.frombytes(mode, ours.size, random.Random(1).randbytes(3 * ours.width * ours.height))
    return race(f"{name}, mode {mode}", ours.display, theirs.display, [noise, ImageChops.invert(noise)], target)


def write_rows(minute):
    """The words recur, but no row does within a day, which is more rows than the font keeps whole."""
    clock = f"{minute // 60:02}:{minute % 60:02}"
    return [((0, 16 * row), f"{clock}  {STATIONS[(minute + row) % 7]}  platform {row + 1}") for row in range(4)]


def write_words(minute):
    """A call for each cell, where Pillow's own work around the font weighs most."""
    return [((64 * (cell % 4), 16 * (cell // 4)), STATIONS[(minute + cell) % 7].split()[0]) for cell in range(16)]


def race_text(path, write, mode, engine):
    def make_drawer(font):
        def draw(texts):
            pen = ImageDraw.Draw(Image.new(mode, (256, 64)))
            for position, text in texts:
                pen.text(position, text, fill="white", font=font)
        return draw

    fonts = glowtext.pillow.truetype(path, 13), ImageFont.truetype(path, 13, layout_engine=engine)
    name = f"{write.__name__.removeprefix('write_')}, mode {mode}, {engine.name.lower()} layout"
    return race(name, *map(make_drawer, fonts), [write(minute) for minute in range(24 * 60)], 5)


class CountingInterface:
    calls = size = 0

    def command(self, *values):
        self.data(values)

    def data(self, values):
        self.calls += 1
        self.size += len(values)

    def cleanup(self):
        pass


def make_board(device, font):
    """A departure board as people write one: each frame is drawn whole, a row scrolls, and the clock ticks."""
    def draw(frame):
        with canvas(device) as pen:
            for row in (0, 2):
                pen.text((0, 16 * row), f"08:{15 + row}  {STATIONS[row]}", fill="white", font=font)
                pen.text((device.width - 50, 16 * row), "On time", fill="white", font=font)
            pen.text((-(frame % 200), 16), "Calling at " + ", ".join(STATIONS), fill="white", font=font)
            clock = f"08:{frame // 1500 % 60:02}:{frame // 25 % 60:02}"
            pen.text((device.width // 2 - 30, 48), clock, fill="white", font=font)
    return draw


def open_boards(name, mode, our_font, their_font):
    """Ours and luma's, each with its interface."""
    for package, font in ((glowtext.luma, our_font), (luma.oled.device, their_font)):
        interface = CountingInterface()
        yield make_board(getattr(package, name)(interface, mode=mode), font), interface


def report_boards(path):
    pillows = ImageFont.truetype(path, 13, layout_engine=ImageFont.Layout.BASIC)
    devices = [("ssd1306", "1"), ("ssd1322", "1"), ("ssd1322", "RGB")]
    print_heading("A whole departure board, us", "luma")
    fonts = [("", pillows), (", our font too", glowtext.pillow.truetype(path, 13))]
    for (label, font), (name, mode) in itertools.product(fonts, devices):
        draws = [draw for draw, _ in open_boards(name, mode, font, pillows)]
        race(f"{name}, mode {mode}{label}", *draws, range(6000), 0)
    print(f"\n{'Its bytes (and calls) a frame':<34}{'glowtext':>16}{'luma':>16}")
    for name, mode in devices:
        counts, frames = "", 50
        for draw, interface in open_boards(name, mode, pillows, pillows):
            draw(0)
            interface.calls = interface.size = 0
            for frame in range(1, frames + 1):
                draw(frame)
            counts += f"{interface.size / frames:.0f} ({interface.calls / frames:.1f})".rjust(16)
        print(f"{f'{name}, mode {mode}':<34}{counts}")


def main():
    path = subprocess.check_output(["fc-match", "--format=%{file}", sys.argv[1]], text=True)
    report_boards(path)
    print_heading('display() on "null", us', "luma")
    devices = [*itertools.product(MONO_CLASSES, ["1"]), *itertools.product(GRAY_CLASSES, ["1", "RGB"])]
    results = [race_display(name, mode, "null", 20) for name, mode in devices]
    print_heading("display() on luma's noop(), us", "luma")
    results += [race_display(name, mode, noop(), 0) for name, mode in [("ssd1306", "1"), ("ssd1322", "RGB")]]
    print_heading("A screen of ImageDraw.text, us", "Pillow")
    screens = itertools.product((write_rows, write_words), ("1", "RGB"), ImageFont.Layout)
    results += [race_text(path, *screen) for screen in screens]
    return 0 if all(results) else 1


sys.exit(main())
