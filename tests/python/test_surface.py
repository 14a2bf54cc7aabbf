import random

import pytest
from PIL import Image

import glowtext
from glowtext import Picture, Surface
from support import levels


def test_rectangles_and_pixels():
    surface = Surface(4, 2)
    surface.fill(1, -5, 2, 100, level=9)
    surface[0, 1] = 3
    surface.invert(2, 0, 9, 1)
    assert memoryview(surface).tolist() == [[0, 9, 6, 15], [3, 9, 9, 0]]
    assert (surface[2, 0], surface[-1, 0], surface[4, 2]) == (6, 0, 0)
    assert (surface.size, surface.mono, repr(surface)) == ((4, 2), False, "<glowtext.Surface 4x2 gray>")
    surface.clear()
    assert not any(levels(surface))


def test_clips_nest_and_end_with_their_block():
    surface = Surface(6, 1, mono=True)
    with pytest.raises(KeyError), surface.clip(1, 0, 3, 1):
        with surface.clip(3, 0, 3, 1):
            surface.fill(0, 0, 6, 1, 1)
        assert list(levels(surface)) == [0, 0, 0, 15, 0, 0]
        surface.invert(0, 0, 6, 1)
        raise KeyError
    surface[5, 0] = 15
    assert list(levels(surface)) == [0, 15, 15, 0, 0, 15]


def test_the_buffer_is_the_pixels():
    surface = Surface(3, 2)
    view = memoryview(surface)
    assert (view.shape, view.format, view.readonly, view.c_contiguous) == ((2, 3), "B", False, True)
    view[1, 2] = 7
    assert surface[2, 1] == 7
    surface[0, 0] = 4
    del surface
    assert view.tolist() == [[4, 0, 0], [0, 0, 7]]


@pytest.mark.parametrize("mono", [False, True])
def test_a_byte_out_of_range_is_the_brightest_level(mono, tmp_path):
    surface = Surface(64, 16, mono=mono)
    memoryview(surface).cast("B")[:] = bytes([200]) * 1024
    surface.save(tmp_path / "a.pgm")
    assert Image.open(tmp_path / "a.pgm").getextrema() == surface.to_image().convert("L").getextrema() == (255, 255)
    surface.draw_text("Wg", level=9)
    surface.invert(0, 0, 64, 16)
    assert surface[63, 15] == 0 and max(levels(surface)) <= 15


def test_pictures_go_to_pillow_and_back():
    ramp = Image.frombytes("L", (16, 1), bytes(range(0, 256, 17)))
    for mode in ("L", "RGB", "RGBA", "P", "I", "CMYK"):
        surface = Surface.from_image(ramp.convert(mode))
        assert list(levels(surface)) == list(range(16)), mode
    assert surface.to_image() == ramp
    deep = Image.frombytes("I;16", (2, 1), bytes([0x55, 0x55, 0xFF, 0xFF]))
    assert list(levels(Surface.from_image(deep))) == [5, 15]
    dots = Image.frombytes("1", (9, 2), b"\xa5\x80\x0f\x00")
    assert Surface.from_image(dots, mono=True).to_image() == dots


def test_a_picture_is_drawn_through_its_transparency(tmp_path):
    picture = Image.frombytes("LA", (3, 1), bytes([255, 0, 255, 255, 0, 255]))
    picture.save(tmp_path / "a.png")
    for source in (picture, tmp_path / "a.png"):
        surface = Surface(4, 1)
        surface.fill(0, 0, 4, 1, 6)
        surface.draw_image(source, 1, 0)
        assert list(levels(surface)) == [6, 6, 15, 0]


def test_lines_circles_and_copies():
    surface = Surface(5, 5)
    surface.fill_circle(2, 2, 2, 3)
    surface.draw_circle(2, 2, 2, 9)
    surface.draw_line(0, 0, 4, 4)
    assert memoryview(surface).tolist()[:3] == [[15, 9, 9, 9, 0], [9, 15, 3, 3, 9], [9, 3, 15, 3, 9]]
    copy = Surface(4, 1)
    with copy.clip(0, 0, 3, 1):
        copy.draw_surface(surface, -1, -1)
    assert list(levels(copy)) == [15, 3, 3, 0]
    copy.draw_surface(copy, 1)
    assert list(levels(copy)) == [15, 15, 3, 3]


