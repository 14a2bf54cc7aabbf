"""glowtext.adafruit. What it writes to Blinka's buses is run into the simulator's model of the controller."""

import itertools
import random

import pytest
from PIL import Image, ImageChops, ImageDraw

from glowtext.adafruit import SSD1306_I2C, SSD1306_SPI
from support import levels, replay

SIZES = [(128, 64), (128, 32), (64, 48), (64, 32), (72, 40)]


class Pin:
    def __init__(self):
        self.history = []

    def switch_to_output(self, value):
        self.value = value

    value = property(lambda self: self.history[-1], lambda self, level: self.history.append(bool(level)))


class Bus:
    """busio's I2C and SPI, which must be locked for each transfer."""

    def __init__(self):
        self.calls, self.is_locked, self.dc, self.cs, self.settings = [], False, Pin(), Pin(), None

    def try_lock(self):
        assert not self.is_locked
        self.is_locked = True
        return True

    def unlock(self):
        self.is_locked = False

    def configure(self, **settings):
        self.settings = settings

    def writeto(self, address, message):
        if address != 0x3D:
            raise OSError(121, "Remote I/O error")
        assert self.is_locked and message[0] in (0x00, 0x40)
        self.calls.append((message[0] == 0x40, message[1:]))

    def write(self, values):
        assert self.is_locked and not self.cs.value
        self.calls.append((self.dc.value, bytes(values)))


def open_on(kind, size, **keywords):
    bus = Bus()
    if kind == "i2c":
        return SSD1306_I2C(*size, bus, addr=0x3D, **keywords), bus
    return SSD1306_SPI(*size, bus, bus.dc, None, bus.cs, **keywords), bus


def make_noise(size):
    return Image.frombytes("1", size, random.Random(str(size)).randbytes(size[0] * size[1]))


def to_levels(picture):
    return bytes(15 * bool(pixel) for pixel in picture.getdata())


def show(display):
    display.show()
    return display.read_glass().to_image()


