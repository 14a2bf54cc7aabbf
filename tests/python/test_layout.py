import copy
import dataclasses

import pytest

import glowtext
from glowtext import Fonts, Layout, Surface
from support import GRAY, draw_with_command, find_font, levels

TEXT = "Fig. 11 office\tשלום, 直 and a line that is much too long for one row of this panel"


# Every property differs from its default in one of these.
@pytest.mark.parametrize("keywords, options", [
    (dict(size=11, weight=700, italic=True, level=9, underline=True, letter_spacing=1, align="end", line_spacing=3,
          vertical_align="bottom", tabs="120", width=230, height=60),
     "--size 11 --weight 700 --italic --level 9 --underline --letter-spacing 1 --align end --line-spacing 3 "
     "--valign bottom --tabs 120 --width 230 --height 60"),
    (dict(inverse=True, strikethrough=True, crisp=True, tabular_digits=True, features="-liga", language="ja",
          direction="rtl", wrap=False, overflow="clip"),
     "--inverse --strikethrough --crisp --tabular --features=-liga --lang ja --direction rtl --no-wrap "
     "--overflow clip"),
    (dict(overflow="marquee", marquee_speed=100, marquee_pause=0.25, marquee_gap=9),
     "--overflow marquee --marquee-speed 100 --marquee-pause 250 --marquee-gap 9 --marquee-time 6000"),
])
def test_keywords_draw_what_the_commands_options_do(keywords, options):
    expected = draw_with_command("show", "--panel", GRAY, "--font", "DejaVu Serif", *options.split(), TEXT)
    assert any(expected)
    fonts = Fonts("DejaVu Serif")
    surface = Surface(256, 64)
    Layout(TEXT, fonts=fonts, target=surface, **keywords).draw(surface, time=6)
    assert levels(surface) == expected

    surface.clear()
    layout = Layout(fonts=fonts, target=surface)
    for name, value in (keywords | {"text": TEXT}).items():
        setattr(layout, name, value)
    layout.draw(surface, time=6)
    assert levels(surface) == expected


def draw(layout):
    surface = Surface(128, 32)
    layout.draw(surface)
    return levels(surface)


def test_ranges_count_characters_and_match_markup():
    styled = Layout("é😀 bold x")
    styled.style(3, -2, weight=700, font="DejaVu Serif")
    styled.style(8, 9, rise=3)
    marked = Layout('é😀 <span font_family="DejaVu Serif"><b>bold</b></span> <span rise="3072">x</span>', markup=True)
    assert marked.plain_text == styled.text
    assert draw(styled) == draw(marked) != draw(Layout(styled.text))


def test_the_commands_other_spellings_are_views_of_one_property():
    layout = Layout("a", bold=True, no_wrap=True, valign="bottom", lang="de", size=-1)
    assert (layout.weight, layout.wrap, layout.vertical_align, layout.language) == (700, False, "bottom", "de")
    layout.weight, layout.tabular = 400, True
    assert (layout.bold, layout.no_wrap, layout.tabular_digits, layout.marquee_pause) == (False, True, True, 1.0)
    assert draw(dataclasses.replace(layout, text="b", weight=700)) == draw(Layout("b", bold=True, valign="bottom"))
    with pytest.raises(TypeError, match="underline"):
        Layout(underlined=True)


def test_a_character_that_no_font_has_is_a_warning_once(recwarn):
    fonts = Fonts("DejaVu Sans")
    for _ in range(2):
        Surface(64, 16).draw_text("a\U000E1000", fonts=fonts)
    assert [(each.category, each.filename) for each in recwarn] == [(glowtext.TextWarning, __file__)]
    assert "U+E1000" in str(recwarn[0].message)


def test_lines_index_the_string():
    layout = Layout("Grüße 😀\nשלום עולם\r\nend", width=60)
    assert [layout.text[line.start:line.end].strip() for line in layout.lines if line.is_rtl] == ["שלום", "עולם"]
    assert layout.text[layout.lines[-1].start:layout.lines[-1].end] == "end"
    assert layout.measure().line_count == len(layout.lines)


def test_measures():
    # DejaVu Sans Mono's advance is 1233/2048 em.
    metrics = Layout("12345\U000E1000", font=find_font("DejaVuSansMono.ttf"), size=20, width=500).measure()
    assert (metrics.size, metrics.line_count, metrics.missing_count, metrics.overflows) == (20, 1, 1, False)
    assert Layout("12345", font="DejaVu Sans Mono", size=20).measure().width == 5 * 12
    assert Layout("short", width=99, overflow="marquee").next_change is None
    assert Layout("far too long", width=9, overflow="marquee", marquee_speed=10).next_change == pytest.approx(1.1)


def test_text_is_never_interpreted():
    text = "<b>&amp;'\"</b> {x} %s"
    assert Layout(text).plain_text == Layout(glowtext.escape(text), markup=True).plain_text == text
    assert Layout("a\0b\udc80").plain_text == "a\0b?"


def test_a_refused_value_changes_nothing():
    layout = Layout("<i>a</i>", markup=True, size=12)
    before = draw(layout)
    for name, value, kind, message in [
        ("size", 9999, glowtext.ArgumentError, "512"),
        ("size", 1.5, TypeError, "size must be int"),
        ("align", "middle", ValueError, "center"),
        ("text", "<b>", glowtext.FormatError, "<b>"),
        ("text", b"a", TypeError, "must be a str"),
        ("font", "/no/such.ttf", FileNotFoundError, "/no/such.ttf"),
        ("fonts", Fonts(), AttributeError, "another layout"),
    ]:
        old = getattr(layout, name)
        with pytest.raises(kind, match=message):
            setattr(layout, name, value)
        assert getattr(layout, name) == old and draw(layout) == before
    with pytest.raises(TypeError, match="colour"):
        Layout("a", colour=1)
    with pytest.raises(ValueError, match="width is for the whole layout"):
        layout.style(0, 1, width=9)


def test_a_copy_goes_its_own_way():
    layout = Layout("a", size=20)
    other = copy.copy(layout)
    other.text = "b"
    assert (draw(layout), draw(other)) == (draw(Layout("a", size=20)), draw(Layout("b", size=20)))


def test_a_stack_caches_unless_told_not_to():
    for limit, has_hits in [(None, True), (0, False)]:
        fonts = Fonts("DejaVu Sans", cache_limit=limit)
        for _ in range(2):
            Surface(64, 16).draw_text("one", fonts=fonts)
        assert (fonts.stats.word_hits > 0) == has_hits


def test_the_public_names_have_docstrings():
    for name in glowtext.__all__:
        item = getattr(glowtext, name)
        members = [member for key, member in vars(item).items() if not key.startswith("_")]
        assert all(each.__doc__ for each in [item, *members] if callable(each) or isinstance(each, property)), name
