"""glowtext.pillow beside Pillow's own font."""

import concurrent.futures
import io
import itertools
import os
import pickle
import shutil

import pytest
from PIL import Image, ImageChops, ImageDraw, ImageFont, ImageStat, features

import glowtext.pillow
from glowtext.pillow import truetype
from support import find_font

ANCHORS = [None, *(across + down for across in "lmr" for down in "atmsbd")]


@pytest.fixture
def path():
    return find_font("DejaVuSans.ttf")


def open_both(path, size):
    return truetype(path, size), ImageFont.truetype(path, size, layout_engine=ImageFont.Layout.BASIC)


def draw(font, text, mode="L", position=(100, 40), **keywords):
    image = Image.new(mode, (240, 90))
    ImageDraw.Draw(image).text(position, text, font=font, **{"fill": "white"} | keywords)
    return image


def assert_near(ours, theirs, pixels=1):
    assert ours == pytest.approx(theirs, abs=pixels)


@pytest.mark.parametrize("mode", ["1", "L", "RGB"])
def test_anchors_put_text_where_pillows_font_does(mode):
    ours, theirs = open_both(find_font("DejaVuSansMono.ttf"), 20)
    pen = ImageDraw.Draw(Image.new(mode, (1, 1)))
    for text in ("Hgjy", "ace", " Åb "):
        assert pen.textlength(text, ours) == pen.textlength(text, theirs) == 12 * len(text)
        for anchor in ANCHORS:
            assert_near(*(pen.textbbox((9, 9), text, font, anchor) for font in (ours, theirs)))
            assert_near(*(draw(font, text, mode, anchor=anchor).getbbox() for font in (ours, theirs)))


def test_the_box_holds_all_the_ink(path):
    pen = ImageDraw.Draw(Image.new("L", (1, 1)))
    for name, text in [(path, "jÅ\u0301\u0301_"), ("DejaVu Serif:italic", "fjord f"), (path, "ที่นี่")]:
        font = truetype(name, 24)
        left, top, right, bottom = pen.textbbox((100, 40), text, font)
        ink = draw(font, text).getbbox()
        assert left <= ink[0] and ink[2] <= right and (top, bottom) == (ink[1], ink[3])


def test_overhangs_are_not_cut_off():
    for name, text in [("DejaVuSerif.ttf", "j"), ("DejaVuSerif.ttf", "f"), ("NotoSerif-Italic.ttf", "f"),
                       ("DejaVuSans.ttf", "Ẫ")]:
        ours, theirs = open_both(find_font(name), 40)
        # The two are hinted differently.
        assert_near(draw(ours, text).getbbox(), draw(theirs, text).getbbox(), pixels=2)


def test_lines_are_spaced_and_aligned_as_pillows():
    ours, theirs = open_both(find_font("DejaVuSansMono.ttf"), 20)
    for keywords in [{}, dict(align="right", spacing=9), dict(anchor="mm", align="center"), dict(stroke_width=2)]:
        assert_near(*(draw(font, "Hi\nthere", **keywords).getbbox() for font in (ours, theirs)))
    assert (ours.getmetrics(), ours.getname()) == (theirs.getmetrics(), theirs.getname())
    assert ours.getbbox("") == theirs.getbbox("") and draw(ours, "").getbbox() is None


def compare(one, other):
    """The share of the ink that differs."""
    return ImageStat.Stat(ImageChops.difference(one, other)).sum[0] / ImageStat.Stat(other).sum[0]


def test_mono_letters_are_pillows_to_the_pixel(path):
    for letter in "Zag8":
        ours, theirs = (draw(font, letter, "1") for font in open_both(path, 13))
        assert ours.crop(ours.getbbox()) == theirs.crop(theirs.getbbox())


def test_spaces_tabs_and_line_ends_keep_to_one_row():
    font = truetype(find_font("DejaVuSansMono.ttf"), 20)
    assert font.getlength("a\tb") == 4 * 20 + 12
    assert font.getlength("  ") == 24
    assert draw(font, "a\rb\u2028c") == draw(font, "a b c")
    assert draw(font, "سلام  ") == draw(font, "سلام", position=(124, 40))


