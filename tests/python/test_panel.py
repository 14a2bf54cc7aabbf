import io
import re
import sys
import threading

import pytest
from PIL import Image

import glowtext
from glowtext import Fonts, Layout, Panel
from support import GRAY, MONO, ROOT, WITH_FONT_IC, RecordingBus, draw_with_command, levels


@pytest.mark.parametrize("module", [WITH_FONT_IC, MONO])
def test_three_lines_show_what_the_command_does(module):
    with Panel(module, "sim", rotation=180) as panel:
        panel.show("Grüße, 世界")
        glass = levels(panel.read_glass())
    assert any(glass)
    assert glass == draw_with_command("show", "--panel", module, "--rotate", 180, "Grüße, 世界", device="sim")


def test_the_environment_gives_the_defaults(monkeypatch):
    assert (Panel().module.lower(), Panel().device) == (glowtext.list_modules()[0].lower(), "sim")
    monkeypatch.setenv("GLOWTEXT_PANEL", MONO)
    monkeypatch.setenv("GLOWTEXT_DEVICE", "null")
    assert (Panel().surface.size, Panel().device) == ((128, 32), "null")


def test_text_is_drawn_without_the_font_ic_where_it_cannot_be_read(bus):
    for device in ("null", bus):
        panel = Panel(WITH_FONT_IC, device)
        panel.show("a")
        assert any(levels(panel.read_glass()))


def test_a_module_file(tmp_path):
    path = tmp_path / "mine.module"
    path.write_bytes((ROOT / "lib/panel/modules/ssd1306-64x48.module").read_bytes())
    assert Panel(path).surface.size == (64, 48)


@pytest.mark.parametrize("module, size, mono", [("240x240", (240, 240), False), ("297x131:mono", (297, 131), True)])
def test_a_plain_size_shows_what_the_command_does(module, size, mono):
    panel = Panel(module, rotation=90)
    panel.show("Grüße", size=40)
    glass = panel.read_glass()
    assert (glass.size, glass.mono) == (size, mono) and any(levels(glass))
    assert levels(glass) == draw_with_command("show", "--panel", module, "--rotate", 90, "--size", 40, "Grüße")
    panel.show(glowtext.Screen(source='<screen version="1"><page contrast="1"><rule/></page></screen>'))
    with pytest.raises(glowtext.UnsupportedError, match="contrast"):
        panel.contrast = 9


def test_a_doubtful_module_file_is_a_warning(tmp_path):
    path = tmp_path / "mine.module"
    path.write_text("glowtext-module 1\ncontroller SSD1309\nsize 128x64\ninit\nAE 20 00 FF A6 A8 3F AF\nend\n")
    with pytest.warns(glowtext.ModuleWarning, match="FF"):
        Panel(path)


def test_a_marquee_starts_again_when_its_words_change_but_not_its_digits(monkeypatch):
    clock = [100]
    monkeypatch.setattr("time.monotonic", lambda: clock[0])
    panel, expected = Panel(MONO, "null"), glowtext.Surface(128, 32, mono=True)
    for clock[0], start, time in [(150, "Bern 1", 0), (152, "Bern 2", 2), (153, "Olten", 0), (156, "Olten", 3)]:
        text = f"{start} and then much more than fits on the panel"
        panel.show(text, overflow="marquee")
        expected.clear()
        Layout(text, target=expected, overflow="marquee").draw(expected, time=time)
        assert levels(panel.surface) == levels(expected)


def test_settings_reach_the_glass():
    panel = Panel(MONO, "sim", rotation=90)
    assert panel.surface.size == (32, 128)
    with panel.frame() as surface:
        surface[0, 0] = 15
    assert panel.read_glass().to_image().getbbox() == (127, 0, 128, 1)
    panel.inverse = True
    panel.present()
    assert levels(panel.read_glass()).count(0) == 1
    panel.sleep = True
    panel.present()
    assert not any(levels(panel.read_glass()))
    panel.orbit_pixels = 2
    assert panel.surface is surface and surface.size == (30, 126)


def test_burn_in_care_follows_the_time():
    panel = Panel(MONO, "null", sleep_seconds=5)
    panel.surface[0, 0] = 15
    for time, level in [(0, 15), (4.9, 15), (5.1, 0)]:
        panel.present(at=time)
        assert panel.read_glass()[0, 0] == level


def test_a_frame_that_fails_is_not_presented():
    panel = Panel(MONO, "null")
    panel.show(Image.new("L", (2, 1), 255))
    with pytest.raises(KeyError), panel.frame():
        raise KeyError
    assert levels(panel.read_glass()).count(15) == 2 and panel.stats.frames == 1


def test_background_frames_arrive():
    with Panel(GRAY, "sim", background=True) as panel:
        for level in range(1, 4):
            panel.surface.fill(0, 0, 8, 8, level)
            panel.present()
        panel.flush()
        assert levels(panel.read_glass()) == levels(panel.surface)


def test_power_down_and_reconnect():
    panel = Panel(GRAY, "sim")
    panel.show("a")
    for restart in (panel.present, panel.reconnect):
        panel.power_down()
        assert not any(levels(panel.read_glass()))
        restart()
        panel.check()
        assert levels(panel.read_glass()) == levels(panel.surface)


def test_a_surface_in_use_is_not_resized():
    panel = Panel(MONO, "null")
    with memoryview(panel.surface), pytest.raises(BufferError, match="memoryview"):
        panel.rotation = 90
    assert (panel.rotation, panel.surface.size) == (0, (128, 32))
    panel.rotation = 90
    assert panel.surface.size == (32, 128)