@pytest.mark.parametrize("ground", [0, 6])
def test_a_pillow_picture_draws_as_its_file_does(tmp_path, ground):
    colors = Image.frombytes("RGBA", (16, 16), random.Random(1).randbytes(1024))
    colors.putpixel((0, 0), (255, 0, 0, 255))
    icon = Image.new("LA", (4, 4))
    icon.putpixel((0, 0), (0, 255))
    for picture, corner in [(colors, 4), (colors.convert("RGB"), 4), (icon, 0 if ground else 15)]:
        picture.save(tmp_path / "a.png")
        surfaces = Surface(16, 16), Surface(16, 16)
        for surface, source in zip(surfaces, (picture, tmp_path / "a.png")):
            surface.fill(0, 0, 16, 16, ground)
            surface.draw_image(source)
        assert levels(surfaces[0]) == levels(surfaces[1]) and surfaces[0][0, 0] == corner


def test_a_pillow_picture_may_be_wider_than_any_surface():
    for mode in ("RGB", "RGBA"):
        surface = Surface(3, 1)
        surface.draw_image(Image.new(mode, (9000, 1), "white"), -8998)
        assert list(levels(surface)) == [15, 15, 0]


def test_a_picture_is_decoded_once_and_fits_its_box(tmp_path):
    frames = [Image.new("L", (40, 20), gray) for gray in (255, 85)]
    frames[0].save(tmp_path / "a.gif", save_all=True, append_images=frames[1:], duration=200, loop=0)
    picture, surface = Picture(tmp_path / "a.gif", 10, 10), Surface(12, 6)
    (tmp_path / "a.gif").unlink()
    for time, level, change in [(0, 15, 0.2), (0.25, 5, 0.4)]:
        picture.draw(surface, 1, 1, time=time)
        assert (picture.size, levels(surface).count(level), picture.next_change) == ((10, 5), 50, change)
    icon = Picture(Image.frombytes("LA", (2, 1), b"\0\xff\0\0"))
    icon.draw(surface, level=7)
    assert (surface[0, 0], surface[1, 0], icon.next_change) == (7, 0, None)
    with pytest.raises(FileNotFoundError, match="a.gif"):
        Picture(tmp_path / "a.gif")


def test_printing_shows_braille():
    surface = Surface(4, 4)
    surface.fill(0, 0, 1, 4)
    surface[3, 3] = 15
    assert str(surface) == "┌──┐\n│\N{BRAILLE PATTERN DOTS-1237}\N{BRAILLE PATTERN DOTS-8}│\n└──┘"


def test_errors_are_pythons_own_kinds_with_the_librarys_messages(tmp_path):
    with pytest.raises(ValueError, match="8192") as caught:
        Surface(9000, 1)
    assert isinstance(caught.value, glowtext.Error) and caught.value.status == "limit"
    with pytest.raises(FileNotFoundError, match="absent.png"):
        Surface(1, 1).draw_image(tmp_path / "absent.png")
    with pytest.raises(ValueError, match="3 bytes are not 2x2"):
        Surface(2, 2).draw_gray(b"abc", 0, 0, 2, 2)
    with pytest.raises(ValueError, match="null byte"):
        Surface(1, 1).save("a\0.png")


def test_a_16_bit_file_is_scaled_in_whatever_mode_pillow_opens_it(tmp_path):
    for grays, expected in (([0x1111, 0x5555, 0xFFFF], [1, 5, 15]), ([0, 0x80, 0xFF], [0, 0, 0])):
        deep = Image.frombytes("I;16", (3, 1), b"".join(gray.to_bytes(2, "little") for gray in grays))
        deep.save(tmp_path / "deep.png")
        with Image.open(tmp_path / "deep.png") as picture:
            assert list(levels(Surface.from_image(picture))) == expected
            if any(expected):
                assert list(levels(Surface.from_image(picture.crop((1, 0, 3, 1))))) == expected[1:]


def test_what_is_no_picture_is_named():
    with pytest.raises(TypeError, match="a Pillow picture or a file's path, not bytes"):
        Surface(4, 4).draw_image(b"\x89PNG")