@pytest.mark.skipif(not features.check("raqm"), reason="this Pillow cannot shape")
@pytest.mark.parametrize("text", ["سلام", "אב 1", "fi"])
def test_shaping_and_bidi_agree_with_raqm(path, text):
    fonts = *open_both(path, 60), ImageFont.truetype(path, 60, layout_engine=ImageFont.Layout.RAQM)
    ours, unshaped, shaped = (draw(font, text, position=(9, 9)) for font in fonts)
    assert compare(ours, shaped) < 0.25 and compare(ours, shaped) < compare(ours, unshaped)


def test_other_fonts_supply_what_the_first_lacks(path):
    find_font("wqy-microhei.ttc")
    ours, theirs = open_both(path, 16)
    assert draw(theirs, "世") == draw(theirs, "界")
    assert draw(ours, "世") != draw(ours, "界") and ours.getlength("世界") == 32


def test_direction_and_features(path):
    font = truetype(path, 20)
    assert draw(font, "a!", direction="rtl") == draw(font, "!a")
    assert font.getlength("AVAV", features=["-kern"]) > font.getlength("AVAV")
    for keywords in (dict(direction="ttb"), dict(anchor="xx")):
        with pytest.raises(ValueError):
            draw(font, "a", **keywords)


def test_colors_and_strokes(path):
    font = truetype(path, 40)
    for keywords in ({}, dict(embedded_color=True)):
        assert draw(font, "█", "RGB", fill=(1, 2, 250), **keywords).getpixel((110, 60)) == (1, 2, 250)
    ours, theirs = (draw(each, "H", fill=100, stroke_width=3, stroke_fill=255) for each in open_both(path, 40))
    assert compare(ours, theirs) < 0.15
    for text, keywords in itertools.product(("", " "), (dict(embedded_color=True), dict(stroke_width=2))):
        assert draw(font, text, "RGB", **keywords).getbbox() is None


def test_a_mask_is_its_callers_to_change(path):
    font = truetype(path, 13)
    expected, mask = draw(font, "kept"), font.getmask("kept", "L")
    mask.paste(255, (0, 0, *mask.size))
    assert draw(font, "kept") == expected


def test_pillow_can_turn_the_font(path):
    font = truetype(path, 13)
    upright, turned = draw(font, "Turn"), draw(ImageFont.TransposedFont(font, Image.Transpose.ROTATE_90), "Turn")
    assert turned.crop(turned.getbbox()) == upright.crop(upright.getbbox()).transpose(Image.Transpose.ROTATE_90)


def test_a_line_may_be_wider_than_a_surface():
    font = truetype(find_font("DejaVuSansMono.ttf"), 20)
    image = Image.new("L", (12 * 800, 24))
    ImageDraw.Draw(image).text((0, 0), "ab" * 400, 255, font)
    assert len({image.crop((x, 0, x + 24, 24)).tobytes() for x in range(0, image.width, 24)}) == 1
    assert image.getbbox()


def test_each_way_of_naming_a_font(path):
    expected = draw(truetype(path, 13), "Abc")
    with open(path, "rb") as file:
        from_bytes = truetype(io.BytesIO(file.read()), 13)
    for font in [
        truetype("DejaVuSans.ttf", 13), truetype("DejaVu Sans", 13.2), truetype(path, 30).font_variant(size=13),
        from_bytes, pickle.loads(pickle.dumps(from_bytes)),
    ]:
        assert draw(font, "Abc") == expected
    for name in ("absent.ttf", "No Such Family", __file__, io.BytesIO(b"no font")):
        with pytest.raises(OSError):
            truetype(name, 13)


def test_the_module_stands_in_for_pillows(path):
    assert glowtext.pillow.Layout.BASIC is ImageFont.Layout.BASIC and "load_default" in dir(glowtext.pillow)
    assert draw(glowtext.pillow.load_default(), "Abc") == draw(ImageFont.load_default(), "Abc")
    assert isinstance(truetype(path, 9, layout_engine=ImageFont.Layout.BASIC), glowtext.pillow.FreeTypeFont)
    with pytest.raises(AttributeError, match="absent"):
        glowtext.pillow.absent


def test_threads_share_a_font(path):
    font, texts = truetype(path, 13), [str(number) for number in range(100)]
    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda text: draw(font, text), texts)) == [draw(font, text) for text in texts]


def test_a_file_name_need_not_be_utf_8(path, tmp_path):
    name = os.fsencode(tmp_path) + b"/caf\xe9.ttf"
    with pytest.raises(OSError):
        truetype(name, 13)
    shutil.copyfile(path, name)
    assert draw(truetype(name, 13), "Hello") == draw(truetype(path, 13), "Hello")
