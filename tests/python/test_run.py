"""python -m glowtext.run, on programs that know nothing of glowtext."""

import os
import signal
import subprocess
import sys
import textwrap

import pytest
from PIL import Image, ImageDraw

from glowtext.pillow import truetype
from support import find_font

BOX = (3, 5, 21, 15)
LUMA = """
    from luma.core.interface.serial import i2c, spi
    from luma.core.render import canvas
    from luma.oled.device import *
    def draw_box(device):
        with canvas(device) as draw:
            draw.rectangle((3, 5, 20, 14), fill="white")
"""
ADAFRUIT = """
    import board, busio, digitalio
    import adafruit_ssd1306
    i2c = busio.I2C(board.SCL, board.SDA)
    oled = adafruit_ssd1306.SSD1306_I2C(128, 32, i2c, reset=digitalio.DigitalInOut(board.D4))
    oled.fill_rect(3, 5, 18, 10, 1)
    oled.show()
"""


@pytest.fixture
def run(tmp_path):
    def run(source, *options, arguments=(), status=0):
        (tmp_path / "app").mkdir(exist_ok=True)
        (tmp_path / "app/main.py").write_text(textwrap.dedent(source), encoding="utf-8")
        done = subprocess.run(
            [sys.executable, "-m", "glowtext.run", *options, "app/main.py", *arguments], cwd=tmp_path,
            env=os.environ | {"PYTHONUTF8": "1"}, capture_output=True, timeout=200)
        assert done.returncode == status, done.stderr.decode()
        return done.stdout, done.stderr.decode()
    return run


def read_picture(path):
    with Image.open(path) as picture:
        return picture.size, picture.getbbox()


def test_a_luma_program_needs_no_hardware_and_keeps_its_arguments_and_folder(run, tmp_path):
    (tmp_path / "app").mkdir()
    (tmp_path / "app/beside.py").write_text("WIDTH = 256")
    output, errors = run(LUMA + """
    import atexit, os, pickle, sys, beside
    import RPi.GPIO as GPIO
    GPIO.setmode(GPIO.BCM)
    GPIO.setup(5, GPIO.IN, pull_up_down=GPIO.PUD_UP)
    draw_box(ssd1322(spi(port=0, device=0, gpio_DC=23), width=beside.WIDTH))
    os.chdir("/")
    atexit.register(lambda: print(len(pickle.dumps(draw_box)) > 0))
    print(__name__, sys.argv, GPIO.input(5), GPIO.input(5))
    sys.exit(3)
    """, "--device", "sim", "--output", "a.png", arguments=["--device", "mine", "-h"], status=3)
    assert output == b"__main__ ['app/main.py', '--device', 'mine', '-h'] 1 1\nTrue\n"
    assert errors == "glowtext.run: with --device, the program's input pins never change\n"
    assert read_picture(tmp_path / "a.png") == ((256, 64), BOX)


@pytest.mark.parametrize("has_luma_oled", [True, False])
def test_lumas_command_line_makes_our_devices(run, tmp_path, monkeypatch, has_luma_oled):
    if not has_luma_oled:
        (tmp_path / "sitecustomize.py").write_text("import sys; sys.modules['luma.oled'] = None")
        monkeypatch.setenv("PYTHONPATH", f"{tmp_path}:{os.environ['PYTHONPATH']}")
    output, _ = run(LUMA + """
    from luma.core import cmdline
    parser = cmdline.create_parser("")
    for words in [[], *(["-d", "sh1122", "--width", "256", "-i", name] for name in cmdline.get_interface_types())]:
        device = cmdline.create_device(parser.parse_args(words))
        assert type(device).__module__ == "glowtext.luma"
    draw_box(device)
    import luma.oled.const
    print(luma.oled.const.ssd1306.COMSCANINC, "ssd1351" in cmdline.get_display_types()["oled"])
    """, "--device", "null", "--output", "a.pgm")
    assert output == f"192 {has_luma_oled}\n".encode() and read_picture(tmp_path / "a.pgm") == ((256, 64), BOX)


def test_without_a_device_the_programs_own_bus_gets_the_changes(run):
    output, _ = run(LUMA + """
    class Bus:
        sizes = []
        command = cleanup = lambda *_: None
        data = lambda self, values: self.sizes.append(len(values))
    device = ssd1306(Bus())
    draw_box(device)
    draw_box(device)
    import smbus2
    print(Bus.sizes, hasattr(smbus2, "__file__"))
    """)
    assert output == b"[1024, 36] True\n"


