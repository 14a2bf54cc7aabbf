"""glowtext.luma beside luma.oled. What each sends is run into the simulator's model of one and the same glass."""

import inspect
import itertools
import random
import types

import luma.core.error
import luma.oled.device
import pytest
from luma.core.framebuffer import full_frame
from luma.core.image_composition import ComposableImage, ImageComposition
from luma.core.render import canvas
from luma.core.virtual import snapshot, terminal, viewport
from PIL import Image, ImageDraw

import glowtext.luma
import support
from support import RecordingBus, levels, run_program

# Each class and size, with the built-in module whose glass has that size, or else holds it.
SHARED = [
    *(("ssd1306", *size, "ssd1306-{}x{}".format(*size)) for size in [(128, 64), (128, 32), (64, 48), (64, 32)]),
    ("ssd1306", 96, 16, "ssd1306-128x32"),
    ("ssd1309", 128, 64, "ssd1309-128x64"),
    ("sh1106", 128, 64, "sh1106-128x64"),
    ("sh1106", 128, 32, "sh1106-128x64"),
    ("sh1106", 128, 128, "sh1107-128x128"),
    *(("ssd1322", *size, "ssd1322-256x64") for size in itertools.product((256, 128, 64), (64, 48, 32))),
    ("ssd1322_nhd", 128, 64, "nhd-2.7-12864wdy3"),
    ("ssd1325", 128, 64, "ssd1325-128x64"),
    ("ssd1327", 128, 128, "ssd1327-128x128"),
    ("ssd1362", 256, 64, "ssd1362-256x64"),
]
MODULES = {name: module for name, *_, module in reversed(SHARED)}


@pytest.fixture(autouse=True)
def no_cleanup_at_exit(monkeypatch):
    monkeypatch.setattr("luma.core.device.atexit", types.SimpleNamespace(register=lambda hook: None))


def replay(device, module):
    return support.replay(device._serial_interface.calls, module)


def open_both(name, **keywords):
    return [getattr(package, name)(RecordingBus(), **keywords) for package in (glowtext.luma, luma.oled.device)]


def assert_same_glass(ours, theirs, module):
    glass, broken_rules = replay(ours, module)
    assert broken_rules == [] and glass == replay(theirs, module)[0]
    return glass


def make_pictures(mode, size):
    """Noise, and then a small change to it. Mode 1 can hold bytes other than 0 and 255."""
    generator = random.Random(str(size))
    noise = Image.frombytes(mode, size, generator.randbytes(3 * size[0] * size[1]))
    changed = noise.copy()
    ImageDraw.Draw(changed).rectangle((5, 3, 10, 12), fill=2 if mode == "1" else (250, 3, 99))
    return noise, changed


