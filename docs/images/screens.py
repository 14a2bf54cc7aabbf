"""Draws screens.gif and recipes.png: the example screens, with made-up values, on three panels. It needs Pillow.

Usage: screens.py COMMAND
"""

import json
import math
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from PIL import Image, ImageChops

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parent / "examples"
PANELS = {"ssd1322-256x64": 0, "ssd1306-128x64": 260, "ssd1306-128x32": 392}  # With the left edge of each.
MARGIN, SCALE, GROUND, TRANSPARENT = 4, 2, 51, 16
FRAMES, FRAMES_A_SECOND = 120, 15
START = "2026-03-04T07:58:57"  # A train leaves three seconds later.

Values = list[dict[str, Any]]


def departures() -> Values:
    return [json.loads((EXAMPLES / "departures.json").read_text(encoding="utf-8"))]


def player(second: int, cover: Path) -> Values:
    song = {"title": "Clair de lune, from the Suite bergamasque", "artist": "Claude Debussy", "album": "Piano works"}
    return [{**song, "elapsed": 107 + second, "length": 300, "cover": str(cover)}]


def status(second: int) -> Values:
    machine = {"host": "raspberrypi", "address": "192.0.2.7", "uptime": 274320, "load": 0.42, "temp": 48312}
    ticks = [round(40 + 25 * math.sin(i / 9) + 14 * math.sin(i * i)) for i in range(120 + second)]
    history: Values = [{"busy": busy, "idle": 100 - busy} for busy in ticks]
    return [{**machine, "MemTotal": 3884096, "MemAvailable": 2284096, "disk": "23%"}, *history]


def recipes() -> dict[str, Values]:
    power: Values = [{"home/power": round(1500 + 700 * math.sin(i / 11) + 300 * math.sin(i / 3))} for i in range(256)]
    cores = {"Core 0": {"temp2_input": 41.0}, "Core 1": {"temp3_input": 67.0}}
    return {
        "recipes/spectrum": [{"bands": [65 - i + 30 * math.sin(i * i + t) for i in range(32)]} for t in range(2)],
        "recipes/mqtt": [{"home/attic": {"temperature": 21.2999992, "humidity": 48}}, *power],
        "recipes/sensors": [{"coretemp-isa-0000": cores}],
        "recipes/menu": [{"choices": ["Play", "Stop", "Settings", "Power off"], "cursor": 2}],
    }


def draw(command: str, output: Path, arguments: list[str], values: Values) -> Image.Image:
    lines = "".join(json.dumps(line) + "\n" for line in values).encode()
    words = [command, *arguments, "--device=sim", f"--output={output}"]
    subprocess.run(words, input=lines, check=True, env={**os.environ, "TZ": "UTC0", "LC_ALL": "C.UTF-8"})
    with Image.open(output) as picture:
        return picture.convert("L")


def draw_screens(command: str, folder: Path, screens: dict[str, Values], at: int) -> Image.Image:
    """A row for each screen, and a column for each panel."""
    frame = Image.new("L", (520 + 2 * MARGIN, len(screens) * (64 + MARGIN) + MARGIN), GROUND)
    for row, (name, values) in enumerate(screens.items()):
        for panel, left in PANELS.items():
            arguments = ["screen", str(EXAMPLES / f"{name}.xml"), f"--panel={panel}", f"--at={at}", f"--now={START}"]
            picture = draw(command, folder / "frame.pgm", arguments, values)
            frame.paste(picture, (MARGIN + left, MARGIN + row * (64 + MARGIN)))
    return frame.resize((frame.width * SCALE, frame.height * SCALE), Image.Resampling.NEAREST)


def draw_frame(command: str, folder: Path, number: int) -> Image.Image:
    second, at = number // FRAMES_A_SECOND, math.ceil(number * 1000 / FRAMES_A_SECOND)
    screens = {"departures": departures(), "player": player(second, folder / "cover.png"), "status": status(second)}
    return draw_screens(command, folder, screens, at)


def to_levels(frame: Image.Image, before: Image.Image | None = None) -> Image.Image:
    """Pixels that are as they were before become transparent, which shrinks the file."""
    levels = frame.point([gray // 17 for gray in range(256)])
    if before:
        levels.paste(TRANSPARENT, mask=ImageChops.difference(frame, before).point([255] + [0] * 255))
    levels.putpalette([17 * level for level in range(16) for _ in "rgb"] + [255, 0, 255])
    return levels


def main(command: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        cover = ["show", "♫", "--panel=ssd1327-128x128", "--font=DejaVu Sans", "--size=96", "--align=center"]
        draw(command, folder / "cover.png", [*cover, "--valign=center", "--level=11"], [])
        frames = [draw_frame(command, folder, number) for number in range(FRAMES)]
        draw_screens(command, folder, recipes(), 0).save(HERE / "recipes.png", optimize=True)
    to_levels(frames[0]).save(
        HERE / "screens.gif",
        save_all=True,
        append_images=[to_levels(frame, before) for before, frame in zip(frames, frames[1:])],
        transparency=TRANSPARENT,
        optimize=False,
        disposal=1,
        duration=round(1000 / FRAMES_A_SECOND, -1),  # A GIF counts in hundredths of a second.
        loop=0,
    )


if __name__ == "__main__":
    main(sys.argv[1])