def test_an_adafruit_program_is_previewed_with_no_blinka(run):
    output, _ = run(ADAFRUIT + """
    button = digitalio.DigitalInOut(board.D5)
    button.switch_to_input(pull=digitalio.Pull.UP)
    assert button.value
    pins = [digitalio.DigitalInOut(pin) for pin in (board.D6, board.D4, board.CE0)]
    adafruit_ssd1306.SSD1306_SPI(64, 32, board.SPI(), *pins)
    """, "--device", "sim")
    lines = output.decode().splitlines()
    assert len(lines) == 32 // 4 + 2 and lines[3][1:-1].rstrip() == " ⢸⣿⣿⣿⣿⣿⣿⣿⣿⡇"


def test_a_program_for_adafruits_retired_library(run, tmp_path):
    run("""
    import Adafruit_GPIO.SPI as SPI
    import Adafruit_SSD1306
    from PIL import Image
    display = Adafruit_SSD1306.SSD1306_96_16(rst=24, dc=23, spi=SPI.SpiDev(0, 0, max_speed_hz=8000000))
    display.begin()
    display.clear()
    picture = Image.new("1", (display.width, display.height))
    picture.paste(1, (3, 5, 21, 15))
    display.image(picture)
    display.display()
    """, "--device", "sim", "--output", "a.png")
    assert read_picture(tmp_path / "a.png") == ((96, 16), BOX)


def test_frames_go_to_standard_output_and_the_programs_words_do_not(run):
    output, errors = run(ADAFRUIT + """
    oled.show()
    print("hello")
    oled.invert(True)
    """, "--device", "sim", "--output", "-")
    header = b"P5\n128 32\n255\n"
    frames = output.split(header)
    assert [frame.count(255) for frame in frames] == [0, 0, 180, 4096 - 180] and errors == "hello\n"
    assert len(output) == 3 * (len(header) + 4096)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_program_that_is_stopped_leaves_its_picture(run, tmp_path, number):
    run(ADAFRUIT + f"""
    import signal
    oled.fill(0)
    oled.show()
    signal.raise_signal({int(number)})
    """, "--device", "null", "--output", "a.png", status=-number)
    assert read_picture(tmp_path / "a.png") == ((128, 32), BOX)


def test_fonts_gives_the_program_our_font(run, tmp_path):
    path, text = find_font("DejaVuSans.ttf"), "世界 שלום"
    run(LUMA + f"""
    from PIL.ImageFont import truetype
    with canvas(sh1106(i2c(port=1))) as draw:
        draw.text((0, 0), {text!r}, font=truetype("DejaVuSans.ttf", 16), fill="white")
    """, "--device", "sim", "--fonts", "--output", "a.png")
    expected = Image.new("1", (128, 64))
    ImageDraw.Draw(expected).text((0, 0), text, font=truetype(path, 16), fill=1)
    with Image.open(tmp_path / "a.png") as picture:
        assert expected.getbbox() and picture.convert("1").tobytes() == expected.tobytes()


def test_what_glowtext_cannot_drive_says_so(run):
    output, errors = run(LUMA + """
    import board, smbus
    interface = i2c()
    device = ssd1306(interface)
    interface.command(0xA5)
    print(min(bytes(device.read_glass())))
    for use in [lambda: smbus.SMBus(1).read_byte(0x48), lambda: board.I2C().writeto(0x48, b"")]:
        try:
            use()
        except OSError as error:
            print("Leave --device out" in str(error))
    ssd1351(spi())
    """, "--device", "sim", "--output", "a.png", status=1)
    assert output == b"15\nTrue\nTrue\n" and "drives only the mono and gray displays" in errors
    assert "main.py" in errors.splitlines()[1]


def test_a_wrong_device_gets_one_line(run):
    errors = run(ADAFRUIT, "--device", "simm", status=1)[1]
    assert errors.startswith('glowtext.run: unknown device "simm"') and errors.count("\n") == 1


@pytest.mark.parametrize("options, status, message", [
    (["--output", "a.gif"], 2, ".png"), (["--output", "absent/a.png"], 2, "a folder that you may write in"),
    (["--", "absent.py"], 2, "there is no program 'absent.py'"), (["--output", "a.png"], 1, "opened no display"),
])
def test_a_mistake_is_named_and_no_file_is_left(run, tmp_path, options, status, message):
    assert message in run("", *options, status=status)[1]
    assert os.listdir(tmp_path) == ["app"]
