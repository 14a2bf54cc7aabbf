"""Has Pillow write picture files, and compares what glowtext draws with what Pillow reads from them.

Usage: pillow_writes.py FRAMES_PROGRAM
"""

import io
import random
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

try:
    from PIL import Image, ImageChops, ImageOps
except ImportError:
    sys.exit(77)

PROGRAM = sys.argv.pop(1)
GROUND = 5
ORIENTATION = 0x0112


def noise(mode, size=(37, 21), seed=1):
    return Image.frombytes(mode, size, random.Random(seed).randbytes(size[0] * size[1] * len(mode)))


def encode(image, format, **options):
    file = io.BytesIO()
    image.save(file, format, **options)
    return file.getvalue()


def levels_of(image):
    color = image.convert("RGBA")
    gray = Image.composite(color.convert("L"), Image.new("L", image.size, GROUND * 17), color.getchannel("A"))
    return gray.point(lambda value: round(value / 17))


class Files(unittest.TestCase):
    def run_program(self, content, box=(0, 0)):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "picture").write_bytes(content)
            result = subprocess.run([PROGRAM, f"{folder}/picture", *map(str, box)], capture_output=True)
        if result.returncode == 77:
            self.skipTest(result.stderr.decode())
        return result

    def draw(self, content, box=(0, 0)):
        """The frames of the first second, by their start."""
        result = self.run_program(content, box)
        self.assertEqual(result.returncode, 0, result.stderr)
        output, frames = io.BytesIO(result.stdout), {}
        while line := output.readline():
            width, height, start = map(int, line.split())
            frames[start] = Image.frombytes("L", (width, height), output.read(width * height))
        return frames

    def assert_near(self, ours, theirs, levels=0):
        self.assertEqual(ours.size, theirs.size)
        self.assertLessEqual(ImageChops.difference(ours, levels_of(theirs)).getextrema()[1], levels)

    def test_lossless_files_have_the_same_levels(self):
        for format, modes in {
            "PNG": "1 L LA P RGB RGBA", "BMP": "1 L P RGB", "PPM": "1 L RGB", "GIF": "L P", "WEBP": "RGB RGBA"
        }.items():
            for mode in modes.split():
                with self.subTest(format=format, mode=mode):
                    image = noise(mode) if mode.endswith("A") else noise("RGB").convert(mode)
                    content = encode(image, format, lossless=True)
                    self.assert_near(self.draw(content)[0], Image.open(io.BytesIO(content)))

    def test_an_xbm_is_lit_where_pillow_has_white(self):
        image = noise("L").convert("1")
        expected = Image.merge("LA", [image.convert("L")] * 2)
        self.assert_near(self.draw(encode(image, "XBM"))[0], expected)

    def test_animations_have_the_same_frames_and_times(self):
        frames = [noise("RGB", seed=seed).quantize(32).convert("RGB") for seed in range(3)]
        for format in ("GIF", "WEBP"):
            with self.subTest(format=format):
                ours = self.draw(encode(frames[0], format, save_all=True, append_images=frames[1:], loop=0,
                                        duration=[100, 200, 300], lossless=True))
                self.assertEqual(list(ours), [0, 100, 300, 600, 700, 900])
                for drawn, frame in zip(ours.values(), frames * 2):
                    self.assert_near(drawn, frame)

    def test_a_jpeg_is_turned_upright(self):
        for orientation in range(1, 9):
            exif = Image.Exif()
            exif.endian = "<>"[orientation % 2]
            exif[ORIENTATION] = orientation
            content = encode(noise("L"), "JPEG", exif=exif)
            upright = ImageOps.exif_transpose(Image.open(io.BytesIO(content)))
            self.assert_near(self.draw(content)[0], upright)
            self.assertEqual(self.draw(content, (100, 10))[0].size, (6 if orientation > 4 else 18, 10))

    def test_a_jpeg_of_50_megapixels_is_drawn(self):
        blocks = noise("L", (4, 3))
        content = encode(blocks.resize((8192, 6144), Image.NEAREST), "JPEG")
        self.assert_near(self.draw(content, (128, 48))[0], blocks.resize((64, 48), Image.NEAREST), levels=1)

    def test_a_jpeg_that_lost_its_middle_is_refused(self):
        for progressive in (False, True):
            content = encode(noise("RGB", (400, 300)), "JPEG", progressive=progressive)
            middle = len(content) // 2
            result = self.run_program(content[:middle] + content[middle + 4096:], (64, 64))
            self.assertIn(b"not a usable JPEG file", result.stderr)

    def test_a_jpeg_may_lack_its_end_marker_but_no_more(self):
        content = encode(noise("L"), "JPEG")
        self.assert_near(self.draw(content[:-2])[0], Image.open(io.BytesIO(content)))
        for lost in (3, 10, 300):
            self.assertIn(b"cut short", self.run_program(content[:-lost]).stderr)

    def test_a_jpeg_with_padding_between_its_parts_is_drawn(self):
        content = encode(noise("L"), "JPEG")
        padded = content.replace(b"\xff\xda", b"\0\0\0\xff\xda")[:-2] + bytes(300) + b"\xff\xd9more"
        self.assert_near(self.draw(padded)[0], Image.open(io.BytesIO(content)))


unittest.main()
