"""Builds the bare-metal examples, runs them in emulators, and compares their frames with the desktop's.

Usage: emulated.py GLOWTEXT [TEST...]    Without names it runs CortexM. Avr needs gcc-avr, avr-libc and simavr.
"""

import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

GLOWTEXT = str(Path(sys.argv.pop(1)).resolve())
EXAMPLE = Path(__file__).resolve().parents[2] / "docs/examples/micro/bare-metal"
WIDTH, HEIGHT = 128, 64

FONTS = ["--font", "DejaVu Sans", "--font", "Noto Sans Devanagari", "--size", "13"]
# What messages.c shows, written out. 100003 does not fit 16 bits, and takes Ukrainian's second plural form.
MESSAGES = [
    ["--lang", "de", "Zum Ausschalten die Taste halten"],
    ["--lang", "de", "100003 Dateien"],
    ["--lang", "hi", "बंद करने के लिए बटन दबाए रखें"],
    ["--lang", "hi", "100003 फ़ाइलें"],
    ["--lang", "uk", "Утримуйте кнопку, щоб вимкнути пристрій"],
    ["--lang", "uk", "100003 файли"],
    ["--align", "center", "Wave Toy\nسلام (12) ليلى"],
]
FONT_IC_TEXTS = ["Zürich Αθήνα\nМосква 8:15\nשלום", "开往北京的列车八点出发\n서울 とうきょう"]


class Firmware(unittest.TestCase):
    tools = ()

    def setUp(self):
        for tool in ("make", *self.tools):
            if not shutil.which(tool):
                print(f"needs {tool}")
                sys.exit(77)
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.build = Path(folder.name)

    def make(self, target):
        command = ["make", "-C", EXAMPLE, f"GLOWTEXT={GLOWTEXT}", f"BUILD={self.build}", "CFLAGS=-Werror", target]
        return subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              encoding="utf-8", timeout=600)

    def draw_on_desktop(self, arguments):
        path = self.build / "desktop.pgm"
        subprocess.run([GLOWTEXT, "show", "--panel", "ssd1306", "--output", path, *arguments], check=True)
        pixels = "".join("#" if gray else "-" for gray in path.read_bytes()[-WIDTH * HEIGHT:])
        self.assertIn("#", pixels)
        return [pixels[start:start + WIDTH] for start in range(0, len(pixels), WIDTH)]

    def assert_frames(self, target, frames):
        result = self.make(target)
        self.assertEqual(result.returncode, 0, result.stdout[-3000:])
        rows = re.findall(f"[-#]{{{WIDTH}}}", result.stdout)
        self.assertEqual(len(rows), HEIGHT * len(frames))
        for number, arguments in enumerate(frames):
            ours, desktop = rows[number * HEIGHT:][:HEIGHT], self.draw_on_desktop(arguments)
            self.assertTrue(ours == desktop, "\n".join([str(arguments), *ours, "The desktop drew:", *desktop]))


class CortexM(Firmware):
    tools = ("arm-none-eabi-gcc", "qemu-system-arm")

    def assert_no_heap_or_floating_point(self, program):
        symbols = subprocess.check_output(["arm-none-eabi-nm", self.build / program], encoding="utf-8")
        self.assertIn("glow_micro_draw", symbols)
        self.assertNotRegex(symbols, r"malloc|sbrk|printf|__aeabi_[fd](add|mul|div)")

    def test_messages_equal_the_desktops(self):
        self.assert_frames("run", [FONTS + message for message in MESSAGES])
        self.assert_no_heap_or_floating_point("messages.elf")

    def test_glyphs_from_the_font_ic_equal_the_desktops(self):
        image = self.build / "chip.bin"
        self.assert_frames("run-font-ic", [["--rom", image, "--font", "rom", "--size", "16", "--lang", "zh", text]
                                           for text in FONT_IC_TEXTS])
        self.assert_no_heap_or_floating_point("font_ic.elf")


class Avr(Firmware):
    tools = ("avr-gcc", "simavr")

    def test_messages_equal_the_desktops(self):
        self.assert_frames("run-avr", [FONTS + message for message in MESSAGES])


unittest.main(defaultTest="CortexM")
