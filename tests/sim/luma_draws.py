"""Debian's luma.oled, which people run on real panels, must draw exactly on the model of each chip that it has.

usage: luma_draws.py REPLAY
"""
import random
import re
import sys
import unittest
from pathlib import Path

from luma_stream import Recorder

try:
    from luma.oled import device
    from PIL import Image
except ImportError:
    sys.exit(77)

REPLAY = sys.argv.pop(1)

# Our panel, and luma's driver, width and height for it.
PANELS = [
    ("ssd1306-128x64", device.ssd1306, 128, 64),
    ("ssd1306-128x32", device.ssd1306, 128, 32),
    ("ssd1306-96x16", device.ssd1306, 96, 16),
    ("ssd1306-64x48", device.ssd1306, 64, 48),
    ("ssd1306-64x32", device.ssd1306, 64, 32),
    ("ssd1309-128x64", device.ssd1309, 128, 64),
    ("sh1106-128x64", device.sh1106, 128, 64),
    ("ssd1322-256x64", device.ssd1322, 256, 64),
    ("nhd-3.12-25664ucb2", device.ssd1322, 256, 64),
    ("nhd-2.7-12864wdy3", device.ssd1322_nhd, 128, 64),
    ("ssd1325-128x64", device.ssd1325, 128, 64),
    ("ssd1327-128x128", device.ssd1327, 128, 128),
    ("ssd1362-256x64", device.ssd1362, 256, 64),
]
if hasattr(device, "sh1107"):  # From luma.oled 3.11.
    PANELS.append(("sh1107-64x128", device.sh1107, 64, 128))
# Later versions drive an SSD1315 exactly as an SSD1306.
PANELS.append(("ssd1315-128x64", getattr(device, "ssd1315", device.ssd1306), 128, 64))
if hasattr(device, "ch1115"):
    PANELS.append(("ch1115-128x64", device.ch1115, 128, 64))
if hasattr(device, "ssd1363"):
    PANELS.append(("ssd1363-256x128", device.ssd1363, 256, 128))

# Where luma's set-up departs from a datasheet. The model may object to these, and to nothing else.
DEPARTURES = {
    # The SSD1306's charge pump command.
    "ssd1309-128x64": ("the SSD1309 has no command 8D",),
    # The SSD1306's addressing mode and charge pump commands.
    "sh1106-128x64": ("the SH1106 has no command 20", "the SH1106 has no command 8D"),
    # The SH1106's command for the common pads.
    "sh1107-64x128": ("the SH1107 has no command DA",),
    # The SSD1325's gray table of 8 bytes. This chip takes 15, so it swallows the next 7 as well,
    # and then takes an argument for an opcode.
    "ssd1327-128x128": ("the gray table must rise strictly", "the SSD1327 has no command 08"),
}

# Commands whose effect on the glass the models cannot show: the supply, multiplex ratio, offset and COM layout.
UNSEEN = {
    "ssd1306": "8D A8 D3 DA",
    "ssd1309": "A8 D3 DA",
    "ssd1315": "8D A8 D3 DA",
    "ch1115": "AD A8 D3 DA",
    "ssd1363": "AD CA A2 A0",
    "sh1106": "A8 D3 DA",
    "sh1107": "A8 D3",
    "ssd1322": "AB CA A2 A0",
    "ssd1322_nhd": "AB CA A2 A0",
    "ssd1325": "AD A8 A2 A0",
    "ssd1327": "AB A8 A2 A0",
    "ssd1362": "AB AD A8 A2 A0",
}
MODULES = Path(__file__).resolve().parents[2] / "lib/panel/modules"


def show(panel, levels):
    picture = Image.frombytes("L", panel.size, bytes(level * 17 for level in levels))
    panel.display(picture.convert(panel.mode))


class Luma(unittest.TestCase):
    def expect_glass(self, bus, name, levels):
        glass, faults = bus.replay(REPLAY, name)
        self.assertEqual(len(glass), len(levels))
        self.assertEqual(sum(shown != level for shown, level in zip(glass, levels)), 0, "pixels differ")
        self.assertEqual([fault for fault in faults if not fault.startswith(DEPARTURES.get(name, ()))], [])

    def test_what_the_models_cannot_show_is_set_up_as_luma_does_it(self):
        for name, driver, width, height in PANELS:
            bus = Recorder()
            driver(bus, width=width, height=height)
            theirs = " ".join(line[2:] for line in bus.lines).upper()
            ours = (MODULES / f"{name}.module").read_text(encoding="utf-8")
            for opcode in UNSEEN[driver.__name__].split():
                with self.subTest(name, opcode=opcode):
                    [command] = re.findall(rf"^ +({opcode}(?: \w\w)+) ", ours, re.MULTILINE)
                    self.assertTrue(command in theirs, f"luma.oled does not send {command}")

    def test_noise_and_then_a_patch_of_it_come_back_exactly(self):
        for name, driver, width, height in PANELS:
            with self.subTest(name):
                chance = random.Random(name)
                bus = Recorder()
                panel = driver(bus, width=width, height=height)
                if name == "ssd1306-96x16":
                    # Before 3.12 luma centres this glass in RAM. It starts at column 0, as u8g2 has it too.
                    panel._colstart, panel._colend = 0, width
                palette = (0, 15) if panel.mode == "1" else range(16)
                levels = bytearray(chance.choices(palette, k=width * height))
                show(panel, levels)
                self.expect_glass(bus, name, levels)

                # luma's gray drivers send this as a window.
                for y in range(9, 14):
                    for x in range(37, 59):
                        levels[y * width + x] ^= 15
                show(panel, levels)
                self.expect_glass(bus, name, levels)

                panel.hide()
                self.expect_glass(bus, name, bytes(width * height))


if __name__ == "__main__":
    unittest.main()
