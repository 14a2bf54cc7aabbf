import array
import collections
import dataclasses
import datetime
import json
import queue
import threading

import pytest

import glowtext
from glowtext import Panel, Screen, Surface
from support import GRAY, RecordingBus, draw_with_command, levels

SOURCE = """<screen version="1" font="DejaVu Sans" size="10">
  <text id="stop">{stop.name} {trains.1.time} {ratio} {via}</text>
  <text when="late">late</text><text unless="late">{gone|none}</text>
  <bar value="{volume}" height="6"/>
  <graph value="{bands}"/>
</screen>"""
VALUES = {
    "stop": {"name": "<b>Zürich</b>", "@id": 1}, "trains": [{"time": "8:15"}, {"time": "8:20"}], "ratio": 0.1 + 0.2,
    "via": ["A", 2], "late": False, "gone": None, "volume": 40, "bands": [10, 90, 50],
}


def test_values_fill_a_screen_as_their_json_fills_the_commands(tmp_path):
    path = tmp_path / "a.xml"
    path.write_text(SOURCE)
    panel, screen = Panel(GRAY, "null"), Screen(path)
    screen.update(VALUES)
    panel.show(screen)
    assert [box.text for box in screen.boxes if box.id == "stop"] == ["<b>Zürich</b> 8:20 0.3 A, 2"]
    assert levels(panel.read_glass()) == draw_with_command(
        "screen", path, "--panel", GRAY, "--at", 0, input=json.dumps(VALUES) + "\n")


def get_texts(screen, time=0):
    screen.draw(Surface(64, 32), time=time)
    return [box.text for box in screen.boxes if box.element == "text"]


def test_setting_and_unsetting():
    screen = Screen(source='<screen version="1"><text>{a.x}/{a.y}/{list.1}/{now:%Y}</text></screen>')
    screen.set_clock(1e9)
    screen.update(a={"x": 1, "y": 2}, list=[1, 2])
    screen["a"] = {"y": 3}
    screen["list"] = [1]
    assert get_texts(screen) == ["1/3//2001"]
    del screen["a"]
    assert get_texts(screen) == ["///2001"]


def test_false_none_and_nan_unset_all_below_a_name():
    screen = Screen(source='<screen version="1"><text>{stop.name|none}</text></screen>')
    for nothing in (False, None, float("nan")):
        screen.update(stop={"name": "Bern"})
        assert get_texts(screen) == ["Bern"]
        screen.update(stop=nothing)
        assert get_texts(screen) == ["none"]


def show_value(value, place="{v}|{v.1}"):
    screen = Screen(source=f'<screen version="1"><text>{place}</text></screen>')
    screen["v"] = value
    return get_texts(screen)[0]


def test_any_sequence_is_a_list_and_the_rest_is_its_text():
    for value in [collections.deque([1, 2]), range(1, 3), array.array("b", [1, 2]), iter("12"), {0: 1, 1: 2}.values()]:
        assert show_value(value) == "1, 2|2"
    for value, text in [(10 ** 30, "1" + "0" * 30), (0.00001, "0.00001"), ("é\0".encode(), "é"), (True, "true")]:
        assert show_value(value) == text + "|"
    assert show_value([dataclasses.make_dataclass("Train", ["to"])("Bern")], "{v.0.to}") == "Bern"
    assert show_value(datetime.datetime(2026, 3, 4, 6, 41, 9, 5), "{v:%H:%M}") == "06:41"
    assert show_value({"Core 0": 41}, "{v.Core_0}") == "41"


def test_a_named_tuple_is_a_list_that_has_names_too():
    Disk = collections.namedtuple("Disk", "name used")
    assert show_value(Disk("sda", 40), "{v}|{v.1}|{v.used}|{count(v)}") == "sda, 40|40|40|2"
    screen = Screen(
        source='<screen version="1"><text size="9" each="items" as="disk">{disk.name} {disk.used.used}</text></screen>')
    screen.update([Disk("sda", Disk("", 1)), Disk("sdb", Disk("", 2))])
    assert get_texts(screen) == ["sda 1", "sdb 2"]


def test_numpys_arrays_and_numbers():
    numpy = pytest.importorskip("numpy")
    assert show_value(numpy.array([1, 21.3], dtype="float32")) == "1, 21.3|21.3"
    assert show_value(numpy.arange(4).reshape(2, 2), "{v.1.0}") == "2"
    assert [show_value(value, "{v|no}") for value in (numpy.bool_(False), numpy.bool_(True), numpy.int8(0))] == [
        "no", "true", "0"]
    for gaps in (numpy.array([1, numpy.nan]), numpy.ma.array([1, 2], mask=[False, True])):
        assert show_value(gaps, "{v.0} {v.1|gap}") == "1 gap"


def test_lists_expressions_and_motion_are_the_commands(tmp_path):
    path = tmp_path / "a.xml"
    path.write_text("""<screen version="1" font="DejaVu Sans" size="10">
      <row each="items" as="train" limit="2"><text blink="500">{train.to}</text>
        <text inverse="{train.late}">{(train.due - now) / 60:d} min</text></row></screen>""")
    trains = [{"to": name, "due": 1e9 + 600 * i, "late": i % 2 == 1} for i, name in enumerate(["Bern", "Olten", "Zug"])]
    for values in (trains, json.dumps(trains, indent=1)):
        screen, surface = Screen(path), Surface(256, 64)
        screen.update(values)
        screen.set_clock("2001-09-09T01:46:40Z")
        for time in (0, 0.7):
            screen.draw(surface, time=time)
        assert any(levels(surface)) and levels(surface) == draw_with_command(
            "screen", path, "--panel", GRAY, "--at", 700, "--now", 10 ** 9, input=json.dumps(trains))