def list_modes_and_turns(name, width, height):
    """luma is slow in gray, so only its smallest gray class gets every pair."""
    if name in ("ssd1306", "ssd1309", "sh1106"):
        return itertools.product(["1"], range(4))
    if name == "ssd1325":
        return itertools.product(["1", "RGB"], range(4))
    pairs = [("RGB", 0), ("1", 1), ("1", 2), ("RGB", 3)]
    return [pairs[(width // 64 + height // 16) % 4]] if name == "ssd1322" and (width, height) != (256, 64) else pairs


@pytest.mark.parametrize("name, width, height, module", SHARED)
def test_the_glass_is_lumas(name, width, height, module):
    for mode, rotate in list_modes_and_turns(name, width, height):
        keywords = dict(width=width, height=height, rotate=rotate, mode=mode)
        ours, theirs = open_both(name, **keywords)
        pictures = make_pictures(mode, ours.size)
        if name == "sh1106" and rotate % 2:
            # luma.oled 3.10 scrambles these, so it is given them already turned.
            theirs = luma.oled.device.sh1106(RecordingBus(), width, height)
        for picture in pictures:
            ours.display(picture)
            theirs.display(picture if theirs.rotate == rotate else picture.rotate(-90 * rotate, expand=True))
        glass = assert_same_glass(ours, theirs, module)
        assert len(set(glass)) == (2 if mode == "1" else 16) or len(glass) > width * height

        if module.endswith(f"-{width}x{height}") or name == "ssd1322_nhd":
            simulated = getattr(glowtext.luma, name)("sim", **keywords)
            for picture in pictures:
                simulated.display(picture)
            assert levels(simulated.read_glass()) == glass


@pytest.mark.parametrize("name, width, height, module", [
    ("sh1107", 64, 128, "sh1107-64x128"), ("sh1107", 128, 128, "sh1107-128x128"), ("sh1107", 80, 128, None),
    ("sh1122", 256, 64, "sh1122-256x64"), ("ssd1305", 128, 32, "nhd-2.23-12832ucb3"), ("ssd1305", 128, 64, None),
    ("ssd1315", 128, 64, "ssd1315"), ("ssd1315", 64, 32, None), ("ssd1316", 128, 32, "ssd1306-128x32"),
    ("ch1115", 128, 64, "ch1115"), ("ssd1363", 256, 128, "ssd1363"),
])
def test_classes_that_debians_luma_lacks_show_the_picture(name, width, height, module):
    for rotate in range(4):
        kind = getattr(glowtext.luma, name)
        devices = [kind(bus, width, height, rotate, mode="1") for bus in ("sim", RecordingBus())]
        for picture, device in itertools.product(make_pictures("1", devices[0].size), devices):
            device.display(picture)
        expected = bytes(15 * bool(pixel) for pixel in picture.rotate(-90 * rotate, expand=True).getdata())
        assert levels(devices[0].read_glass()) == expected
        assert module is None or replay(devices[1], module) == (expected, [])


@pytest.mark.parametrize("name, width, height", [row[:3] for row in SHARED if row[:3] != ("sh1106", 128, 128)])
def test_the_registers_that_the_glass_does_not_show_are_lumas_too(name, width, height):
    devices = open_both(name, width=width, height=height)
    our_bytes, their_bytes = (b"".join(values for _, values in each._serial_interface.calls) for each in devices)
    for command in map(bytes.fromhex, devices[0]._set_ups[width, height].commands.split(",")):
        # The glass shows the remap, and luma leaves an SSD1322 its own gray table.
        if command[0] != 0xA0 and (command[0] != 0xB8 or not name.startswith("ssd1322")):
            assert command in our_bytes and command in their_bytes, command.hex(" ")


def test_each_gray_rounds_as_lumas():
    """The colors are those on either side of each step in luma's weighted sum."""
    colors = [
        (red, green, blue) for red, green in itertools.product(range(0, 256, 15), repeat=2) for blue in range(256)
        if (306 * red + 601 * green + 117 * blue + 117) % 16384 < 234
    ]
    picture = Image.new("RGB", (256, 64))
    picture.putdata(colors)
    ours, theirs = open_both("ssd1322")
    for device in (ours, theirs):
        device.display(picture)
    assert_same_glass(ours, theirs, MODULES["ssd1322"])


def draw_on_canvas(device):
    with canvas(device, dither=True) as draw:
        draw.ellipse(device.bounding_box, outline="white", fill="red")
        draw.text((9, 9), "canvas", fill="white")


def scroll_viewport(device):
    virtual = viewport(device, device.width * 2, device.height)
    virtual.add_hotspot(snapshot(40, 20, lambda draw, *size: draw.text((0, 0), "spot", fill="white")), (50, 9))
    virtual.set_position((17, 0))


def print_to_terminal(device):
    terminal(device, animate=False).println("one \033[7mtwo\n" * 9)


def compose(device):
    composition = ImageComposition(device)
    composition.add_image(ComposableImage(make_pictures(device.mode, (30, 20))[0], position=(7, 9)))
    composition.refresh()
    with canvas(device, background=composition()) as draw:
        draw.line(device.bounding_box, fill="white")


@pytest.mark.parametrize("name", ["ssd1306", "ssd1327"])
@pytest.mark.parametrize("program", [draw_on_canvas, scroll_viewport, print_to_terminal, compose])
def test_lumas_helpers_work_unchanged(name, program):
    ours, theirs = open_both(name, rotate=1)
    for device in (ours, theirs):
        program(device)
    assert any(assert_same_glass(ours, theirs, MODULES[name]))


@pytest.mark.parametrize("name", MODULES)
def test_arguments_attributes_and_errors_are_lumas(name):
    classes = getattr(glowtext.luma, name), getattr(luma.oled.device, name)
    assert len({tuple(inspect.signature(kind).parameters) for kind in classes}) == 1
    ours, theirs = open_both(name, rotate=1, unknown_keyword=True)
    assert isinstance(ours, luma.core.device.device)
    for constant in filter(str.isupper, dir(theirs._const)):
        assert getattr(ours._const, constant) == getattr(theirs._const, constant)
    for attribute in (key for key in dir(theirs) if not key.startswith("_")):
        mine, value = getattr(ours, attribute), getattr(theirs, attribute)
        assert callable(mine) if callable(value) else attribute == "framebuffer" or mine == value

    for misuse in [
        lambda kind: kind(RecordingBus(), rotate=4),
        lambda kind: kind(RecordingBus(), width=59).contrast(256),
        lambda kind: kind(RecordingBus()).contrast(-1),
        lambda kind: kind(RecordingBus()).display(Image.new("L", ours.size[::-1])),
        lambda kind: kind(RecordingBus()).display(Image.new(ours.mode, (1, 1))),
    ]:
        errors = [pytest.raises(Exception, misuse, kind).value for kind in classes]
        assert len({(type(error), str(error)) for error in errors}) == 1


@pytest.mark.parametrize("name", MODULES)
def test_contrast_hide_show_and_cleanup_send_what_lumas_do(name):
    ours, theirs = open_both(name)

    def send(method, *arguments):
        for device in (ours, theirs):
            device._serial_interface.take_calls()
            getattr(device, method)(*arguments)
        assert ours._serial_interface.calls == theirs._serial_interface.calls

    for call in [("contrast", 0), ("contrast", 101), ("hide",), ("show",), ("command", 0xA8, 0x3F), ("data", [1, 2])]:
        send(*call)

    for persist in (False, True):
        ours, theirs = open_both(name)
        for device in (ours, theirs):
            device.persist = persist
            draw_on_canvas(device)
            device.cleanup()
        assert any(assert_same_glass(ours, theirs, MODULES[name])) == persist
        assert ours._serial_interface.cleanups == 1


@pytest.mark.parametrize("name, commands", [
    ("ssd1306", [(0xA7,), (0xA0,), (0xD3, 5)]), ("sh1106", [(0xA7,), (0xC0,)]), ("ssd1322", [(0xA7,), (0xA1, 0)]),
    ("ssd1327", [(0xA7,), (0xA1, 9), (0xA0, 0x42)]), ("ssd1325", [(0xA0, 0x53)]), ("ssd1362", [(0xA0, 0x50)]),
])
def test_a_programs_own_commands_stay_in_force(name, commands):
    ours, theirs = open_both(name, framebuffer=full_frame())
    for device in (ours, theirs):
        draw_on_canvas(device)
        for command in [*commands, (0xAE,)]:
            device.command(*command)
        device.show()
        draw_on_canvas(device)
    assert any(assert_same_glass(ours, theirs, MODULES[name]))


def count_bytes(device, picture):
    device._serial_interface.take_calls()
    device.display(picture)
    return sum(len(values) for _, values in device._serial_interface.calls)


def test_only_what_changed_is_sent_unless_whole_frames_are_asked_for():
    noise, changed = make_pictures("RGB", (256, 64))
    device = glowtext.luma.ssd1322(RecordingBus())
    assert count_bytes(device, noise) > 8192 and count_bytes(device, noise) == 0 and count_bytes(device, changed) < 99
    with pytest.warns(DeprecationWarning):
        device = glowtext.luma.ssd1322(RecordingBus(), framebuffer="full_frame")
    assert count_bytes(device, noise) == count_bytes(device, noise) > 8192


def test_a_subclass_may_preprocess():
    def open_mirrored(package):
        class Mirrored(package.ssd1306):
            def preprocess(self, image):
                return super().preprocess(image).transpose(Image.Transpose.FLIP_LEFT_RIGHT)
        return Mirrored(RecordingBus(), rotate=1)

    ours, theirs = map(open_mirrored, (glowtext.luma, luma.oled.device))
    for device in (ours, theirs):
        draw_on_canvas(device)
    assert_same_glass(ours, theirs, MODULES["ssd1306"])


def test_lumas_i2c_interface_is_a_bus_and_its_errors_come_back():
    class SMBus:
        def __init__(self):
            self.calls, self.error = [], None

        def write_i2c_block_data(self, address, control, values):
            if self.error:
                raise self.error
            assert address == 0x3D and len(values) <= 32
            self.calls.append((control == 0x40, bytes(values)))

    ours, theirs = (
        package.ssd1306(luma.core.interface.serial.i2c(SMBus(), address=0x3D))
        for package in (glowtext.luma, luma.oled.device))
    for device in (ours, theirs):
        bus = device._serial_interface._bus
        bus.error = OSError(121, "Remote I/O error")
        with pytest.raises(luma.core.error.DeviceNotFoundError):
            draw_on_canvas(device)
        bus.error = None
        draw_on_canvas(device)
        device._serial_interface.calls = bus.calls
    assert any(assert_same_glass(ours, theirs, MODULES["ssd1306"]))


def test_a_missing_device_is_lumas_error(tmp_path):
    with pytest.raises(luma.core.error.DeviceNotFoundError, match="absent"):
        glowtext.luma.ssd1306(f"i2c:{tmp_path}/absent")


@pytest.mark.parametrize("version, column", [("3.11.0", 16), ("3.12.0", 0), ("4.0", 0)])
def test_96x16_starts_where_the_installed_luma_has_it(monkeypatch, version, column):
    monkeypatch.setattr("luma.oled.__version__", version)
    assert glowtext._luma_set_ups._find_ssd130x_column(96) == column


def test_sim_shows_the_panel_and_needs_no_luma_oled():
    output = run_program("""
        import sys
        sys.modules["luma.oled"] = None
        from luma.core.render import canvas
        from glowtext.luma import ssd1306
        with canvas(ssd1306("sim", width=96, height=16)) as draw:
            draw.rectangle((2, 4, 5, 7), fill="white")
    """, PYTHONUTF8="1")
    assert [line[1:-1].rstrip() for line in output.splitlines()[1:-1]] == ["", " ⣿⣿", "", ""]
