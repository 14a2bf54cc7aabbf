"""Draws elements.png, a sample of each element of a screen, and tutorial.png, the steps in screens.md.

It needs Pillow, and the fonts that screen-elements.md names.

Usage: elements.py COMMAND
"""

import json
import math
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

from PIL import Image, ImageDraw

HERE = Path(__file__).resolve().parent
MARGIN, SCALE, GROUND, COLUMNS = 4, 2, 51, 2
WIDTH, HEIGHT, LABEL_HEIGHT = 100, 32, 13

Values = list[dict[str, Any]]


class Sample(NamedTuple):
    label: str
    body: str
    at: int = 0


SAMPLES = [
    Sample("text", "<text><b>{to}</b> <small>{due:%H:%M}</small></text><text>Zürich, Αθήνα</text>"),
    Sample("row, column, rule",
           '<row gap="3" height="fill"><text width="fit" inverse="true" padding="0 3" valign="center">7</text>'
           '<column gap="1"><text>{to}</text><rule/><text level="8">On time</text></column></row>'),
    Sample("bar, and one with an origin",
           '<column gap="4" padding="3"><bar value="{done}" height="9"/>'
           '<bar value="-30" min="-50" max="50" origin="0" height="9"/></column>'),
    Sample('bar direction="up", with each',
           '<row gap="3" padding="2"><bar each="cores" value="{item}" direction="up" width="9" height="28"/></row>'),
    Sample("graph of a history", '<graph value="{cpu}" height="fill"/>'),
    Sample('graph style="line"', '<graph value="{cpu}" style="line" origin="40" height="fill"/>'),
    Sample("graph of a list, with peak", '<graph value="{bands}" peak="800" height="fill"/>'),
    Sample('stack, with blend="xor"',
           '<stack height="fill" padding="7 2"><bar value="{done}"/>'
           '<text align="center" valign="center" blend="xor">Copying {done}%</text></stack>'),
    Sample("image: a picture and an icon",
           '<row gap="8" height="fill"><image src="ball.png" width="fit"/>'
           '<image src="icon.png" valign="center"/></row>'),
    Sample("icon fonts",
           '<row height="fill" valign="center"><text font="FontAwesome" size="14">&#xF1EB; &#xF240; &#xF0F3;</text>'
           '<text font="Material Icons" size="24" width="fit">{weather}</text></row>'),
    Sample("a list, with selected",
           '<text each="menu" index="n" selected="2" inverse="{n == 2}" size="9" height="10" padding="0 2">'
           '{item}</text>'),
    Sample("pages, during a slide",
           '<text bold="true">raspberrypi</text><pages transition="slide"><page><text>Up 3d 4h</text></page>'
           '<page inverse="true"><text>Disk 23%</text></page></pages>', at=5100),
]


def sample_values() -> Values:
    history: Values = [{"cpu": round(45 + 30 * math.sin(i / 9) + 9 * math.sin(i))} for i in range(WIDTH)]
    loud = [round(70 + 28 * math.sin(i * i)) for i in range(14)]
    quiet = [level - 18 - 7 * (i % 4) for i, level in enumerate(loud)]
    return [*history, {"bands": loud}, {
        "bands": quiet, "to": "Bern", "due": 29700, "done": 55, "cores": [90, 35, 60, 15, 75, 50, 20, 100],
        "weather": "cloud", "menu": ["Play", "Shuffle", "Settings", "Shut down"]}]


def draw(command: str, folder: Path, file: str, panel: str, values: Values, at: int = 0) -> Image.Image:
    (folder / "screen.xml").write_text(file, encoding="utf-8")
    words = [command, "screen", str(folder / "screen.xml"), f"--panel={panel}", "--device=sim", f"--at={at}",
             "--now=29700", f"--output={folder / 'frame.pgm'}"]
    lines = "".join(json.dumps(line) + "\n" for line in values).encode()
    subprocess.run(words, input=lines, check=True, env={**os.environ, "TZ": "UTC0", "LC_ALL": "C.UTF-8"})
    with Image.open(folder / "frame.pgm") as picture:
        return picture.convert("L")


def as_file(body: str) -> str:
    return f'<screen version="1" font="DejaVu Sans" size="11">{body}</screen>'


def make_pictures(folder: Path) -> None:
    Image.radial_gradient("L").point([max(255 - 3 * gray // 2, 0) for gray in range(256)]).save(folder / "ball.png")
    icon = Image.new("RGBA", (24, 24))
    ImageDraw.Draw(icon).polygon([(12, 1), (23, 12), (19, 12), (19, 22), (5, 22), (5, 12), (1, 12)], fill="black")
    icon.save(folder / "icon.png")


def save(sheet: Image.Image, name: str) -> None:
    sheet.resize((sheet.width * SCALE, sheet.height * SCALE), Image.Resampling.NEAREST).save(HERE / name, optimize=True)


def draw_elements(command: str, folder: Path) -> None:
    cell_width, cell_height = 2 * WIDTH + 3 * MARGIN, LABEL_HEIGHT + HEIGHT + MARGIN
    rows = math.ceil(len(SAMPLES) / COLUMNS)
    sheet = Image.new("L", (COLUMNS * cell_width, rows * cell_height + MARGIN), GROUND)
    for number, sample in enumerate(SAMPLES):
        left, top = MARGIN + number % COLUMNS * cell_width, MARGIN + number // COLUMNS * cell_height
        label = draw(command, folder, as_file('<text size="10">{label}</text>'), f"{2 * WIDTH}x{LABEL_HEIGHT}",
                     [{"label": sample.label}])
        sheet.paste(255, (left, top), label)
        for column, format_name in enumerate(["", ":mono"]):
            picture = draw(command, folder, as_file(sample.body), f"{WIDTH}x{HEIGHT}{format_name}", sample_values(),
                           sample.at)
            sheet.paste(picture, (left + column * (WIDTH + MARGIN), top + LABEL_HEIGHT))
    save(sheet, "elements.png")


def draw_tutorial(command: str, folder: Path) -> None:
    page = (HERE.parent / "screens.md").read_text(encoding="utf-8")
    values = [json.loads(record) for record in re.findall(r"^echo '(.*?)'", page, re.MULTILINE)]
    sheet = Image.new("L", (2 * 128 + 3 * MARGIN, 2 * 40 + 3 * MARGIN), GROUND)
    for step, file in enumerate(re.findall(r"```xml\n(.*?)```", page, re.DOTALL)):
        picture = draw(command, folder, file, "128x40:mono", values)
        sheet.paste(picture, (MARGIN + step % 2 * (128 + MARGIN), MARGIN + step // 2 * (40 + MARGIN)))
    save(sheet, "tutorial.png")


def main(command: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        make_pictures(Path(name))
        draw_elements(command, Path(name))
        draw_tutorial(command, Path(name))


if __name__ == "__main__":
    main(sys.argv[1])