def test_a_screen_in_a_rectangle_leaves_the_rest_alone():
    screen, surface, alone = Screen(source=SOURCE), Surface(200, 64), Surface(100, 50)
    screen.update(VALUES)
    surface.fill(0, 0, 200, 64, 1)
    screen.draw(surface, 30, 4, 100, 50, time=0)
    screen.draw(alone, time=0)
    expected = Surface(200, 64)
    expected.fill(0, 0, 200, 64, 1)
    expected.draw_surface(alone, 30, 4)
    assert any(levels(alone)) and levels(surface) == levels(expected)


def test_what_a_page_asks_of_the_panel_ends_with_the_page(monkeypatch):
    monkeypatch.setattr("time.sleep", lambda seconds: None)
    screen = Screen(source="""<screen version="1">
        <page when="night" sleep="true"/><page contrast="1"><text>day</text></page></screen>""")
    panel = Panel("ssd1306", RecordingBus(), contrast=200)

    def draw_frame():
        with panel.frame():
            pass

    def get_commands(action, *arguments):
        action(*arguments)
        return b"".join(values for is_data, values in panel.device.take_calls() if not is_data)

    for replace in (lambda: panel.show("Alarm"), draw_frame):
        screen["night"] = False
        assert b"\x81\x01" in get_commands(panel.show, screen) and get_commands(panel.present) == b""
        assert get_commands(replace).endswith(b"\x81\xc8")
        screen["night"] = True
        assert get_commands(panel.show, screen).endswith(b"\xae") and screen.is_asleep
        assert get_commands(replace).endswith(b"\xaf")


def test_play_follows_time_and_other_threads_until_something_else_is_shown(monkeypatch):
    """The wake for burn-in care is put off, so only the screen's own changes can bring a frame."""
    monkeypatch.setattr("glowtext._panel._IDLE_PERIOD", 500)
    screen = Screen(source="""<screen version="1"><bar value="{v}"/><text when="blinks" blink="20">a</text></screen>""")
    panel, frames = Panel(GRAY, "null", preview=True), queue.SimpleQueue()
    panel._preview.show = lambda glass: frames.put(levels(glass))

    def await_change(last):
        return next(frame for frame in iter(lambda: frames.get(timeout=60), None) if frame != last)

    player = threading.Thread(target=panel.play, args=[screen], daemon=True)
    player.start()
    frame = await_change(None)
    screen["v"] = 50
    frame = await_change(frame)
    screen["blinks"] = True
    for _ in range(3):
        frame = await_change(frame)
    panel.show("over")
    player.join(60)
    assert not player.is_alive()
    presents = panel.stats.frames
    panel.play("still", seconds=0.05)
    assert panel.stats.frames - presents in (1, 2)


def test_a_source_is_text_whatever_encoding_it_declares():
    source = '<?xml version="1.0" encoding="ISO-8859-1"?><screen version="1"><text>é</text></screen>'
    assert get_texts(Screen(source=source)) == ["é"]


def test_a_refused_update_changes_nothing():
    screen = Screen(source='<screen version="1"><text>{a}{b}</text></screen>')
    with pytest.raises(glowtext.ArgumentError, match="65536"):
        screen.update(a="new", b="x" * 65537)
    with pytest.raises(glowtext.FormatError):
        screen.update('{"a": "new", ')
    with pytest.raises(TypeError, match="not int"):
        screen.update(5)
    assert get_texts(screen) == [""]


def test_pages_turn_and_set_the_contrast(monkeypatch):
    monkeypatch.setattr("time.sleep", lambda seconds: None)
    screen = Screen(source="""<screen version="1">
        <page seconds="500" contrast="7"><text>one</text></page><page seconds="1"><text>two</text></page></screen>""")
    assert (get_texts(screen), screen.next_change, screen.contrast) == (["one"], 500, 7)
    panel = Panel(GRAY, RecordingBus())
    panel.show(screen)
    assert b"\xc1\x07" in b"".join(values for _, values in panel.device.calls)
    assert (get_texts(screen, time=500), screen.contrast) == (["two"], None)


def test_a_bad_reload_keeps_the_screen(tmp_path):
    path = tmp_path / "a.xml"
    path.write_text('<screen version="1"><text>{a}</text></screen>')
    screen = Screen(path)
    screen["a"] = "kept"
    path.write_text('<screen version="1">\n<txet/></screen>')
    with pytest.raises(glowtext.FormatError, match="a.xml:2:"):
        screen.reload()
    assert get_texts(screen) == ["kept"]
    path.write_text('<screen version="1"><text>{a}!</text></screen>')
    screen.reload()
    assert get_texts(screen) == ["kept!"]


def test_a_missing_picture_is_a_warning():
    screen = Screen(source='<screen version="1"><image src="absent.png" height="9"/></screen>')
    with pytest.warns(glowtext.ScreenWarning, match="absent.png"):
        screen.draw(Surface(9, 9))