@pytest.mark.parametrize("size", SIZES)
def test_a_picture_reaches_the_glass_on_each_bus_and_way_up(size):
    for turns, (kind, by_pages) in enumerate(itertools.product(["i2c", "spi"], [False, True])):
        display, bus = open_on(kind, size, page_addressing=by_pages)
        display.rotation = turns
        picture = make_noise(size[::-1] if turns % 2 else size)
        display.image(picture)
        display.show()
        expected = to_levels(picture.rotate(-90 * turns, expand=True))
        assert replay(bus.calls, "ssd1306-{}x{}".format(*size)) == (expected, [])
        assert [display.pixel(x, 5) for x in range(30)] == [picture.getpixel((x, 5)) // 255 for x in range(30)]
        assert not bus.is_locked and (kind == "i2c" or bus.cs.value)
        commands = b"".join(values for is_data, values in bus.calls if not is_data)
        assert (b"\x20\x02" in commands) == by_pages and (b"\x20\x00" in commands) != by_pages


def test_only_what_changed_is_sent():
    display, bus = open_on("i2c", (128, 64))
    bus.calls.clear()
    display.show()
    assert bus.calls == []
    display.pixel(100, 61, 1)
    display.show()
    assert bus.calls == [(False, b"\x21\x64\x64\x22\x07\x07"), (True, b"\x20")]


def test_the_buffer_is_in_the_controllers_order():
    for display, start in [(SSD1306_I2C(128, 32, "sim"), 1), (SSD1306_SPI(128, 32, "sim"), 0)]:
        display.buffer[start + 128 + 3] = 0x04
        assert show(display).getbbox() == (3, 10, 4, 11) and len(display.buffer) == start + 512


def test_settings_and_own_commands_reach_the_glass():
    display, picture = SSD1306_I2C(64, 48, "sim"), make_noise((64, 48))
    display.image(picture)
    display.show()
    display.fill(1)
    for change, expected in [
        (lambda: display.invert(True), ImageChops.invert(picture.convert("L"))),
        (lambda: display.write_cmd(0xA6), picture),
        (lambda: display.invert(True), ImageChops.invert(picture.convert("L"))),
        (lambda: display.invert(False), picture),
        (lambda: display.rotate(False), picture.rotate(180)),
        (lambda: display.rotate(True), picture),
        (display.poweroff, Image.new("1", picture.size)),
        (display.poweron, picture),
        (display.init_display, Image.new("1", picture.size)),
    ]:
        change()
        assert levels(display.read_glass()) == to_levels(expected)


def test_the_pins_the_clock_and_the_supply():
    reset, bus = Pin(), Bus()
    display = SSD1306_SPI(128, 64, bus, bus.dc, reset, bus.cs, baudrate=1000, external_vcc=True)
    assert reset.history == [True, False, True] and bus.settings == dict(baudrate=1000, polarity=0, phase=0)
    commands = b"".join(values for is_data, values in bus.calls if not is_data)
    assert b"\x8d\x10" in commands and b"\xd9\x22" in commands and b"\x81\xff" in commands
    display.contrast(7)
    assert bus.calls[-1] == (False, b"\x81\x07") and display.power


@pytest.mark.parametrize("turns", range(4))
def test_rectangles_and_lines_are_pillows(turns):
    """No line here has a tie between two pixels, since it takes an odd number of steps."""
    display = SSD1306_I2C(64, 48, "null")
    display.rotation = turns
    picture = Image.new("1", (48, 64) if turns % 2 else (64, 48))
    pen, generator = ImageDraw.Draw(picture), random.Random(turns)
    for color in [1, 1, 0] * 6:
        x, y, width, height = (generator.randrange(2, 24) for _ in range(4))
        display.fill_rect(x - 9, y - 9, width, height, color)
        pen.rectangle((x - 9, y - 9, x + width - 10, y + height - 10), fill=color)
        display.rect(y, x, width, height, color)
        pen.rectangle((y, x, y + width - 1, x + height - 1), outline=color)
        display.hline(x, 40, 99, color)
        display.vline(40, -y, 40, color)
        pen.line((x, 40, x + 98, 40), fill=color)
        pen.line((40, -y, 40, 39 - y), fill=color)
        for end in [(x + 25, height), (width, y - 25)]:
            display.line(x, y, *end, color)
            pen.line((x, y, *end), fill=color)
        assert to_levels(show(display)) == to_levels(picture.rotate(-90 * turns, expand=True))


def test_a_circle_lies_within_a_pixel_of_its_radius():
    display = SSD1306_I2C(64, 48, "null")
    display.circle(30, 20, 15, 1)
    glass = show(display)
    lit = [(x - 30, y - 20) for x in range(64) for y in range(48) if glass.getpixel((x, y))]
    assert glass.getbbox() == (16, 6, 45, 35) and len(lit) > 75
    assert all(13.5 < abs(complex(*point)) <= 15 for point in lit)


@pytest.mark.parametrize("move", [(3, 0), (-5, 9), (0, -11), (70, 2), (1, -99)])
def test_scrolling_leaves_the_old_pixels_behind(move):
    display, picture = SSD1306_I2C(64, 48, "null"), make_noise((64, 48))
    display.image(picture)
    display.scroll(*move)
    picture.paste(picture.copy(), move)
    assert to_levels(show(display)) == to_levels(picture)


def test_text_comes_from_a_font_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    display = SSD1306_I2C(64, 32, "null")
    with pytest.raises(FileNotFoundError, match="font5x8.bin"):
        display.text("A", 0, 0, 1)
    # Each character is one column, which has its code's bits.
    (tmp_path / "font5x8.bin").write_bytes(bytes([1, 8, *range(256)]))
    display.text("Aé\n世", 1, 8, 1)
    assert (display.buf[64:68], display.buf[128:130]) == (b"\0A\0\xe9", b"\0?")
    display.fill(0)
    display.text("\0\x02", 0, 0, 1, size=3)
    assert show(display).getbbox() == (6, 3, 9, 6)
    (tmp_path / "short.bin").write_bytes(b"\x05\x08abc")
    with pytest.raises(RuntimeError, match="Invalid font file: short.bin"):
        display.text("A", 0, 0, 1, font_name="short.bin")


def test_errors_are_those_that_programs_catch():
    with pytest.raises(ValueError, match="No I2C device at address: 0x3c"):
        SSD1306_I2C(128, 64, Bus())
    with pytest.raises(ValueError, match="the width is 130"):
        SSD1306_I2C(130, 64, "null")
    display = SSD1306_I2C(128, 32, "null")
    for misuse, kind, message in [
        (lambda: display.image(Image.new("L", (128, 32))), ValueError, "mode 1"),
        (lambda: display.image(Image.new("1", (32, 128))), ValueError, r"\(128x32\)"),
        (lambda: display.contrast(-1), ValueError, "0 to 255"),
        (lambda: setattr(display, "rotation", 90), RuntimeError, "rotation"),
    ]:
        with pytest.raises(kind, match=message):
            misuse()
    assert display.pixel(128, 0) is None