def test_errors():
    with pytest.raises(glowtext.ArgumentError, match="ssd9999"):
        Panel("ssd9999")
    with pytest.raises(ValueError, match="0, 90, 180 or 270"):
        Panel(rotation=1)
    with pytest.raises(TypeError, match="command and data"):
        Panel(MONO, 1)
    with pytest.raises(glowtext.DeviceError, match="datasheet asks for") as caught:
        Panel(GRAY, "sim,clock=30000000").present()
    assert caught.value.status == "protocol"
    with pytest.raises(ValueError, match="15 widths"):
        Panel(GRAY).set_gray_table([1, 2])
    with pytest.raises(glowtext.UnsupportedError, match="thread"):
        Panel(MONO, RecordingBus(), background=True)


def test_what_outlives_a_panel_says_that_it_is_closed():
    with Panel(WITH_FONT_IC, "sim") as panel:
        fonts = Fonts("rom", rom=panel)
    panel.close()
    panel.surface.fill(0, 0, 1, 1)
    for use in (panel.present, panel.read_glass, Layout("世", fonts=fonts).measure):
        with pytest.raises(ValueError, match="the panel is closed"):
            use()


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_only_the_simulator_in_a_terminal_previews_unasked(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    for device, output, keywords, shows in [
        ("sim", Terminal(), {}, True), ("sim", io.StringIO(), {}, False), ("null", Terminal(), {}, False),
        ("sim", Terminal(), {"preview": False}, False), ("null", io.StringIO(), {"preview": True}, True),
    ]:
        monkeypatch.setattr("sys.stdout", output)
        Panel(MONO, device, **keywords).show("a")
        assert ("┌" in output.getvalue()) == shows


@pytest.mark.parametrize("columns, lines", [(130, 19), (80, 24), (20, 5)])
def test_the_preview_fits_the_terminal_and_draws_over_itself(monkeypatch, columns, lines):
    output = Terminal()
    monkeypatch.setattr("sys.stdout", output)
    monkeypatch.setattr("os.environ", {"TERM": "xterm", "COLUMNS": str(columns), "LINES": str(lines)})
    panel = Panel(MONO, "sim")
    for text in ("a", "b", "b"):
        panel.show(text)
    first, climb, second = re.split(r"\r\033\[(\d+)A", output.getvalue())
    assert first.count("\n") == int(climb) < lines and first != second
    rows = re.sub(r"\033\[[\d;]*[mJ]", "", first).splitlines()
    assert len(set(map(len, rows))) == 1 and len(rows[0]) <= columns
    assert ("▀" in first) == (columns == 130)


@pytest.fixture
def bus(monkeypatch):
    monkeypatch.setattr("time.sleep", lambda seconds: None)
    return RecordingBus()


def test_a_python_bus_gets_the_datasheets_bytes(bus):
    pins = []
    bus.set_pin = lambda *change: pins.append(change)
    panel = Panel(GRAY, bus)
    panel.present()
    assert pins == [("reset", False), ("reset", True)]
    bus.take_calls()
    panel.contrast = 0x42
    panel.surface.fill(4, 3, 2, 1, 9)
    panel.present()
    stream = b"".join(values for _, values in bus.take_calls())
    # The contrast; and RAM column 0x1C + 1 of row 3, which holds four pixels.
    assert b"\xc1\x42" in stream and b"\x15\x1d\x1d\x75\x03\x03\x5c\x99\x00" in stream
    panel.present()
    assert bus.calls == []
    panel.set_gray_table(range(2, 17))
    panel.present()
    assert bus.calls[:2] == [(False, b"\xb8"), (True, bytes(range(2, 17)))]


@pytest.mark.parametrize("error", [OSError(121, "Remote I/O error"), KeyboardInterrupt()])
def test_a_bus_exception_comes_back_as_itself_and_nothing_is_lost(bus, error):
    def fail():
        raise error

    panel, fresh = Panel(MONO, bus), Panel(MONO, RecordingBus())
    panel.show("one")
    bus.before_call = fail
    with pytest.raises(type(error)) as caught:
        panel.show("two")
    assert caught.value is error and caught.traceback[-1].name == "fail"
    bus.before_call = None
    bus.take_calls()
    panel.present()
    fresh.show("two")
    assert bus.calls == fresh.device.calls


def test_a_bus_may_close_its_panel_but_not_present(bus):
    panel = Panel(MONO, bus)
    bus.before_call = panel.present
    with pytest.raises(RuntimeError, match="in the middle of sending"):
        panel.present()
    bus.before_call = panel.close
    panel.present()
    with pytest.raises(ValueError, match="closed"):
        panel.present()


def test_other_threads_run_while_a_bus_is_busy():
    """The interpreter is told never to switch threads by itself, so only a released GIL lets the other run."""
    panel, may_run, seen, state = Panel(GRAY, "sim"), threading.Event(), [], "before"
    thread = threading.Thread(target=lambda: (may_run.wait(), seen.append(state)))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        thread.start()
        may_run.set()
        state = "presenting"
        for _ in range(500):
            if not seen:
                panel.surface.invert(0, 0, 256, 64)
                panel.present()
        state = "after"
    finally:
        sys.setswitchinterval(interval)
    thread.join()
    assert seen == ["presenting"]


def test_a_setting_of_the_wrong_kind_is_refused():
    with pytest.raises(TypeError, match="dim_seconds must be a whole number"):
        Panel(GRAY, "null", dim_seconds=1.5)
    with pytest.raises(ValueError, match="15 widths, not 0"):
        Panel(GRAY, "null").set_gray_table([])
